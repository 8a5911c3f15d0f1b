import type { Signal } from '@carillon/protocol';
import type { types } from 'mediasoup';
import type { RouterTrack } from '../tracks/router-track.js';
import { ActiveSpeaker } from './active-speaker.js';
import { AUDIO_LEVEL_URI, audioLevel } from './audio-level.js';
import { LoudestSelector } from './loudest-selector.js';
import { QuietMicrophones } from './quiet-microphones.js';
import { type SlotRoom, VoiceSlots } from './voice-slots.js';

/** mediasoup reports a microphone only for an interval with ten audible packets. This interval holds fifteen. */
const INTERVAL_MS = 300;
const AUDIBLE_DBOV = -55;
const LEVELS_REPORTED = 16;

/** What `Microphones` needs of its `Room`, which documents each method. */
export interface MicrophoneRoom extends SlotRoom {
  readonly legIds: string[];
  signal(signal: Signal, legIds?: string[]): void;
}

/**
 * Watches the levels of one breakout room's microphones, local and piped, to choose the active speaker and forward only
 * the loudest. Waiting for mediasoup's report would cut off a new speaker's first word. So each microphone that has
 * no slot is tapped with a direct consumer, and its first audible packet gets it a slot.
 */
export class Microphones {
  /** Null is the main room. */
  readonly breakoutId: string | null;
  /** Set while anyone listens through them. Every microphone is then tapped. */
  slots: VoiceSlots | undefined;
  readonly #room: MicrophoneRoom;
  readonly #loudest: LoudestSelector;
  readonly #quiet = new QuietMicrophones();
  readonly #activeSpeaker = new ActiveSpeaker();
  readonly #byProducer = new Map<string, RouterTrack>();
  readonly #taps = new Map<string, Promise<types.Consumer>>();
  #observer: Promise<types.AudioLevelObserver> | undefined;
  #tapTransport: Promise<types.DirectTransport> | undefined;

  constructor(room: MicrophoneRoom, breakoutId: string | null) {
    this.breakoutId = breakoutId;
    this.#room = room;
    this.#loudest = new LoudestSelector(room.context.settings.CARILLON_SFU_LOUD_MICROPHONES);
  }

  get size(): number {
    return this.#byProducer.size;
  }

  get speaker(): string | null {
    return this.#activeSpeaker.current;
  }

  async openSlots(): Promise<void> {
    if (!this.slots) {
      this.slots = new VoiceSlots(this.#room, this.breakoutId);
      for (const track of this.#byProducer.values()) {
        this.slots.add(track);
        this.#syncTap(track.key);
      }
    }
    await this.slots.ready;
  }

  closeSlots(): void {
    this.slots?.close();
    this.slots = undefined;
    for (const { key } of this.#byProducer.values()) this.#syncTap(key);
  }

  isForwarded(key: string): boolean {
    return this.#loudest.has(key) || this.#quiet.has(key);
  }

  add(track: RouterTrack): void {
    const { key, producer } = track;
    this.#byProducer.set(producer.id, track);
    this.#loudest.add(key);
    this.slots?.add(track);
    this.#observer ??= this.#observe();
    this.#room.background(
      this.#observer.then((observer) => observer.addProducer({ producerId: producer.id })),
    );
    this.#syncTap(key);
  }

  /** For a microphone that has closed, or whose leg has moved to another room. */
  delete(track: RouterTrack): void {
    const { key, producer, ref } = track;
    this.#byProducer.delete(producer.id);
    this.#quiet.delete(key);
    this.slots?.delete(track);
    this.#closeTap(key);
    if (this.#observer && !producer.closed)
      this.#room.background(
        this.#observer.then((observer) => observer.removeProducer({ producerId: producer.id })),
      );
    if (!this.#has(ref.leg_id)) this.#activeSpeaker.forget(ref.leg_id);
    this.#applySwap(this.#loudest.delete(key));
  }

  close(): void {
    for (const opening of [this.#observer, this.#tapTransport])
      if (opening) this.#room.background(opening.then((open) => open.close()));
  }

  #has(legId: string): boolean {
    return this.#room.policy.breakoutOf(legId) === this.breakoutId;
  }

  async #observe(): Promise<types.AudioLevelObserver> {
    const options = { interval: INTERVAL_MS, threshold: AUDIBLE_DBOV, maxEntries: LEVELS_REPORTED };
    const observer = await (await this.#room.router).createAudioLevelObserver(options);
    observer.on('volumes', (volumes) => this.#onVolumes(volumes));
    observer.on('silence', () => this.#onVolumes([]));
    return observer;
  }

  #onVolumes(volumes: types.AudioLevelObserverVolume[]): void {
    const now = performance.now();
    const audible = volumes.flatMap(({ producer, volume }) => {
      const track = this.#byProducer.get(producer.id);
      return track ? [{ key: track.key, leg_id: track.ref.leg_id, level: volume }] : [];
    });
    // Forwarded microphones go first, so that none loses its slot as quiet in an interval in which it was audible.
    const inOrder = audible.toSorted(
      (a, b) => Number(this.#loudest.has(b.key)) - Number(this.#loudest.has(a.key)),
    );
    for (const { key, level } of inOrder) {
      this.#applySwap(this.#loudest.recordLevel(key, level, now));
      this.slots?.recordLevel(key, level, now);
    }

    const before = this.speaker;
    const levels = audible.map(({ leg_id, level }) => ({ leg_id, level }));
    this.#activeSpeaker.update(levels);
    const { speaker } = this;
    if (speaker !== before) {
      const affected = [...this.#room.tracks.values()].filter(
        ({ ref }) => ref.leg_id === speaker || ref.leg_id === before,
      );
      this.#room.updateConsumers(affected.map(({ key }) => key));
    }
    const legIds = this.#room.legIds.filter((legId) => this.#has(legId));
    if (legIds.length > 0)
      this.#room.signal({ event: 'media.speakers', call_id: this.#room.callId, speaker, levels }, legIds);
    this.#room.tellListeners();
  }

  #applySwap(keys: string[]): void {
    if (keys.length === 0) return;
    for (const key of keys) this.#syncTap(key);
    this.#room.updateConsumers(keys);
  }

  #syncTap(key: string): void {
    const track = this.#room.tracks.get(key);
    const isLoud = this.#loudest.has(key);
    if (isLoud) this.#quiet.delete(key);
    else if (track) this.#quiet.add(key);
    if (isLoud && !this.slots) this.#closeTap(key);
    else if (track && !this.#taps.has(key)) {
      const opening = this.#tap(track);
      this.#taps.set(key, opening);
      this.#room.background(opening);
    }
  }

  #closeTap(key: string): void {
    const tap = this.#taps.get(key);
    this.#taps.delete(key);
    if (tap) this.#room.background(tap.then((consumer) => consumer.close()));
  }

  async #tap(track: RouterTrack): Promise<types.Consumer> {
    const { key, producer } = track;
    const router = await this.#room.router;
    const transport = await (this.#tapTransport ??= router.createDirectTransport());
    const consumer = await transport.consume({
      producerId: producer.id,
      rtpCapabilities: router.rtpCapabilities,
    });
    const extension = consumer.rtpParameters.headerExtensions?.find(({ uri }) => uri === AUDIO_LEVEL_URI);
    consumer.on('rtp', (packet) => {
      const level = extension && audioLevel(packet, extension.id);
      const audible = level !== undefined && level >= AUDIBLE_DBOV ? level : undefined;
      this.slots?.forward(track, packet, audible);
      if (audible !== undefined) this.#applySwap(this.#loudest.recordPacket(key, audible, performance.now()));
      if (this.#quiet.recordPacket(key, performance.now())) this.#room.updateConsumers([key]);
    });
    return consumer;
  }
}
