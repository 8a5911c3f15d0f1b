import { hash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { LegDevice } from '../../calls/lifecycle/commands.js';
import type { CallRecord } from '../../calls/lifecycle/state.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import { Jobs } from '../../platform/jobs/jobs.js';

/** A join that the home has not confirmed by then has been given up. */
const LEG_LIFE_MS = 60_000;
const KEPT_MS = 24 * 3_600_000;

/** A message's text, or an invitee's id. */
export interface Deed {
  call: Pick<CallRecord, 'id' | 'homeDomain' | 'homeCallId'>;
  userId: string;
  what: ['say' | 'invite', string];
}

function subjectOf({ call, userId, what }: Deed): string {
  return hash('sha256', JSON.stringify([call.homeDomain, call.homeCallId, userId, ...what]));
}

/** A record of what local users have asked of a home, so that it cannot put them in a call, or words in their mouth. */
@Injectable()
export class Claims {
  constructor(
    private readonly db: Database,
    jobs: Jobs,
  ) {
    jobs.every(60_000, 'forgetting old claims', () =>
      db.claim.deleteMany({ where: { madeAt: { lt: new Date(Date.now() - KEPT_MS) } } }),
    );
  }

  /** Gives the id for a device's leg. A repeat gets the same one, which is how the home knows it for a repeat. */
  async leg(
    asker: { domain: string; userId: string; channelId: string },
    device: LegDevice,
  ): Promise<string> {
    const mine = { ...asker, deviceId: device.id };
    const [known] = await this.db.claim.updateManyAndReturn({
      where: { ...mine, spent: 0 },
      data: { madeAt: new Date(), abandoned: false },
    });
    if (known) return known.subject;
    // Two devices that answer one ring want the same id, and one gets it.
    const { count } = await this.db.claim.createMany({
      data: [{ ...mine, subject: device.newLegId }],
      skipDuplicates: true,
    });
    return count > 0 ? device.newLegId : this.leg(asker, { ...device, newLegId: newSid('CA') });
  }

  /** Gives the device that asked for this leg, once. */
  async spendLeg(db: Queries, domain: string, userId: string, legId: string): Promise<string | undefined> {
    const where = {
      subject: legId,
      domain,
      userId,
      spent: 0,
      madeAt: { gt: new Date(Date.now() - LEG_LIFE_MS) },
    };
    return (await db.claim.updateManyAndReturn({ where, data: { spent: 1 } }))[0]?.deviceId ?? undefined;
  }

  /** Whether a user has just asked this home for a leg. */
  async isJoining(domain: string, userId: string): Promise<boolean> {
    return (
      (await this.db.claim.count({
        where: {
          domain,
          userId,
          deviceId: { not: null },
          madeAt: { gt: new Date(Date.now() - LEG_LIFE_MS) },
        },
      })) > 0
    );
  }

  async abandon(legId: string): Promise<void> {
    await this.db.claim.updateMany({ where: { subject: legId }, data: { abandoned: true } });
  }

  /** The live legs, among those given, whose devices were told that they had failed. */
  abandonedLegs(legIds: string[]): Promise<{ id: string; userId: string; callId: string }[]> {
    return this.db.$queryRaw`
      SELECT l.id, l.user_id AS "userId", l.call_id AS "callId" FROM legs l JOIN claims c ON c.subject = l.id
      WHERE l.id = ANY(${legIds}::text[]) AND c.abandoned AND l.ended_at IS NULL`;
  }

  async note(deed: Deed): Promise<void> {
    const subject = subjectOf(deed);
    await this.db.claim.upsert({
      where: { subject },
      create: { subject, domain: deed.call.homeDomain ?? '', userId: deed.userId },
      update: { made: { increment: 1 }, madeAt: new Date() },
    });
  }

  /** Says whether the deed is to be believed. */
  async spend(db: Queries, deed: Deed): Promise<boolean> {
    const spent = await db.$executeRaw`
      UPDATE claims SET spent = CASE WHEN spent_in = ${deed.call.id}::uuid THEN spent + 1 ELSE 1 END, spent_in = ${deed.call.id}::uuid
      WHERE subject = ${subjectOf(deed)} AND (spent < made OR (${deed.what[0] === 'say'} AND spent_in <> ${deed.call.id}::uuid))`;
    return spent > 0;
  }
}
