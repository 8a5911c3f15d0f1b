// As commands.fixture.ts, for the commands of a host and of the backend.
import type { Command } from './commands.js';
import { type Context, type Plan, testChannel } from './commands.fixture.js';
import type { Model } from './model.fixture.js';

const ROOMS = ['00000000-0000-7000-8000-000000000001', '00000000-0000-7000-8000-000000000002'] as const;
const TIMER_MS = 10_000;

/** A host's command is usually sent by the host, since it would otherwise nearly always be refused. */
const senderOf = ({ model, user, rare }: Context) => (rare ? user : (model.host ?? user));

/** The same, for a command that the backend can give too. It stands in when there is no host. */
const senderOrBackend = ({ model, user, rare }: Context) => (rare ? user : user === 'c' ? null : model.host);

function moderation(effect: (model: Model, user: string) => string | void): Plan {
  return (context) => {
    const { model, other } = context;
    const by = senderOf(context);
    const refusal = model.mustHostGroup(by) ?? (model.people.has(other) ? effect(model, other) : 'not_found');
    return [{ by, userId: other }, refusal];
  };
}

function updateMember({ model, other, role, chat }: Context, by: string | null, admitted?: boolean) {
  const refusal = by === null ? model.mustBeIn(by) : model.mustHostGroup(by);
  if (refusal) return refusal;
  if (!model.people.has(other)) return 'not_found';
  if (
    ((role && role !== 'host') || chat !== undefined) &&
    by !== null &&
    by !== other &&
    model.isProtected(other)
  )
    return 'forbidden';
  if (model.is(other, 'removed')) return 'conflict';
  if (chat !== undefined && by === other) return 'forbidden';
  if (admitted && !model.isActive(other)) return 'conflict';
  if (admitted === false && model.is(other, 'joined')) return 'conflict';
  if (role === 'host' && !model.canHost(other)) return 'conflict';
  if (role && role !== 'viewer' && model.isWithheld(other, 'role')) return 'conflict';

  const wasViewer = model.role(other) === 'viewer';
  if (role && !(role === 'host' && by === other)) model.set(other, { givenRole: role });
  if (role && wasViewer && model.is(other, 'joined') && model.mustFit(other)) return 'limit_exceeded';
  if (role) model.chooseHost();
  if (chat && model.isWithheld(other, 'chat')) return 'conflict';
  if (chat !== undefined) model.set(other, { givenChat: chat });
  if (!model.is(other, 'waiting')) return undefined;
  if (admitted === false) return model.exit(other, 'rejected', 'denied');
  return admitted || model.isAppointed(other) ? model.enter(other) : undefined;
}

export const HOST_PLANS = {
  remove: ({ model, user, other, rare }) => {
    const by = rare ? null : user;
    const command = { by, userId: other };
    if (!model.people.has(other)) return [command, 'not_found'];
    if (model.end || model.is(other, 'removed')) return [command];
    if (by !== null && !model.isHost(by)) return [command, 'forbidden'];
    if (by === other) return [command, 'invalid_argument'];
    if (by !== null && model.isProtected(other)) return [command, 'forbidden'];
    return [command, model.exit(other, 'removed', 'removed')];
  },

  end: ({ model, user, rare }) => {
    const refusal = rare || model.end ? undefined : model.mustBeHost(user);
    return [{ by: rare ? null : user }, refusal ?? model.finish('ended')];
  },

  configure: (context) => {
    const { model, flag, device } = context;
    // A setting that is left out stays as it is.
    const settings = device === 'laptop' ? { lobby: !model.lobby } : { locked: flag };
    const by = senderOrBackend(context);
    const refusal = model.mustHostGroup(by);
    if (refusal) return [{ by, ...settings }, refusal];
    if ('locked' in settings) model.lockedByBackend = flag && (by === null || model.lockedByBackend);
    Object.assign(model, settings).emptyLobby();
    return [{ by, ...settings }];
  },

  admit: moderation((model, user) => (model.is(user, 'waiting') ? model.enter(user) : undefined)),

  deny: moderation((model, user) =>
    model.is(user, 'waiting') ? model.exit(user, 'rejected', 'denied') : undefined,
  ),

  mute: moderation((model, user) =>
    model.is(user, 'joined') ? model.set(user, { muted: true }) : undefined,
  ),

  lower_hand: moderation((model, user) => model.set(user, { hand: false })),

  hand_over: (context) => {
    const [by, to] = [senderOf(context), context.other];
    if (context.model.isHost(to) && (by === to || !context.model.isHost(by))) return [{ by, userId: to }];
    return moderation((model) => {
      if (!model.is(to, 'joined') || !model.canHost(to) || model.isWithheld(to, 'role')) return 'conflict';
      const inherits = model.host === by && model.isHeir(to);
      if (!inherits && !model.isHost(to)) model.set(to, { givenRole: 'host' });
      if (model.isAppointed(by))
        model.set(by, {
          givenRole: undefined,
          token: { ...model.people.get(by)!.token, role: 'participant' },
        });
      if (model.host === by) model.host = to;
      return undefined;
    })(context);
  },

  update_member: (context) => {
    const { model, other, role, chat, flag, device } = context;
    const by = senderOrBackend(context);
    const admitted = device === 'laptop' && !role ? flag : undefined;
    const breakoutId = flag ? model.rooms[0] : null;
    const change = { role, permissions: chat === undefined ? undefined : { chat }, admitted, breakoutId };
    const refusal = updateMember(context, by, admitted);
    if (!refusal && breakoutId !== undefined) model.set(other, { room: breakoutId });
    return [{ by, userId: other, change }, refusal];
  },

  open_breakouts: (context) => {
    const { model, other, flag } = context;
    const by = senderOrBackend(context);
    const everyone = [...model.people.keys()];
    const rooms = ROOMS.map((id, index) => ({ id, name: id, userIds: index === 0 ? [other] : [] }));
    const command = { by, rooms, spreadIds: everyone, durationMs: flag ? TIMER_MS : null };
    const refusal = model.mustHostGroup(by) ?? (everyone.includes(other) ? undefined : 'not_found');
    if (refusal) return [command, refusal];
    const spread = model
      .all('joined')
      .filter((user) => user !== other && !model.isHost(user) && !model.isAgent(user));
    const roomOf = Object.fromEntries([other, ...spread].map((user, index) => [user, ROOMS[index % 2]!]));
    return [command, model.setRooms([...ROOMS], roomOf, flag ? model.now + TIMER_MS : null)];
  },

  time_breakouts: (context) => {
    const { model, flag } = context;
    const by = senderOrBackend(context);
    const refusal = model.mustHostGroup(by) ?? (model.rooms.length > 0 ? undefined : 'conflict');
    if (!refusal) model.roomsEndAt = flag ? model.now + TIMER_MS : null;
    return [{ by, durationMs: flag ? TIMER_MS : null }, refusal];
  },

  close_breakouts: (context) => {
    const by = senderOrBackend(context);
    return [{ by }, context.model.mustHostGroup(by) ?? context.model.setRooms([], {}, null)];
  },

  apply_settings: ({ model, user, flag, rare, chat: lobby }) => {
    const closesAt = rare ? model.now + 20_000 : null;
    // A direct channel has no hosts, lobby or limit.
    const group = model.direct ? {} : { hostIds: flag ? [user] : [], maxMembers: flag ? null : 3 };
    const { settings } = testChannel({}, { ...group, closesAt });
    const command = { settings, lobby: model.direct ? undefined : lobby };
    if (model.end) return [command];
    Object.assign(model, {
      listedHosts: settings.hostIds,
      maxMembers: settings.maxMembers,
      closesAt,
      longestMs: null,
    });
    model.lobby = command.lobby ?? model.lobby;
    model.chooseHost();
    return [command, model.emptyLobby()];
  },
} satisfies Partial<Record<Command['type'], Plan>>;
