import type { Signal } from '@carillon/protocol';
import { type BodyOf, LIVE } from '@carillon/protocol/internal';
import { Bus, chunks } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Replicas } from '../replicas.js';
import { Runtime } from '../runtime.js';
import { Sessions } from './sessions.js';
import { UserRoutes, USERS_PER_MESSAGE } from './user-routes.js';

type Addressed = BodyOf<typeof LIVE.user>;

/** Sends a signal to every socket of some users, on all replicas. Without NATS it reaches only this replica's. */
@Injectable()
export class UserSignals {
  readonly #listeners: ((addressed: Addressed) => void)[] = [];

  constructor(
    private readonly sessions: Sessions,
    private readonly bus: Bus,
    private readonly replicas: Replicas,
    private readonly routes: UserRoutes,
    { replicaId }: Runtime,
  ) {
    bus.subscribe(LIVE.replicaUsers, replicaId, (body) => this.#deliver(body));
    bus.subscribe(LIVE.user, '', (body) => this.#deliver(body));
  }

  /** For each signal that comes to this replica's sockets. */
  listen(listener: (addressed: Addressed) => void): void {
    this.#listeners.push(listener);
  }

  send(userIds: string[], signal: Signal): void {
    const { bus } = this;
    if (bus.connected && this.replicas.mixed) {
      for (const user_ids of chunks(userIds, USERS_PER_MESSAGE))
        bus.publish(LIVE.user, '', { user_ids, signal });
      return;
    }
    this.#deliver({ user_ids: userIds, signal });
    void this.routes.of([userIds]).then((routes) => {
      for (const [replicaId, serves] of routes)
        for (const user_ids of chunks(userIds.filter(serves), USERS_PER_MESSAGE))
          bus.publish(LIVE.replicaUsers, replicaId, { user_ids, signal });
    });
  }

  #deliver(addressed: Addressed): void {
    for (const listener of this.#listeners) listener(addressed);
    const frame = JSON.stringify(addressed.signal);
    for (const id of addressed.user_ids)
      for (const session of this.sessions.byUser.get(id)) session.send(frame);
  }
}
