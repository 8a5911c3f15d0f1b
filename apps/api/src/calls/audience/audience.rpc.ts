import { CarillonError, LIMITS, type RpcArgs, type RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { Database } from '../../platform/database/database.js';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import type { Session } from '../../platform/sockets/session.js';
import { readOwnPart, requireJoined } from '../access.js';
import type { MemberRecord } from '../lifecycle/state.js';
import { AudienceUpdates } from './audience-updates.js';
import { Questions } from './questions.js';
import { listViewers } from './viewer-list.js';

@Injectable()
export class AudienceRpc {
  readonly #rate = new RateLimiterMemory({ points: LIMITS.questionRequestsPer10Sec, duration: 10 });

  constructor(
    private readonly db: Database,
    private readonly updates: AudienceUpdates,
    private readonly questions: Questions,
  ) {}

  @Rpc('calls.viewers')
  async viewers(session: Session, args: RpcArgs<'calls.viewers'>): Promise<RpcResult<'calls.viewers'>> {
    const call = await readOwnPart(this.db, session, args.call_id);
    requireJoined(session, call, 'moderate');
    return listViewers(this.db, call, args);
  }

  @Rpc('calls.audience')
  async totals(
    session: Session,
    { call_id }: RpcArgs<'calls.audience'>,
  ): Promise<RpcResult<'calls.audience'>> {
    requireJoined(session, await readOwnPart(this.db, session, call_id));
    return { totals: await this.updates.totals(call_id) };
  }

  @Rpc('questions.ask')
  async ask(session: Session, args: RpcArgs<'questions.ask'>): Promise<RpcResult<'questions.ask'>> {
    const { member } = await this.#reader(session, args.call_id);
    return { question: await this.questions.ask(member.user, args) };
  }

  @Rpc('questions.list')
  async list(session: Session, args: RpcArgs<'questions.list'>): Promise<RpcResult<'questions.list'>> {
    const { member, requireHost } = await this.#reader(session, args.call_id);
    if (args.state === 'dismissed') requireHost();
    return this.questions.list(member.user.id, args);
  }

  @Rpc('questions.vote')
  async vote(session: Session, args: RpcArgs<'questions.vote'>): Promise<RpcResult<'questions.vote'>> {
    const { member } = await this.#reader(session, args.call_id);
    return { question: await this.questions.vote(member.user.id, args) };
  }

  @Rpc('questions.update')
  async update(session: Session, args: RpcArgs<'questions.update'>): Promise<RpcResult<'questions.update'>> {
    const { member, requireHost } = await this.#reader(session, args.call_id);
    const { own } = await this.questions.get(member.user.id, args);
    if (!own || args.state !== 'dismissed') requireHost();
    return { question: await this.questions.update(member.user.id, args) };
  }

  async #reader(
    session: Session,
    callId: string,
  ): Promise<{ member: MemberRecord; requireHost: () => void }> {
    await this.#rate.consume(session.login.user.id).catch(() => {
      const limit = `At most ${LIMITS.questionRequestsPer10Sec} requests about questions in 10 seconds.`;
      throw new CarillonError('rate_limited', limit);
    });
    const call = await readOwnPart(this.db, session, callId);
    const member = requireJoined(session, call);
    if (call.kind === 'direct') throw new CarillonError('conflict', 'A direct call has no questions.');
    if (call.homeDomain !== null)
      throw new CarillonError(
        'conflict',
        `This call is ${call.homeDomain}'s, and only its own users can ask questions.`,
      );
    return { member, requireHost: () => void requireJoined(session, call, 'moderate') };
  }
}
