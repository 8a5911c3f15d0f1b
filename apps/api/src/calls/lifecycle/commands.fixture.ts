// For each command: how the property test builds it from a random step, and what it does to the model.
import type { Role } from '@carillon/protocol';
import type { ChannelRules, Command, LegDevice, Ring } from './commands.js';
import { CALL_MS, MEMBER_MS, type Model, RING_MS } from './model.fixture.js';
import { AGENT, PHONE, REMOTE } from './roles-model.fixture.js';
import { type CallRecord, type CallSettings, memberOf } from './state.js';

const PEER = 'peer.example';

export interface Step {
  user: string;
  other: string;
  device: string;
  flag: boolean;
  /** True for one step in six. */
  rare: boolean;
  availability: Ring['availability'];
  role: Role | undefined;
  chat: boolean | undefined;
}

export interface Context extends Step {
  model: Model;
  call: CallRecord;
  /** The leg of `user` on `device`, if there is one. */
  legIds: string[];
}

/** The command without its type, and the error code that the model expects. */
export type Plan = (context: Context) => [object, (string | void)?];

export function testUser(id: string) {
  const domain = id === REMOTE ? PEER : null;
  return { id, identity: id, domain, name: id, guest: false, ...(id === PHONE && { address: id }) };
}

export function testChannel(
  rules: Partial<Omit<ChannelRules, 'settings'>>,
  settings: Partial<CallSettings> = {},
): ChannelRules {
  const unset = { maxMembers: null, maxDurationSec: null, closesAt: null, externalId: null };
  return {
    id: 'channel',
    kind: 'group',
    ownerId: null,
    lobby: false,
    defaultRole: 'participant',
    opensAt: null,
    ...rules,
    settings: { ...unset, hostIds: [], metadata: {}, ...settings },
  };
}

export function ringOf(id: string, availability: Ring['availability']): Ring {
  return { user: testUser(id), availability, timeoutMs: RING_MS };
}

let legCount = 0;

export function newDevice(id: string): LegDevice {
  return { id, newLegId: `leg${++legCount}`, aliases: [] };
}

const mustHaveLeg = ({ model, user, legIds }: Context) =>
  model.mustBeIn(user) ?? (legIds.length > 0 ? undefined : 'not_joined');

const leave = ({ model, user, device }: Context) =>
  model.dropDevice(user, device, model.answered ? 'hangup' : 'cancelled');

/** The commands of any member, and of timers. hosting.fixture.ts has a host's, and mirror.fixture.ts has `mirror`. */
export const MEMBER_PLANS = {
  join: ({ model, user, device, flag: move, rare: admitted, role, chat }) => {
    const token = user === PHONE ? undefined : { role, chat };
    const grant = token && { role, permissions: { chat }, ...(user === AGENT && { kind: 'agent' }) };
    return [
      { user: testUser(user), device: { ...newDevice(device), grant }, move, admitted },
      model.join(user, device, { move, admitted, token }),
    ];
  },

  answer: ({ model, user }) => {
    if (model.is(user, 'joined')) model.answered = true;
    return [{ userId: user }];
  },

  reject: ({ model, user }) => [
    { userId: user, reason: 'rejected' },
    model.stopRinging(user, 'rejected', 'rejected'),
  ],

  miss: ({ model, user }) => [{ userId: user, reason: 'busy' }, model.stopRinging(user, 'missed', 'busy')],

  hangup: (context) => {
    const { model, user, legIds } = context;
    if (legIds.length > 0) leave(context);
    else model.stopRinging(user, 'rejected', 'rejected');
    return [{ userId: user, legIds, reason: 'hangup' }];
  },

  cancel: (context) => {
    const { model, call, user, legIds } = context;
    if (call.startedById !== user) return [{ userId: user, legIds }, 'forbidden'];
    if (model.is(user, 'joined')) leave(context);
    return [{ userId: user, legIds }];
  },

  invite: ({ model, user, other, rare, availability }) => {
    const by = rare ? null : user;
    const command = { by, ring: ringOf(other, availability), groupChannelId: 'group' };
    if (model.mustBeIn(by) || model.is(other, 'joined', 'ringing')) return [command, model.mustBeIn(by)];
    const refusal = model.openTo(other, by) ?? model.mustFit(other);
    if (refusal) return [command, refusal];
    return [command, model.is(other, 'waiting') ? model.enter(other) : model.ring(other, by, availability)];
  },

  cancel_invitation: ({ model, user, other }) => {
    const command = { by: user, userId: other };
    if (!model.is(other, 'ringing')) return [command];
    const entitled = model.isHost(user) || model.people.get(other)!.invitedBy === user;
    return [
      command,
      model.mustBeIn(user) ?? (entitled ? model.exit(other, 'missed', 'cancelled') : 'forbidden'),
    ];
  },

  transfer: ({ model, user, other, device, legIds: [legId = ''] }) => {
    const command = {
      by: user,
      legId,
      user: testUser(other),
      device: newDevice(device),
      groupChannelId: 'group',
    };
    const refusal = model.mustBeIn(user) ?? (model.isActive(other) ? 'conflict' : model.openTo(other, user));
    if (refusal) return [command, refusal];
    model.ring(other, user, 'available');
    model.join(other, device);
    return [command, model.dropDevice(user, device, 'hangup')];
  },

  hold: (context) => {
    const { call, user, legIds, rare } = context;
    const isHeld = memberOf(call, user)?.legs.some(({ id, onHold }) => id === legIds[0] && onHold) ?? false;
    return [{ userId: user, legIds, onHold: rare ? isHeld : !isHeld }, mustHaveLeg(context)];
  },

  set_tracks: (context) => {
    const tracks = [{ id: 't', source: 'camera', muted: context.flag, workerId: 'w1' }];
    return [{ userId: context.user, legId: context.legIds[0] ?? '', tracks }, mustHaveLeg(context)];
  },

  set_many_tracks: (context) => {
    const tracks = [{ id: 'u', source: 'camera', muted: context.flag, workerId: 'w2' }];
    const legId = context.legIds[0] ?? '';
    return [{ legs: [{ userId: context.user, legId, tracks }] }, mustHaveLeg(context)];
  },

  unmute: ({ model, user }) => [{ userId: user }, model.mustBeIn(user) ?? model.set(user, { muted: false })],

  raise_hand: ({ model, user, rare }) => [
    { userId: user, raised: !rare },
    model.mustBeIn(user) ?? model.set(user, { hand: !rare }),
  ],

  say: ({ model, user, rare: broadcast }) => [
    { userId: user, text: 'Hello', broadcast },
    model.mustBeIn(user) ??
      (!model.mayChat(user) ? 'forbidden' : broadcast ? model.mustHostGroup(user) : undefined),
  ],

  call_deadlines: ({ model }) => [{}, model.timersRunOut()],

  ring_deadlines: ({ model, user, other }) => [
    { reachable: [user], pushPending: [other] },
    model.ringsRunOut(user, other),
  ],

  clean: ({ model, flag, user, other }) => {
    const listening = {
      since: flag ? 0 : model.now - 10_000,
      until: user === other ? model.now - 10_000 : model.now,
    };
    return [{ lifespans: { memberMs: MEMBER_MS, callMs: CALL_MS, listening } }, model.clean(listening)];
  },

  cut_off: ({ model, flag }) => {
    // A peer with no user in the call has no link that could be cut off.
    const cutOff = flag && model.isActive(REMOTE);
    if (!model.end) model.cutOff = cutOff;
    return [{ domain: PEER, cutOff }];
  },

  lose_peer: ({ model }) => {
    model.stopRinging(REMOTE, 'missed', 'unreachable');
    if (model.isActive(REMOTE)) model.exit(REMOTE, 'left', 'connection_lost');
    if (!model.end) model.cutOff = false;
    return [{ domain: PEER }];
  },

  reroute: ({ call, flag }) => {
    const legs = memberOf(call, REMOTE)?.legs ?? [];
    const workerId = flag ? 'w2' : 'w3';
    const moved = legs.map(({ id, tracks }) => [id, tracks.map((track) => ({ ...track, workerId }))]);
    return [{ tracks: Object.fromEntries(moved) }];
  },
} satisfies Partial<Record<Command['type'], Plan>>;
