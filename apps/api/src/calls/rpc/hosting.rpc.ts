import type { RpcArgs } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Channels } from '../../directory/channels/channels.js';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { Session } from '../../platform/sockets/session.js';
import { MemberCommands, type Versioned, versionOf } from '../member-commands.js';
import { millisecondsOf, Moderation } from '../moderation.js';

/** A host's commands. The life-cycle checks that the sender is a host. */
@Injectable()
export class HostingRpc {
  constructor(
    private readonly commands: MemberCommands,
    private readonly moderation: Moderation,
    private readonly channels: Channels,
  ) {}

  @Rpc('calls.configure')
  async configure(session: Session, args: RpcArgs<'calls.configure'>): Versioned {
    const { lobby, locked } = args;
    const by = session.login.user.id;
    const call = await this.commands.run(session, 'configure', args, () => ({
      type: 'configure',
      by,
      lobby,
      locked,
    }));
    if (lobby !== undefined && by === call.ownerId) await this.channels.keepLobby(call.channelId, call.lobby);
    return { version: call.version };
  }

  @Rpc('calls.update_member')
  async updateMember(session: Session, args: RpcArgs<'calls.update_member'>): Versioned {
    const { accountSid, user } = session.login;
    const decide = await this.moderation.updateMember(accountSid, user.id, args);
    return versionOf(this.commands.run(session, 'update_member', args, decide));
  }

  @Rpc('calls.open_breakouts')
  openBreakouts(session: Session, args: RpcArgs<'calls.open_breakouts'>): Versioned {
    const decide = this.moderation.openBreakouts(session.login.user.id, args);
    return versionOf(this.commands.run(session, 'open_breakouts', args, decide));
  }

  @Rpc('calls.time_breakouts')
  timeBreakouts(session: Session, args: RpcArgs<'calls.time_breakouts'>): Versioned {
    const timer = { by: session.login.user.id, durationMs: millisecondsOf(args.duration_sec) };
    return versionOf(
      this.commands.run(session, 'time_breakouts', args, () => ({ type: 'time_breakouts', ...timer })),
    );
  }

  @Rpc('calls.close_breakouts')
  closeBreakouts(session: Session, args: RpcArgs<'calls.close_breakouts'>): Versioned {
    const by = session.login.user.id;
    return versionOf(
      this.commands.run(session, 'close_breakouts', args, () => ({ type: 'close_breakouts', by })),
    );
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
  mute(session: Session, args: RpcArgs<'calls.mute'>): Versioned {
    return versionOf(this.commands.runOnUser(session, 'mute', args));
  }

  @Rpc('calls.unmute')
  unmute(session: Session, args: RpcArgs<'calls.unmute'>): Versioned {
    const userId = session.login.user.id;
    return versionOf(this.commands.run(session, 'unmute', args, () => ({ type: 'unmute', userId })));
  }
}
