import type { RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { ChannelChanges } from '../directory/channels/channel-changes.js';
import { Channels } from '../directory/channels/channels.js';
import { type Checked, Route } from '../platform/rest/route.decorator.js';
import { targetOf } from './access.js';
import { lockChannel } from './channel-lock.js';
import { CallEngine } from './engine.js';

/** The changes to a channel that reach its live call, in the same transaction. */
@Controller()
export class ChannelChangesController {
  constructor(
    private readonly engine: CallEngine,
    private readonly channels: Channels,
    private readonly changes: ChannelChanges,
  ) {}

  @Route('updateChannel')
  async update({ accountSid, input }: Checked<'updateChannel'>): Promise<RouteOutput<'updateChannel'>> {
    const { channel_id: id, name, lobby } = input;
    const { kind } = await this.channels.get(accountSid, id);
    const columns = await this.changes.columnsOf(accountSid, kind, input);
    await this.engine.changeChannel(targetOf(accountSid, id), async (_, tx) => {
      await this.changes.update(tx, id, { ...columns, name });
      return { type: 'apply_settings', settings: (await lockChannel(tx, accountSid, id)).settings, lobby };
    });
    return { channel: await this.channels.get(accountSid, id) };
  }

  @Route('deleteChannel')
  async delete({ accountSid, input }: Checked<'deleteChannel'>): Promise<RouteOutput<'deleteChannel'>> {
    await this.engine.changeChannel(targetOf(accountSid, input.channel_id), async ({ id }, tx) => {
      await this.changes.delete(tx, id);
      return { type: 'end', by: null };
    });
    return {};
  }
}
