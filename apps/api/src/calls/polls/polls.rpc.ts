import type { RpcArgs, RpcResult } from '@carillon/protocol';
import { LIVE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { Session } from '../../platform/sockets/session.js';
import { type JoinedMember, loadJoinedMember, notJoined } from './joined-member.js';
import { MemberPolls } from './member-polls.js';

@Injectable()
export class PollsRpc {
  constructor(
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly polls: MemberPolls,
  ) {}

  @Rpc('polls.create')
  async create(session: Session, args: RpcArgs<'polls.create'>): Promise<RpcResult<'polls.create'>> {
    return this.polls.run('polls.create', await this.#member(session, args.call_id), args);
  }

  @Rpc('polls.list')
  async list(session: Session, args: RpcArgs<'polls.list'>): Promise<RpcResult<'polls.list'>> {
    return this.polls.run('polls.list', await this.#member(session, args.call_id), args);
  }

  @Rpc('polls.vote')
  async vote(session: Session, args: RpcArgs<'polls.vote'>): Promise<RpcResult<'polls.vote'>> {
    const member = await this.#member(session, args.call_id);
    await this.polls.run('polls.vote', member, args);
    const leg_ids = member.legIds.filter((id) => id !== session.legs.get(args.call_id));
    if (leg_ids.length > 0)
      this.bus.publish(LIVE.signal, args.call_id, { leg_ids, signal: { event: 'poll.voted', ...args } });
    return {};
  }

  @Rpc('polls.votes')
  async votes(session: Session, args: RpcArgs<'polls.votes'>): Promise<RpcResult<'polls.votes'>> {
    return this.polls.run('polls.votes', await this.#member(session, args.call_id), args);
  }

  @Rpc('polls.close')
  async close(session: Session, args: RpcArgs<'polls.close'>): Promise<RpcResult<'polls.close'>> {
    return this.polls.run('polls.close', await this.#member(session, args.call_id), args);
  }

  @Rpc('polls.delete')
  async delete(session: Session, args: RpcArgs<'polls.delete'>): Promise<RpcResult<'polls.delete'>> {
    return this.polls.run('polls.delete', await this.#member(session, args.call_id), args);
  }

  async #member(session: Session, callId: string): Promise<JoinedMember> {
    const { accountSid, user } = session.login;
    const member = await loadJoinedMember(this.db, { accountSid, callId, userId: user.id });
    if (!session.canAccess(member.call)) throw notJoined();
    return member;
  }
}
