// Builds the updates that a home sends one peer for a change. The peer learns only what its own users could see.
import type { CallHeader, Message, Person } from '@carillon/protocol';
import type { LinkUpdate, PeerMember } from '@carillon/protocol/internal';
import type { Change } from '../../calls/change.js';
import { memberKind, permissionsOf, permittedTracks, roleOf } from '../../calls/lifecycle/permissions.js';
import {
  type CallRecord,
  isActive,
  mayReturn,
  memberOf,
  type MemberRecord,
} from '../../calls/lifecycle/state.js';
import { isoTime, isUser } from '../../calls/lifecycle/views.js';
import { addressOf, peerUser } from '../peers/remote-users.js';
import type { Unnumbered } from '../links/peer-links.js';
import { exportTracks } from '../media/tracks.js';
import { roomsOf } from '../links/peer-rooms.js';

type NewUpdate = Unnumbered<LinkUpdate>;

export interface UpdateRecipient {
  localDomain: string;
  domain: string;
  /** Whether the peer has the whole roster. Until one of its users is past the lobby, it gets only its own users. */
  hasRoster: boolean;
  /** Set if this change opens the link. */
  channel: { name: string | null } | undefined;
  /** The chat that the peer has missed, in the rooms that this change brings its first user into. */
  history: Message[];
}

const isPastLobby = (member: MemberRecord | undefined): boolean =>
  member?.state === 'joined' || member?.state === 'ringing';

/** Until one of its users joins, a peer is shown the main room's tracks, which it cannot fetch yet. */
function roomsShown(call: CallRecord | undefined, domain: string): Set<string | null> {
  const rooms = roomsOf(call, domain);
  return rooms.size > 0 ? rooms : new Set([null]);
}

function memberFor(
  { localDomain, domain }: UpdateRecipient,
  call: CallRecord,
  member: MemberRecord,
  seesRoster: boolean,
  rooms: Set<string | null>,
): PeerMember {
  const inviter = seesRoster ? memberOf(call, member.invitedById)?.user : undefined;
  return {
    user: peerUser(member.user, localDomain),
    kind: memberKind(member),
    role: roleOf(call, member),
    permissions: permissionsOf(call, member),
    breakout_id: member.breakoutId,
    state: member.state,
    reason: member.reason,
    invited_by: inviter ? addressOf(inviter, localDomain) : null,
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
      tracks: rooms.has(member.breakoutId)
        ? exportTracks(leg.id, permittedTracks(call, member, leg), localDomain)
        : [],
    })),
  };
}

export function updatesFor(
  recipient: UpdateRecipient,
  { before, call, events, subjects }: Change,
): { updates: NewUpdate[]; hasRoster: boolean; closesLink: boolean } {
  const { localDomain, domain, channel } = recipient;
  const isTheirs = (person: Pick<Person, 'domain'> | null | undefined): boolean => person?.domain === domain;
  const seesRoster =
    recipient.hasRoster || subjects.some((member) => isTheirs(member?.user) && isPastLobby(member));
  const rooms = roomsShown(call, domain);
  const shown = (person: Person | null): Person | null => (seesRoster || isTheirs(person) ? person : null);
  const update = (
    event: NewUpdate['event'],
    header: CallHeader,
    rest: { author?: Person | null; member?: MemberRecord | undefined } & Partial<
      Pick<NewUpdate, 'reason' | 'text' | 'time' | 'breakout_id' | 'broadcast'>
    > = {},
  ): NewUpdate => {
    const [startedBy, host, author] = [
      shown(header.started_by),
      shown(header.host),
      shown(rest.author ?? null),
    ];
    const { kind, type, status, lobby, locked } = header;
    return {
      // A mirror warns its own users, and release 0.1.0 would end the link on this name.
      event: event === 'call.ending' ? 'call.updated' : event,
      call: {
        kind,
        type,
        status,
        lobby,
        locked,
        started_by: startedBy && addressOf(startedBy, localDomain),
        host: host && addressOf(host, localDomain),
        cut_off: seesRoster ? header.cut_off : [],
        ends_at: header.ends_at,
        breakouts: seesRoster ? header.breakouts : [],
        breakouts_end_at: seesRoster ? header.breakouts_end_at : null,
      },
      author:
        author &&
        peerUser(call.members.find(({ user }) => isUser(author, user))?.user ?? author, localDomain),
      member: rest.member ? memberFor(recipient, call, rest.member, seesRoster, rooms) : null,
      reason: rest.reason ?? null,
      text: rest.text,
      breakout_id: rest.breakout_id,
      broadcast: rest.broadcast,
      time: rest.text === undefined ? undefined : rest.time,
    };
  };
  const others = (state: CallRecord | undefined): MemberRecord[] =>
    state?.members.filter((member) => isActive(member) && !isTheirs(member.user)) ?? [];
  const [first, last] = [events[0]?.call, events.at(-1)?.call] as [CallHeader, CallHeader];
  const updates: NewUpdate[] = [];

  if (channel) {
    const initialMembers = before
      ? []
      : call.members.filter(({ user }) => first.kind === 'direct' || isUser(first.started_by, user));
    const users = initialMembers.map(({ user }) => peerUser(user, localDomain));
    updates.push({
      ...update('call.started', first),
      channel: { id: call.channelId, name: channel.name?.trim() || null, users },
    });
  }
  if (seesRoster && !recipient.hasRoster)
    for (const member of others(before)) updates.push(update('call.member_updated', first, { member }));

  const chatRooms = roomsOf(before, domain);
  for (const [index, { event, call: header, ...rest }] of events.entries()) {
    const member = subjects[index];
    const getsChat = rest.broadcast ? chatRooms.size > 0 : chatRooms.has(rest.breakout_id ?? null);
    const hidden =
      event === 'call.started' ||
      (event === 'call.message' && !getsChat) ||
      (member && !seesRoster && !isTheirs(member.user));
    if (!hidden) updates.push(update(event, header, { ...rest, member }));
  }
  if (recipient.hasRoster) {
    // The peer's first user has entered these rooms, or its last has left them, so their tracks appear or go.
    const changed = rooms.symmetricDifference(roomsShown(before, domain));
    for (const member of changed.size > 0 ? others(call) : []) {
      const isSent = subjects.some((subject) => subject?.user.id === member.user.id);
      if (changed.has(member.breakoutId) && !isSent && member.legs.some(({ tracks }) => tracks.length > 0))
        updates.push(update('call.member_updated', last, { member }));
    }
  }
  for (const message of recipient.history) updates.push(update('call.message', last, message));

  const theirs = call.status === 'finished' ? [] : call.members.filter(({ user }) => isTheirs(user));
  const hasRoster = seesRoster && theirs.some((member) => isPastLobby(member) || mayReturn(member));
  const closesLink = !hasRoster && !theirs.some(isActive);
  if (seesRoster && !hasRoster && !closesLink) {
    // The peer's remaining users are in the lobby and may not see the others, so those are sent as having left.
    for (const member of others(call))
      updates.push(
        update('call.member_updated', last, {
          member: { ...member, state: 'left', reason: 'ended', legs: [] },
        }),
      );
  }
  return { updates, hasRoster, closesLink };
}
