import type { Profile, User as UserView } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { User } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { liveConnections } from './connections.js';
import { personView, userRef } from './users.js';

/** Presence is worked out from members and sockets each time, so nothing has to restore it after a call. */
@Injectable()
export class Presence {
  constructor(private readonly db: Database) {}

  async views(users: User[]): Promise<UserView[]> {
    return users.map(await this.#viewer(users));
  }

  async profiles(users: User[]): Promise<Profile[]> {
    const view = await this.#viewer(users);
    return users.map((user) => ({
      ...view(user),
      status: user.status,
      avatar_url: user.avatarUrl,
      admin: user.admin,
      call_waiting: user.callWaiting,
    }));
  }

  async profile(user: User): Promise<Profile> {
    return (await this.profiles([user]))[0] as Profile;
  }

  async #viewer(users: User[]): Promise<(user: User) => UserView> {
    const ids = users.map(({ id }) => id);
    const [joined, connections] = await Promise.all([
      this.db.$queryRaw<{ userId: string }[]>`
        SELECT user_id AS "userId" FROM members WHERE user_id = ANY(${ids}::uuid[]) AND state = 'joined'`,
      liveConnections(this.db, ids),
    ]);
    const inCall = new Set(joined.map(({ userId }) => userId));
    const connected = new Set(connections.map(({ userId }) => userId));
    return (user) => ({
      ...personView(userRef(user)),
      presence: inCall.has(user.id) ? 'in_call' : connected.has(user.id) ? user.status : 'offline',
    });
  }
}
