import { hash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { LegDevice } from '../../calls/lifecycle/commands.js';
import type { CallRecord } from '../../calls/lifecycle/state.js';
import { Prisma } from '../../generated/client.js';
import type { MemberGrant } from '../../platform/auth/access-token.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { newSid } from '../../platform/ids.js';
import { Jobs } from '../../platform/jobs/jobs.js';

/** The home must confirm a join within this time. */
const JOIN_TIMEOUT_MS = 60_000;
const RETENTION_MS = 24 * 3_600_000;

/** A later mirror of the same call gets the chat history again, so the count of a `replayable` action restarts there. */
const confirmAction = sql({
  params: { id: 'text', callId: 'uuid', replayable: 'bool' },
  text: `
    UPDATE claims SET spent = CASE WHEN spent_in = $callId THEN spent + 1 ELSE 1 END, spent_in = $callId
    WHERE subject = $id AND (spent < made OR ($replayable AND spent_in <> $callId))`,
});

/**
 * A chat message or an invitation that a local user sent through a call's home. `what` has its text, or the invitee's
 * id.
 */
export interface UserAction {
  call: Pick<CallRecord, 'id' | 'homeDomain' | 'homeCallId'>;
  userId: string;
  what: ['say' | 'invite', string];
}

function actionId({ call, userId, what }: UserAction): string {
  return hash('sha256', JSON.stringify([call.homeDomain, call.homeCallId, userId, ...what]));
}

/**
 * Records what local users have asked a home to do. An update that attributes a join, a message or an invitation to a
 * local user is accepted only if it matches a record, so a home cannot impersonate them.
 */
@Injectable()
export class ForwardedActions {
  constructor(
    private readonly db: Database,
    jobs: Jobs,
  ) {
    jobs.every(60_000, 'deleting old forwarded actions', () =>
      db.forwardedAction.deleteMany({ where: { requestedAt: { lt: new Date(Date.now() - RETENTION_MS) } } }),
    );
  }

  /** Returns the id for a device's new leg. A retry gets the same id, by which the home recognizes it as a retry. */
  async reserveLegId(
    requester: { domain: string; userId: string; channelId: string },
    device: LegDevice,
  ): Promise<string> {
    const join = { ...requester, deviceId: device.id };
    const grant = (device.grant as Prisma.InputJsonObject | undefined) ?? Prisma.DbNull;
    const name = device.name ?? null;
    const [known] = await this.db.forwardedAction.updateManyAndReturn({
      where: { ...join, timesConfirmed: 0 },
      data: { requestedAt: new Date(), abandoned: false, grant, name },
    });
    if (known) return known.id;
    // Two devices that answer one ring propose the same id. The second gets a new one.
    const { count } = await this.db.forwardedAction.createMany({
      data: [{ ...join, id: device.newLegId, grant, name }],
      skipDuplicates: true,
    });
    return count > 0 ? device.newLegId : this.reserveLegId(requester, { ...device, newLegId: newSid('CA') });
  }

  /** Returns the device that requested this leg. It does so only once for each leg. */
  async confirmLeg(
    db: Queries,
    domain: string,
    userId: string,
    legId: string,
  ): Promise<Omit<LegDevice, 'aliases'> | undefined> {
    const where = {
      id: legId,
      domain,
      userId,
      timesConfirmed: 0,
      requestedAt: { gt: new Date(Date.now() - JOIN_TIMEOUT_MS) },
    };
    const [join] = await db.forwardedAction.updateManyAndReturn({ where, data: { timesConfirmed: 1 } });
    if (!join?.deviceId) return undefined;
    return {
      id: join.deviceId,
      newLegId: legId,
      name: join.name,
      grant: (join.grant as MemberGrant | null) ?? undefined,
    };
  }

  /** Whether the user has asked this home for a leg within `JOIN_TIMEOUT_MS`. */
  async isJoining(domain: string, userId: string): Promise<boolean> {
    return (
      (await this.db.forwardedAction.count({
        where: {
          domain,
          userId,
          deviceId: { not: null },
          requestedAt: { gt: new Date(Date.now() - JOIN_TIMEOUT_MS) },
        },
      })) > 0
    );
  }

  async abandon(legId: string): Promise<void> {
    await this.db.forwardedAction.updateMany({ where: { id: legId }, data: { abandoned: true } });
  }

  /** Those of `legIds` that are live, although their devices were told that the join failed. */
  async abandonedLegs(legIds: string[]): Promise<{ id: string; userId: string; callId: string }[]> {
    const abandoned = await this.db.forwardedAction.findMany({
      where: { id: { in: legIds }, abandoned: true },
    });
    if (abandoned.length === 0) return [];
    return this.db.leg.findMany({
      where: { id: { in: abandoned.map(({ id }) => id) }, endedAt: null },
      select: { id: true, userId: true, callId: true },
    });
  }

  async record(action: UserAction): Promise<void> {
    const id = actionId(action);
    await this.db.forwardedAction.upsert({
      where: { id },
      create: { id, domain: action.call.homeDomain ?? '', userId: action.userId },
      update: { timesRequested: { increment: 1 }, requestedAt: new Date() },
    });
  }

  /** Returns whether the user requested this action more often than the home has reported it. */
  async confirm(db: Queries, action: UserAction): Promise<boolean> {
    const values = { id: actionId(action), callId: action.call.id, replayable: action.what[0] === 'say' };
    return (await confirmAction.run(db, values)) > 0;
  }
}
