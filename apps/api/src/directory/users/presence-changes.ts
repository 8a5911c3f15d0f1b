import { LIVE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';

const IDS_PER_MESSAGE = 5000;

/** Broadcasts to all replicas the ids of users whose presence may have changed. */
@Injectable()
export class PresenceChanges {
  readonly #listeners: ((userIds: string[]) => void)[] = [];

  constructor(private readonly bus: Bus) {
    bus.subscribe(LIVE.presence, '', ({ user_ids }) => this.#notify(user_ids));
  }

  listen(listener: (userIds: string[]) => void): void {
    this.#listeners.push(listener);
  }

  publish(userIds: string[]): void {
    if (!this.bus.connected) return this.#notify(userIds);
    for (let start = 0; start < userIds.length; start += IDS_PER_MESSAGE) {
      this.bus.publish(LIVE.presence, '', { user_ids: userIds.slice(start, start + IDS_PER_MESSAGE) });
    }
  }

  #notify(userIds: string[]): void {
    for (const listener of this.#listeners) listener(userIds);
  }
}
