import type { CallEvent } from '@carillon/protocol';
import type { Queries } from '../platform/database/database.js';
import { newId } from '../platform/ids.js';
import type { NewEvent } from './lifecycle/draft.js';
import { type CallRecord, joinedIn, type MemberRecord } from './lifecycle/state.js';
import type { Transition } from './lifecycle/transition.js';
import { isUser } from './lifecycle/views.js';

export interface AddressedEvent {
  /** The ids of the users whose sockets get the event. */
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
  { call, events }: Transition,
): Promise<AddressedEvent[]> {
  const earlier = before?.members ?? [];
  const isIn = (member: MemberRecord | undefined): boolean =>
    member?.state === 'joined' || member?.state === 'ringing';
  const idsOf = (members: MemberRecord[]): string[] => members.map(({ user }) => user.id);
  const involved = idsOf(call.members.filter((member, index) => isIn(member) || isIn(earlier[index])));

  let everyone = involved;
  if (!before || call.status === 'finished') {
    // A direct channel's members are those of its call.
    const channel =
      call.kind === 'direct'
        ? []
        : await tx.channelMember.findMany({ where: { channelId: call.channelId }, select: { userId: true } });
    const members = idsOf(call.members);
    everyone = [...new Set([...members, ...channel.map(({ userId }) => userId)])];
  }

  const audienceOf = ({ event, member, breakout_id, broadcast }: NewEvent): string[] => {
    if (event === 'call.started' || event === 'call.finished') return everyone;
    if (event === 'call.message')
      return idsOf(
        broadcast
          ? call.members.filter(({ state }) => state === 'joined')
          : joinedIn(call, breakout_id ?? null),
      );
    const about = call.members.filter(({ user }) => isUser(member, user));
    return [...new Set([...involved, ...idsOf(about)])];
  };
  return events.map((event) => ({ audience: audienceOf(event), event: { ...event, id: newId() } }));
}
