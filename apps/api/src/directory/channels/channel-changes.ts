import { CarillonError, type ChannelSettings, type Kind } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Channel, Prisma } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { Users } from '../users/users.js';

const GROUP_ONLY = ['hosts', 'lobby', 'default_role', 'max_members'] as const;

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
  >
> & { metadata?: Prisma.InputJsonObject };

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
  constructor(private readonly users: Users) {}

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

  /** It can refuse after it has written, so it needs a transaction. */
  async update(
    tx: Queries,
    id: string,
    data: SettingColumns & { name?: string | null | undefined },
  ): Promise<void> {
    const channel = await tx.channel.update({ where: { id }, data });
    if (channel.homeDomain) throw new CarillonError('forbidden', `This channel is ${channel.homeDomain}'s.`);
    checkTimes(channel);
    const hosts = (data.hostIds ?? []).map((userId) => ({ channelId: id, userId }));
    await tx.channelMember.createMany({ data: hosts, skipDuplicates: true });
  }

  /** The id and the meeting code stay taken. The same two users, or the same room name, get a new channel. */
  async delete(tx: Queries, id: string): Promise<void> {
    const { key } = await tx.channel.findUniqueOrThrow({ where: { id } });
    // A repeat of the request that created it must not bring it back.
    const kept = key?.startsWith('request:') ? key : null;
    const cleared = { name: null, key: kept, pin: null, hostIds: [], externalId: null, metadata: {} };
    await tx.channel.update({ where: { id }, data: { ...cleared, deletedAt: new Date() } });
    await tx.channelMember.deleteMany({ where: { channelId: id } });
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
