import { CarillonError, type RpcArgs, type RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Users } from '../../directory/users/users.js';
import { Database } from '../../platform/database/database.js';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { Session } from '../../platform/sockets/session.js';
import { checkCallAccess, resolveMemberId, sessionTarget, targetLegIds } from '../access.js';
import { CallLists } from '../call-lists.js';
import { CallEngine, type Decide } from '../engine.js';
import { KeepAlive } from '../keep-alive.js';
import type { Command } from '../lifecycle/commands.js';
import { memberOf } from '../lifecycle/state.js';
import { nextHost } from '../lifecycle/succession.js';
import { callViewFor } from '../lifecycle/views.js';
import { type CallRequest, MemberCommands, type Versioned, versionOf } from '../member-commands.js';
import { Moderation } from '../moderation.js';
import { Rings } from '../rings.js';

@Injectable()
export class CallsRpc {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly commands: MemberCommands,
    private readonly lists: CallLists,
    private readonly keepAlive: KeepAlive,
    private readonly rings: Rings,
    private readonly users: Users,
    private readonly moderation: Moderation,
  ) {}

  @Rpc('calls.get')
  async get(session: Session, { call_id }: RpcArgs<'calls.get'>): Promise<RpcResult<'calls.get'>> {
    const call = await this.engine.read(sessionTarget(session, call_id));
    await checkCallAccess(this.db, session, call);
    const userId = session.login.user.id;
    return { call: callViewFor(call, userId), next_host: nextHost(call, userId) };
  }

  @Rpc('calls.get_calls')
  async getCalls(session: Session): Promise<RpcResult<'calls.get_calls'>> {
    const calls = await this.lists.live(session);
    const { user, deviceId } = session.login;
    for (const call of calls)
      if (memberOf(call, user.id)?.state === 'ringing') session.participation.set(call.id, 'rung');
    const legs = calls.flatMap((call) => memberOf(call, user.id)?.legs ?? []);
    return {
      calls: calls.map((call) => callViewFor(call, user.id)),
      leg_ids: legs.filter((leg) => leg.deviceId === deviceId).map(({ id }) => id),
      channel_names: await this.lists.channelNames(calls),
      params: Object.fromEntries(
        calls.flatMap((call) => {
          const params = memberOf(call, user.id)?.params;
          return params ? [[call.id, Object.fromEntries(new URLSearchParams(params))]] : [];
        }),
      ),
    };
  }

  @Rpc('calls.history')
  history({ login }: Session, page: RpcArgs<'calls.history'>): Promise<RpcResult<'calls.history'>> {
    return this.lists.history(login.user.id, page);
  }

  @Rpc('calls.alive')
  async alive(session: Session, { call_id, leg_id }: RpcArgs<'calls.alive'>): Versioned {
    return { version: await this.keepAlive.receive(session, call_id, leg_id) };
  }

  @Rpc('calls.reject')
  reject(session: Session, args: RpcArgs<'calls.reject'>): Versioned {
    const userId = session.login.user.id;
    return this.#run(session, 'reject', args, () => ({ type: 'reject', userId, reason: args.reason }));
  }

  @Rpc('calls.cancel')
  cancel(session: Session, args: RpcArgs<'calls.cancel'>): Versioned {
    return this.#runOnLegs(session, args, (mine) => ({ type: 'cancel', ...mine }));
  }

  @Rpc('calls.hangup')
  hangup(session: Session, args: RpcArgs<'calls.hangup'>): Versioned {
    return this.#runOnLegs(session, args, (mine) => ({ type: 'hangup', reason: 'hangup', ...mine }));
  }

  @Rpc('calls.hold')
  hold(session: Session, args: RpcArgs<'calls.hold'>): Versioned {
    return this.#runOnLegs(session, args, (mine) => ({ type: 'hold', onHold: args.on_hold, ...mine }));
  }

  @Rpc('calls.invite')
  async invite(session: Session, args: RpcArgs<'calls.invite'>): Versioned {
    const user =
      (await this.moderation.waitingRemoteUser(session.login.accountSid, session.login.user.id, args)) ??
      (await this.users.resolveCallee(session.login, args));
    return this.#run(session, 'invite', args, (_, tx) =>
      this.rings.invitation(tx, session.login.user.id, user, args.params),
    );
  }

  @Rpc('calls.cancel_invitation')
  async cancelInvitation(session: Session, args: RpcArgs<'calls.cancel_invitation'>): Versioned {
    const { accountSid, user } = session.login;
    const named = await this.users.lookUp(accountSid, args);
    return this.#run(session, 'cancel_invitation', args, (call) => {
      const userId = resolveMemberId(call, named?.id, args) || named?.id;
      if (!userId) throw new CarillonError('not_found', `There is no user ${JSON.stringify(args.identity)}.`);
      return { type: 'cancel_invitation', by: user.id, userId };
    });
  }

  @Rpc('calls.remove')
  remove(session: Session, args: RpcArgs<'calls.remove'>): Versioned {
    return versionOf(this.commands.runOnUser(session, 'remove', args));
  }

  #runOnLegs(
    session: Session,
    args: { call_id: string; leg_id?: string | undefined },
    command: (mine: { userId: string; legIds: string[] }) => Command,
  ): Versioned {
    const userId = session.login.user.id;
    return versionOf(
      this.commands.runTogether(session, 'leg', args, (call) =>
        command({ userId, legIds: targetLegIds(memberOf(call, userId)?.legs ?? [], session, args) }),
      ),
    );
  }

  #run(session: Session, method: string, request: CallRequest, decide: Decide): Versioned {
    return versionOf(this.commands.run(session, method, request, decide));
  }
}
