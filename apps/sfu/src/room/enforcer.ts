import type { HostMute, MediaPolicy } from '@carillon/protocol/internal';
import type { RouterTrack } from '../tracks/router-track.js';
import type { Room } from './room.js';

/**
 * Keeps a room's producers, consumers and speakers in line with its `PolicyTable`. It pauses and never closes, so that
 * media returns with the right, even for a client that knows nothing of permissions or breakout rooms.
 */
export class Enforcer {
  readonly #room: Room;
  /** The value last sent to the worker. A producer's own field lags until the worker answers. */
  readonly #paused = new WeakMap<RouterTrack, boolean>();

  constructor(room: Room) {
    this.#room = room;
  }

  apply(policy: MediaPolicy): void {
    this.#enforce(this.#room.policy.set(policy));
    if (policy.microphones) this.#room.microphones.fetchForSlots();
  }

  applyWhole(policy: MediaPolicy): void {
    const { paths, tracks } = this.#room;
    const legIds = [...paths.values()].map(({ legId }) => legId);
    const inUse = new Set([...legIds, ...[...tracks.values()].map(({ ref }) => ref.leg_id)]);
    this.#enforce(this.#room.policy.setWhole(policy, inUse));
    this.#room.microphones.fetchForSlots();
  }

  applyHostMute(legId: string, hostMute: HostMute): void {
    this.#enforce(this.#room.policy.setHostMute(legId, hostMute));
  }

  /** A piped track is paused here as well as at its origin, which may be a peer that ignores the rules. */
  async syncProducer(track: RouterTrack): Promise<void> {
    const { producer, muted = false, ref, source } = track;
    const paused = muted || !this.#room.policy.forwards(ref.leg_id, source);
    if (paused === (this.#paused.get(track) ?? producer.paused)) return;
    this.#paused.set(track, paused);
    await (paused ? producer.pause() : producer.resume());
  }

  #enforce(changedLegIds: string[]): void {
    if (changedLegIds.length === 0) return;
    const room = this.#room;
    const changed = new Set(changedLegIds);
    const tracks = [...room.tracks.values()].filter(({ ref }) => changed.has(ref.leg_id));
    const keys = tracks.map(({ key }) => key);
    for (const track of tracks) if (track.source === 'microphone') room.microphones.place(track);
    // Each viewer who comes brings a rule, and must not cost a look at all the others.
    const paths =
      keys.length > 0 ? room.paths.values() : changedLegIds.flatMap((legId) => room.pathsOf(legId));
    for (const { legId, subscriptions } of paths)
      subscriptions.applyPolicy(changed.has(legId) ? undefined : keys);
    // After the consumers, so that a member who is both moved and unmuted is not heard in the room that they left.
    for (const track of tracks) room.background(this.syncProducer(track));
  }
}
