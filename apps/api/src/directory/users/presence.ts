import type { Profile, User as UserView } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { User } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { LIVE_CONNECTIONS } from './connections.js';
import { personView, userRef } from './user-ref.js';

/** The literal lets PostgreSQL use the partial index `members_engaged`, which the Prisma client's parameter does not. */
const presentUsers = sql({
  batched: true,
  params: { ids: 'uuid[]' },
  columns: { userId: 'uuid', inCall: 'bool' },
  text: `
    SELECT user_id AS "userId", true AS "inCall" FROM members WHERE user_id = ANY($ids) AND state = 'joined'
    UNION ALL SELECT user_id, true FROM viewers WHERE user_id = ANY($ids) AND leg_id IS NOT NULL
    UNION ALL SELECT user_id, false FROM ${LIVE_CONNECTIONS} c WHERE user_id = ANY($ids)`,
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
    const present = await presentUsers.rows(this.db, { ids });
    const inCall = new Set(present.filter((row) => row.inCall).map(({ userId }) => userId));
    const connected = new Set(present.map(({ userId }) => userId));
    return (user) => ({
      ...personView(userRef(user)),
      presence: inCall.has(user.id) ? 'in_call' : connected.has(user.id) ? user.status : 'offline',
    });
  }
}
