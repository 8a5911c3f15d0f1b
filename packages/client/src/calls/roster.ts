import type { Call, CallEvent } from '@carillon/protocol';
import { samePerson } from '../core/model.js';

const MAX_EARLY_EVENTS = 2000;

/**
 * The client's copy of a call. It applies events in version order, never goes back, and stops once the call has
 * finished.
 */
export class Roster {
  call: Call;
  readonly #isPartial: (call: Call) => boolean;
  /** Events that arrived out of order, by version. */
  readonly #early = new Map<number, CallEvent>();
  #newestKnown = 0;

  /** A partial snapshot, as in the lobby, omits members. Events would not add them back, so none is applied to it. */
  constructor(snapshot: Call, isPartial: (call: Call) => boolean = () => false) {
    this.#isPartial = isPartial;
    this.call = snapshot;
  }

  /** Whether the server has a newer version than the events so far lead to. The caller then fetches a snapshot. */
  get behind(): boolean {
    return this.call.status !== 'finished' && this.#newestKnown > this.call.version;
  }

  /** Records that the server has reached this version. */
  noteVersion(version: number): void {
    this.#newestKnown = Math.max(this.#newestKnown, version);
  }

  /** Returns the events that were applied, in order: none if this one is early, and several if it closes a gap. */
  applyEvent(event: CallEvent): CallEvent[] {
    this.noteVersion(event.call.version);
    if (event.call.version > this.call.version && this.#early.size < MAX_EARLY_EVENTS) {
      this.#early.set(event.call.version, event);
    }
    return this.#advance();
  }

  applySnapshot(snapshot: Call): CallEvent[] {
    if (snapshot.version > this.call.version && this.call.status !== 'finished') this.call = snapshot;
    for (const version of this.#early.keys()) if (version <= this.call.version) this.#early.delete(version);
    return this.#advance();
  }

  #advance(): CallEvent[] {
    const applied: CallEvent[] = [];
    if (this.#isPartial(this.call)) return applied;
    for (let next; this.call.status !== 'finished' && (next = this.#early.get(this.call.version + 1));) {
      this.#early.delete(next.call.version);
      const { member } = next;
      let { members } = this.call;
      if (member) {
        const index = members.findIndex((known) => samePerson(known, member));
        members =
          index < 0 ? [...members, member] : members.map((known, at) => (at === index ? member : known));
      }
      this.call = { ...next.call, members };
      applied.push(next);
    }
    return applied;
  }
}
