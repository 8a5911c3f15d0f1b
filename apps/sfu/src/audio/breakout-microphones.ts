import type { RouterTrack } from '../tracks/router-track.js';
import { type MicrophoneRoom, Microphones } from './microphones.js';

/** Gives each breakout room its own `Microphones`, so that talk in one neither silences nor is revealed to another. */
export class BreakoutMicrophones {
  readonly #room: MicrophoneRoom;
  /** By breakout id. Null is the main room. */
  readonly #groups = new Map<string | null, Microphones>();
  readonly #groupOf = new Map<string, Microphones>();

  constructor(room: MicrophoneRoom) {
    this.#room = room;
  }

  isSpeaker(legId: string): boolean {
    return this.#groups.get(this.#room.policy.breakoutOf(legId))?.speaker === legId;
  }

  isForwarded(key: string): boolean {
    return this.#groupOf.get(key)?.isForwarded(key) ?? false;
  }

  add(track: RouterTrack): void {
    this.place(track);
    track.producer.observer.once('close', () => this.#remove(track));
  }

  /** Moves a microphone to the room that its leg is in. */
  place(track: RouterTrack): void {
    const breakoutId = this.#room.policy.breakoutOf(track.ref.leg_id);
    if (this.#groupOf.get(track.key)?.breakoutId === breakoutId) return;
    this.#remove(track);
    const group = this.#groups.get(breakoutId) ?? new Microphones(this.#room, breakoutId);
    this.#groups.set(breakoutId, group);
    this.#groupOf.set(track.key, group);
    group.add(track);
  }

  #remove(track: RouterTrack): void {
    const group = this.#groupOf.get(track.key);
    if (!group) return;
    this.#groupOf.delete(track.key);
    group.delete(track);
    if (group.size > 0 || group.breakoutId === null) return;
    this.#groups.delete(group.breakoutId);
    group.close();
  }
}
