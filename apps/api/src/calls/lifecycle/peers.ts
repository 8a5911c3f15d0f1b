import type { CommandOf } from './commands.js';
import type { Draft } from './draft.js';
import { depart, dropLegs, finish } from './leaving.js';
import { tracksKey } from './legs.js';
import { isActive, mayReturn } from './state.js';

export function cutOff(draft: Draft, { domain, cutOff: now }: Omit<CommandOf<'cut_off'>, 'type'>): void {
  const { call } = draft;
  if (call.status === 'finished' || call.cutOff.includes(domain) === now) return;
  call.cutOff = now ? [...call.cutOff, domain] : call.cutOff.filter((other) => other !== domain);
  draft.emit('call.updated');
}

/** The link to a deployment has closed and will not come back. */
export function losePeer(draft: Draft, { domain }: CommandOf<'lose_peer'>): void {
  if (draft.call.homeDomain === domain) return finish(draft, 'connection_lost');
  for (const member of draft.call.members.filter(({ user }) => user.domain === domain)) {
    if (member.state === 'ringing') depart(draft, member, 'missed', 'unreachable');
    dropLegs(
      draft,
      member,
      member.legs.map(({ id }) => id),
      'connection_lost',
    );
  }
  cutOff(draft, { domain, cutOff: false });
}

export function reroute(draft: Draft, { tracks }: CommandOf<'reroute'>): void {
  for (const member of draft.call.members) {
    const moved = member.legs.filter(
      (leg) => tracksKey(tracks[leg.id] ?? leg.tracks) !== tracksKey(leg.tracks),
    );
    for (const leg of moved) leg.tracks = tracks[leg.id] ?? [];
    if (moved.length > 0) draft.emit('call.member_updated', member);
  }
}

/** Takes a domain out of `cutOff` once none of its users is in the call or may return. */
export function pruneCutOff(draft: Draft): void {
  const { cutOff: domains, members } = draft.call;
  for (const domain of domains) {
    if (!members.some((member) => member.user.domain === domain && (isActive(member) || mayReturn(member))))
      cutOff(draft, { domain, cutOff: false });
  }
}
