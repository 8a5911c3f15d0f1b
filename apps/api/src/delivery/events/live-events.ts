import type { CallEvent } from '@carillon/protocol';
import { LIVE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { isUser } from '../../calls/lifecycle/views.js';
import type { AddressedEvent } from '../../calls/recipients.js';
import type { Session } from '../../platform/sockets/session.js';
import { Sessions } from '../../platform/sockets/sessions.js';

/** An older event is not sent to sockets, because their keep-alives have already brought them up to date. */
export const LIVE_TTL_SEC = 20;

/** Remembers each id for at least `keepMs`, and forgets a whole generation at a time. */
class RecentIds {
  #generations: [Set<string>, Set<string>] = [new Set(), new Set()];

  constructor(keepMs: number) {
    setInterval(() => (this.#generations = [new Set(), this.#generations[0]]), keepMs).unref();
  }

  has(id: string): boolean {
    return this.#generations.some((ids) => ids.has(id));
  }

  add(id: string): void {
    this.#generations[0].add(id);
  }
}

/** Sends committed events to the sockets of this replica and, through NATS, of the others. It drops duplicates. */
@Injectable()
export class LiveEvents {
  readonly #delivered = new RecentIds(LIVE_TTL_SEC * 2000);

  constructor(
    private readonly sessions: Sessions,
    private readonly bus: Bus,
  ) {
    bus.subscribe(LIVE.event, '*', (addressed) => this.#deliver(addressed));
  }

  /** Has every client fetch snapshots, for when sockets may have missed events that are too old to resend. */
  askToResync(): void {
    for (const session of this.sessions.all) if (session.signedIn) session.send({ event: 'session.resync' });
  }

  broadcast({ audience, event }: AddressedEvent): void {
    if (this.#delivered.has(event.id)) return;
    this.#deliver({ audience, event });
    this.bus.publish(LIVE.event, event.call.id, { audience, event });
  }

  #deliver({ audience, event }: AddressedEvent): void {
    if (this.#delivered.has(event.id)) return;
    this.#delivered.add(event.id);

    const recipients = new Set(audience.flatMap((userId) => [...this.sessions.byUser.get(userId)]));
    if (event.event === 'call.started' || event.event === 'call.finished') {
      for (const session of this.sessions.byMeeting.get(event.call.channel_id)) recipients.add(session);
    }
    const frame = recipients.size > 0 ? JSON.stringify(event) : '';
    for (const session of recipients) this.#send(session, event, frame);
    // An event from a replica of release 0.1.0 has no `breakouts`.
    if (event.event === 'call.message' && event.call.breakouts?.length)
      this.#tellOtherRooms(event, recipients);
  }

  /** They get the message's version with nothing of the message, since a gap would make each fetch a snapshot. */
  #tellOtherRooms({ id, time, call }: CallEvent, readers: Set<Session>): void {
    const blank = { author: null, affected_user: null, member: null, reason: null };
    const event: CallEvent = { event: 'call.updated', id, time, call, ...blank };
    const frame = JSON.stringify(event);
    for (const session of this.sessions.joinedIn(call.id))
      if (!readers.has(session)) this.#send(session, event, frame);
  }

  #send(session: Session, { event, call, member }: CallEvent, frame: string): void {
    if (!session.canAccess({ id: call.id, channelId: call.channel_id })) return;
    const { user, rings } = session.login;
    const own = member !== null && isUser(member, user);
    if (own && event === 'call.incoming' && !rings) return;
    session.send(frame);
    if (own && event === 'call.incoming') session.participation.set(call.id, 'rung');
    if (event === 'call.finished') session.participation.delete(call.id);

    const legId = session.legs.get(call.id);
    const lost = own && legId !== undefined && !member.legs.some(({ id }) => id === legId);
    if (own && legId !== undefined && !lost && event === 'call.joined')
      this.sessions.attach(session, call.id, legId);
    // Only these events detach. A device's own ring and join, which lack the leg, can arrive after the reply that gave
    // it.
    if (lost && (event === 'call.hungup' || event === 'call.turned_away' || event === 'call.member_updated'))
      this.sessions.detach(session, call.id);
  }
}
