import type { CallRecord } from '../../calls/lifecycle/state.js';

/** The rooms whose tracks, chat, reactions and data a peer gets: those that its users are in. Null is the main room. */
export function roomsOf(call: CallRecord | undefined, domain: string): Set<string | null> {
  const theirs = call?.members.filter(({ user, state }) => user.domain === domain && state === 'joined');
  return new Set(theirs?.map(({ breakoutId }) => breakoutId));
}
