import { CarillonError } from '@carillon/protocol';
import type { Queries } from '../../platform/database/database.js';
import type { CallRules, MemberRights } from '../lifecycle/permissions.js';
import { memberOf } from '../lifecycle/state.js';
import { loadCallOfUser } from '../rows/read-call.js';

/** One member or viewer, with as much of their call as their rights depend on. */
export interface JoinedMember {
  call: CallRules & { id: string; accountSid: string; channelId: string };
  rights: MemberRights & { user: { identity: string } };
  legIds: string[];
}

export function notJoined(): CarillonError {
  return new CarillonError('not_joined', 'You are not in this call.');
}

/** It reads no other member, so it costs the same in a call of any size. */
export async function loadJoinedMember(
  db: Queries,
  { accountSid, callId, userId }: { accountSid: string; callId: string; userId: string },
): Promise<JoinedMember> {
  const call = await loadCallOfUser(db, callId, userId);
  const member =
    call?.accountSid === accountSid && call.status !== 'finished' ? memberOf(call, userId) : undefined;
  if (!call || member?.state !== 'joined') throw notJoined();
  return { call, rights: member, legIds: member.legs.map(({ id }) => id) };
}
