import { LIMITS, type RingState } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { type Change, ringChanges } from '../../calls/change.js';
import type { ChangeListener, WrittenChange } from '../../calls/hooks.js';
import type { CallRecord, MemberRecord } from '../../calls/lifecycle/state.js';
import { Prisma, type Push } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { type BoundStatement, sql } from '../../platform/database/sql.js';
import { Runtime } from '../../platform/runtime.js';
import { newId } from '../../platform/ids.js';
import {
  callerOf,
  ringEndNotification,
  ringNotification,
  ringStateOf,
  type StoredNotification,
} from './notification.js';
import { PushSender } from './push-sender.js';

const MISSED_CALL_TTL_MS = 24 * 3_600_000;
/**
 * An `answered` or `declined` push is useless once its ring has ended, so it expires this long after the ring's
 * deadline.
 */
const ANSWERED_TTL_MS = 5 * 60_000;

type NewPush = Prisma.PushCreateManyInput;

/**
 * A user's devices, most recently registered first, and then the account's webhook. A device's lane is its credential.
 * A browser has none, and chooses its own push service, so each user's browsers get a lane to themselves.
 */
const pushTargets = sql({
  params: { userId: 'uuid', accountSid: 'text' },
  columns: { via: 'PushRoute', deviceId: 'uuid?', deviceName: 'text?', lane: 'text', lapsed: 'bool' },
  text: `
    SELECT via, "deviceId", "deviceName", lane, lapsed FROM (
      SELECT platform AS via, id AS "deviceId", name AS "deviceName", coalesce(credential_sid, user_id::text) AS lane,
        lapses_at <= now() AS lapsed, registered_at
      FROM devices WHERE user_id = $userId
      UNION ALL
      SELECT 'webhook', NULL, NULL, sid, false, NULL FROM accounts
      WHERE sid = $accountSid AND call_notification_url IS NOT NULL
    ) targets ORDER BY lapsed, registered_at DESC NULLS LAST`,
});

/** `fallbackName` is shown when the ring has no caller. */
const callerDisplay = sql({
  params: { callerId: 'uuid?', homeDomain: 'text?', channelId: 'uuid' },
  columns: { avatarUrl: 'text?', fallbackName: 'text', channelName: 'text?' },
  text: `
    SELECT (SELECT avatar_url FROM users WHERE id = $callerId) AS "avatarUrl",
      coalesce($homeDomain, c.name, a.name) AS "fallbackName", c.name AS "channelName"
    FROM channels c JOIN accounts a ON a.sid = c.account_sid WHERE c.id = $channelId`,
});

const currentRingPushes = sql({
  params: { callId: 'uuid', userIds: 'uuid[]' },
  columns: { userId: 'uuid', state: 'PushState' },
  text: `
    SELECT p.user_id AS "userId", p.state FROM pushes p
    JOIN members m ON (m.call_id, m.user_id, m.ring_until) = (p.call_id, p.user_id, p.ring_until)
    WHERE p.call_id = $callId AND p.user_id = ANY($userIds)`,
});

const anyPushTarget = sql({
  batched: true,
  params: { userIds: 'uuid[]', callId: 'uuid', accountSid: 'text' },
  text: `
    SELECT FROM devices WHERE user_id = ANY($userIds)
    UNION ALL SELECT FROM pushes WHERE call_id = $callId
    UNION ALL SELECT FROM accounts WHERE sid = $accountSid AND call_notification_url IS NOT NULL`,
});

function skipped(reason: string | undefined, now: number): Partial<NewPush> {
  return reason
    ? { state: 'skipped', history: [{ time: new Date(now).toISOString(), outcome: reason }] }
    : {};
}

/** Writes pushes in the transaction that starts or ends a ring, so a crash loses none and NATS is not needed. */
@Injectable()
export class PushQueue implements ChangeListener {
  constructor(
    private readonly sender: PushSender,
    private readonly runtime: Runtime,
  ) {}

  appliesTo(change: Change): boolean | BoundStatement {
    const { id, accountSid } = change.call;
    const userIds = ringChanges(change).map(({ member }) => member.user.id);
    return userIds.length > 0 && anyPushTarget.bind({ userIds, callId: id, accountSid });
  }

  async onChange(tx: Queries, { before, call, now }: WrittenChange): Promise<(() => void) | undefined> {
    const rows: NewPush[] = [];
    let hadPushes = false;
    for (const [index, member] of call.members.entries()) {
      const previous = before?.members[index];
      const { ringUntil } = member;
      if (
        member.user.domain !== null ||
        member.user.address !== undefined ||
        (previous?.ringUntil ?? null) === ringUntil
      )
        continue;
      const earlier = previous ? await this.#expirePending(tx, call.id, member.user.id, now) : [];
      hadPushes ||= earlier.length > 0;
      if (ringUntil !== null) rows.push(...(await this.#ringPushes(tx, call, { ...member, ringUntil }, now)));
      else if (previous?.ringUntil)
        rows.push(
          ...this.#ringEndPushes(earlier, ringStateOf(member, previous.ringUntil), previous.ringUntil, now),
        );
    }
    if (rows.length > 0) await tx.push.createMany({ data: rows });
    return hadPushes || rows.length > 0 ? () => this.sender.wake() : undefined;
  }

  /**
   * Expires a member's pending pushes, which the change has made out of date. Returns all their pushes in this call.
   */
  async #expirePending(tx: Queries, callId: string, userId: string, now: number): Promise<Push[]> {
    const pushes = (): Promise<Push[]> => tx.push.findMany({ where: { callId, userId } });
    const known = await pushes();
    if (!known.some(({ state }) => state === 'pending')) return known;
    const data = { expiresAt: new Date(now), nextAttemptAt: new Date(now) };
    await tx.push.updateMany({ where: { callId, userId, state: 'pending' }, data });
    // Read again: `PushSender` may have claimed one since the first read. The update's row locks stop further claims.
    return pushes();
  }

  async #ringPushes(
    tx: Queries,
    call: CallRecord,
    callee: MemberRecord & { ringUntil: number },
    now: number,
  ): Promise<NewPush[]> {
    const userId = callee.user.id;
    const targets = await pushTargets.rows(tx, { userId, accountSid: call.accountSid });
    if (targets.length === 0) return [];

    const caller = callerOf(call, callee);
    const display = await callerDisplay.row(tx, {
      callerId: caller?.id ?? null,
      homeDomain: call.homeDomain,
      channelId: call.channelId,
    });
    if (caller?.picture) display.avatarUrl = `${this.runtime.publicUrl}/v1/pictures/${caller.picture}`;
    const body = ringNotification(call, callee, display, now);
    const ringUntil = new Date(callee.ringUntil);
    return targets.map(({ lapsed, ...target }, index) => {
      const overLimit = target.via !== 'webhook' && index >= LIMITS.devicesRung;
      const reason = lapsed
        ? 'The registration lapsed after a year without use.'
        : overLimit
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
        ...skipped(reason, now),
      };
    });
  }

  /**
   * The pushes that end a ring. A missed call goes to every device that was to ring, and an answer or a decline only to
   * those that may be ringing. The webhook gets none, because its owner may forward each request as a VoIP push.
   */
  #ringEndPushes(pushes: Push[], ringState: RingState, ringUntil: number, now: number): NewPush[] {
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
        body: ringEndNotification(body as StoredNotification, ringState),
        expiresAt: new Date(missed ? now + MISSED_CALL_TTL_MS : ringUntil + ANSWERED_TTL_MS),
      }));
  }
}

/** Implements `CallHooks.pushProgress`. It counts only the pushes of each member's current ring. */
export async function pushProgress(
  tx: Queries,
  call: CallRecord,
  userIds: string[],
): Promise<{ sent: string[]; pending: string[] }> {
  const pushes = await currentRingPushes.rows(tx, { callId: call.id, userIds });
  const withState = (wanted: string): string[] =>
    pushes.filter(({ state }) => state === wanted).map(({ userId }) => userId);
  return { sent: withState('sent'), pending: withState('pending') };
}
