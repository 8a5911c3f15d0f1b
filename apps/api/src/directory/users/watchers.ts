import type { User as UserView } from '@carillon/protocol';
import { Bus, Loop } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { User } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { MultiMap } from '../../platform/multi-map.js';
import type { Session } from '../../platform/sockets/session.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { PresenceChanges } from './presence-changes.js';
import { Presence } from './presence.js';

/** Sends `user.presence` to the sockets that asked for it. */
@Injectable()
export class PresenceWatchers {
  readonly #watchersOf = new MultiMap<Session>();
  readonly #watchedBy = new Map<Session, string[]>();
  readonly #changed = new Set<string>();
  readonly #sending: Loop;

  constructor(
    private readonly db: Database,
    private readonly presence: Presence,
    private readonly changes: PresenceChanges,
    sessions: Sessions,
    bus: Bus,
    jobs: Jobs,
  ) {
    this.#sending = jobs.every(1000, 'sending presence', () => this.#sendChanges());
    bus.onReconnect(() => this.#mark(this.#watchersOf.keys()));
    sessions.onClose((session) => this.#unwatch(session));
  }

  watch(session: Session, users: User[]): Promise<UserView[]> {
    this.#unwatch(session);
    if (session.open) {
      const ids = users.map(({ id }) => id);
      this.#watchedBy.set(session, ids);
      for (const id of ids) {
        this.#watchersOf.add(id, session);
        this.changes.watch(id, () => this.#mark([id]));
      }
    }
    return this.presence.views(users);
  }

  #mark(userIds: string[]): void {
    for (const id of userIds) this.#changed.add(id);
    this.#sending.wake();
  }

  #unwatch(session: Session): void {
    for (const id of this.#watchedBy.get(session) ?? []) {
      this.#watchersOf.delete(id, session);
      if (this.#watchersOf.get(id).size === 0) this.changes.unwatch(id);
    }
    this.#watchedBy.delete(session);
  }

  async #sendChanges(): Promise<void> {
    const ids = [...this.#changed];
    if (ids.length === 0) return;
    this.#changed.clear();
    try {
      const users = await this.db.user.findMany({ where: { id: { in: ids } } });
      const views = await this.presence.views(users);
      for (const [index, { id }] of users.entries()) {
        const frame = JSON.stringify({ event: 'user.presence', user: views[index] });
        for (const session of this.#watchersOf.get(id))
          if (!session.expired && session.login.directory) session.send(frame);
      }
    } catch (error) {
      for (const id of ids) this.#changed.add(id);
      throw error;
    }
  }
}
