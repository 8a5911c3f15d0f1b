import type { Profile, User as UserView } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { User } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { liveConnections } from './connections.js';
import { personView, userRef } from './user-ref.js';

/** The literal lets PostgreSQL use the partial index `members_engaged`, which the Prisma client's parameter does not. */
const joinedUsers = sql({
  params: { ids: 'uuid[]' },
  columns: { userId: 'uuid' },
  text: `SELECT user_id AS "userId" FROM members WHERE user_id = ANY($ids) AND state = 'joined'`,
});

/** Presence is derived from members and sockets at each read, so nothing has to restore it after a call. */
@Injectable()
export class Presence {
  constructor(private readonly db: Database) {}

  async views(users: User[]): Promise<UserView[]> {
    return users.map(await this.#loadView(users));
  }

  async profiles(users: User[]): Promise<Profile[]> {
    const view = await this.#loadView(users);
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

  async #loadView(users: User[]): Promise<(user: User) => UserView> {
    const ids = users.map(({ id }) => id);
    const [joined, connections] = await Promise.all([
      joinedUsers.rows(this.db, { ids }),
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
