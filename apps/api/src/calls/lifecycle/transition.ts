// The whole life-cycle of a call, as pure functions. Nothing in this folder reads a clock or a database.
import type { CallStart, Command } from './commands.js';
import { raiseHand, say, unmute } from './conversation.js';
import { clean, ringDeadlines } from './deadlines.js';
import { Draft, type NewEvent } from './draft.js';
import { configure, end, moderate } from './hosting.js';
import { answer, join, pickUp } from './joining.js';
import { cancel, hangup, miss, reject, remove } from './leaving.js';
import { hold, setTracks } from './legs.js';
import { endIfDeserted, mirror } from './mirroring.js';
import { cutOff, forgetDeparted, losePeer, reroute } from './peers.js';
import { cancelInvitation, invite, ring, transfer } from './ringing.js';
import type { CallRecord, MemberRecord } from './state.js';

export interface Transition {
  call: CallRecord;
  events: NewEvent[];
  /** For each event, its member as they were then. */
  subjects: (MemberRecord | undefined)[];
}

function resultOf({ call, events, subjects }: Draft): Transition {
  return { call, events, subjects };
}

function authorOf(command: Command): string | null {
  if ('by' in command) return command.by;
  if ('user' in command) return command.user.id;
  return 'userId' in command && command.type !== 'miss' ? command.userId : null;
}

function apply(draft: Draft, command: Command): void {
  switch (command.type) {
    case 'join':
      return join(draft, command);
    case 'answer':
      return answer(draft, command);
    case 'reject':
      return reject(draft, command);
    case 'hangup':
      return hangup(draft, command);
    case 'cancel':
      return cancel(draft, command);
    case 'hold':
      return hold(draft, command);
    case 'set_tracks':
      return setTracks(draft, command);
    case 'invite':
      return invite(draft, command);
    case 'transfer':
      return transfer(draft, command);
    case 'cancel_invitation':
      return cancelInvitation(draft, command);
    case 'remove':
      return remove(draft, command);
    case 'end':
      return end(draft, command);
    case 'configure':
      return configure(draft, command);
    case 'admit':
    case 'deny':
    case 'mute':
    case 'hand_over':
    case 'lower_hand':
      return moderate(draft, command);
    case 'unmute':
      return unmute(draft, command);
    case 'raise_hand':
      return raiseHand(draft, command);
    case 'say':
      return say(draft, command);
    case 'ring_deadlines':
      return ringDeadlines(draft, command);
    case 'clean':
      return clean(draft, command);
    case 'miss':
      return miss(draft, command);
    case 'mirror':
      return mirror(draft, command);
    case 'cut_off':
      return cutOff(draft, command);
    case 'lose_peer':
      return losePeer(draft, command);
    case 'reroute':
      return reroute(draft, command);
  }
}

/** Throws a `CarillonError` where the command is refused. One that is already carried out raises no event. */
export function transition(call: CallRecord, command: Command, now: number): Transition {
  const draft = new Draft(call, authorOf(command), now);
  apply(draft, command);
  if (call.homeDomain === null) forgetDeparted(draft);
  else endIfDeserted(draft);
  return resultOf(draft);
}

export function startCall(
  { id, accountSid, channel, type, caller, rings, application, home }: CallStart,
  now: number,
): Transition {
  const callerId = caller?.user.id ?? home?.startedById ?? null;
  const blank: CallRecord = {
    id,
    accountSid,
    channelId: channel.id,
    kind: channel.kind,
    type,
    status: channel.kind === 'direct' ? 'ringing' : 'ongoing',
    endReason: null,
    version: 0,
    ownerId: channel.ownerId,
    hostId: null,
    lobby: false,
    locked: false,
    startedById: callerId,
    startedAt: now,
    answeredAt: null,
    finishedAt: null,
    aliveAt: now,
    homeDomain: home?.domain ?? null,
    homeCallId: home?.callId ?? null,
    cutOff: [],
    members: [],
  };
  const draft = new Draft(blank, callerId, now);
  for (const user of home?.users ?? (caller ? [caller.user] : [])) draft.ensureMember(user);
  draft.emit('call.started');
  if (caller) join(draft, { ...caller, move: false });

  if (application) pickUp(draft, application.user, application.device);
  // One busy side ends a direct call, so the other is not rung for nothing.
  const busy = channel.kind === 'direct' && rings.find(({ availability }) => availability === 'busy');
  for (const callee of busy ? [busy] : rings) ring(draft, callee);
  return resultOf(draft);
}
