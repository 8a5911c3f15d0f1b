import { Injectable } from '@nestjs/common';
import type { Change } from '../../calls/change.js';
import { KeepAlive } from '../../calls/keep-alive.js';
import type { MemberRecord } from '../../calls/lifecycle/state.js';
import { PHONE_DOMAIN } from '../../directory/users/user-ref.js';
import { Database, type Queries } from '../../platform/database/database.js';
import type { BoundStatement } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Runtime } from '../../platform/runtime.js';
import { TwimlEngine } from '../engine/engine.js';
import { LINE_DEVICE } from '../interpreter/state.js';
import { post } from '../store/transaction.js';
import { concernsHandsets, handsetsRinging, ringHandsets } from './ring-sip-devices.js';

function linesOf(members: (MemberRecord | undefined)[]): string[] {
  return members
    .flatMap((member) => member?.legs ?? [])
    .filter(({ deviceId }) => deviceId.startsWith(LINE_DEVICE))
    .map(({ deviceId }) => deviceId.slice(LINE_DEVICE.length));
}

/** The lines that a change is news to. In a conference, that is those whose own member changed. */
function linesConcerned({ before, call, subjects, events }: Change): string[] {
  const earlier = before?.members ?? [];
  const all = linesOf([...earlier, ...subjects]);
  if (all.length === 0 || call.kind === 'direct') return all;
  const changed = new Set(subjects.map((member) => member?.user.id));
  const own = linesOf([...earlier.filter(({ user }) => changed.has(user.id)), ...subjects]);
  // A user's arrival can start a conference, which any one of its lines can do. A departure can leave a line with no party.
  const arrived = events.some(
    ({ event, member }) => event === 'call.joined' && member?.address === undefined,
  );
  const departed = events.some(
    ({ event, member }) => event === 'call.hungup' && member?.address === undefined,
  );
  const deserted = !call.members.some(({ state, user }) => state === 'joined' && user.address === undefined);
  return [
    ...own,
    ...(arrived ? all.slice(0, 2) : []),
    ...(departed ? all.slice(0, deserted ? Infinity : 1) : []),
  ];
}

/** Wakes lines when their calls change, and keeps phones' legs alive, since a phone has no socket to do that. */
@Injectable()
export class CallListener {
  constructor(
    private readonly lines: TwimlEngine,
    keepAlive: KeepAlive,
    db: Database,
    { settings }: Runtime,
    jobs: Jobs,
  ) {
    jobs.every(settings.CARILLON_KEEP_ALIVE_PERIOD_SEC * 1000, "keeping phones' legs alive", async () => {
      const legs = await db.$queryRaw<{ id: string }[]>`
        SELECT l.id FROM lines JOIN legs l ON l.device_id = ${LINE_DEVICE} || lines.sid JOIN users u ON u.id = l.user_id
        WHERE lines.ended_at IS NULL AND l.ended_at IS NULL AND (u.domain = ${PHONE_DOMAIN} OR lines.sip_node IS NOT NULL)`;
      keepAlive.touch(legs.map(({ id }) => id));
    });
    const keepMs = settings.CARILLON_EVENTS_RETENTION_HOURS * 3_600_000;
    jobs.every(60_000, 'forgetting old alerts', () =>
      db.twilioNotification.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - keepMs) } } }),
    );
  }

  appliesTo(change: Change): boolean | BoundStatement {
    return linesConcerned(change).length > 0 || concernsHandsets(change);
  }

  async onChange(tx: Queries, change: Change): Promise<(() => void) | undefined> {
    const sids = [...new Set([...linesConcerned(change), ...(await handsetsRinging(tx, change))])];
    if (sids.length > 0) await post(tx, sids, { is: 'nudge' });
    sids.push(...(await ringHandsets(tx, change, () => this.lines.begin(tx))));
    return sids.length > 0 ? () => this.lines.wake(sids) : undefined;
  }
}
