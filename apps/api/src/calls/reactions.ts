import type { Reaction } from '@carillon/protocol';
import { LIVE } from '@carillon/protocol/internal';
import type { Bus } from '@carillon/service';
import { personView } from '../directory/users/user-ref.js';
import type { UserRef } from '../platform/auth/login.js';

/** Shows a reaction to this deployment's members of a call. It is a signal, so it is sent once and never stored. */
export function publishReaction(bus: Bus, callId: string, author: UserRef, reaction: Reaction): void {
  bus.publish(LIVE.signal, callId, {
    signal: { event: 'reaction.sent', call_id: callId, author: personView(author), reaction },
  });
}
