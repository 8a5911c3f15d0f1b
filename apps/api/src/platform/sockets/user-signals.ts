import type { Signal } from '@carillon/protocol';
import { type BodyOf, LIVE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Sessions } from './sessions.js';

const IDS_PER_MESSAGE = 5000;

/** Sends a signal to every socket of some users, on all replicas. Without NATS it reaches only this replica's. */
@Injectable()
export class UserSignals {
  constructor(
    private readonly sessions: Sessions,
    private readonly bus: Bus,
  ) {
    bus.subscribe(LIVE.user, '', (body) => this.#deliver(body));
  }

  send(userIds: string[], signal: Signal): void {
    if (!this.bus.connected) return this.#deliver({ user_ids: userIds, signal });
    for (let start = 0; start < userIds.length; start += IDS_PER_MESSAGE)
      this.bus.publish(LIVE.user, '', { user_ids: userIds.slice(start, start + IDS_PER_MESSAGE), signal });
  }

  #deliver({ user_ids, signal }: BodyOf<typeof LIVE.user>): void {
    const frame = JSON.stringify(signal);
    for (const id of user_ids) for (const session of this.sessions.byUser.get(id)) session.send(frame);
  }
}
