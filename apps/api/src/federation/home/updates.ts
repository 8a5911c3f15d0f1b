// Builds the updates that a home sends one peer for a change. The peer learns only what its own users could see.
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
import { addressOf, peerUser } from '../peers/remote-users.js';
import type { Unnumbered } from '../links/peer-links.js';
import { exportTracks } from '../media/tracks.js';

type NewUpdate = Unnumbered<LinkUpdate>;

export interface UpdateRecipient {
  localDomain: string;
  domain: string;
  /** Whether the peer has the whole roster. Until one of its users is past the lobby, it gets only its own users. */
  hasRoster: boolean;
  /** Set if this change opens the link. */
  channel: { name: string | null } | undefined;
  /** The chat that the peer has missed, if this change is the first join of one of its users. */
  history: Message[];
}

const isPastLobby = (member: MemberRecord | undefined): boolean =>
  member?.state === 'joined' || member?.state === 'ringing';

export function hasJoined(call: CallRecord | undefined, domain: string): boolean {
  return call?.members.some(({ user, state }) => user.domain === domain && state === 'joined') ?? false;
}

function memberFor(
  { localDomain, domain }: UpdateRecipient,
  call: CallRecord,
  member: MemberRecord,
  seesRoster: boolean,
): PeerMember {
  const inviter = seesRoster ? memberOf(call, member.invitedById)?.user : undefined;
  return {
    user: peerUser(member.user, localDomain),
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
      tracks: exportTracks(leg, localDomain),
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
  const shown = (person: Person | null): Person | null => (seesRoster || isTheirs(person) ? person : null);
  const update = (
    event: NewUpdate['event'],
    header: CallHeader,
    rest: { author?: Person | null; member?: MemberRecord | undefined } & Partial<
      Pick<NewUpdate, 'reason' | 'text' | 'time'>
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
      },
      author: author && peerUser(author, localDomain),
      member: rest.member ? memberFor(recipient, call, rest.member, seesRoster) : null,
      reason: rest.reason ?? null,
      text: rest.text,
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

  const getsChat = hasJoined(before, domain);
  for (const [index, { event, call: header, author, reason, text, time }] of events.entries()) {
    const member = subjects[index];
    const hidden =
      event === 'call.started' ||
      (event === 'call.message' && !getsChat) ||
      (member && !seesRoster && !isTheirs(member.user));
    if (!hidden) updates.push(update(event, header, { author, member, reason, text, time }));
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
