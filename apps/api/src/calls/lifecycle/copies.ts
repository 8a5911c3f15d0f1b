// A rule assigns to the fields of a call, a member or a leg, and changes nothing deeper in place. So a copy can be shallow,
// and whatever a command left alone is afterwards the very object that it was.
import { type CallRecord, type MemberRecord, viewerOf } from './state.js';

export function copyMember(member: MemberRecord): MemberRecord {
  return { ...member, legs: member.legs.map((leg) => ({ ...leg })) };
}

export function copyCall(call: CallRecord): CallRecord {
  return { ...call, members: call.members.map(copyMember), audience: call.audience.map(copyMember) };
}

function haveSameFields<Fields extends object>(
  a: Fields,
  b: Fields | undefined,
  except?: keyof Fields,
): boolean {
  for (const key in a) if (key !== except && a[key] !== b?.[key]) return false;
  return true;
}

function original(member: MemberRecord, was: MemberRecord | undefined): MemberRecord {
  const isSame =
    was?.legs.length === member.legs.length &&
    haveSameFields(member, was, 'legs') &&
    member.legs.every((leg, index) => haveSameFields(leg, was.legs[index]));
  return isSame ? was : member;
}

/** Puts back the members and viewers of `before` whose copies did not change. */
export function withOriginals(call: CallRecord, before: CallRecord): CallRecord {
  return {
    ...call,
    members: call.members.map((member, index) => original(member, before.members[index])),
    audience: call.audience.map((viewer) => original(viewer, viewerOf(before, viewer.user.id))),
  };
}
