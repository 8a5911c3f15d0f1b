import { LIVE } from '@carillon/protocol/internal';
import { Bus, chunks, type Unsubscribe } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Replicas } from '../../platform/replicas.js';
import { USERS_PER_MESSAGE } from '../../platform/sockets/user-routes.js';

/** Tells the replicas that watch a user when that user's presence may have changed. */
@Injectable()
export class PresenceChanges {
  /** By user id. */
  readonly #watched = new Map<string, { listener: () => void; unsubscribe: Unsubscribe }>();

  constructor(
    private readonly bus: Bus,
    private readonly replicas: Replicas,
  ) {
    bus.subscribe(LIVE.presence, '', ({ user_ids }) => this.#notify(user_ids));
  }

  /** A user has one listener, which is the first. */
  watch(userId: string, listener: () => void): void {
    if (!this.#watched.has(userId))
      this.#watched.set(userId, {
        listener,
        unsubscribe: this.bus.subscribe(LIVE.userPresence, userId, listener),
      });
  }

  unwatch(userId: string): void {
    this.#watched.get(userId)?.unsubscribe();
    this.#watched.delete(userId);
  }

  publish(userIds: string[]): void {
    if (!this.bus.connected) this.#notify(userIds);
    else if (!this.replicas.mixed) for (const id of userIds) this.bus.publish(LIVE.userPresence, id, {});
    else
      for (const user_ids of chunks(userIds, USERS_PER_MESSAGE))
        this.bus.publish(LIVE.presence, '', { user_ids });
  }

  #notify(userIds: string[]): void {
    for (const id of userIds) this.#watched.get(id)?.listener();
  }
}
