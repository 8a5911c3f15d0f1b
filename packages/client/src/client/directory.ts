import type { Channel as WireChannel } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import {
  type Addressee,
  addressOf,
  camel,
  type Channel,
  type HistoryEntry,
  type User,
} from '../core/model.js';
import { randomId } from '../core/random-id.js';
import { Reconciler } from '../core/reconciler.js';

export interface PageOptions {
  limit?: number;
  /** The `nextCursor` of the previous page. */
  cursor?: string | null;
}

/** Users, channels and past calls. */
export class Directory {
  readonly #connection: Connection;
  readonly #onChannel: (channel: WireChannel) => void;
  #watched: string[] = [];

  constructor(
    connection: Connection,
    onPresence: (user: User) => void,
    onChannel: (channel: WireChannel) => void,
  ) {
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
    options: { guests?: boolean } = {},
  ): Promise<Channel> {
    const args = { name, members: [...members], guests: options.guests, request_id: randomId() };
    return camel((await this.#connection.request('channels.create', args)).channel);
  }

  /**
   * Adds this user to the channel of a meeting link. If the link is another deployment's, pass its host as `domain`.
   */
  async enterMeeting(meetingCode: string, domain?: string | null): Promise<Channel> {
    const { channel } = await this.#connection.request('channels.enter', {
      meeting_code: meetingCode,
      domain,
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

  async history(
    page: PageOptions & { missed?: boolean } = {},
  ): Promise<{ calls: readonly HistoryEntry[]; nextCursor: string | null }> {
    return camel(await this.#connection.request('calls.history', page));
  }
}
