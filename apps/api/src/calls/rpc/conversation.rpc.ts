import { CarillonError, LIMITS, type RpcArgs, type RpcResult } from '@carillon/protocol';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { Database } from '../../platform/database/database.js';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { Session } from '../../platform/sockets/session.js';
import { CallHooks } from '../hooks.js';
import { MemberCommands, type Versioned, versionOf } from '../member-commands.js';
import { latestMessages } from '../messages.js';
import { publishReaction } from '../reactions.js';

/** Chat, hands and reactions. */
@Injectable()
export class ConversationRpc {
  readonly #rate = new RateLimiterMemory({ points: LIMITS.messagesAndReactionsPer10Sec, duration: 10 });

  constructor(
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly hooks: CallHooks,
    private readonly commands: MemberCommands,
  ) {}

  @Rpc('calls.raise_hand')
  raiseHand(session: Session, args: RpcArgs<'calls.raise_hand'>): Versioned {
    const command = { type: 'raise_hand' as const, userId: session.login.user.id, raised: args.raised };
    return versionOf(this.commands.run(session, 'raise_hand', args, () => command));
  }

  @Rpc('calls.say')
  async say(session: Session, args: RpcArgs<'calls.say'>): Versioned {
    await this.#limitRate(session);
    return versionOf(
      this.commands.run(session, 'say', args, () => ({
        type: 'say',
        userId: session.login.user.id,
        text: args.text,
      })),
    );
  }

  @Rpc('calls.messages')
  async messages(
    session: Session,
    { call_id, after }: RpcArgs<'calls.messages'>,
  ): Promise<RpcResult<'calls.messages'>> {
    await this.#requireJoined(session, call_id);
    return { messages: await latestMessages(this.db, call_id, after) };
  }

  @Rpc('calls.react')
  async react(
    session: Session,
    { call_id, reaction }: RpcArgs<'calls.react'>,
  ): Promise<RpcResult<'calls.react'>> {
    await this.#limitRate(session);
    await this.#requireJoined(session, call_id);
    publishReaction(this.bus, call_id, session.login.user, reaction);
    await this.hooks.get('federation').forwardReaction(call_id, session.login.user, reaction);
    return {};
  }

  async #requireJoined(session: Session, callId: string): Promise<void> {
    const member = await this.db.member.findUnique({
      where: { callId_userId: { callId, userId: session.login.user.id }, state: 'joined' },
      select: { call: { select: { id: true, channelId: true } } },
    });
    if (!member || !session.canAccess(member.call))
      throw new CarillonError('not_joined', 'You are not in this call.');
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
