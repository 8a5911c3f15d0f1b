import { trackKey, type TrackRef, VOICE_SLOTS_LEG_ID, voiceSlots } from '@carillon/protocol';
import type { RoutedWant } from '@carillon/protocol/internal';
import type { types } from 'mediasoup';
import { OPUS } from '../rtc/codecs.js';
import { codecOf } from '../rtc/voice-transport.js';
import type { RouterTrack } from '../tracks/router-track.js';
import type { SubscriberTable } from '../tracks/subscriber-table.js';
import type { TrackRouter } from '../tracks/track-router.js';
import { AUDIO_LEVEL_URI } from './audio-level.js';
import { LoudestSelector } from './loudest-selector.js';
import { SlotStream } from './slot-stream.js';

/** What `VoiceSlots` needs of its `Room`, which documents each method. */
export interface SlotRoom extends TrackRouter {
  readonly subscribers: SubscriberTable;
  addTrack(track: RouterTrack): void;
  originOf(want: RoutedWant): string | undefined;
  updateConsumers(keys: string[]): void;
  tellListeners(): void;
}

interface Slot {
  track: RouterTrack;
  stream: SlotStream;
  /** The microphone that it carries. */
  source?: RouterTrack | undefined;
}

/** The room whose slots these ids name. Undefined for any other track. */
export function breakoutOfSlot({ leg_id, track_id }: TrackRef): string | null | undefined {
  if (leg_id !== VOICE_SLOTS_LEG_ID) return undefined;
  const [room] = track_id.split('_');
  return room === 'main' ? null : room;
}

/**
 * A few tracks that carry one breakout room's loudest microphones, so that a listener needs no consumer for each member.
 * mediasoup cannot switch a consumer to another producer, so the packets pass through this process, once for the worker.
 */
export class VoiceSlots {
  readonly ready: Promise<void>;
  readonly #room: SlotRoom;
  readonly #breakoutId: string | null;
  readonly #loudest: LoudestSelector;
  readonly #microphones = new Map<string, RouterTrack>();
  #slots: Slot[] = [];
  #transport: types.DirectTransport | undefined;
  /** The keys of the microphones that it has subscribed to. */
  #wanted = new Set<string>();
  #closed = false;

  constructor(room: SlotRoom, breakoutId: string | null) {
    this.#room = room;
    this.#breakoutId = breakoutId;
    this.#loudest = new LoudestSelector(voiceSlots(breakoutId).length);
    this.ready = this.#open();
    this.fetchMicrophones();
  }

  /** Whose microphone each slot carries. */
  get legIds(): (string | null)[] {
    return this.#slots.map(({ source }) => source?.ref.leg_id ?? null);
  }

  get isWanted(): boolean {
    return (
      this.#slots.length === 0 || this.#slots.some(({ track }) => this.#room.subscribers.originOf(track.key))
    );
  }

  carries(slotKey: string, legId: string): boolean {
    return this.#slots.some(({ track, source }) => track.key === slotKey && source?.ref.leg_id === legId);
  }

  /** Subscribes to the live microphones on other workers. Call it when the policy has changed, and now and then. */
  fetchMicrophones(): void {
    const { policy, subscribers, workerId } = this.#room;
    const wanted = new Set<string>();
    for (const microphone of this.#closed ? [] : policy.microphonesIn(this.#breakoutId)) {
      const want = { ...microphone, height: 0 };
      const origin = this.#room.originOf(want);
      if (origin === undefined || origin === workerId) continue;
      wanted.add(trackKey(want));
      subscribers.set(this, want, origin);
    }
    for (const key of this.#wanted) if (!wanted.has(key)) subscribers.delete(this, key);
    this.#wanted = wanted;
  }

  add(microphone: RouterTrack): void {
    this.#microphones.set(microphone.key, microphone);
    this.#loudest.add(microphone.key);
    this.#assign([microphone.key]);
  }

  delete({ key }: RouterTrack): void {
    this.#microphones.delete(key);
    this.#assign([key, ...this.#loudest.delete(key)]);
  }

  recordLevel(key: string, level: number, now: number): void {
    this.#assign(this.#loudest.recordLevel(key, level, now));
  }

  /** `level` is set for a packet that is audible. */
  forward(microphone: RouterTrack, packet: Buffer, level: number | undefined): void {
    const now = performance.now();
    if (level !== undefined) this.#assign(this.#loudest.recordPacket(microphone.key, level, now));
    const slot = this.#slots.find(({ source }) => source === microphone);
    if (slot?.stream.rewrite(packet, microphone, now)) slot.track.producer.send(packet);
  }

  close(): void {
    this.#closed = true;
    this.fetchMicrophones();
    this.#transport?.close();
  }

  /** A speaker's own consumer is paused before their first packet goes out, since the worker takes its orders in order. */
  #assign(keys: string[]): void {
    const changed = new Set<Slot>();
    for (const slot of keys.length > 0 ? this.#slots : []) {
      if (
        !slot.source ||
        (this.#loudest.has(slot.source.key) && this.#microphones.get(slot.source.key) === slot.source)
      )
        continue;
      slot.source = undefined;
      slot.stream.release();
      changed.add(slot);
    }
    for (const key of keys) {
      const free = this.#slots.find(({ source }) => !source);
      if (!free || !this.#loudest.has(key) || this.#slots.some(({ source }) => source?.key === key)) continue;
      free.source = this.#microphones.get(key);
      changed.add(free);
    }
    if (changed.size === 0) return;
    this.#room.updateConsumers([...changed].map(({ track }) => track.key));
    this.#room.tellListeners();
  }

  async #open(): Promise<void> {
    const router = await this.#room.router;
    const transport = (this.#transport = await router.createDirectTransport());
    // The packets come from consumers that have the router's own payload type and header extensions.
    const headerExtensions = (router.rtpCapabilities.headerExtensions ?? [])
      .filter(({ kind, uri }) => kind === 'audio' && uri === AUDIO_LEVEL_URI)
      .map(({ uri, preferredId }) => ({ uri, id: preferredId }));
    const codecs = [{ ...codecOf(OPUS), parameters: { useinbandfec: 1, usedtx: 1 } }];
    const slots = voiceSlots(this.#breakoutId).map(async (ref): Promise<Slot> => {
      const stream = new SlotStream();
      const rtpParameters = {
        codecs,
        headerExtensions,
        encodings: [{ ssrc: stream.ssrc, dtx: true }],
        rtcp: { cname: ref.track_id },
      };
      const producer = await transport.produce({ kind: 'audio', rtpParameters });
      return {
        stream,
        track: { key: trackKey(ref), ref, source: 'microphone', height: 0, producer, local: false, since: 0 },
      };
    });
    this.#slots = await Promise.all(slots);
    if (this.#closed) return transport.close();
    for (const { track } of this.#slots) this.#room.addTrack(track);
    this.#assign([...this.#microphones.keys()]);
  }
}
