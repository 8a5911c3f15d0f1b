import { Injectable } from '@nestjs/common';
import type { Change } from '../../calls/change.js';
import type { MemberRecord } from '../../calls/lifecycle/state.js';
import { Vouches } from '../../calls/vouches.js';
import { PHONE_DOMAIN } from '../../directory/users/user-ref.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { type BoundStatement, sql } from '../../platform/database/sql.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Runtime } from '../../platform/runtime.js';
import { coachedAffectedBy } from '../conferences/coaches.js';
import { TWIML_DEVICE_PREFIX } from '../interpreter/state.js';
import { storeInput } from '../store/transaction.js';
import { TwimlTransactions } from '../store/transactions.js';
import { affectsSipDevices, ringingSipDevices, ringSipDevices } from './ring-sip-devices.js';

const selectPhoneLegs = sql({
  prepared: true,
  columns: { id: 'text' },
  text: `
    SELECT l.id FROM lines JOIN legs l ON l.device_id = '${TWIML_DEVICE_PREFIX}' || lines.sid JOIN users u ON u.id = l.user_id
    WHERE lines.ended_at IS NULL AND l.ended_at IS NULL AND (u.domain = '${PHONE_DOMAIN}' OR lines.sip_node IS NOT NULL)`,
});

function sidsOf(members: (MemberRecord | undefined)[]): string[] {
  return members
    .flatMap((member) => member?.legs ?? [])
    .filter(({ deviceId }) => deviceId.startsWith(TWIML_DEVICE_PREFIX))
    .map(({ deviceId }) => deviceId.slice(TWIML_DEVICE_PREFIX.length));
}

/** The TwiML calls that must take a step after a change. In a group call, that is those whose own member changed. */
function affectedSids({ before, call, subjects, events }: Change): string[] {
  const earlier = before?.members ?? [];
  const all = sidsOf([...earlier, ...subjects]);
  if (all.length === 0 || call.kind === 'direct') return all;
  const changed = new Set(subjects.map((member) => member?.user.id));
  const own = sidsOf([...earlier.filter(({ user }) => changed.has(user.id)), ...subjects]);
  // A user who joins can start a conference, and any one participant's step does that. A user who leaves may have been
  // some TwiML call's party, or the last user in the call.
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

/** Wakes TwiML calls when their Carillon calls change. It also keeps phones' legs alive, since they have no socket. */
@Injectable()
export class CallListener {
  constructor(
    private readonly transactions: TwimlTransactions,
    vouches: Vouches,
    db: Database,
    { settings }: Runtime,
    jobs: Jobs,
  ) {
    jobs.every(settings.CARILLON_KEEP_ALIVE_PERIOD_SEC * 1000, "keeping phones' legs alive", async () => {
      const legs = await selectPhoneLegs.rows(db);
      vouches.touch(legs.map(({ id }) => id));
    });
    const keepMs = settings.CARILLON_EVENTS_RETENTION_HOURS * 3_600_000;
    jobs.every(60_000, 'deleting old Twilio notifications', () =>
      db.twilioNotification.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - keepMs) } } }),
    );
  }

  appliesTo(change: Change): boolean | BoundStatement {
    return affectedSids(change).length > 0 || affectsSipDevices(change);
  }

  async onChange(tx: Queries, change: Change): Promise<(() => void) | undefined> {
    const others = [...(await ringingSipDevices(tx, change)), ...(await coachedAffectedBy(tx, change))];
    const sids = [...new Set([...affectedSids(change), ...others])];
    if (sids.length > 0) await storeInput(tx, sids, { is: 'wake' });
    sids.push(...(await ringSipDevices(tx, change, () => this.transactions.begin(tx))));
    return sids.length > 0 ? () => this.transactions.wake(sids) : undefined;
  }
}
