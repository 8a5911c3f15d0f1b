// A mirror follows the home's states, and raises its events by its own rules. So whatever a peer sends, the events that
// this deployment publishes tell a story that could have happened.
import { isDeepStrictEqual } from 'node:util';
import type { CallEventName } from '@carillon/protocol';
import type { CommandOf, HomeEvent, HomeMember } from './commands.js';
import type { Draft } from './draft.js';
import { finish, type InactiveState, release } from './leaving.js';
import { ring } from './ringing.js';
import { isActive, type LegRecord, locallyTimedMembers, mayReturn, type MemberRecord } from './state.js';
import { headerView, memberView } from './views.js';

function takeHeader(
  { call }: Draft,
  { kind, type, status, cutOff, ...rest }: HomeEvent['header'],
  groupChannelId: string,
): void {
  Object.assign(call, rest);
  // What has happened here may be ahead of what the home has heard of, and these change in one direction only.
  if (type === 'video') call.type = type;
  if (status === 'ongoing') call.status = status;
  if (kind === 'group' && call.kind === 'direct') Object.assign(call, { kind, channelId: groupChannelId });
  call.cutOff = [...cutOff, ...call.cutOff.filter((domain) => domain === call.homeDomain)];
}

/** A local user's leg is this deployment's to describe. The home only says whether it is in the call. */
function legsOf({ now }: Draft, told: HomeMember, known: MemberRecord | undefined): LegRecord[] {
  const own = told.user.domain === null;
  const legs = told.legs.flatMap(({ id, device, onHold, tracks }) => {
    const leg = known?.legs.find((other) => (own ? other.id : other.deviceId) === id);
    const state = own ? {} : { onHold, tracks };
    if (leg) return [{ ...leg, ...state }];
    return device
      ? [
          {
            id: device.newLegId,
            deviceId: device.id,
            onHold: false,
            tracks: [],
            startedAt: now,
            aliveAt: now,
            ...state,
          },
        ]
      : [];
  });
  // A device that asked twice at the same moment has one leg.
  return legs.filter((leg, index) => legs.findIndex(({ deviceId }) => deviceId === leg.deviceId) === index);
}

function eventOf(from: MemberRecord['state'], { state }: HomeMember, told: CallEventName): CallEventName {
  if (from !== state) return state === 'joined' ? 'call.joined' : 'call.knocked';
  return state === 'joined' && (told === 'call.held' || told === 'call.resumed')
    ? told
    : 'call.member_updated';
}

function takePresent(draft: Draft, told: HomeMember, { event, reason }: HomeEvent): void {
  const { call, now } = draft;
  const known = draft.member(told.user.id);
  const legs = legsOf(draft, told, known);
  const fallsBack =
    legs.length === 0 ||
    (told.state === 'waiting' && ['joined', 'ringing', 'removed'].includes(known?.state ?? ''));
  if (known?.legs.length && fallsBack) release(draft, known, 'left', 'connection_lost');
  if (fallsBack) return;
  // They were invited back while this side was in the lobby.
  if (known?.state === 'removed') ring(draft, { user: told.user, availability: 'available', timeoutMs: 0 });

  const member = draft.ensureMember(told.user);
  const before = memberView(call, member);
  const { state, joinedAt, handRaisedAt, mutedByHost } = told;
  Object.assign(member, {
    state,
    joinedAt,
    handRaisedAt,
    mutedByHost,
    legs,
    reason: null,
    ringUntil: null,
    reachBy: null,
  });
  if (isDeepStrictEqual(before, memberView(call, member))) return;
  if (told.user.domain === null && before.state !== state) call.aliveAt = member.aliveAt = now;
  if (call.members.filter((other) => other.state === 'joined').length > 1) call.answeredAt ??= now;
  draft.emit(eventOf(before.state, told, event), member, reason ?? undefined);
}

function takeAbsent(draft: Draft, { user, state, reason }: HomeMember): void {
  let member = draft.member(user.id);
  // Someone else's user who was busy goes from nowhere to having missed the call.
  const isNew = !member || (!isActive(member) && member.reason === null);
  if (isNew && user.domain !== null && state === 'missed')
    member = Object.assign(draft.ensureMember(user), { state: 'ringing' });
  if (member && (isActive(member) || (state === 'removed' && member.state !== state))) {
    const impossible =
      member.state === 'joined' ? state !== 'removed' : member.state === 'waiting' && state === 'missed';
    const outcome = member.state === 'ringing' && state === 'left' ? 'missed' : impossible ? 'left' : state;
    release(draft, member, outcome as InactiveState, reason ?? 'ended');
  }
}

function takeMember(draft: Draft, told: HomeMember, update: HomeEvent): void {
  const known = draft.member(told.user.id);
  if (!known && draft.call.kind === 'direct') return;
  if (told.state === 'joined' || told.state === 'waiting') return takePresent(draft, told, update);
  if (told.state !== 'ringing') return takeAbsent(draft, told);
  if (!told.ring || (known && isActive(known))) return;
  draft.authorId = told.invitedById;
  ring(draft, told.ring);
}

export function mirror(draft: Draft, { updates, groupChannelId }: CommandOf<'mirror'>): void {
  const { call } = draft;
  for (const update of updates) {
    if (call.status === 'finished') return;
    const { event, header, author, member, reason, text } = update;
    const before = headerView(call);
    const count = draft.events.length;
    draft.authorId = author?.id ?? null;
    takeHeader(draft, header, groupChannelId);
    if (event === 'call.finished') finish(draft, reason ?? 'ended');
    else if (member) takeMember(draft, member, update);
    else if (author && text !== undefined)
      draft.emit('call.message', undefined, undefined, { text, author, at: update.sentAt });
    if (draft.events.length === count && !isDeepStrictEqual(before, headerView(call)))
      draft.emit('call.updated');
  }
}

/** A mirror ends when its last local user has gone, although the call may go on at its home. */
export function endIfDeserted(draft: Draft): void {
  const last = draft.subjects.findLast((member) => member?.user.domain === null);
  if (last && !locallyTimedMembers(draft.call).some((member) => isActive(member) || mayReturn(member)))
    finish(draft, last.reason ?? 'ended');
}
