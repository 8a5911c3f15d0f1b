import { kindOf, LIMITS, type Subscription, trackKey, type TrackRef, type Want } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import { isTransient } from '../core/errors.js';
import { Reconciler } from '../core/reconciler.js';
import type { PathContext } from './path-context.js';
import { hasKnownSource } from './sources.js';

type Level = number | 'paused';

const levelOf = ({ height, paused }: Want): Level => (paused ? 'paused' : height);

interface Requested {
  ref: TrackRef;
  consumer?: types.Consumer;
  /** The `levelOf` the want that the server has confirmed. Undefined while a request's outcome is unknown. */
  level?: Level | undefined;
  /** Whether the SFU may have dropped the subscription. */
  stale?: boolean;
}

/** Keeps one path's subscriptions equal to the plan, and sends only the differences. */
export class Receiver {
  readonly #context: PathContext;
  readonly #transport: types.Transport;
  readonly #onChange: () => void;
  readonly #requested = new Map<string, Requested>();
  readonly #subscribing: Reconciler;
  #first: Subscription[];
  #plan: Map<string, Want> | undefined;

  constructor(
    context: PathContext,
    transport: types.Transport,
    { subscriptions: first, wanted }: { subscriptions: Subscription[]; wanted: Want[] },
    onChange: () => void,
  ) {
    this.#context = context;
    this.#transport = transport;
    this.#onChange = onChange;
    // The others stay in `#requested`, so the first plan, which lacks them, unsubscribes from them.
    this.#first = first.filter(hasKnownSource);
    const levels = new Map(wanted.map((want) => [trackKey(want), levelOf(want)]));
    for (const { leg_id, track_id } of first) {
      const ref = { leg_id, track_id };
      this.#requested.set(trackKey(ref), { ref, level: levels.get(trackKey(ref)) });
    }
    this.#subscribing = new Reconciler(context.connection.retry, () => this.#subscribe());
    this.#subscribing.wake();
  }

  has(key: string): boolean {
    return this.#requested.has(key);
  }

  consumer(key: string): types.Consumer | undefined {
    return this.#requested.get(key)?.consumer;
  }

  setPlan(plan: Want[]): void {
    if (this.#plan && JSON.stringify([...this.#plan.values()]) === JSON.stringify(plan)) return;
    this.#plan = new Map(plan.map((want) => [trackKey(want), want]));
    this.#subscribing.wake();
  }

  /** Asks again for the tracks of these legs, or of all. The SFU replaces any consumer that it has closed. */
  resubscribe(legIds?: string[]): void {
    for (const requested of this.#requested.values())
      if (!legIds || legIds.includes(requested.ref.leg_id)) requested.stale = true;
    this.#subscribing.wake();
  }

  /** Stops applying plans. Existing consumers keep playing until the path closes. */
  retire(): void {
    this.#subscribing.stop();
  }

  async #subscribe(): Promise<boolean> {
    try {
      await this.#consume(this.#first.splice(0));
      return await this.#request();
    } catch (error) {
      if (isTransient(error)) return false;
      if (!this.#transport.closed) this.#context.fail(error);
      return true;
    }
  }

  async #request(): Promise<boolean> {
    const plan = this.#plan;
    if (!plan) return true;
    const drops = [...this.#requested].filter(([key]) => !plan.has(key)).slice(0, LIMITS.tracksPerRequest);
    // Video starts at height 0 and is raised once it is negotiated, so that its first keyframe is not lost.
    const want = [...plan]
      .filter(([key, wanted]) => {
        const requested = this.#requested.get(key);
        return !requested?.consumer || requested.stale || requested.level !== levelOf(wanted);
      })
      .map(([key, wanted]) => (this.consumer(key) ? wanted : { ...wanted, height: 0 }))
      .slice(0, LIMITS.tracksPerRequest);
    if (want.length === 0 && drops.length === 0) return true;

    for (const [, requested] of drops) {
      requested.consumer?.close();
      delete requested.consumer;
    }
    for (const { leg_id, track_id } of want) {
      const ref = { leg_id, track_id };
      this.#requested.set(trackKey(ref), {
        ...this.#requested.get(trackKey(ref)),
        ref,
        level: undefined,
        stale: false,
      });
    }
    const { subscriptions } = await this.#context.connection.attempt('media.subscribe', {
      path_id: this.#context.pathId,
      want,
      drop: drops.map(([, { ref }]) => ref),
    });
    for (const [key] of drops) this.#requested.delete(key);

    const ready = new Set(subscriptions.map(trackKey));
    for (const wanted of want) {
      const requested = this.#requested.get(trackKey(wanted));
      if (requested && ready.has(trackKey(wanted))) requested.level = levelOf(wanted);
    }
    await this.#consume(subscriptions);
    if (ready.size > 0 || drops.length > 0) this.#subscribing.wake();
    return ready.size === want.length;
  }

  /** Starts all consumers in the same tick, so that mediasoup-client batches them into one SDP negotiation. */
  async #consume(subscriptions: Subscription[]): Promise<void> {
    const fresh = subscriptions.filter(
      (subscription) => this.consumer(trackKey(subscription))?.id !== subscription.id,
    );
    if (fresh.length === 0) return;
    const outcomes = await Promise.allSettled(
      fresh.map(async ({ id, source, rtp_parameters, ...ref }) => {
        const consumer = await this.#transport.consume({
          id,
          producerId: id,
          kind: kindOf(source),
          rtpParameters: rtp_parameters as types.RtpParameters,
          // The browser lip-syncs tracks that have the same `streamId`.
          streamId: `${ref.leg_id}-${source.startsWith('screen') ? 'screen' : 'user'}`,
        });
        const requested = this.#requested.get(trackKey(ref));
        requested?.consumer?.close();
        if (requested) requested.consumer = consumer;
      }),
    );
    this.#onChange();
    for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
  }
}
