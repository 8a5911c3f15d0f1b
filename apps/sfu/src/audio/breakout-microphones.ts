import type { RouterTrack } from '../tracks/router-track.js';
import { type MicrophoneRoom, Microphones } from './microphones.js';
import { breakoutOfSlot, type VoiceSlots } from './voice-slots.js';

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

  /** A voice slot is withheld from the leg whose voice it carries. */
  isForwarded({ key, ref }: RouterTrack, listenerLegId: string): boolean {
    const breakoutId = breakoutOfSlot(ref);
    if (breakoutId !== undefined) return !this.slotsOf(breakoutId)?.carries(key, listenerLegId);
    return this.#groupOf.get(key)?.isForwarded(key) ?? false;
  }

  get hasSlots(): boolean {
    return [...this.#groups.values()].some(({ slots }) => slots);
  }

  speakerOf(breakoutId: string | null): string | null {
    return this.#groups.get(breakoutId)?.speaker ?? null;
  }

  slotsOf(breakoutId: string | null): VoiceSlots | undefined {
    return this.#groups.get(breakoutId)?.slots;
  }

  openSlots(breakoutId: string | null): Promise<void> {
    return this.#group(breakoutId).openSlots();
  }

  /** Call it when the policy's microphones may have changed. */
  fetchForSlots(): void {
    for (const { slots } of this.#groups.values()) slots?.fetchMicrophones();
  }

  closeUnwantedSlots(): void {
    for (const group of this.#groups.values()) {
      if (!group.slots || group.slots.isWanted) continue;
      group.closeSlots();
      this.#closeIfEmpty(group);
    }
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
    const group = this.#group(breakoutId);
    this.#groupOf.set(track.key, group);
    group.add(track);
  }

  #group(breakoutId: string | null): Microphones {
    const group = this.#groups.get(breakoutId) ?? new Microphones(this.#room, breakoutId);
    this.#groups.set(breakoutId, group);
    return group;
  }

  #remove(track: RouterTrack): void {
    const group = this.#groupOf.get(track.key);
    if (!group) return;
    this.#groupOf.delete(track.key);
    group.delete(track);
    this.#closeIfEmpty(group);
  }

  #closeIfEmpty(group: Microphones): void {
    if (group.size > 0 || group.slots || group.breakoutId === null) return;
    this.#groups.delete(group.breakoutId);
    group.close();
  }
}
