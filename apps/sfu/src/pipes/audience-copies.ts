import { trackKey, type TrackRef } from '@carillon/protocol';
import { audienceCopyOf, originalOf } from '@carillon/protocol/internal';
import type { RouterTrack } from '../tracks/router-track.js';
import { copyVideo } from './copy-video.js';
import type { PipedRoom } from './piped-room.js';

/**
 * Keeps a second producer of each local video that viewers want. Every viewer in the fleet hangs from that copy, so their
 * requests for keyframes meet in one place, which passes on one a second. Members stay on the original, and are not held
 * to that.
 */
export class AudienceCopies {
  readonly #room: PipedRoom;
  /** By the copy's key. */
  readonly #copies = new Map<string, Promise<void>>();
  /** The keys of those that had no subscriber at the last `closeUnwanted`, and have not been asked for since. */
  #unwanted = new Set<string>();

  constructor(room: PipedRoom) {
    this.#room = room;
  }

  /** Makes those of the tracks that are copies of videos published here. */
  async prepare(refs: TrackRef[]): Promise<void> {
    const making = refs.flatMap((ref) => {
      const [key, original] = [trackKey(ref), this.#room.tracks.get(trackKey(originalOf(ref)))];
      if (!original?.local || original.key === key || original.producer.kind !== 'video') return [];
      this.#unwanted.delete(key);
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

  /** Call it now and then. A copy closes at the second call that finds it unwanted, since it is made before it is subscribed to. */
  closeUnwanted(): void {
    const { subscribers, tracks } = this.#room;
    const before = this.#unwanted;
    this.#unwanted = new Set(
      [...this.#copies.keys()].filter((key) => tracks.has(key) && !subscribers.originOf(key)),
    );
    for (const key of this.#unwanted) if (before.has(key)) tracks.get(key)?.producer.close();
  }

  async #make(original: RouterTrack): Promise<void> {
    const producer = await copyVideo(this.#room, original.producer);
    const ref = audienceCopyOf(original.ref);
    const key = trackKey(ref);
    producer.observer.once('close', () => this.#copies.delete(key));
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
}
