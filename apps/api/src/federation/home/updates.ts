// What one peer is told of a change in a call whose home this is. It learns what its own users could, and no more.
import type { CallHeader, Message, Person } from '@carillon/protocol';
import type { LinkUpdate, PeerMember } from '@carillon/protocol/internal';
import type { Change } from '../../calls/change.js';
import {
  type CallRecord,
  isActive,
  mayReturn,
  memberOf,
  type MemberRecord,
} from '../../calls/lifecycle/state.js';
import { isoTime, isUser } from '../../calls/lifecycle/views.js';
import { addressOf, peerUser } from '../foreign-users.js';
import type { Unnumbered } from '../links/links.js';
import { exportTracks } from '../media/tracks.js';

type Told = Unnumbered<LinkUpdate>;

export interface Audience {
  self: string;
  domain: string;
  /** Whether the peer has had the whole roster so far. Without a user past the lobby, it has only its own. */
  inside: boolean;
  /** For a link that this change opens. */
  channel: { name: string | null } | undefined;
  /** The chat that it has missed, where its first user has just joined. */
  history: Message[];
}

const isPast = (member: MemberRecord | undefined): boolean =>
  member?.state === 'joined' || member?.state === 'ringing';

export function hasJoined(call: CallRecord | undefined, domain: string): boolean {
  return call?.members.some(({ user, state }) => user.domain === domain && state === 'joined') ?? false;
}

function memberFor(
  { self, domain }: Audience,
  call: CallRecord,
  member: MemberRecord,
  sees: boolean,
): PeerMember {
  const inviter = sees ? memberOf(call, member.invitedById)?.user : undefined;
  return {
    user: peerUser(member.user, self),
    state: member.state,
    reason: member.reason,
    invited_by: inviter ? addressOf(inviter, self) : null,
    ring_until: isoTime(member.ringUntil),
    params:
      member.user.domain === domain && member.state === 'ringing'
        ? Object.fromEntries(new URLSearchParams(member.params))
        : undefined,
    joined_at: isoTime(member.joinedAt),
    hand_raised_at: isoTime(member.handRaisedAt),
    muted_by_host: member.mutedByHost,
    legs: member.legs.map((leg) => ({
      id: member.user.domain === null ? leg.id : leg.deviceId,
      on_hold: leg.onHold,
      tracks: exportTracks(leg, self),
    })),
  };
}

export function updatesFor(
  audience: Audience,
  { before, call, events, subjects }: Change,
): { updates: Told[]; inside: boolean; over: boolean } {
  const { self, domain, channel } = audience;
  const isTheirs = (person: Pick<Person, 'domain'> | null | undefined): boolean => person?.domain === domain;
  const sees = audience.inside || subjects.some((member) => isTheirs(member?.user) && isPast(member));
  const shown = (person: Person | null): Person | null => (sees || isTheirs(person) ? person : null);
  const update = (
    event: Told['event'],
    header: CallHeader,
    rest: { author?: Person | null; member?: MemberRecord | undefined } & Partial<
      Pick<Told, 'reason' | 'text' | 'time'>
    > = {},
  ): Told => {
    const [startedBy, host, author] = [
      shown(header.started_by),
      shown(header.host),
      shown(rest.author ?? null),
    ];
    const { kind, type, status, lobby, locked } = header;
    return {
      event,
      call: {
        kind,
        type,
        status,
        lobby,
        locked,
        started_by: startedBy && addressOf(startedBy, self),
        host: host && addressOf(host, self),
        cut_off: sees ? header.cut_off : [],
      },
      author: author && peerUser(author, self),
      member: rest.member ? memberFor(audience, call, rest.member, sees) : null,
      reason: rest.reason ?? null,
      text: rest.text,
      time: rest.text === undefined ? undefined : rest.time,
    };
  };
  const others = (state: CallRecord | undefined): MemberRecord[] =>
    state?.members.filter((member) => isActive(member) && !isTheirs(member.user)) ?? [];
  const [first, last] = [events[0]?.call, events.at(-1)?.call] as [CallHeader, CallHeader];
  const updates: Told[] = [];

  if (channel) {
    const founders = before
      ? []
      : call.members.filter(({ user }) => first.kind === 'direct' || isUser(first.started_by, user));
    const users = founders.map(({ user }) => peerUser(user, self));
    updates.push({
      ...update('call.started', first),
      channel: { id: call.channelId, name: channel.name?.trim() || null, users },
    });
  }
  if (sees && !audience.inside)
    for (const member of others(before)) updates.push(update('call.member_updated', first, { member }));

  const chats = hasJoined(before, domain);
  for (const [index, { event, call: header, author, reason, text, time }] of events.entries()) {
    const member = subjects[index];
    const hidden =
      event === 'call.started' ||
      (event === 'call.message' && !chats) ||
      (member && !sees && !isTheirs(member.user));
    if (!hidden) updates.push(update(event, header, { author, member, reason, text, time }));
  }
  for (const message of audience.history) updates.push(update('call.message', last, message));

  const theirs = call.status === 'finished' ? [] : call.members.filter(({ user }) => isTheirs(user));
  const inside = sees && theirs.some((member) => isPast(member) || mayReturn(member));
  const over = !inside && !theirs.some(isActive);
  if (sees && !inside && !over) {
    // Only the lobby is left, from which the others cannot be seen.
    for (const member of others(call))
      updates.push(
        update('call.member_updated', last, {
          member: { ...member, state: 'left', reason: 'ended', legs: [] },
        }),
      );
  }
  return { updates, inside, over };
}
