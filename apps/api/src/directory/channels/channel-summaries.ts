import { CarillonError, type ChannelSummary, type RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Channel, Prisma } from '../../generated/client.js';
import type { Login } from '../../platform/auth/login.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { olderThan, pageOf, type PageRequest } from '../../platform/database/paging.js';
import { NAMED_USER, personView, userRef } from '../users/user-ref.js';
import { pageOfMembers } from './channel-members.js';
import { isRunByUsers, rightsOf } from './channel-rights.js';
import { hostsOf, settingsView } from './channel-view.js';

/** How long after its planned end a meeting is still listed, for those who are late. */
const LISTED_AFTER_END_MS = 3_600_000;

function channelsOf({ accountSid, user }: Login): Prisma.ChannelWhereInput {
  return { accountSid, deletedAt: null, members: { some: { userId: user.id } } };
}

/** Someone who is not a member does not learn that the channel exists. */
export async function ownChannel(db: Queries, login: Login, id: string): Promise<Channel> {
  const channel = await db.channel.findFirst({ where: { id, ...channelsOf(login) } });
  if (!channel) throw new CarillonError('not_found', 'You are a member of no such channel.');
  return channel;
}

function planOf({ plannedStart, plannedEnd, planSequence }: Channel): ChannelSummary['plan'] {
  if (!plannedStart || !plannedEnd) return null;
  const duration_sec = Math.round((plannedEnd.getTime() - plannedStart.getTime()) / 1000);
  return { starts_at: plannedStart.toISOString(), duration_sec, sequence: planSequence };
}

/** Channels as their members read them. No reply grows with the number of members. */
@Injectable()
export class ChannelSummaries {
  constructor(private readonly db: Database) {}

  async get(login: Login, id: string): Promise<ChannelSummary> {
    const [summary] = await this.#summarise(login, [await ownChannel(this.db, login, id)]);
    return summary!;
  }

  async list(
    login: Login,
    page: PageRequest & { planned: boolean },
  ): Promise<RpcResult<'channels.summaries'>> {
    const current = [
      { plannedEnd: { gt: new Date(Date.now() - LISTED_AFTER_END_MS) } },
      { calls: { some: { status: 'ongoing' as const } } },
    ];
    const wanted: Prisma.ChannelWhereInput = page.planned
      ? { plannedStart: { not: null }, OR: current }
      : { kind: 'group', name: { not: null }, meetingCode: null, homeCode: null };
    const found = await this.db.channel.findMany({
      where: { ...channelsOf(login), ...wanted, id: olderThan(page) },
      orderBy: { id: 'desc' },
      take: page.limit + 1,
    });
    const { rows, next_cursor } = pageOf(found, page, ({ id }) => id);
    return { channels: await this.#summarise(login, rows), next_cursor };
  }

  async members(login: Login, channelId: string, page: PageRequest): Promise<RpcResult<'channels.members'>> {
    await ownChannel(this.db, login, channelId);
    return pageOfMembers(this.db, channelId, page);
  }

  async #summarise({ user }: Login, channels: Channel[]): Promise<ChannelSummary[]> {
    if (channels.length === 0) return [];
    const hosts = await hostsOf(this.db, channels);
    const counts = await this.db.channelMember.groupBy({
      by: ['channelId'],
      where: { channelId: { in: channels.map(({ id }) => id) } },
      _count: true,
    });
    const owners = await this.db.channelMember.findMany({
      where: {
        OR: channels.filter(isRunByUsers).map(({ id, ownerId }) => ({ channelId: id, userId: ownerId! })),
      },
      select: { channelId: true, user: { select: NAMED_USER } },
    });
    const countOf = new Map(counts.map(({ channelId, _count: count }) => [channelId, count]));
    const ownerOf = new Map(owners.map((owner) => [owner.channelId, personView(userRef(owner.user))]));
    return channels.map((channel) => ({
      ...settingsView(channel, hosts),
      member_count: countOf.get(channel.id) ?? 0,
      owner: ownerOf.get(channel.id) ?? null,
      plan: planOf(channel),
      may: rightsOf(channel, user.id, ownerOf.has(channel.id)),
    }));
  }
}
