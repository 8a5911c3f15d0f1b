import type { Call, CallEvent, Member } from '@carillon/protocol';
import type { ReceivedEvent } from '../connection/batches.js';
import { samePerson } from '../core/model.js';

const MAX_EARLY_EVENTS = 2000;

function withMember(members: Member[], member: Member): Member[] {
  const index = members.findIndex((known) => samePerson(known, member));
  return index < 0 ? [...members, member] : members.map((known, at) => (at === index ? member : known));
}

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
  applyEvent(event: ReceivedEvent): CallEvent[] {
    this.noteVersion(event.call.version);
    if (event.skipped && this.call.version >= event.call.version - event.skipped - 1)
      this.#addDepartures(event);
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

  /** For a viewer's own entry, which changes with no event. */
  replace(member: Member): void {
    this.call = { ...this.call, members: withMember(this.call.members, member) };
  }

  /** Makes up the events that a `call.finished` stands for. */
  #addDepartures(event: ReceivedEvent): void {
    const { skipped: _skipped, ...finished } = event;
    const { version } = finished.call;
    const present = this.call.members.filter(({ state, legs }) => state === 'ringing' || legs.length > 0);
    const departed = present.filter((member) => !samePerson(member, finished.member));
    if (departed.length !== version - 1 - this.call.version) return;
    const { members: _members, ...header } = this.call;
    for (const [index, was] of departed.entries()) {
      const rang = was.state === 'ringing';
      const reason = rang ? 'cancelled' : finished.reason;
      const gone = { reason, ring_until: null, hand_raised_at: null, breakout_id: null, legs: [] };
      const call = { ...header, host: null, version: this.call.version + 1 + index };
      const member: Member = { ...was, ...gone, state: rang ? 'missed' : 'left' };
      this.#early.set(call.version, {
        ...finished,
        event: rang ? 'call.missed' : 'call.hungup',
        call,
        member,
        reason,
      });
    }
  }

  #advance(): CallEvent[] {
    const applied: CallEvent[] = [];
    if (this.#isPartial(this.call)) return applied;
    for (let next; this.call.status !== 'finished' && (next = this.#early.get(this.call.version + 1));) {
      this.#early.delete(next.call.version);
      const members = next.member ? withMember(this.call.members, next.member) : this.call.members;
      this.call = { ...next.call, members };
      applied.push(next);
    }
    return applied;
  }
}
