import type { RpcArgs, RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { Session } from '../../platform/sockets/session.js';
import { ChannelManagement } from './channel-management.js';
import { ChannelSummaries } from './channel-summaries.js';

type Summary = Promise<RpcResult<'channels.get'>>;

@Injectable()
export class ChannelManagementRpc {
  constructor(
    private readonly management: ChannelManagement,
    private readonly summaries: ChannelSummaries,
  ) {}

  @Rpc('channels.get')
  async get({ login }: Session, { channel_id }: RpcArgs<'channels.get'>): Summary {
    return { channel: await this.summaries.get(login, channel_id) };
  }

  @Rpc('channels.summaries')
  list({ login }: Session, page: RpcArgs<'channels.summaries'>): Promise<RpcResult<'channels.summaries'>> {
    return this.summaries.list(login, page);
  }

  @Rpc('channels.members')
  members({ login }: Session, args: RpcArgs<'channels.members'>): Promise<RpcResult<'channels.members'>> {
    return this.summaries.members(login, args.channel_id, args);
  }

  @Rpc('channels.update')
  async update(session: Session, args: RpcArgs<'channels.update'>): Summary {
    await this.management.update(session.login, args);
    return this.get(session, args);
  }

  @Rpc('channels.add_members')
  async addMembers(session: Session, args: RpcArgs<'channels.add_members'>): Summary {
    await this.management.addMembers(session.login, args.channel_id, args.identities);
    return this.get(session, args);
  }

  @Rpc('channels.set_host')
  async setHost(session: Session, args: RpcArgs<'channels.set_host'>): Summary {
    await this.management.setHost(session.login, args.channel_id, args.identity, args.host);
    return this.get(session, args);
  }

  @Rpc('channels.remove_member')
  async removeMember(session: Session, args: RpcArgs<'channels.remove_member'>): Summary {
    await this.management.removeMember(session.login, args.channel_id, args.identity);
    return this.get(session, args);
  }

  @Rpc('channels.leave')
  async leave({ login }: Session, args: RpcArgs<'channels.leave'>): Promise<RpcResult<'channels.leave'>> {
    await this.management.leave(login, args.channel_id);
    return {};
  }

  @Rpc('channels.delete')
  async delete({ login }: Session, args: RpcArgs<'channels.delete'>): Promise<RpcResult<'channels.delete'>> {
    await this.management.delete(login, args.channel_id);
    return {};
  }
}
