import { type ChannelChange, LIMITS } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Channel } from '../../generated/client.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { UserSignals } from '../../platform/sockets/user-signals.js';

export async function memberIdsOf(db: Queries, channelId: string, take?: number): Promise<string[]> {
  const members = await db.channelMember.findMany({ where: { channelId }, select: { userId: true }, take });
  return members.map(({ userId }) => userId);
}

/** Tells members' devices that a group channel has changed. Call it after the commit, since they fetch the channel. */
@Injectable()
export class ChannelSignals {
  constructor(
    private readonly db: Database,
    private readonly signals: UserSignals,
  ) {}

  send(userIds: string[], channel: Pick<Channel, 'id' | 'name' | 'kind'>, change: ChannelChange): void {
    if (channel.kind === 'group')
      this.signals.send(userIds, {
        event: 'channel.changed',
        channel_id: channel.id,
        name: channel.name,
        change,
      });
  }

  async updated(id: string): Promise<void> {
    const channel = await this.db.channel.findUniqueOrThrow({ where: { id } });
    this.send(await memberIdsOf(this.db, id), channel, 'updated');
  }

  /** Of a large channel's other members only its owner and hosts are told, or filling it would cost its size squared. */
  async membersChanged(id: string, userIds: string[], change: 'added' | 'removed' | 'left'): Promise<void> {
    if (userIds.length === 0) return;
    const channel = await this.db.channel.findUniqueOrThrow({ where: { id } });
    let others = await memberIdsOf(this.db, id, LIMITS.pageSize + 1);
    if (others.length > LIMITS.pageSize) {
      const managerIds = [...channel.hostIds, ...(channel.ownerId ? [channel.ownerId] : [])];
      const managers = await this.db.channelMember.findMany({
        where: { channelId: id, userId: { in: managerIds } },
      });
      others = managers.map(({ userId }) => userId);
    }
    const subjects = new Set(userIds);
    this.send(userIds, channel, change);
    this.send(
      others.filter((other) => !subjects.has(other)),
      channel,
      'updated',
    );
  }
}
