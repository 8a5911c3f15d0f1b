import type { Signal } from '@carillon/protocol';
import type { Path } from './path.js';
import type { Room } from './room.js';

const MEMBERS_MS = 50;
/** Every viewer of a call would get each change, so they get fewer. */
const VIEWERS_MS = 1000;

/**
 * Tells each path whose voices its slots carry, and each viewer who is speaking, when that is not what it was last told.
 * Members get the speakers with their levels instead, several times a second.
 */
export class ListenerUpdates {
  readonly #room: Room;
  readonly #told = {
    'media.voices': new WeakMap<Path, string>(),
    'media.speakers': new WeakMap<Path, string>(),
  };
  readonly #timers = new Map<boolean, NodeJS.Timeout>();

  constructor(room: Room) {
    this.#room = room;
  }

  /** A signal can be lost, and a leg that moves hears from two workers for a while. */
  repeatToMembers(): void {
    for (const path of this.#room.paths.values()) if (!path.viewer) this.#told['media.voices'].delete(path);
    this.sendSoon();
  }

  sendSoon(): void {
    for (const viewers of [false, true]) {
      if (this.#timers.has(viewers) || !(viewers ? this.#room.hasViewers : this.#room.microphones.hasSlots))
        continue;
      this.#timers.set(
        viewers,
        setTimeout(() => this.#send(viewers), viewers ? VIEWERS_MS : MEMBERS_MS).unref(),
      );
    }
  }

  #send(viewers: boolean): void {
    this.#timers.delete(viewers);
    const { callId: call_id, paths, policy, microphones } = this.#room;
    const listeners = [...paths.values()].filter((path) => path.viewer === viewers && !path.standbyFor);
    for (const [breakoutId, inRoom] of Map.groupBy(listeners, ({ legId }) => policy.breakoutOf(legId))) {
      const [leg_ids, speaker] = [microphones.slotsOf(breakoutId)?.legIds, microphones.speakerOf(breakoutId)];
      if (leg_ids)
        this.#tell(
          inRoom.filter(({ subscriptions }) => subscriptions.hasSlots),
          { event: 'media.voices', call_id, leg_ids },
        );
      if (viewers && speaker) this.#tell(inRoom, { event: 'media.speakers', call_id, speaker, levels: [] });
    }
  }

  #tell(paths: Path[], signal: Signal & { event: 'media.voices' | 'media.speakers' }): void {
    const [told, text] = [this.#told[signal.event], JSON.stringify(signal)];
    const behind = paths.filter((path) => told.get(path) !== text);
    for (const path of behind) told.set(path, text);
    if (behind.length > 0)
      this.#room.signal(
        signal,
        behind.map(({ legId }) => legId),
      );
  }
}
