import type {
  Channel as WireChannel,
  ChannelChange,
  ChannelSummary as WireSummary,
} from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { Emitter } from '../core/emitter.js';
import {
  type Addressee,
  addressOf,
  type CallInfo,
  camel,
  type Channel,
  type ChannelSummary,
  type HistoryEntry,
  type Member,
  type Person,
  type User,
} from '../core/model.js';
import { randomId } from '../core/random-id.js';
import { Reconciler } from '../core/reconciler.js';

export interface PageOptions {
  limit?: number;
  /** The `nextCursor` of the previous page. */
  cursor?: string | null;
}

/** With `viewer` the channel holds webinars: all but its hosts join to watch. */
export type DefaultRole = 'participant' | 'viewer';

export interface MeetingTime {
  startsAt: Date;
  durationSec: number;
}

export interface NewMeeting extends MeetingTime {
  name: string;
  /** Identities. The meeting is listed for them too. */
  members?: readonly string[];
  lobby?: boolean;
  defaultRole?: DefaultRole | undefined;
}

/** What is left out stays as it is, and null unsets. */
export interface ChannelUpdate {
  name?: string | undefined;
  lobby?: boolean | undefined;
  /** A live call keeps the one that it started with. */
  defaultRole?: DefaultRole | undefined;
  opensAt?: Date | null | undefined;
  closesAt?: Date | null | undefined;
  maxDurationSec?: number | null | undefined;
  /** Only for a planned meeting. */
  plan?: MeetingTime | undefined;
}

export interface ChannelChanged {
  readonly channelId: string;
  readonly name: string | null;
  /** `added`, `removed` and `left` are about this user. A newer server can send one that is not listed. */
  readonly change: ChannelChange;
}

export interface LiveCall extends CallInfo {
  readonly channelName: string | null;
  readonly members: readonly Member[];
}

export interface DirectoryEvents {
  /** One of the user's group channels changed. None is sent for what changes while the client is disconnected. */
  channel: (change: ChannelChanged) => void;
}

function planOf({ startsAt, durationSec }: MeetingTime): { starts_at: string; duration_sec: number } {
  return { starts_at: startsAt.toISOString(), duration_sec: durationSec };
}

/** Users, channels and past calls. */
export class Directory extends Emitter<DirectoryEvents> {
  readonly #connection: Connection;
  readonly #onChannel: (channel: WireChannel) => void;
  #watched: string[] = [];

  constructor(
    connection: Connection,
    onPresence: (user: User) => void,
    onChannel: (channel: WireChannel) => void,
  ) {
    super();
    this.#connection = connection;
    this.#onChannel = onChannel;
    // The server keeps the watch list for each socket, so a reconnect sends it again. The reply has any missed changes.
    const rewatching = new Reconciler(connection.retry, () =>
      connection.attempt('users.watch', { identities: this.#watched }).then(
        ({ users }) => {
          for (const user of users) onPresence(camel(user));
          return true;
        },
        () => connection.state !== 'connected',
      ),
    );
    connection.on('state', (state) => state === 'connected' && this.#watched.length > 0 && rewatching.wake());
    connection.on('push', (frame) => frame.event === 'user.presence' && onPresence(camel(frame.user)));
    connection.on('push', (frame) => {
      if (frame.event === 'channel.changed')
        this.emit('channel', { channelId: frame.channel_id, name: frame.name, change: frame.change });
    });
  }

  async search(query: string): Promise<readonly User[]> {
    return camel((await this.#connection.request('users.search', { query })).users);
  }

  /** Sets the users for whom the client emits `presence`, replacing the previous list. Returns their current state. */
  async watch(identities: readonly string[]): Promise<readonly User[]> {
    const { users } = await this.#connection.request('users.watch', { identities: [...identities] });
    this.#watched = [...identities];
    return camel(users);
  }

  async direct(who: Addressee): Promise<Channel> {
    return camel((await this.#connection.request('channels.direct', addressOf(who))).channel);
  }

  /** With `guests`, the channel gets a meeting link. */
  async createChannel(
    name: string,
    members: readonly string[] = [],
    { guests, defaultRole }: { guests?: boolean; defaultRole?: DefaultRole | undefined } = {},
  ): Promise<Channel> {
    const args = { name, members: [...members], guests, default_role: defaultRole, request_id: randomId() };
    return camel((await this.#connection.request('channels.create', args)).channel);
  }

  /**
   * Adds this user to the channel of a meeting link. If the link is another deployment's, pass its host as `domain`.
   */
  async enterMeeting(
    meetingCode: string,
    domain?: string | null,
    { listMembers }: { listMembers?: boolean } = {},
  ): Promise<Channel> {
    const { channel } = await this.#connection.request('channels.enter', {
      meeting_code: meetingCode,
      domain,
      list_members: listMembers,
    });
    this.#onChannel(channel);
    return camel(channel);
  }

  async channels(
    page: PageOptions = {},
  ): Promise<{ channels: readonly Channel[]; nextCursor: string | null }> {
    const result = await this.#connection.request('channels.list', page);
    for (const channel of result.channels) this.#onChannel(channel);
    return camel(result);
  }

  /** One of the user's channels, with what they may do with it. */
  async channel(channelId: string): Promise<ChannelSummary> {
    return this.#summary(await this.#connection.request('channels.get', { channel_id: channelId }));
  }

  /** The group channels that have a name and no meeting link, or with `planned` the meetings that are not long past. */
  async channelSummaries(
    page: PageOptions & { planned?: boolean } = {},
  ): Promise<{ channels: readonly ChannelSummary[]; nextCursor: string | null }> {
    const { channels, next_cursor } = await this.#connection.request('channels.summaries', page);
    return { channels: channels.map((channel) => this.#summary({ channel })), nextCursor: next_cursor };
  }

  async channelMembers(
    channelId: string,
    page: PageOptions = {},
  ): Promise<{ members: readonly Person[]; nextCursor: string | null }> {
    return camel(await this.#connection.request('channels.members', { ...page, channel_id: channelId }));
  }

  /** Its link works at any time. Change it with `updateChannel`, and cancel it with `deleteChannel`. */
  async planMeeting({
    name,
    members = [],
    lobby,
    defaultRole,
    ...time
  }: NewMeeting): Promise<ChannelSummary> {
    const args = {
      name,
      members: [...members],
      lobby,
      default_role: defaultRole,
      ...planOf(time),
      request_id: randomId(),
    };
    return this.#summary(await this.#connection.request('channels.plan', args));
  }

  async updateChannel(channelId: string, update: ChannelUpdate): Promise<ChannelSummary> {
    const { name, lobby, defaultRole, opensAt, closesAt, maxDurationSec, plan } = update;
    const args = {
      channel_id: channelId,
      name,
      lobby,
      default_role: defaultRole,
      opens_at: opensAt && opensAt.toISOString(),
      closes_at: closesAt && closesAt.toISOString(),
      max_duration_sec: maxDurationSec,
      plan: plan && planOf(plan),
    };
    return this.#summary(await this.#connection.request('channels.update', args));
  }

  async addChannelMembers(channelId: string, identities: readonly string[]): Promise<ChannelSummary> {
    const args = { channel_id: channelId, identities: [...identities] };
    return this.#summary(await this.#connection.request('channels.add_members', args));
  }

  async setChannelHost(channelId: string, identity: string, host: boolean): Promise<ChannelSummary> {
    const args = { channel_id: channelId, identity, host };
    return this.#summary(await this.#connection.request('channels.set_host', args));
  }

  /** They are removed from the channel's live call too. */
  async removeChannelMember(channelId: string, identity: string): Promise<ChannelSummary> {
    const args = { channel_id: channelId, identity };
    return this.#summary(await this.#connection.request('channels.remove_member', args));
  }

  /** The owner gets `conflict` unless there is another host, who then owns the channel. */
  async leaveChannel(channelId: string): Promise<void> {
    await this.#connection.request('channels.leave', { channel_id: channelId });
  }

  /** Ends the channel's live call too. */
  async deleteChannel(channelId: string): Promise<void> {
    await this.#connection.request('channels.delete', { channel_id: channelId });
  }

  /** The client's `liveCalls`, each with its channel's name and the members whom the user may see. */
  async describeLiveCalls(): Promise<readonly LiveCall[]> {
    const { calls, channel_names } = await this.#connection.request('calls.get_calls', {});
    return calls.map((call) => ({ ...camel(call), channelName: channel_names?.[call.channel_id] ?? null }));
  }

  async history(
    page: PageOptions & { missed?: boolean } = {},
  ): Promise<{ calls: readonly HistoryEntry[]; nextCursor: string | null }> {
    return camel(await this.#connection.request('calls.history', page));
  }

  #summary({ channel }: { channel: WireSummary }): ChannelSummary {
    this.#onChannel({ ...channel, members: [] });
    return camel(channel);
  }
}
