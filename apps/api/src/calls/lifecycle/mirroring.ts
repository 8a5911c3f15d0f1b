// A mirror copies the home's states, but derives its own events from them. So whatever a peer sends, the events that
// this deployment publishes form a valid sequence.
import { isDeepStrictEqual } from 'node:util';
import type { CallEventName } from '@carillon/protocol';
import { applyCallName, callNameOf } from './call-names.js';
import type { CommandOf, HomeEvent, HomeMember } from './commands.js';
import type { Draft } from './draft.js';
import { setEnd } from './end-time.js';
import { applyGrant } from './joining.js';
import { finish, type InactiveState, deactivate } from './leaving.js';
import { ring } from './ringing.js';
import { isActive, type LegRecord, locallyTimedMembers, mayReturn, type MemberRecord } from './state.js';
import { headerView, memberView } from './views.js';

function applyHeader(
  { call }: Draft,
  { kind, type, status, cutOff, ...rest }: HomeEvent['header'],
  groupChannelId: string,
): void {
  Object.assign(call, rest);
  // These three change in one direction only, and the mirror may be ahead of the home.
  if (type === 'video') call.type = type;
  if (status === 'ongoing') call.status = status;
  if (kind === 'group' && call.kind === 'direct')
    Object.assign(call, { kind, twoParty: true, channelId: groupChannelId });
  call.cutOff = [...cutOff, ...call.cutOff.filter((domain) => domain === call.homeDomain)];
}

function applySchedule({ call, now }: Draft, { endsAt, ...rooms }: NonNullable<HomeEvent['schedule']>): void {
  Object.assign(call, rooms);
  setEnd(call, endsAt, now);
}

/** A local user's kind is their own token's to state. */
function applyRights(member: MemberRecord, { user, rights }: HomeMember): void {
  Object.assign(member, rights, user.domain === null && { kind: member.kind });
}

/** As `join` does, with the token of the device that asked for a new leg. */
function applyToken(member: MemberRecord, atHome: HomeMember): void {
  const isNew = (legId: string): boolean => !member.legs.some(({ id }) => id === legId);
  for (const { id, device } of atHome.legs) if (device?.grant && isNew(id)) applyGrant(member, device);
}

/** A local user has the name that they asked for here, whatever the home says. */
function applyName(member: MemberRecord, { user, legs }: HomeMember): void {
  if (user.domain !== null) applyCallName(member, user, callNameOf(user));
  else for (const { device } of legs) applyCallName(member, user, device?.name);
}

/** The tracks and hold of a local user's leg are kept. The home decides only whether that leg is in the call. */
function legsOf({ now }: Draft, atHome: HomeMember, known: MemberRecord | undefined): LegRecord[] {
  const isLocal = atHome.user.domain === null;
  const legs = atHome.legs.flatMap(({ id, device, onHold, tracks }) => {
    const leg = known?.legs.find((other) => (isLocal ? other.id : other.deviceId) === id);
    const state = isLocal ? {} : { onHold, tracks };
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
  // A device that sent two joins at once gets one leg.
  return legs.filter((leg, index) => legs.findIndex(({ deviceId }) => deviceId === leg.deviceId) === index);
}

function eventOf(from: MemberRecord['state'], { state }: HomeMember, atHome: CallEventName): CallEventName {
  if (from !== state) return state === 'joined' ? 'call.joined' : 'call.knocked';
  return state === 'joined' && (atHome === 'call.held' || atHome === 'call.resumed')
    ? atHome
    : 'call.member_updated';
}

function applyPresent(draft: Draft, atHome: HomeMember, { event, reason }: HomeEvent): void {
  const { call, now } = draft;
  const known = draft.member(atHome.user.id);
  const legs = legsOf(draft, atHome, known);
  const isOutOfStep =
    legs.length === 0 ||
    (atHome.state === 'waiting' && ['joined', 'ringing', 'removed'].includes(known?.state ?? ''));
  if (known?.legs.length && isOutOfStep) deactivate(draft, known, 'left', 'connection_lost');
  if (isOutOfStep) return;
  // A removed member was invited back while this deployment was in the lobby and got no events. A ring must come before
  // their join.
  if (known?.state === 'removed') ring(draft, { user: atHome.user, availability: 'available', timeoutMs: 0 });

  const member = draft.ensureMember(atHome.user);
  const before = memberView(call, member);
  const { state, joinedAt, handRaisedAt, mutedByHost } = atHome;
  applyToken(member, atHome);
  applyName(member, atHome);
  applyRights(member, atHome);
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
  if (atHome.user.domain === null && before.state !== state) call.aliveAt = member.aliveAt = now;
  if (call.members.filter((other) => other.state === 'joined').length > 1) call.answeredAt ??= now;
  draft.emit(eventOf(before.state, atHome, event), member, reason ?? undefined);
}

function updateRights(draft: Draft, member: MemberRecord, atHome: HomeMember): void {
  const before = memberView(draft.call, member);
  applyRights(member, atHome);
  if (!isDeepStrictEqual(before, memberView(draft.call, member))) draft.emit('call.member_updated', member);
}

function applyAbsent(draft: Draft, atHome: HomeMember): void {
  const { user, state, reason } = atHome;
  let member = draft.member(user.id);
  // A remote user who was busy is first reported as `missed`, with no ring before it.
  const isNew = !member || (!isActive(member) && member.reason === null);
  if (isNew && user.domain !== null && state === 'missed')
    member = Object.assign(draft.ensureMember(user), { state: 'ringing' });
  if (member && (isActive(member) || (!isNew && state === 'removed' && member.state !== state))) {
    const impossible =
      member.state === 'joined' ? state !== 'removed' : member.state === 'waiting' && state === 'missed';
    const outcome = member.state === 'ringing' && state === 'left' ? 'missed' : impossible ? 'left' : state;
    applyRights(member, atHome);
    deactivate(draft, member, outcome as InactiveState, reason ?? 'ended');
  } else if (member && !isNew) updateRights(draft, member, atHome);
}

function applyMember(draft: Draft, atHome: HomeMember, update: HomeEvent): void {
  const known = draft.member(atHome.user.id);
  if (!known && draft.call.kind === 'direct') return;
  if (atHome.state === 'joined' || atHome.state === 'waiting') return applyPresent(draft, atHome, update);
  if (atHome.state !== 'ringing') return applyAbsent(draft, atHome);
  if (known && isActive(known)) return updateRights(draft, known, atHome);
  if (!atHome.ring) return;
  applyRights(draft.ensureMember(atHome.user), atHome);
  draft.authorId = atHome.invitedById;
  ring(draft, atHome.ring);
}

export function mirror(draft: Draft, { updates, groupChannelId }: CommandOf<'mirror'>): void {
  const { call } = draft;
  for (const update of updates) {
    if (call.status === 'finished') return;
    const { event, header, schedule, author, member, reason, text, scope } = update;
    const before = headerView(call);
    const count = draft.events.length;
    draft.authorId = author?.id ?? null;
    applyHeader(draft, header, groupChannelId);
    if (schedule) applySchedule(draft, schedule);
    if (event === 'call.finished') finish(draft, reason ?? 'ended');
    else if (member) applyMember(draft, member, update);
    else if (author && text !== undefined)
      draft.emit('call.message', undefined, undefined, {
        text,
        author: draft.member(author.id)?.user ?? author,
        at: update.sentAt,
        scope,
      });
    if (draft.events.length === count && !isDeepStrictEqual(before, headerView(call)))
      draft.emit('call.updated');
  }
}

/** A mirror ends when its last local user has gone, although the call may go on at its home. */
export function endIfNoLocalMembers(draft: Draft): void {
  const last = draft.subjects.findLast((member) => member?.user.domain === null);
  if (last && !locallyTimedMembers(draft.call).some((member) => isActive(member) || mayReturn(member)))
    finish(draft, last.reason ?? 'ended');
}
