import {
  CarillonError,
  LIMITS,
  type Message,
  type Reaction,
  type RpcArgs,
  type RpcResult,
} from '@carillon/protocol';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { sharedReads } from '../../platform/database/batched.js';
import { Database } from '../../platform/database/database.js';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { Session } from '../../platform/sockets/session.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { readOwnPart, requireJoined, sessionTarget } from '../access.js';
import { AudienceUpdates } from '../audience/audience-updates.js';
import { ViewerLimits } from '../audience/viewer-limits.js';
import { DataMessages } from '../data-messages.js';
import { CallEngine } from '../engine.js';
import { CallHooks } from '../hooks.js';
import { MemberCommands, type Versioned, versionOf } from '../member-commands.js';
import { latestMessages } from '../messages.js';
import { PrivateChat } from '../private-chat/private-chat.js';
import { publishReaction } from '../reactions.js';

/** Chat, hands, reactions and data messages. */
@Injectable()
export class ConversationRpc {
  readonly #latest = sharedReads<Message[]>();
  readonly #rate = new RateLimiterMemory({ points: LIMITS.messagesAndReactionsPer10Sec, duration: 10 });

  constructor(
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly hooks: CallHooks,
    private readonly engine: CallEngine,
    private readonly commands: MemberCommands,
    private readonly data: DataMessages,
    private readonly privateChat: PrivateChat,
    private readonly sessions: Sessions,
    private readonly audience: AudienceUpdates,
    private readonly viewerLimits: ViewerLimits,
  ) {}

  @Rpc('calls.raise_hand')
  raiseHand(session: Session, args: RpcArgs<'calls.raise_hand'>): Versioned {
    const command = { type: 'raise_hand' as const, userId: session.login.user.id, raised: args.raised };
    return versionOf(
      this.commands.runTogether(session, 'raise_hand', args, async (call) => {
        await this.viewerLimits.hand(call, command.userId);
        return command;
      }),
    );
  }

  @Rpc('calls.say')
  async say(session: Session, args: RpcArgs<'calls.say'>): Versioned {
    await this.#limitRate(session);
    const userId = session.login.user.id;
    return versionOf(
      this.commands.run(session, 'say', args, async (call) => {
        await this.viewerLimits.message(call, userId, 'chat');
        return { type: 'say', userId, text: args.text, broadcast: args.broadcast };
      }),
    );
  }

  @Rpc('calls.messages')
  async messages(
    session: Session,
    { call_id, after }: RpcArgs<'calls.messages'>,
  ): Promise<RpcResult<'calls.messages'>> {
    const { breakoutId } = requireJoined(session, await readOwnPart(this.db, session, call_id));
    const read = (): Promise<Message[]> => latestMessages(this.db, call_id, after, breakoutId);
    return { messages: await this.#latest(`${call_id} ${after} ${breakoutId}`, read) };
  }

  @Rpc('calls.say_privately')
  async sayPrivately(
    session: Session,
    args: RpcArgs<'calls.say_privately'>,
  ): Promise<RpcResult<'calls.say_privately'>> {
    await this.#limitRate(session);
    return { message: await this.privateChat.fromMember(session, args) };
  }

  @Rpc('calls.open_private_chat')
  async openPrivateChat(
    session: Session,
    { call_id }: RpcArgs<'calls.open_private_chat'>,
  ): Promise<RpcResult<'calls.open_private_chat'>> {
    return { messages: await this.privateChat.open(session, call_id) };
  }

  @Rpc('calls.react')
  async react(
    session: Session,
    { call_id, reaction }: RpcArgs<'calls.react'>,
  ): Promise<RpcResult<'calls.react'>> {
    await this.#limitRate(session);
    if (this.sessions.isViewer(session, call_id)) this.audience.react(call_id, reaction);
    else await this.#reactAsMember(session, call_id, reaction);
    return {};
  }

  @Rpc('calls.send_data')
  async sendData(session: Session, args: RpcArgs<'calls.send_data'>): Promise<RpcResult<'calls.send_data'>> {
    await this.data.fromMember(session, args);
    return {};
  }

  async #reactAsMember(session: Session, callId: string, reaction: Reaction): Promise<void> {
    const call = await this.engine.read(sessionTarget(session, callId));
    const author = requireJoined(session, call);
    // A viewer's other socket has no leg.
    if (call.audience.includes(author)) return this.audience.react(callId, reaction);
    publishReaction(this.bus, call, author, reaction);
    await this.hooks.get('federation').forwardReaction(call, author, reaction);
  }

  async #limitRate({ login }: Session): Promise<void> {
    await this.#rate.consume(login.user.id).catch(() => {
      throw new CarillonError(
        'rate_limited',
        `At most ${LIMITS.messagesAndReactionsPer10Sec} messages and reactions in 10 seconds.`,
      );
    });
  }
}
