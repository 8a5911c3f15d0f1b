// A stay is one member's unbroken time in a call. Attendance lists stays, and usage adds them up.
import type { MemberKind, Reason, Role } from '@carillon/protocol';
import type { Settings } from '@carillon/service';
import { type BoundStatement, json, sql } from '../platform/database/sql.js';
import { type Change, changedPeople } from './change.js';
import { memberKind, roleOf } from './lifecycle/permissions.js';
import type { CallRecord, MemberRecord } from './lifecycle/state.js';

const openStays = sql({
  params: {
    accountSid: 'text',
    callId: 'uuid',
    rows: json<{ user_id: string; kind: MemberKind; role: Role; joined_at: Date }[]>(),
  },
  text: `
    INSERT INTO stays (account_sid, call_id, user_id, kind, role, joined_at)
    SELECT $accountSid, $callId, user_id, kind, role, joined_at FROM json_populate_recordset(NULL::stays, $rows)
    ON CONFLICT DO NOTHING`,
});

const closeStays = sql({
  params: { callId: 'uuid', rows: json<{ user_id: string; left_at: Date; reason: Reason | null }[]>() },
  text: `
    UPDATE stays s SET left_at = greatest(s.joined_at, ended.left_at), reason = ended.reason
    FROM json_populate_recordset(NULL::stays, $rows) ended
    WHERE s.call_id = $callId AND s.user_id = ended.user_id AND s.left_at IS NULL`,
});

/** A caller is `joined` while their call rings, but their stay begins at the answer. */
function isStaying(call: CallRecord | undefined, member: MemberRecord | undefined): boolean {
  return call?.status !== 'ringing' && member?.state === 'joined';
}

function endOfStay({ call, commands }: Change, member: MemberRecord, now: number, silenceMs: number): number {
  const { user, reason } = member;
  // A mirror gets no keep-alives from remote members.
  if (member.aliveAt === null || (call.homeDomain !== null && user.domain !== null)) return now;
  // A call also ends as `expired` at its `endsAt`, when its members are still there.
  if (reason === 'connection_lost' || (reason === 'expired' && commands[0]?.type === 'clean'))
    return member.aliveAt;
  const hungUp =
    reason === 'hangup' && commands.some((command) => 'legIds' in command && command.userId === user.id);
  // The other side often ends a call with a crashed member before the cleaner does.
  return !hungUp && (call.finishedAt ?? now) - member.aliveAt > silenceMs ? member.aliveAt : now;
}

/** How long after a member's last keep-alive they are taken to have gone, for their stay. A late one is within it. */
export function silenceMsOf(settings: Settings): number {
  return (
    1000 * Math.max(settings.CARILLON_MEMBER_LIFESPAN_SEC / 2, settings.CARILLON_KEEP_ALIVE_PERIOD_SEC + 2)
  );
}

/** The statements that begin and end a change's stays. */
export function stayWrites(change: Change, now: number, silenceMs: number): BoundStatement[] {
  const { before, call } = change;
  // An answer begins the stay of a caller, who has not changed.
  const answered = before?.status === 'ringing' && call.status === 'ongoing';
  const people = answered
    ? call.members.map((member, index) => ({ member, was: before.members[index] }))
    : changedPeople(change);
  const opened = people
    .filter(({ was, member }) => isStaying(call, member) && !isStaying(before, was))
    .map(({ member }) => ({
      user_id: member.user.id,
      kind: memberKind(member),
      role: roleOf(call, member),
      joined_at: new Date(now),
    }));
  const closed = people
    .filter(({ was, member }) => isStaying(before, was) && !isStaying(call, member))
    .map(({ member }) => ({
      user_id: member.user.id,
      left_at: new Date(Math.min(endOfStay(change, member, now, silenceMs), call.finishedAt ?? now)),
      reason: member.reason,
    }));
  return [
    ...(opened.length > 0
      ? [openStays.bind({ accountSid: call.accountSid, callId: call.id, rows: opened })]
      : []),
    ...(closed.length > 0 ? [closeStays.bind({ callId: call.id, rows: closed })] : []),
  ];
}
