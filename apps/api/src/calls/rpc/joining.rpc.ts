import {
  CarillonError,
  hasCode,
  type MediaRequest,
  type Path,
  type RpcArgs,
  type RpcResult,
} from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { liveConnections } from '../../directory/users/connections.js';
import type { Login } from '../../platform/auth/login.js';
import type { Queries } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import { Overload } from '../../platform/limits/overload.js';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { isUndeclared, Session } from '../../platform/sockets/session.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import {
  checkCallAccess,
  checkChannelAccess,
  isAdmitted,
  isRingOver,
  requireChannelAccess,
  sessionTarget,
  standingOf,
} from '../access.js';
import { CallEngine, type CallTarget } from '../engine.js';
import { CallHooks } from '../hooks.js';
import { hasAudience } from '../lifecycle/audience-rules.js';
import { callNameOf } from '../lifecycle/call-names.js';
import type { Command, LegDevice } from '../lifecycle/commands.js';
import { comesToWatch } from '../lifecycle/joining.js';
import { type CallRecord, memberOf } from '../lifecycle/state.js';
import { callViewFor } from '../lifecycle/views.js';
import { ringSid } from '../ring-sid.js';
import { Rings } from '../rings.js';

interface Attempt {
  session: Session;
  device: LegDevice;
  move: boolean;
  media: MediaRequest | undefined;
}

function requestedName({ user, nameFixed }: Login, name: string | undefined): LegDevice['name'] {
  if (name === user.name) return null;
  if (name !== undefined && nameFixed)
    throw new CarillonError('forbidden', 'Your name is set by your token, and cannot be changed.');
  return name;
}

function attemptOf(
  session: Session,
  { move, media, name }: Pick<RpcArgs<'calls.join'>, 'move' | 'media' | 'name'>,
): Attempt {
  const { login } = session;
  return {
    session,
    move,
    media,
    device: {
      id: login.deviceId,
      newLegId: newSid('CA'),
      aliases: [],
      grant: login.member,
      name: requestedName(login, name),
    },
  };
}

/** Joining takes one round trip: the reply has the snapshot, the transports and the first subscriptions. */
@Injectable()
export class JoiningRpc {
  /** By channel id: its live group call, as far as this replica knows. Joins of that call need not lock the channel. */
  readonly #liveCalls = new LRUCache<string, string>({ max: 10_000 });

  constructor(
    private readonly engine: CallEngine,
    private readonly rings: Rings,
    private readonly sessions: Sessions,
    private readonly hooks: CallHooks,
    private readonly overload: Overload,
  ) {}

  @Rpc('calls.call')
  async call(session: Session, args: RpcArgs<'calls.call'>): Promise<RpcResult<'calls.call'>> {
    const attempt = attemptOf(session, args);
    const target = sessionTarget(session, args.channel_id, 'call', args.request_id);
    // Only a socket that is in some call can be coming back to this channel's. Which call that is may be unknown until the lock.
    const knownId = this.#liveCalls.get(target.id);
    if (knownId || session.participation.size === 0) this.#refuseIfOverloaded(session, knownId);
    const joined = await this.#joinKnownCall(target, attempt);
    // With no leg, it was the repeat of a request for an earlier call, and the reply is about that one.
    if (joined && memberOf(joined, session.login.user.id)?.legs.length) return this.#reply(joined, attempt);
    await this.hooks.get('federation').checkCallee(session.login, args.channel_id);
    const call = await this.engine.runInChannel(
      target,
      async (channel, tx, memberIds) => {
        this.overload.refuseNewWork();
        requireChannelAccess(session, channel.id, memberIds.includes(session.login.user.id));
        if (channel.kind === 'direct') session.requireDirectory();
        this.#checkCapacity(attempt, false);
        return this.rings.start(tx, channel, {
          type: args.type,
          params: args.params,
          caller: { user: session.login.user, device: attempt.device },
        });
      },
      (live, tx) => {
        this.#refuseIfOverloaded(session, live.id);
        return this.#join(tx, live, attempt, false);
      },
      { together: true },
    );
    if (hasAudience(call) && call.status !== 'finished') this.#liveCalls.set(target.id, call.id);
    return this.#reply(call, attempt);
  }

  @Rpc('calls.join')
  async join(session: Session, args: RpcArgs<'calls.join'>): Promise<RpcResult<'calls.join'>> {
    const attempt = attemptOf(session, args);
    const target = sessionTarget(session, args.call_id, 'join', args.request_id);
    this.#refuseIfOverloaded(session, args.call_id);
    return this.#reply(
      await this.engine.runTogether('join', target, (call, tx) => this.#join(tx, call, attempt, true)),
      attempt,
    );
  }

  @Rpc('calls.connect')
  async connect(session: Session, args: RpcArgs<'calls.connect'>): Promise<RpcResult<'calls.connect'>> {
    const attempt = attemptOf(session, { move: false, media: args.media });
    this.overload.refuseNewWork();
    this.#checkCapacity(attempt, false);
    const { params = {}, request_id: requestId } = args;
    return this.#reply(
      await this.hooks.get('telephony').connect(session.login, attempt.device, { params, requestId }),
      attempt,
    );
  }

  @Rpc('calls.dial')
  async dial(
    session: Session,
    { number, media, request_id }: RpcArgs<'calls.dial'>,
  ): Promise<RpcResult<'calls.dial'>> {
    const attempt = attemptOf(session, { move: false, media });
    this.overload.refuseNewWork();
    this.#checkCapacity(attempt, false);
    return this.#reply(
      await this.hooks.get('telephony').dial(session.login, attempt.device, number, request_id),
      attempt,
    );
  }

  /** Answering a ring and coming back to a call are not new work. */
  #refuseIfOverloaded({ participation }: Session, callId: string | undefined): void {
    if (!participation.has(callId ?? '')) this.overload.refuseNewWork();
  }

  /** Undefined if the channel's call is not known, or has finished. */
  async #joinKnownCall(target: CallTarget, attempt: Attempt): Promise<CallRecord | undefined> {
    const id = this.#liveCalls.get(target.id);
    if (!id) return undefined;
    const isOver = new CarillonError('call_finished', 'The call has finished.');
    try {
      return await this.engine.runTogether('join', { ...target, id }, async (call, tx) => {
        if (call.status === 'finished') throw isOver;
        return this.#join(tx, call, attempt, false);
      });
    } catch (error) {
      if (error !== isOver && !hasCode(error, 'not_found')) throw error;
      if (this.#liveCalls.get(target.id) === id) this.#liveCalls.delete(target.id);
      return undefined;
    }
  }

  async #join(tx: Queries, call: CallRecord, attempt: Attempt, answering: boolean): Promise<Command> {
    const { session, device, move } = attempt;
    const { user, rings, nameFixed } = session.login;
    await checkCallAccess(tx, session, call);
    const member = memberOf(call, user.id);
    if (isRingOver(session, call) && !member?.legs.some(({ deviceId }) => deviceId === device.id)) {
      throw new CarillonError(
        member?.state === 'joined' ? 'answered_elsewhere' : 'forbidden',
        "This push's ring is over.",
      );
    }
    if (member && call.status !== 'finished' && !isAdmitted(member))
      await checkChannelAccess(tx, session, call.channelId);
    if (answering && call.kind === 'direct' && member?.state === 'ringing' && !rings) {
      throw new CarillonError('forbidden', "The token's voice grant does not allow incoming calls.");
    }
    if (member?.state !== 'joined') this.#checkCapacity(attempt, comesToWatch(call, user, device));
    if (member?.ringUntil) device.newLegId = ringSid(call.id, member);

    // A socket with no declared device id takes over the leg of such a socket that has closed, so that joining again
    // after a reconnect is harmless. A caller who repeats a direct call takes it over even from an open socket.
    let aliases = (member?.legs ?? []).map(({ deviceId }) => deviceId).filter(isUndeclared);
    if (!isUndeclared(device.id)) aliases = [];
    if (aliases.length > 0 && (answering || call.kind === 'group')) {
      const open = await liveConnections(tx, [user.id]);
      aliases = aliases.filter((alias) => !open.some(({ deviceId }) => deviceId === alias));
    }
    // The name is always stated, since a mirror passes the join on to the home. A token's name outranks an earlier choice.
    const earlierName = nameFixed ? null : callNameOf(member?.user);
    const name = device.name === undefined ? earlierName : device.name;
    return { type: 'join', user, device: { ...device, name, aliases: move ? [] : aliases }, move };
  }

  /** Runs before the command, so that nobody is rung for a member who could get no media. */
  #checkCapacity({ media }: Attempt, asViewer: boolean): void {
    if (media) this.hooks.get('media').checkCapacity(asViewer);
  }

  async #reply(call: CallRecord, attempt: Attempt): Promise<RpcResult<'calls.join'>> {
    const { session, device } = attempt;
    const member = memberOf(call, session.login.user.id);
    const legId =
      call.status === 'finished'
        ? undefined
        : member?.legs.find(({ deviceId }) => deviceId === device.id)?.id;
    const reply = { call: callViewFor(call, session.login.user.id), leg_id: legId ?? null, path: null };
    if (!member || !legId) return reply;
    const standing = standingOf(call, member);
    session.participation.set(call.id, 'joined');
    this.sessions.attach(session, call.id, legId, standing);
    return standing === 'waiting' ? reply : { ...reply, path: await this.#openPath(call, legId, attempt) };
  }

  async #openPath(
    call: CallRecord,
    legId: string,
    { session, device, media }: Attempt,
  ): Promise<Path | null> {
    if (!media) return null;
    try {
      return await this.hooks.get('media').open(call, legId, media);
    } catch (error) {
      // A call continues while NATS or the SFUs are down. The client opens its path when they return.
      if (hasCode(error, 'unavailable')) return null;
      if (legId === device.newLegId && error instanceof CarillonError) {
        const leave: Command = {
          type: 'hangup',
          userId: session.login.user.id,
          legIds: [legId],
          reason: 'failed',
        };
        await this.engine.run(sessionTarget(session, call.id), () => leave);
      }
      throw error;
    }
  }
}
