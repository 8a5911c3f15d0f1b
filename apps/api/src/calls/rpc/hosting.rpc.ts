import type { RpcArgs } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { Session } from '../../platform/sockets/session.js';
import { CallHooks } from '../hooks.js';
import { memberOf } from '../lifecycle/state.js';
import { MemberCommands, type Versioned, versionOf } from '../member-commands.js';

/** A host's commands. The life-cycle checks that the sender is the host. */
@Injectable()
export class HostingRpc {
  constructor(
    private readonly commands: MemberCommands,
    private readonly hooks: CallHooks,
  ) {}

  @Rpc('calls.configure')
  configure(session: Session, args: RpcArgs<'calls.configure'>): Versioned {
    const command = {
      type: 'configure' as const,
      by: session.login.user.id,
      lobby: args.lobby,
      locked: args.locked,
    };
    return versionOf(this.commands.run(session, 'configure', args, () => command));
  }

  @Rpc('calls.admit')
  admit(session: Session, args: RpcArgs<'calls.admit'>): Versioned {
    return versionOf(this.commands.runOnUser(session, 'admit', args));
  }

  @Rpc('calls.deny')
  deny(session: Session, args: RpcArgs<'calls.deny'>): Versioned {
    return versionOf(this.commands.runOnUser(session, 'deny', args));
  }

  @Rpc('calls.hand_over')
  handOver(session: Session, args: RpcArgs<'calls.hand_over'>): Versioned {
    return versionOf(this.commands.runOnUser(session, 'hand_over', args));
  }

  @Rpc('calls.lower_hand')
  lowerHand(session: Session, args: RpcArgs<'calls.lower_hand'>): Versioned {
    return versionOf(this.commands.runOnUser(session, 'lower_hand', args));
  }

  @Rpc('calls.end')
  end(session: Session, args: RpcArgs<'calls.end'>): Versioned {
    return versionOf(
      this.commands.run(session, 'end', args, () => ({ type: 'end', by: session.login.user.id })),
    );
  }

  @Rpc('calls.mute')
  async mute(session: Session, args: RpcArgs<'calls.mute'>): Versioned {
    const call = await this.commands.runOnUser(session, 'mute', args);
    const named = call.members.filter(({ user }) => [user.identity, user.address].includes(args.identity));
    await Promise.all(named.map((member) => this.hooks.get('media').applyHostMute(call, member)));
    return { version: call.version };
  }

  @Rpc('calls.unmute')
  async unmute(session: Session, args: RpcArgs<'calls.unmute'>): Versioned {
    const userId = session.login.user.id;
    const call = await this.commands.run(session, 'unmute', args, () => ({ type: 'unmute', userId }));
    const member = memberOf(call, userId);
    if (member) await this.hooks.get('media').applyHostMute(call, member);
    return { version: call.version };
  }
}
