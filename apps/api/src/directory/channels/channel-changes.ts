import { CarillonError, type ChannelSettings, type Kind } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Channel, Prisma } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { DirectoryHooks } from '../hooks.js';
import { Users } from '../users/users.js';
import { ChannelSignals, memberIdsOf } from './channel-signals.js';

const GROUP_ONLY = ['hosts', 'lobby', 'default_role', 'max_members'] as const;
const CLEARED = {
  name: null,
  pin: null,
  hostIds: [],
  externalId: null,
  metadata: {},
  plannedStart: null,
  plannedEnd: null,
};

/** A channel's settings as columns. One that is undefined stays as it is. */
export type SettingColumns = Partial<
  Pick<
    Channel,
    | 'hostIds'
    | 'lobby'
    | 'defaultRole'
    | 'maxMembers'
    | 'maxDurationSec'
    | 'opensAt'
    | 'closesAt'
    | 'externalId'
    | 'plannedStart'
    | 'plannedEnd'
  >
> & { metadata?: Prisma.InputJsonObject };

/** Runs under the channel's lock, and throws to refuse the change. */
type Check = (tx: Queries) => Promise<unknown>;

export function planColumns(plan: { starts_at: string; duration_sec: number }): SettingColumns {
  const plannedStart = new Date(plan.starts_at);
  return { plannedStart, plannedEnd: new Date(plannedStart.getTime() + plan.duration_sec * 1000) };
}

function calendarEntry({ name, plannedStart, plannedEnd }: Channel): string {
  return JSON.stringify([name, plannedStart, plannedEnd]);
}

function dateOf(text: string | null | undefined): Date | null | undefined {
  return typeof text === 'string' ? new Date(text) : text;
}

function checkTimes({ opensAt, closesAt }: Pick<SettingColumns, 'opensAt' | 'closesAt'>): void {
  if (opensAt && closesAt && closesAt <= opensAt)
    throw new CarillonError(
      'invalid_argument',
      `closes_at: must be after opens_at, ${opensAt.toISOString()}`,
    );
}

/** Checks and writes a channel's settings. */
@Injectable()
export class ChannelChanges {
  constructor(
    private readonly users: Users,
    private readonly signals: ChannelSignals,
    private readonly hooks: DirectoryHooks,
  ) {}

  /** Creates the hosts who are unknown. */
  async columnsOf(accountSid: string, kind: Kind, settings: ChannelSettings): Promise<SettingColumns> {
    const misplaced = kind === 'direct' && GROUP_ONLY.find((name) => settings[name] !== undefined);
    if (misplaced) throw new CarillonError('invalid_argument', `${misplaced}: is only for a group channel`);
    const times = { opensAt: dateOf(settings.opens_at), closesAt: dateOf(settings.closes_at) };
    checkTimes(times);
    return {
      ...times,
      hostIds: settings.hosts && (await this.#idsOf(accountSid, settings.hosts)),
      lobby: settings.lobby,
      defaultRole: settings.default_role,
      maxMembers: settings.max_members,
      maxDurationSec: settings.max_duration_sec,
      externalId: settings.external_id,
      metadata: settings.metadata as Prisma.InputJsonObject | undefined,
    };
  }

  /** The live call follows, in the same transaction. */
  async update(
    accountSid: string,
    id: string,
    data: SettingColumns & { name?: string | null | undefined },
    check?: Check,
  ): Promise<void> {
    const write = async (tx: Queries): Promise<string[]> => {
      await check?.(tx);
      const before = await tx.channel.findUniqueOrThrow({ where: { id } });
      if (before.homeDomain) throw new CarillonError('forbidden', `This channel is ${before.homeDomain}'s.`);
      const channel = await tx.channel.update({ where: { id }, data });
      checkTimes(channel);
      if (channel.plannedStart && calendarEntry(channel) !== calendarEntry(before))
        await tx.channel.update({ where: { id }, data: { planSequence: { increment: 1 } } });
      const hosts = (data.hostIds ?? []).map((userId) => ({ channelId: id, userId }));
      const added = await tx.channelMember.createManyAndReturn({ data: hosts, skipDuplicates: true });
      return added.map(({ userId }) => userId);
    };
    const added = await this.hooks.get('channelCalls').change(accountSid, id, write, data.lobby);
    await this.signals.membersChanged(id, added, 'added');
    await this.signals.updated(id);
  }

  /** The id and the meeting code stay taken. The same two users, or the same room name, get a new channel. */
  async delete(accountSid: string, id: string, check?: Check): Promise<void> {
    const { channel, memberIds } = await this.hooks.get('channelCalls').end(accountSid, id, async (tx) => {
      await check?.(tx);
      const was = {
        channel: await tx.channel.findUniqueOrThrow({ where: { id } }),
        memberIds: await memberIdsOf(tx, id),
      };
      // A repeat of the request that created it must not bring it back.
      const key = was.channel.key?.startsWith('request:') ? was.channel.key : null;
      await tx.channel.update({ where: { id }, data: { ...CLEARED, key, deletedAt: new Date() } });
      await tx.channelMember.deleteMany({ where: { channelId: id } });
      return was;
    });
    this.signals.send(memberIds, channel, channel.plannedStart ? 'cancelled' : 'deleted');
  }

  /** In the order given. */
  async #idsOf(accountSid: string, identities: string[]): Promise<string[]> {
    const users = await this.users.resolve(
      { accountSid },
      identities.map((identity) => ({ identity })),
    );
    const idOf = new Map(users.map(({ id, identity }) => [identity, id]));
    return [...new Set(identities)].flatMap((identity) => idOf.get(identity) ?? []);
  }
}
