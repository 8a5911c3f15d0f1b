import { LIMITS, type RingState } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { type Change, ringChanges } from '../../calls/change.js';
import type { ChangeListener, WrittenChange } from '../../calls/hooks.js';
import type { CallRecord, MemberRecord } from '../../calls/lifecycle/state.js';
import { Prisma, type Push, type PushRoute } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { type BoundStatement, sql } from '../../platform/database/sql.js';
import { newId } from '../../platform/ids.js';
import { callerOf, endNotice, type Notice, ringNotice, ringStateOf } from './notification.js';
import { PushSender } from './push-sender.js';

const MISSED_CALL_LIFE_MS = 24 * 3_600_000;
/** Word of an answer only has to outlast the ring that it stops. */
const ANSWER_LIFE_MS = 5 * 60_000;

type Row = Prisma.PushCreateManyInput;

interface Target {
  via: PushRoute;
  deviceId: string | null;
  deviceName: string | null;
  lane: string;
  lapsed: boolean;
}

const anyPushTarget = sql({
  params: { userIds: 'uuid[]', callId: 'uuid', accountSid: 'text' },
  text: `
    SELECT FROM devices WHERE user_id = ANY($userIds)
    UNION ALL SELECT FROM pushes WHERE call_id = $callId
    UNION ALL SELECT FROM accounts WHERE sid = $accountSid AND call_notification_url IS NOT NULL`,
});

function skipped(why: string | undefined, now: number): Partial<Row> {
  return why ? { state: 'skipped', history: [{ time: new Date(now).toISOString(), outcome: why }] } : {};
}

/** Pushes are written with the change that causes them, so a crash loses none and NATS is not needed. */
@Injectable()
export class PushQueue implements ChangeListener {
  constructor(private readonly sender: PushSender) {}

  appliesTo(change: Change): boolean | BoundStatement {
    const { id, accountSid } = change.call;
    const userIds = ringChanges(change).map(({ member }) => member.user.id);
    return userIds.length > 0 && anyPushTarget.bind({ userIds, callId: id, accountSid });
  }

  async onChange(tx: Queries, { before, call, now }: WrittenChange): Promise<(() => void) | undefined> {
    const rows: Row[] = [];
    let overtaken = false;
    for (const [index, member] of call.members.entries()) {
      const was = before?.members[index];
      const { ringUntil } = member;
      if (
        member.user.domain !== null ||
        member.user.address !== undefined ||
        (was?.ringUntil ?? null) === ringUntil
      )
        continue;
      const earlier = was ? await this.#overtake(tx, call.id, member.user.id, now) : [];
      overtaken ||= earlier.length > 0;
      if (ringUntil !== null) rows.push(...(await this.#rings(tx, call, { ...member, ringUntil }, now)));
      else if (was?.ringUntil)
        rows.push(...this.#endings(earlier, ringStateOf(member, was.ringUntil), was.ringUntil, now));
    }
    if (rows.length > 0) await tx.push.createMany({ data: rows });
    return overtaken || rows.length > 0 ? () => this.sender.wake() : undefined;
  }

  /** Whatever is still waiting to be pushed to a member is out of date. Gives all their pushes. */
  async #overtake(tx: Queries, callId: string, userId: string, now: number): Promise<Push[]> {
    const pushes = (): Promise<Push[]> => tx.push.findMany({ where: { callId, userId } });
    const known = await pushes();
    if (!known.some(({ state }) => state === 'pending')) return known;
    const data = { expiresAt: new Date(now), nextAttemptAt: new Date(now) };
    await tx.push.updateMany({ where: { callId, userId, state: 'pending' }, data });
    // The sender may have taken one since the first reading. It can take none now.
    return pushes();
  }

  async #rings(
    tx: Queries,
    call: CallRecord,
    callee: MemberRecord & { ringUntil: number },
    now: number,
  ): Promise<Row[]> {
    const userId = callee.user.id;
    // A browser chooses its own push service, so each user's has a lane to itself.
    const targets = await tx.$queryRaw<Target[]>`
      SELECT via, "deviceId", "deviceName", lane, lapsed FROM (
        SELECT platform::text AS via, id AS "deviceId", name AS "deviceName", coalesce(credential_sid, user_id::text) AS lane,
          lapses_at <= now() AS lapsed, registered_at
        FROM devices WHERE user_id = ${userId}::uuid
        UNION ALL
        SELECT 'webhook', NULL, NULL, sid, false, NULL FROM accounts
        WHERE sid = ${call.accountSid} AND call_notification_url IS NOT NULL
      ) targets ORDER BY lapsed, registered_at DESC NULLS LAST`;
    if (targets.length === 0) return [];

    const body = ringNotice(call, callee, await this.#facts(tx, call, callee));
    const ringUntil = new Date(callee.ringUntil);
    return targets.map(({ lapsed, ...target }, index) => {
      const surplus = target.via !== 'webhook' && index >= LIMITS.devicesRung;
      const why = lapsed
        ? 'The registration lapsed after a year without use.'
        : surplus
          ? `Only the ${LIMITS.devicesRung} most recently registered devices are rung.`
          : undefined;
      return {
        ...target,
        id: newId(),
        callId: call.id,
        userId,
        ringUntil,
        ringState: 'ringing',
        body,
        expiresAt: ringUntil,
        ...skipped(why, now),
      };
    });
  }

  async #facts(
    tx: Queries,
    call: CallRecord,
    callee: MemberRecord,
  ): Promise<Parameters<typeof ringNotice>[2]> {
    const [facts] = await tx.$queryRaw<[{ avatarUrl: string | null; fallbackName: string }]>`
      SELECT (SELECT avatar_url FROM users WHERE id = ${callerOf(call, callee)?.id ?? null}::uuid) AS "avatarUrl",
        coalesce(${call.homeDomain}::text, c.name, a.name) AS "fallbackName"
      FROM channels c JOIN accounts a ON a.sid = c.account_sid WHERE c.id = ${call.channelId}::uuid`;
    return facts;
  }

  /**
   * A missed call goes to every device that was to ring, and an answer or a decline to those that may be ringing. The
   * webhook gets neither: its owner may pass each request on as a VoIP push.
   */
  #endings(pushes: Push[], ringState: RingState, ringUntil: number, now: number): Row[] {
    const missed = ringState === 'missed';
    return pushes
      .filter(
        (push) =>
          push.ringUntil.getTime() === ringUntil && push.via !== 'webhook' && push.state !== 'skipped',
      )
      .filter((push) => !push.declined && (missed || push.attempts > 0))
      .map(({ callId, userId, via, deviceId, deviceName, lane, body }) => ({
        id: newId(),
        callId,
        userId,
        via,
        deviceId,
        deviceName,
        lane,
        ringState,
        ringUntil: new Date(ringUntil),
        body: endNotice(body as Notice, ringState),
        expiresAt: new Date(missed ? now + MISSED_CALL_LIFE_MS : ringUntil + ANSWER_LIFE_MS),
      }));
  }
}

/** Of these ringing users: those whose push a provider has taken, and those whose push may yet be. */
export async function pushProgress(
  tx: Queries,
  call: CallRecord,
  userIds: string[],
): Promise<{ sent: string[]; pending: string[] }> {
  const pushes = await tx.$queryRaw<{ userId: string; state: string }[]>`
    SELECT p.user_id AS "userId", p.state::text FROM pushes p
    JOIN members m ON (m.call_id, m.user_id, m.ring_until) = (p.call_id, p.user_id, p.ring_until)
    WHERE p.call_id = ${call.id}::uuid AND p.user_id = ANY(${userIds}::uuid[])`;
  const withState = (wanted: string): string[] =>
    pushes.filter(({ state }) => state === wanted).map(({ userId }) => userId);
  return { sent: withState('sent'), pending: withState('pending') };
}
