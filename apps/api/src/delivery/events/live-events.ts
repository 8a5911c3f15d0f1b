import type { CallEvent } from '@carillon/protocol';
import { type BodyOf, LIVE } from '@carillon/protocol/internal';
import { Bus, type Unsubscribe } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { AddressedEvent } from '../../calls/recipients.js';
import { Replicas } from '../../platform/replicas.js';
import { Runtime } from '../../platform/runtime.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { type Routes, UserRoutes, USERS_PER_MESSAGE } from '../../platform/sockets/user-routes.js';
import { SocketEvents } from './socket-events.js';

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

const EVENT_BYTES_PER_MESSAGE = 256 * 1024;
/** So few fit a message whatever they hold, and are not measured. */
const FEW_EVENTS = 4;
const ID_BYTES = 39;
/** In a message for release 0.1.0, whose channels are smaller than this. */
const MOST_NAMED = 10_000;

function isForMeeting({ event, call }: CallEvent): boolean {
  return call.kind === 'group' && (event === 'call.started' || event === 'call.finished');
}

/** Cuts events into runs that fit a NATS message beside their audiences. */
function runsOf(events: AddressedEvent[]): AddressedEvent[][] {
  if (events.length < FEW_EVENTS) return [events];
  const runs: AddressedEvent[][] = [];
  let [bytes, audiences] = [Infinity, new Set<string[]>()];
  for (const addressed of events) {
    const size = Buffer.byteLength(JSON.stringify(addressed.event));
    const idBytes = (): number =>
      audiences.has(addressed.audience) ? 0 : ID_BYTES * addressed.audience.length;
    if (bytes + size + idBytes() > EVENT_BYTES_PER_MESSAGE) {
      [bytes, audiences] = [0, new Set()];
      runs.push([]);
    }
    bytes += size + idBytes();
    audiences.add(addressed.audience);
    runs.at(-1)!.push(addressed);
  }
  return runs;
}

/**
 * Sends committed events to the sockets of this replica and, through NATS, of the others. It drops duplicates.
 *
 * A replica hears an event only if it has a socket of one of its readers, or a socket in its call or its meeting.
 */
@Injectable()
export class LiveEvents {
  /** Resolves when all that has been broadcast so far has been given to NATS. */
  relayed: Promise<void> = Promise.resolve();
  readonly #delivered = new RecentIds(LIVE_TTL_SEC * 2000);
  #hearingAll: Unsubscribe | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly sessions: Sessions,
    private readonly sockets: SocketEvents,
    private readonly bus: Bus,
    private readonly routes: UserRoutes,
    private readonly replicas: Replicas,
  ) {
    const ofCall = ({ audience, event, earlier = [] }: BodyOf<typeof LIVE.event>): void =>
      void this.#deliver([...earlier, event].map((one) => ({ audience, event: one })));
    sessions.follow('call', (callId) => bus.subscribe(LIVE.event, callId, ofCall));
    sessions.follow('meeting', (channelId) =>
      bus.subscribe(LIVE.meeting, channelId, ({ event }) => this.#deliver([{ audience: [], event }])),
    );
    bus.subscribe(LIVE.addressed, runtime.replicaId, ({ audiences, events }) => {
      const addressed = events.map(({ audience, ...rest }) => ({
        ...rest,
        audience: audiences[audience] ?? [],
      }));
      if (!addressed[0]?.partial) this.#deliver(addressed);
      else if (!this.#delivered.has(addressed[0].event.id)) sockets.deliverInPart(addressed[0]);
    });
    // Release 0.1.0 addresses no replica.
    const followMixed = (): void => {
      if (replicas.mixed) this.#hearingAll ??= bus.subscribe(LIVE.event, '*', ofCall);
      else this.#hearingAll = this.#hearingAll?.() ?? undefined;
    };
    followMixed();
    replicas.onHeartbeat(followMixed);
  }

  /** Has every client fetch snapshots, for when sockets may have missed events that are too old to resend. */
  askToResync(): void {
    for (const session of this.sessions.all) if (session.signedIn) session.send({ event: 'session.resync' });
  }

  /** Takes events of one call, in order. */
  broadcast(events: AddressedEvent[]): void {
    const fresh = this.#deliver(events);
    if (fresh.length === 0) return;
    this.relayed = this.routes
      .of(fresh.map(({ audience }) => audience))
      .then((routes) => runsOf(fresh).forEach((run) => this.#relay(run, routes)))
      .catch((err: unknown) => this.runtime.log.warn({ err }, 'events did not reach the other replicas'));
  }

  /** Those who are named come first. NATS keeps the order, so a replica that has their copy drops the others. */
  #relay(events: AddressedEvent[], routes: Routes): void {
    const { bus } = this;
    for (const [replicaId, serves] of routes) this.#address(events, replicaId, serves);
    const { event } = events.at(-1)!;
    const { id, channel_id } = event.call;
    if (this.replicas.mixed)
      for (const one of events)
        bus.publish(LIVE.event, id, { event: one.event, audience: one.audience.slice(0, MOST_NAMED) });
    else
      bus.publish(LIVE.event, id, {
        audience: [],
        event,
        earlier: events.slice(0, -1).map((one) => one.event),
      });
    for (const one of events)
      if (isForMeeting(one.event)) bus.publish(LIVE.meeting, channel_id, { event: one.event });
  }

  #address(events: AddressedEvent[], replicaId: string, serves: (userId: string) => boolean): void {
    const lists = [...new Set(events.map(({ audience }) => audience))];
    const audiences = lists.map((audience) => audience.filter(serves));
    if (audiences.every(({ length }) => length === 0)) return;
    const numbered = events.map(({ audience, event }) => ({ event, audience: lists.indexOf(audience) }));
    for (const { event, audience } of numbered) {
      const readers = audiences[audience]!;
      while (readers.length > USERS_PER_MESSAGE)
        this.bus.publish(LIVE.addressed, replicaId, {
          audiences: [readers.splice(0, USERS_PER_MESSAGE)],
          events: [{ event, audience: 0, partial: true }],
        });
    }
    this.bus.publish(LIVE.addressed, replicaId, { audiences, events: numbered });
  }

  /** Returns those that were new. */
  #deliver(events: AddressedEvent[]): AddressedEvent[] {
    const fresh = events.filter(({ event }) => !this.#delivered.has(event.id));
    for (const { event } of fresh) this.#delivered.add(event.id);
    this.sockets.deliver(fresh);
    return fresh;
  }
}
