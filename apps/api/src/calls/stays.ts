// A stay is one member's unbroken time in a call. Attendance lists stays, and usage adds them up.
import type { MemberKind, Reason, Role } from '@carillon/protocol';
import type { Settings } from '@carillon/service';
import { rowsLike, type RowWrite, rowWriter } from '../platform/database/combined-writes.js';
import { type Change, changedPeople } from './change.js';
import { memberKind, roleOf } from './lifecycle/permissions.js';
import type { CallRecord, MemberRecord } from './lifecycle/state.js';
import { isoTime } from './lifecycle/views.js';

interface Stay {
  call_id: string;
  user_id: string;
}

const openStays = rowWriter<Stay & { account_sid: string; kind: MemberKind; role: Role; joined_at: string }>(`
  INSERT INTO stays (account_sid, call_id, user_id, kind, role, joined_at)
  SELECT account_sid, call_id, user_id, kind, role, joined_at FROM json_populate_recordset(NULL::stays, $rows)
  ON CONFLICT DO NOTHING`);

const closeStays = rowWriter<Stay & { left_at: string; reason: Reason | null }>(`
  UPDATE stays s SET left_at = greatest(s.joined_at, ended.left_at), reason = ended.reason
  FROM ${rowsLike('stays')} ended
  WHERE s.call_id = ended.call_id AND s.user_id = ended.user_id AND s.left_at IS NULL`);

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
export function stayWrites(change: Change, now: number, silenceMs: number): RowWrite[] {
  const { before, call } = change;
  // An answer begins the stay of a caller, who has not changed.
  const answered = before?.status === 'ringing' && call.status === 'ongoing';
  const people = answered
    ? call.members.map((member, index) => ({ member, was: before.members[index] }))
    : changedPeople(change);
  const opened = people
    .filter(({ was, member }) => isStaying(call, member) && !isStaying(before, was))
    .map(({ member }) => ({
      account_sid: call.accountSid,
      call_id: call.id,
      user_id: member.user.id,
      kind: memberKind(member),
      role: roleOf(call, member),
      joined_at: isoTime(now),
    }));
  const closed = people
    .filter(({ was, member }) => isStaying(before, was) && !isStaying(call, member))
    .map(({ member }) => ({
      call_id: call.id,
      user_id: member.user.id,
      left_at: isoTime(Math.min(endOfStay(change, member, now, silenceMs), call.finishedAt ?? now)),
      reason: member.reason,
    }));
  return [...openStays(opened), ...closeStays(closed)];
}
