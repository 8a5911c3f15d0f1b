// The whole life-cycle of a call, as pure functions. Nothing in this folder reads a clock or a database.
import { type NewViewerEvent, settleAudience, viewerEventsOf } from './audience.js';
import { closeBreakouts, openBreakouts, timeBreakouts } from './breakouts.js';
import { withCallName } from './call-names.js';
import type { CallStart, Command, CommandOf } from './commands.js';
import { raiseHand, say, unmute } from './conversation.js';
import { withOriginals } from './copies.js';
import { clean, dropViewers, ringDeadlines } from './deadlines.js';
import { Draft, type NewEvent } from './draft.js';
import { scheduleEnd } from './end-time.js';
import { configure, end, moderate } from './hosting.js';
import { answer, comesToWatch, join, joinApplication } from './joining.js';
import { cancel, hangup, miss, reject, remove } from './leaving.js';
import { followCameras, hold, setManyTracks, setTracks } from './legs.js';
import { handOver, updateMember } from './member-changes.js';
import { endIfNoLocalMembers, mirror } from './mirroring.js';
import { cutOff, losePeer, pruneCutOff, reroute } from './peers.js';
import { cancelInvitation, invite, ring, transfer } from './ringing.js';
import { applySettings, callDeadlines, requireOpen, timeAbandonment } from './settings.js';
import type { CallRecord, MemberRecord } from './state.js';
import { releaseLock } from './succession.js';
import { isTwoParty } from './two-party.js';

export interface Transition {
  call: CallRecord;
  events: NewEvent[];
  /** For each event, a copy of its member at that moment. */
  subjects: (MemberRecord | undefined)[];
  viewerEvents: NewViewerEvent[];
}

function resultOf(draft: Draft, before: CallRecord): Transition {
  draft.countViewers();
  const call = withOriginals(draft.call, before);
  return {
    call,
    events: draft.events,
    subjects: draft.subjects,
    viewerEvents: viewerEventsOf(before, call, draft.now),
  };
}

function authorOf(command: Command): string | null {
  if ('by' in command) return command.by;
  if ('user' in command) return command.user.id;
  return 'userId' in command && command.type !== 'miss' ? command.userId : null;
}

/** The rule for each command. The property test draws its commands from these keys, so it cannot miss a new one. */
export const RULES: { [Type in Command['type']]: (draft: Draft, command: CommandOf<Type>) => void } = {
  join,
  answer,
  reject,
  miss,
  hangup,
  cancel,
  invite,
  cancel_invitation: cancelInvitation,
  transfer,
  hold,
  set_tracks: setTracks,
  set_many_tracks: setManyTracks,
  remove,
  end,
  configure,
  admit: moderate,
  deny: moderate,
  mute: moderate,
  lower_hand: moderate,
  hand_over: handOver,
  update_member: updateMember,
  open_breakouts: openBreakouts,
  time_breakouts: timeBreakouts,
  close_breakouts: closeBreakouts,
  apply_settings: applySettings,
  unmute,
  raise_hand: raiseHand,
  say,
  ring_deadlines: ringDeadlines,
  call_deadlines: callDeadlines,
  clean,
  drop_viewers: dropViewers,
  mirror,
  cut_off: cutOff,
  lose_peer: losePeer,
  reroute,
};

function apply<Type extends Command['type']>(draft: Draft, type: Type, command: CommandOf<Type>): void {
  RULES[type](draft, command);
}

/** What follows from any change to a live call's members. */
function settle(draft: Draft, formerHostId: string | null): void {
  if (draft.call.status === 'finished') return;
  draft.call.twoParty = isTwoParty(draft.call);
  settleAudience(draft);
  draft.countViewers();
  draft.emitRoleChanges();
  followCameras(draft);
  if (draft.call.homeDomain !== null) return;
  releaseLock(draft, formerHostId);
  timeAbandonment(draft);
}

/** Throws a `CarillonError` if the command is refused. A command that has already taken effect emits no event. */
export function transition(call: CallRecord, command: Command, now: number): Transition {
  const draft = new Draft(call, authorOf(command), now);
  apply(draft, command.type, command);
  if (call.homeDomain === null) pruneCutOff(draft);
  else endIfNoLocalMembers(draft);
  settle(draft, call.hostId);
  return resultOf(draft, call);
}

export function startCall(start: CallStart, now: number): Transition {
  requireOpen(start.channel, now);
  const { caller, home } = start;
  const started = begin(start, caller?.user.id ?? home?.startedById ?? null, now);
  // The whole channel and its lobby see who started a call, and must not learn who else is waiting.
  return started.call.members[0]?.state === 'waiting' ? begin(start, null, now) : started;
}

function begin(
  { id, accountSid, channel, type, caller, rings, application, home, takesAudience = false }: CallStart,
  callerId: string | null,
  now: number,
): Transition {
  const blank: CallRecord = {
    id,
    accountSid,
    channelId: channel.id,
    kind: channel.kind,
    twoParty: false,
    type,
    status: channel.kind === 'direct' ? 'ringing' : 'ongoing',
    endReason: null,
    version: 0,
    ownerId: channel.ownerId,
    hostId: null,
    ...channel.settings,
    defaultRole: channel.defaultRole,
    lobby: channel.lobby,
    locked: false,
    lockedByBackend: false,
    startedById: callerId,
    startedAt: now,
    answeredAt: null,
    finishedAt: null,
    aliveAt: now,
    enteredAt: null,
    endsAt: null,
    warnAt: null,
    unlockAt: null,
    abandonAt: null,
    breakouts: [],
    breakoutsEndAt: null,
    homeDomain: home?.domain ?? null,
    homeCallId: home?.callId ?? null,
    cutOff: [],
    members: [],
    revision: 0,
    viewerCount: 0,
    viewerSequence: 0,
    audience: [],
    takesAudience,
  };
  scheduleEnd(blank, now);
  const starter = caller && !comesToWatch(blank, caller.user, caller.device) ? caller : null;
  if (caller && !starter) blank.startedById = null;
  const draft = new Draft(blank, blank.startedById, now);
  for (const user of home?.users ?? (starter ? [withCallName(starter.user, starter.device.name)] : []))
    draft.ensureMember(user);
  draft.emit('call.started');
  draft.authorId = caller?.user.id ?? callerId;
  if (caller) join(draft, { ...caller, move: false });

  if (application) joinApplication(draft, application.user, application.device);
  // One busy callee ends a direct call, so the other is not rung.
  const busy = channel.kind === 'direct' && rings.find(({ availability }) => availability === 'busy');
  for (const callee of busy ? [busy] : rings) ring(draft, callee);
  settle(draft, null);
  return resultOf(draft, blank);
}
