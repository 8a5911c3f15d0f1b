import type { RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { Users } from '../users/users.js';
import { ChannelChanges } from './channel-changes.js';
import { pageOfMembers } from './channel-members.js';
import { Channels } from './channels.js';

type OneChannel = Promise<RouteOutput<'getChannel'>>;

@Controller()
export class ChannelsController {
  constructor(
    private readonly db: Database,
    private readonly channels: Channels,
    private readonly changes: ChannelChanges,
    private readonly users: Users,
  ) {}

  @Route('listChannels')
  list({ accountSid, input }: Checked<'listChannels'>): Promise<RouteOutput<'listChannels'>> {
    return this.channels.list(accountSid, { identity: input.identity, externalId: input.external_id }, input);
  }

  @Route('createChannel')
  async create({ accountSid, input }: Checked<'createChannel'>): OneChannel {
    const settings = await this.changes.columnsOf(accountSid, input.kind, input);
    const members = await this.users.resolve(
      { accountSid },
      input.members.map((identity) => ({ identity })),
    );
    const memberIds = members.map(({ id }) => id);
    if (input.kind === 'direct')
      return { channel: await this.channels.direct(accountSid, memberIds, settings) };
    const { name = null, guests, request_id: requestId } = input;
    return {
      channel: await this.channels.createGroup({
        accountSid,
        name,
        ownerId: null,
        memberIds,
        guests,
        requestId,
        settings,
      }),
    };
  }

  @Route('getChannel')
  async get({ accountSid, input }: Checked<'getChannel'>): OneChannel {
    return { channel: await this.channels.get(accountSid, input.channel_id) };
  }

  @Route('updateChannel')
  async update({ accountSid, input }: Checked<'updateChannel'>): OneChannel {
    const { channel_id: id, name } = input;
    const { kind } = await this.channels.row(accountSid, id);
    await this.changes.update(accountSid, id, {
      ...(await this.changes.columnsOf(accountSid, kind, input)),
      name,
    });
    return { channel: await this.channels.get(accountSid, id) };
  }

  @Route('deleteChannel')
  async delete({ accountSid, input }: Checked<'deleteChannel'>): Promise<RouteOutput<'deleteChannel'>> {
    await this.changes.delete(accountSid, input.channel_id);
    return {};
  }

  @Route('addChannelMember')
  async addMember({ accountSid, input }: Checked<'addChannelMember'>): OneChannel {
    const user = await this.users.resolveOne({ accountSid }, input);
    await this.channels.addMembers(accountSid, input.channel_id, [user.id]);
    return { channel: await this.channels.get(accountSid, input.channel_id) };
  }

  @Route('addChannelMembers')
  async addMembers({
    accountSid,
    input,
  }: Checked<'addChannelMembers'>): Promise<RouteOutput<'addChannelMembers'>> {
    await this.channels.row(accountSid, input.channel_id);
    const users = await this.users.resolve(
      { accountSid },
      input.identities.map((identity) => ({ identity })),
    );
    return {
      member_count: await this.channels.addMembers(
        accountSid,
        input.channel_id,
        users.map(({ id }) => id),
      ),
    };
  }

  @Route('listChannelMembers')
  async members({
    accountSid,
    input,
  }: Checked<'listChannelMembers'>): Promise<RouteOutput<'listChannelMembers'>> {
    await this.channels.row(accountSid, input.channel_id);
    return pageOfMembers(this.db, input.channel_id, input);
  }

  @Route('removeChannelMember')
  async removeMember({ accountSid, input }: Checked<'removeChannelMember'>): OneChannel {
    const user = await this.users.get(accountSid, input);
    return { channel: await this.channels.removeMember(accountSid, input.channel_id, user.id) };
  }
}
