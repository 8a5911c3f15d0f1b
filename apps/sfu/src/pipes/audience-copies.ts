import { trackKey, type TrackRef } from '@carillon/protocol';
import { audienceCopyOf, originalOf } from '@carillon/protocol/internal';
import type { types } from 'mediasoup';
import type { RouterTrack } from '../tracks/router-track.js';
import type { PipedRoom } from './piped-room.js';

const KEYFRAME_SPACING_MS = 1000;

type Loop = [sending: types.PipeTransport, receiving: types.PipeTransport];

/**
 * Keeps a second producer of each local video that viewers want, fed through a pipe from the router to itself. Every viewer
 * in the fleet hangs from that copy, so their requests for key frames meet in one place, which passes on one a second.
 * Members stay on the original, and are not held to that.
 */
export class AudienceCopies {
  readonly #room: PipedRoom;
  /** By the copy's key. */
  readonly #copies = new Map<string, Promise<void>>();
  #loop: Promise<Loop> | undefined;

  constructor(room: PipedRoom) {
    this.#room = room;
  }

  /** Makes those of the tracks that are copies of videos published here. */
  async prepare(refs: TrackRef[]): Promise<void> {
    const making = refs.flatMap((ref) => {
      const [key, original] = [trackKey(ref), this.#room.tracks.get(trackKey(originalOf(ref)))];
      if (!original?.local || original.key === key || original.producer.kind !== 'video') return [];
      if (!this.#copies.has(key))
        this.#copies.set(
          key,
          this.#make(original).catch((err: unknown) => this.#fail(key, err)),
        );
      return [this.#copies.get(key)!];
    });
    if (making.length > 0) await Promise.all(making);
  }

  /** The original's sender encodes the layers that the copy's subscribers want. */
  followDemand(copy: TrackRef): void {
    const { subscribers, workerId } = this.#room;
    const [original, height] = [originalOf(copy), subscribers.heightOf(trackKey(copy))];
    if (height > 0) subscribers.set(this, { ...original, height }, workerId);
    else subscribers.delete(this, trackKey(original));
  }

  async #make(original: RouterTrack): Promise<void> {
    const [sending, receiving] = await (this.#loop ??= this.#connect());
    const consumer = await sending.consume({ producerId: original.producer.id });
    const producer = await receiving.produce({
      kind: 'video',
      rtpParameters: consumer.rtpParameters,
      keyFrameRequestDelay: KEYFRAME_SPACING_MS,
    });
    const ref = audienceCopyOf(original.ref);
    const key = trackKey(ref);
    const close = (): void => {
      this.#copies.delete(key);
      producer.close();
    };
    if (original.producer.closed) return close();
    original.producer.observer.once('close', close);
    this.#room.addTrack({
      key,
      ref,
      source: original.source,
      height: original.height,
      producer,
      local: true,
      since: performance.now(),
    });
  }

  #fail(key: string, err: unknown): void {
    this.#copies.delete(key);
    this.#room.log.debug({ err, track: key }, 'a video cannot be copied for the audience');
  }

  async #connect(): Promise<Loop> {
    const router = await this.#room.router;
    const open = (): Promise<types.PipeTransport> =>
      router.createPipeTransport({
        listenInfo: { protocol: 'udp', ip: '127.0.0.1', recvBufferSize: 2 * 1024 * 1024 },
        // So that a packet which the original gets again is repaired for the copy too.
        enableRtx: true,
      });
    const ends = await Promise.all([open(), open()]);
    await Promise.all(
      ends.map((end, index) => end.connect({ ip: '127.0.0.1', port: ends[1 - index]!.tuple.localPort })),
    );
    return ends;
  }
}
