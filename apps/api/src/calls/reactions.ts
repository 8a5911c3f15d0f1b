import type { Reaction } from '@carillon/protocol';
import { LIVE } from '@carillon/protocol/internal';
import type { Bus } from '@carillon/service';
import { personView } from '../directory/users/user-ref.js';
import { type CallRecord, joinedIn, type MemberRecord } from './lifecycle/state.js';

/** Shows a reaction to this deployment's members in its author's room. It is a signal, so it is sent once and never stored. */
export function publishReaction(bus: Bus, call: CallRecord, author: MemberRecord, reaction: Reaction): void {
  const legs = joinedIn(call, author.breakoutId).flatMap((member) => member.legs);
  bus.publish(LIVE.signal, call.id, {
    leg_ids: call.breakouts.length > 0 ? legs.map(({ id }) => id) : undefined,
    viewers: author.breakoutId === null,
    signal: { event: 'reaction.sent', call_id: call.id, author: personView(author.user), reaction },
  });
}
