import type { Channel, RpcArgs, RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Login } from '../../platform/auth/login.js';
import { Runtime } from '../../platform/runtime.js';
import { Rpc } from '../../platform/sockets/rpc.decorator.js';
import { Session } from '../../platform/sockets/session.js';
import { DirectoryHooks } from '../hooks.js';
import { Users } from '../users/users.js';
import { planColumns, type SettingColumns } from './channel-changes.js';
import { ChannelSummaries } from './channel-summaries.js';
import { Channels } from './channels.js';

@Injectable()
export class ChannelsRpc {
  constructor(
    private readonly channels: Channels,
    private readonly summaries: ChannelSummaries,
    private readonly users: Users,
    private readonly runtime: Runtime,
    private readonly hooks: DirectoryHooks,
  ) {}

  @Rpc('channels.direct')
  async direct(
    { login }: Session,
    address: RpcArgs<'channels.direct'>,
  ): Promise<RpcResult<'channels.direct'>> {
    const other = await this.users.resolveOne(login, address);
    return { channel: await this.channels.direct(login.accountSid, [login.user.id, other.id]) };
  }

  @Rpc('channels.create')
  async create({ login }: Session, args: RpcArgs<'channels.create'>): Promise<RpcResult<'channels.create'>> {
    return { channel: await this.#create(login, args) };
  }

  @Rpc('channels.plan')
  async plan({ login }: Session, args: RpcArgs<'channels.plan'>): Promise<RpcResult<'channels.plan'>> {
    const { id } = await this.#create(
      login,
      { ...args, guests: true },
      { ...planColumns(args), lobby: args.lobby },
    );
    return { channel: await this.summaries.get(login, id) };
  }

  @Rpc('channels.list')
  list({ login }: Session, page: RpcArgs<'channels.list'>): Promise<RpcResult<'channels.list'>> {
    return this.channels.list(login.accountSid, { identity: login.user.identity }, page);
  }

  @Rpc('channels.enter')
  async enter({ login }: Session, args: RpcArgs<'channels.enter'>): Promise<RpcResult<'channels.enter'>> {
    const { accountSid, user } = login;
    const id = await this.#meetingId(login, args);
    await this.channels.addMembers(accountSid, id, [user.id]);
    return { channel: await this.channels.get(accountSid, id, args.list_members) };
  }

  async #create(login: Login, args: RpcArgs<'channels.create'>, settings?: SettingColumns): Promise<Channel> {
    const members = await this.users.resolve(
      login,
      args.members.map((identity) => ({ identity })),
    );
    return this.channels.createGroup({
      accountSid: login.accountSid,
      name: args.name,
      ownerId: login.user.id,
      memberIds: [login.user.id, ...members.map(({ id }) => id)],
      guests: args.guests,
      requestId: args.request_id,
      settings: { ...settings, defaultRole: args.default_role },
    });
  }

  async #meetingId(
    { accountSid, user }: Login,
    { meeting_code, domain }: RpcArgs<'channels.enter'>,
  ): Promise<string> {
    if (!domain || domain === this.runtime.domain)
      return (await this.channels.meetingOf(accountSid, meeting_code)).id;
    const { id, name } = await this.hooks
      .get('remote')
      .getMeeting({ accountSid, domain }, meeting_code, user.id);
    return this.channels.ensureMirror({ accountSid, domain }, { id, name, code: meeting_code.toLowerCase() });
  }
}
