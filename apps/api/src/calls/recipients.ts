import type { CallEvent } from '@carillon/protocol';
import type { Queries } from '../platform/database/database.js';
import { json, sql } from '../platform/database/sql.js';
import { newId } from '../platform/ids.js';
import type { NewEvent } from './lifecycle/draft.js';
import { type CallRecord, joinedIn, type MemberRecord } from './lifecycle/state.js';
import type { Transition } from './lifecycle/transition.js';

const membersOfChannel = sql({
  params: { channelId: 'uuid' },
  columns: { userIds: json<string[]>() },
  text: 'SELECT to_json(ARRAY(SELECT user_id FROM channel_members WHERE channel_id = $channelId)) AS "userIds"',
});

export interface AddressedEvent {
  /** The ids of the users whose sockets get the event. Events with the same readers share the array. Viewers are not in it. */
  audience: string[];
  event: CallEvent;
}

/**
 * Gives each event its id and its recipients: the joined and ringing members, and the member whom it is about. So someone
 * in the lobby gets no event about anyone else. The rest of the channel gets only `call.started` and `call.finished`.
 */
export async function addressEvents(
  tx: Queries,
  before: CallRecord | undefined,
  { call, events, subjects }: Transition,
): Promise<AddressedEvent[]> {
  const earlier = before?.members ?? [];
  const isIn = (member: MemberRecord | undefined): boolean =>
    member?.state === 'joined' || member?.state === 'ringing';
  const idsOf = (members: MemberRecord[]): string[] => members.map(({ user }) => user.id);
  const involved = idsOf(call.members.filter((member, index) => isIn(member) || isIn(earlier[index])));

  const isInvolved = new Set(involved);
  let everyone = involved;
  if (!before || call.status === 'finished') {
    // A direct channel's members are those of its call.
    const channel = call.kind === 'direct' ? [] : (await membersOfChannel.row(tx, call)).userIds;
    everyone = [...new Set([...idsOf(call.members), ...channel])];
  }

  const audienceOf = ({ event, breakout_id, broadcast }: NewEvent, about: string | undefined): string[] => {
    if (event === 'call.started' || event === 'call.finished') return everyone;
    if (event === 'call.message')
      return idsOf(
        broadcast
          ? call.members.filter(({ state }) => state === 'joined')
          : joinedIn(call, breakout_id ?? null),
      );
    return about === undefined || isInvolved.has(about) ? involved : [...involved, about];
  };
  return events.map((event, index) => ({
    audience: audienceOf(event, subjects[index]?.user.id),
    event: { ...event, id: newId() },
  }));
}
