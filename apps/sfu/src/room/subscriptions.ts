import {
  CarillonError,
  LIMITS,
  type Subscription,
  trackKey,
  type TrackRef,
  VOICE_SLOTS_LEG_ID,
} from '@carillon/protocol';
import { audienceCopyOf, originalOf, type RoutedWant } from '@carillon/protocol/internal';
import { Serial } from '@carillon/service';
import type { types } from 'mediasoup';
import { breakoutOfSlot } from '../audio/voice-slots.js';
import { whenConnected } from '../rtc/web-rtc-transport.js';
import { ConsumedTrack } from './consumed-track.js';
import type { Room } from './room.js';
import { VideoLimits } from './video-limits.js';
import { VideoRecovery } from './video-recovery.js';

const ABANDONED_MS = 4000;
const RESUBSCRIBE_MS = 1500;
const MAX_SUBSCRIPTIONS = 2 * LIMITS.membersPerCall;

/** What one path receives. */
export class Subscriptions {
  readonly #room: Room;
  readonly #legId: string;
  readonly #transport: Promise<types.Transport>;
  readonly #capabilities: types.RtpCapabilities;
  readonly #entries = new Map<string, ConsumedTrack>();
  /** When each track without a consumer was last asked for. */
  readonly #awaited = new Map<string, number>();
  /** When each track was lost with its pipe, until the client asks for it again or drops it. */
  readonly #lost = new Map<string, number>();
  readonly #connected: Promise<void>;
  readonly #serial = new Serial();
  readonly #videoRecovery = new VideoRecovery();
  readonly #limits = new VideoLimits();
  /** The leg whose camera is the last to be shed: the speaker's, or the one before if that is not shown. */
  #mainLegId: string | undefined;
  #closed = false;

  constructor(
    room: Room,
    legId: string,
    transport: Promise<types.Transport>,
    capabilities: types.RtpCapabilities,
  ) {
    this.#room = room;
    this.#legId = legId;
    this.#transport = transport;
    this.#capabilities = capabilities;
    // `Path` reports a transport that could not be made.
    this.#connected = transport.then(whenConnected, () => {});
  }

  /** Whether its client has ignored `media.resubscribe`, as the SDK of release 0.1.0 does. It needs a new path. */
  get broken(): boolean {
    return [...this.#lost.values()].some((at) => performance.now() - at > RESUBSCRIBE_MS);
  }

  /** A track that has never begun, such as a standby's, says nothing about the network. */
  get scores(): number[] {
    // Retransmission keeps the scores up, although even the speaker's video has had to be lowered.
    if (this.#limits.severe) return [0];
    return [...this.#entries.values()].flatMap(({ paused, track, consumer }) => {
      if (paused) return [];
      if (this.#room.isBlocked(track.key)) return [0];
      return track.producer.score.length > 0 ? [consumer.score.score] : [];
    });
  }

  change(requested: RoutedWant[], dropped: TrackRef[]): Promise<Subscription[]> {
    return this.#serial.run(async () => {
      if (this.#closed) return [];
      const wants = requested.map((want) => this.#asConsumed(want));
      const drops = dropped.flatMap((ref) => [ref, audienceCopyOf(ref)]);
      for (const ref of [...requested, ...requested.map(audienceCopyOf), ...drops])
        this.#lost.delete(trackKey(ref));
      for (const key of drops.map(trackKey)) this.#drop(key);
      const allowed = wants.filter((want) => this.#receives(want));
      const unique = [...new Map(allowed.map((want) => [trackKey(want), want])).values()];
      if (
        this.#entries.size + unique.filter((want) => !this.#entries.has(trackKey(want))).length >
        MAX_SUBSCRIPTIONS
      ) {
        throw new CarillonError('limit_exceeded', `A path has at most ${MAX_SUBSCRIPTIONS} subscriptions.`);
      }
      await this.#makeDerived(unique);
      await this.#register(unique);
      const subscribed = await Promise.all(unique.map((want) => this.#subscribe(want)));
      return subscribed.filter((subscription) => subscription !== undefined);
    });
  }

  updateConsumers(keys: string[]): void {
    if (this.#limits.active && this.#chooseMain()) this.#updateVideos();
    for (const entry of keys.map((key) => this.#entries.get(key))) if (entry) this.#updateConsumer(entry);
  }

  /** A track that is withheld counts as wanted at height 0, so that its video is neither piped nor encoded for it. */
  applyPolicy(keys: string[] = [...this.#entries.keys()]): void {
    const { subscribers } = this.#room;
    for (const key of keys) {
      const [entry, origin] = [this.#entries.get(key), subscribers.originOf(key)];
      if (!entry) continue;
      const { ref } = entry.track;
      if (origin)
        subscribers.set(
          this,
          { ...ref, height: this.#receives(ref) ? entry.height : 0, paused: entry.held },
          origin,
        );
      this.#updateConsumer(entry);
    }
  }

  /** Unsubscribes from tracks that were not ready when requested, and have not been requested since. */
  dropAbandoned(): void {
    for (const [key, askedAt] of this.#awaited) {
      if (performance.now() - askedAt < ABANDONED_MS) continue;
      this.#awaited.delete(key);
      if (!this.has(key)) this.#room.subscribers.delete(this, key);
    }
  }

  /** Call it every two seconds. */
  async checkVideo(): Promise<void> {
    if (this.#entries.size === 0) return;
    const transport = await this.#transport;
    const videos = [...this.#entries.values()].filter(({ isVideo, paused }) => isVideo && !paused);
    const isLossy = this.#limits.active || videos.some(({ consumer }) => consumer.score.score < 10);
    const [stats] = isLossy ? ((await transport.getStats()) as types.BaseTransportStats[]) : [];
    const changed = this.#limits.check(
      stats && { media: stats.rtpBytesSent, retransmitted: stats.rtxBytesSent },
    );
    if (((changed || this.#limits.active) && this.#chooseMain()) || changed) this.#updateVideos();
    await this.#videoRecovery.check(transport, videos);
  }

  /** Returns whether it receives any of these tracks, whose pipe is about to close. */
  noteLost(keys: string[]): boolean {
    const own = keys.filter((key) => this.has(key));
    for (const key of own) this.#lost.set(key, performance.now());
    return own.length > 0;
  }

  get hasSlots(): boolean {
    return [...this.#entries.values()].some(({ track }) => track.ref.leg_id === VOICE_SLOTS_LEG_ID);
  }

  has(key: string): boolean {
    return this.#entries.has(key);
  }

  close(): void {
    this.#closed = true;
    this.#room.subscribers.deleteAll(this);
  }

  #receives(ref: TrackRef): boolean {
    const [{ policy }, slotRoom] = [this.#room, breakoutOfSlot(ref)];
    return slotRoom === undefined
      ? policy.receives(this.#legId, ref.leg_id)
      : policy.receivesRoom(this.#legId, slotRoom);
  }

  /** A leg that goes on stage or to the audience keeps the consumers that it has. */
  #asConsumed(want: RoutedWant): RoutedWant {
    if (breakoutOfSlot(want) !== undefined) return { ...want, origin: this.#room.workerId };
    const copy = audienceCopyOf(want);
    return this.has(trackKey(copy)) || (want.copy && !this.has(trackKey(want))) ? copy : want;
  }

  /** Voice slots and the audience's copies are made when they are first wanted. */
  async #makeDerived(wants: RoutedWant[]): Promise<void> {
    const slotRoom = wants.map(breakoutOfSlot).find((breakoutId) => breakoutId !== undefined);
    if (slotRoom !== undefined) await this.#room.openSlots(slotRoom);
    await this.#room.copies.prepare(wants);
  }

  /** Enters the wants in the `SubscriberTable`, and waits briefly for tracks that must come from other workers. */
  async #register(wants: RoutedWant[]): Promise<void> {
    const { subscribers, tracks, workerId } = this.#room;
    const awaited = new Set<string>();
    for (const want of wants) {
      const key = trackKey(want);
      const origin = want.origin !== null || this.has(key) ? this.#room.originOf(want) : undefined;
      if (origin === undefined || (origin === workerId && !tracks.has(key))) continue;
      subscribers.set(this, want, origin);
      if (!this.has(key)) this.#awaited.set(key, performance.now());
      if (!tracks.has(key)) awaited.add(origin);
    }
    await this.#room.awaitOrigins(awaited);
  }

  async #subscribe(want: RoutedWant): Promise<Subscription | undefined> {
    const entry =
      this.#entries.get(trackKey(want)) ?? (want.origin === null ? undefined : await this.#consume(want));
    if (!entry) return undefined;
    entry.want(want.height, want.paused ?? false);
    this.#updateConsumer(entry);
    const { track, consumer } = entry;
    return {
      ...originalOf(track.ref),
      id: consumer.id,
      source: track.source,
      rtp_parameters: consumer.rtpParameters,
    };
  }

  async #consume(want: RoutedWant): Promise<ConsumedTrack | undefined> {
    const key = trackKey(want);
    const [router, transport] = await Promise.all([this.#room.router, this.#transport]);
    const track = this.#room.tracks.get(key);
    if (!track) return undefined;
    const options = { producerId: track.producer.id, rtpCapabilities: this.#capabilities };
    if (!router.canConsume(options)) {
      this.#room.subscribers.delete(this, key);
      return undefined;
    }

    let consumer: types.Consumer;
    try {
      consumer = await transport.consume({ ...options, paused: true, enableRtx: true });
    } catch (err) {
      if (transport.closed) throw err;
      // One track that cannot be consumed must not fail the request for the others.
      if (!track.producer.closed) this.#room.log.debug({ err, track: key }, 'a track cannot be received');
      this.#room.subscribers.delete(this, key);
      return undefined;
    }
    const entry = new ConsumedTrack(this.#room, track, consumer, this.#connected);
    this.#entries.set(key, entry);
    const gone = (): void => {
      if (this.#entries.get(key) === entry) this.#drop(key);
    };
    consumer.once('producerclose', gone);
    if (!track.producer.closed) return entry;
    gone();
    return undefined;
  }

  /** Returns whether that is another leg than before. */
  #chooseMain(): boolean {
    const before = this.#mainLegId;
    const shown = [...this.#entries.values()].flatMap(({ track, height, held }) =>
      track.source === 'camera' && height > 0 && !held && !track.producer.paused ? [track.ref.leg_id] : [],
    );
    this.#mainLegId =
      shown.find((legId) => this.#room.microphones.isSpeaker(legId)) ??
      shown.find((legId) => legId === before) ??
      shown[0];
    return this.#mainLegId !== before;
  }

  #updateVideos(): void {
    for (const entry of this.#entries.values()) if (entry.isVideo) this.#updateConsumer(entry);
  }

  #updateConsumer(entry: ConsumedTrack): void {
    const { ref, source } = entry.track;
    const isMain = source === 'screen' || ref.leg_id === this.#mainLegId;
    entry.update(this.#legId, this.#receives(ref), this.#limits.of(isMain ? 'main' : 'other'));
  }

  #drop(key: string): void {
    this.#entries.get(key)?.consumer.close();
    this.#entries.delete(key);
    this.#room.subscribers.delete(this, key);
  }
}
