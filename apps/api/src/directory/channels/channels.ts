import { CarillonError, type Channel as ChannelView, type Kind, LIMITS } from '@carillon/protocol';
import { idSchema } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import type { Channel, Prisma } from '../../generated/client.js';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { olderThan, pageOf, type PageRequest } from '../../platform/database/paging.js';
import { json, sql } from '../../platform/database/sql.js';
import { newId, newSecret } from '../../platform/ids.js';
import { type NamedUser, personView, userRef } from '../users/user-ref.js';
import type { SettingColumns } from './channel-changes.js';
import { insertMembers } from './channel-members.js';
import { ChannelSignals } from './channel-signals.js';
import { hostsOf, settingsView } from './channel-view.js';

/** A channel with more members than a request can add lists only its first page. */
const membersOfChannels = sql({
  prepared: true,
  params: { ids: 'uuid[]', listed: 'bool' },
  columns: { id: 'uuid', count: 'int4', members: json<NamedUser[]>() },
  text: `
    SELECT channel.id, size.count, to_json(ARRAY(
      SELECT json_build_object('id', u.id, 'identity', identity, 'domain', domain, 'name', name, 'guest', guest, 'picture', picture)
      FROM (
        SELECT user_id FROM channel_members WHERE channel_id = channel.id AND $listed ORDER BY user_id
        LIMIT CASE WHEN size.count > ${LIMITS.membersPerRequest} THEN ${LIMITS.pageSize} END) m
      JOIN users u ON u.id = m.user_id ORDER BY u.id)) AS members
    FROM unnest($ids) AS channel (id),
      LATERAL (SELECT count(*)::int4 FROM channel_members WHERE channel_id = channel.id) size`,
});

const roomOfName = sql({
  batched: true,
  params: { accountSid: 'text', id: 'uuid?', room: 'text' },
  columns: { id: 'uuid' },
  text: `
    SELECT id FROM channels WHERE account_sid = $accountSid AND kind = 'group' AND id = $id
    UNION ALL SELECT id FROM channels WHERE account_sid = $accountSid AND kind = 'group' AND $id IS NULL AND meeting_code = $room
    UNION ALL SELECT id FROM channels WHERE account_sid = $accountSid AND key = 'room:' || $room`,
});

export interface NewGroup {
  accountSid: string;
  name: string | null;
  ownerId: string | null;
  memberIds: string[];
  guests: boolean;
  requestId?: string | undefined;
  settings?: SettingColumns;
}

@Injectable()
export class Channels {
  constructor(
    private readonly db: Database,
    private readonly signals: ChannelSignals,
  ) {}

  async get(accountSid: string, id: string, listed = true): Promise<ChannelView> {
    return (await this.#views([await this.row(accountSid, id)], listed))[0]!;
  }

  async row(accountSid: string, id: string): Promise<Channel> {
    const channel = await this.db.channel.findUnique({ where: { id, accountSid, deletedAt: null } });
    if (!channel) throw new CarillonError('not_found', 'There is no such channel.');
    return channel;
  }

  async list(
    accountSid: string,
    { identity, externalId }: { identity?: string | undefined; externalId?: string | undefined },
    page: PageRequest,
  ): Promise<{ channels: ChannelView[]; next_cursor: string | null }> {
    const mine =
      identity === undefined ? {} : { members: { some: { user: { accountSid, domain: '', identity } } } };
    const found = await this.db.channel.findMany({
      where: { accountSid, externalId, deletedAt: null, id: olderThan(page), ...mine },
      orderBy: { id: 'desc' },
      take: page.limit + 1,
    });
    const { rows, next_cursor } = pageOf(found, page, ({ id }) => id);
    return { channels: await this.#views(rows, true), next_cursor };
  }

  async direct(accountSid: string, userIds: string[], settings?: SettingColumns): Promise<ChannelView> {
    const pair = [...new Set(userIds)].sort();
    if (pair.length !== 2)
      throw new CarillonError('invalid_argument', 'A direct channel is between two different users.');
    const id = await this.#ensure({ accountSid, kind: 'direct', key: `direct:${pair.join()}` }, pair);
    if (Object.values(settings ?? {}).some((value) => value !== undefined))
      await this.db.channel.update({ where: { id }, data: { ...settings } });
    return this.get(accountSid, id);
  }

  async createGroup({
    accountSid,
    name,
    ownerId,
    memberIds,
    guests,
    requestId,
    settings,
  }: NewGroup): Promise<ChannelView> {
    const key = requestId === undefined ? null : `request:${ownerId}:${requestId}`;
    const channel = {
      ...settings,
      accountSid,
      kind: 'group' as const,
      name,
      ownerId,
      key,
      meetingCode: guests ? newSecret() : null,
    };
    const everyone = [...new Set([...memberIds, ...(settings?.hostIds ?? [])])];
    const created = await this.get(accountSid, await this.#ensure(channel, everyone));
    this.signals.send(everyone, created, 'added');
    return created;
  }

  /** Has a meeting's next calls start with this lobby. A channel with no link keeps its own, since no stranger comes. */
  async keepLobby(id: string, lobby: boolean): Promise<void> {
    const where = { id, meetingCode: { not: null }, lobby: !lobby };
    const { count } = await this.db.channel.updateMany({ where, data: { lobby } });
    if (count > 0) await this.signals.updated(id);
  }

  /** The local channel that mirrors a peer's group channel. */
  async ensureMirror(
    { accountSid, domain }: Peer,
    home: { id: string; name: string | null; code?: string },
  ): Promise<string> {
    const id = await this.#ensure(
      { accountSid, kind: 'group', key: `home:${domain}:${home.id}`, homeDomain: domain },
      [],
    );
    await this.db.channel.update({ where: { id }, data: { name: home.name, homeCode: home.code } });
    return id;
  }

  /** A channel for one TwiML call. It has no members, so nobody's list shows it. */
  ensureForTwimlCall(accountSid: string, key: string): Promise<string> {
    return this.#ensure({ accountSid, kind: 'direct', key: `line:${key}` }, []);
  }

  async byMeetingCode(code: string): Promise<Channel> {
    const channel = await this.db.channel.findUnique({
      where: { meetingCode: code.toLowerCase(), deletedAt: null },
    });
    if (!channel) throw new CarillonError('not_found', 'There is no meeting at this link.');
    return channel;
  }

  /** As `byMeetingCode`, but only among this account's meetings. */
  async meetingOf(accountSid: string, code: string): Promise<Channel> {
    const channel = await this.byMeetingCode(code);
    if (channel.accountSid === accountSid) return channel;
    throw new CarillonError('not_found', 'There is no meeting at this link.');
  }

  /** A token's `room` is a group channel's id or meeting code. Any other name creates a channel on first use. */
  async idOfRoom(accountSid: string, room: string): Promise<string> {
    const [known] = await roomOfName.rows(this.db, {
      accountSid,
      id: idSchema.safeParse(room).data ?? null,
      room,
    });
    return known?.id ?? this.#ensure({ accountSid, kind: 'group', name: room, key: `room:${room}` }, []);
  }

  /** Returns the number of members afterwards. */
  async addMembers(accountSid: string, channelId: string, userIds: string[]): Promise<number> {
    await this.#group(accountSid, channelId);
    const { added, count } = await this.db.$transaction((tx) => insertMembers(tx, channelId, userIds));
    await this.signals.membersChanged(channelId, added, 'added');
    return count;
  }

  async removeMember(accountSid: string, channelId: string, userId: string): Promise<ChannelView> {
    await this.#group(accountSid, channelId);
    const { count } = await this.db.channelMember.deleteMany({ where: { channelId, userId } });
    if (count > 0) await this.signals.membersChanged(channelId, [userId], 'removed');
    return this.get(accountSid, channelId);
  }

  async #group(accountSid: string, id: string): Promise<void> {
    if ((await this.row(accountSid, id)).kind === 'direct')
      throw new CarillonError('conflict', "A direct channel's members cannot change.");
  }

  async #views(channels: Channel[], listed: boolean): Promise<ChannelView[]> {
    const hosts = await hostsOf(this.db, channels);
    const found = await membersOfChannels.rows(this.db, { ids: channels.map(({ id }) => id), listed });
    const byId = new Map(found.map((row) => [row.id, row]));
    return channels.map((channel) => {
      const { members, count } = byId.get(channel.id)!;
      return {
        ...settingsView(channel, hosts),
        members: members.map((user) => personView(userRef(user))),
        member_count: count,
      };
    });
  }

  /** Creates the channel unless one has the same key already, and returns the id. */
  async #ensure(
    channel: Prisma.ChannelCreateManyInput & { kind: Kind; key: string | null },
    memberIds: string[],
  ): Promise<string> {
    const { accountSid, key } = channel;
    const find = async (): Promise<Channel | null> =>
      key === null ? null : this.db.channel.findUnique({ where: { accountSid_key: { accountSid, key } } });
    const known = await find();
    if (known) return known.id;

    const id = newId();
    const created = await this.db.$transaction(async (tx) => {
      const { count } = await tx.channel.createMany({ data: [{ ...channel, id }], skipDuplicates: true });
      if (count > 0)
        await tx.channelMember.createMany({ data: memberIds.map((userId) => ({ channelId: id, userId })) });
      return count > 0;
    });
    return created ? id : this.#ensure(channel, memberIds);
  }
}
