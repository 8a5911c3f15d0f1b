// A second, simpler statement of the rules, with no events and no records. The life-cycle must agree with it.
// A method that can be refused returns the error code that the life-cycle must throw.
import type { MemberState, Reason } from '@carillon/protocol';

export const RING_MS = 30_000;
const REACH_MS = 3000;
const PUSH_RECHECK_MS = 1000;
export const MEMBER_MS = 15_000;
export const CALL_MS = 30_000;

/** The one user of another deployment, and the one phone. */
export const REMOTE = 'remote';
export const PHONE = 'phone';

interface Person {
  state: MemberState;
  reason: Reason | null;
  /** The time of each device's latest keep-alive. */
  devices: Map<string, number>;
  joinedAt: number | null;
  invitedBy: string | null;
  ringUntil: number | null;
  reachBy: number | null;
  hand: boolean;
  muted: boolean;
}

const NOT_RINGING = { ringUntil: null, reachBy: null };

export class Model {
  readonly people = new Map<string, Person>();
  readonly owner: string | null;
  direct: boolean;
  answered: boolean;
  host: string | null = null;
  lobby = false;
  locked = false;
  cutOff = false;
  end: Reason | null = null;
  now: number;
  aliveAt: number;

  constructor(direct: boolean, owner: string | null, now: number) {
    this.direct = direct;
    this.answered = !direct;
    this.owner = owner;
    this.now = this.aliveAt = now;
  }

  is(user: string, ...states: MemberState[]) {
    return states.includes(this.people.get(user)?.state as MemberState);
  }

  isActive(user: string) {
    return this.is(user, 'joined', 'ringing', 'waiting');
  }

  all(state: MemberState) {
    return [...this.people.keys()].filter((user) => this.is(user, state));
  }

  /** Adds the user if they are new. */
  set(user: string, change: Partial<Person>) {
    const blank = { state: 'left', reason: null, devices: new Map(), joinedAt: null, invitedBy: null };
    const person =
      this.people.get(user) ?? ({ ...blank, ...NOT_RINGING, hand: false, muted: false } as Person);
    this.people.set(user, Object.assign(person, change));
  }

  /** Null is an integrator. */
  mustBeIn(user: string | null) {
    if (user !== null && this.is(user, 'removed')) return 'removed';
    if (this.end) return 'call_finished';
    return user === null || this.is(user, 'joined') ? undefined : 'not_joined';
  }

  mustBeHost(user: string) {
    return this.mustBeIn(user) ?? (user === this.host ? undefined : 'forbidden');
  }

  mustHostGroup(user: string) {
    return this.mustBeHost(user) ?? (this.direct ? 'forbidden' : undefined);
  }

  lostConnection(user: string) {
    const person = this.people.get(user);
    return person?.reason === 'connection_lost' && person.joinedAt !== null;
  }

  join(user: string, device: string, { move = false, admitted = false } = {}) {
    if (this.is(user, 'removed')) return 'removed';
    if (this.end) return 'call_finished';
    if (this.direct && !this.people.has(user)) return 'forbidden';
    const { devices = new Map<string, number>(), joinedAt = null } = this.people.get(user) ?? {};
    const isNew = devices.size === 0;
    const expected = admitted || user === this.owner || this.is(user, 'ringing') || this.lostConnection(user);
    if (isNew && this.locked && !expected) return 'locked';
    if (!isNew && this.direct && !move && !devices.has(device)) return 'answered_elsewhere';

    this.set(user, { devices: new Map(move ? [] : devices).set(device, this.now) });
    this.aliveAt = this.now;
    if (!isNew) return undefined;
    if (this.lobby && !expected && joinedAt === null) this.set(user, { state: 'waiting', reason: null });
    else this.enter(user);
    return undefined;
  }

  enter(user: string) {
    this.set(user, { state: 'joined', reason: null, joinedAt: this.now, ...NOT_RINGING });
    if (user !== PHONE && (this.host === null || user === this.owner)) this.host = user;
    if (this.all('joined').length > 1) this.answered = true;
  }

  ring(user: string, invitedBy: string | null, availability: string) {
    const reachBy = availability === 'offline' ? this.now + REACH_MS : null;
    this.set(user, { state: 'ringing', reason: null, invitedBy, ringUntil: this.now + RING_MS, reachBy });
    if (availability === 'busy') this.exit(user, 'missed', 'busy');
  }

  /** A third person makes a direct call a group call. */
  openTo(user: string, by: string | null) {
    const restricted = this.lobby || this.locked || this.is(user, 'removed');
    if (restricted && by !== null && by !== this.host) return 'forbidden';
    this.direct = false;
    this.answered = true;
    return undefined;
  }

  dropDevice(user: string, device: string, reason: Reason) {
    const devices = this.people.get(user)?.devices;
    if (devices?.delete(device) && devices.size === 0) this.exit(user, 'left', reason);
  }

  stopRinging(user: string, state: MemberState, reason: Reason) {
    if (this.is(user, 'ringing')) this.exit(user, state, reason);
  }

  exit(user: string, state: MemberState, reason: Reason) {
    const wasIn = this.is(user, 'joined');
    this.set(user, { state, reason, devices: new Map(), hand: false, ...NOT_RINGING });
    if (state === 'removed') this.set(user, { joinedAt: null });
    if (this.host === user) {
      const joinedAt = (other: string) => this.people.get(other)!.joinedAt!;
      const heirs = this.all('joined').filter((other) => other !== PHONE);
      this.host = heirs.sort((a, b) => joinedAt(a) - joinedAt(b))[0] ?? null;
    }
    if (this.direct || (wasIn && this.all('joined').length === 0)) this.finish(reason);
  }

  finish(reason: Reason) {
    if (this.end) return;
    this.end = reason;
    for (const user of this.all('ringing')) this.exit(user, 'missed', 'cancelled');
    for (const user of [...this.all('joined'), ...this.all('waiting')]) this.exit(user, 'left', reason);
  }

  ringsRunOut(reachable: string, pushPending: string) {
    const isDue = (time: number | null) => time !== null && time <= this.now;
    for (const [user, person] of this.people) {
      if (isDue(person.reachBy)) {
        if (user === reachable) person.reachBy = null;
        else if (user === pushPending) person.reachBy = this.now + PUSH_RECHECK_MS;
        else this.exit(user, 'missed', 'unreachable');
      }
      if (isDue(person.ringUntil)) this.exit(user, 'missed', 'timeout');
    }
  }

  clean({ since, until }: { since: number; until: number }) {
    const silentFor = (aliveAt: number) => until - Math.max(aliveAt, since);
    for (const [user, { devices }] of this.people) {
      for (const [device, aliveAt] of devices)
        if (silentFor(aliveAt) > MEMBER_MS) this.dropDevice(user, device, 'connection_lost');
    }
    if (this.all('ringing').length === 0 && silentFor(this.aliveAt) > CALL_MS) this.finish('expired');
  }

  /** Runs after every command. */
  pruneCutOff() {
    if (!this.end && !this.isActive(REMOTE) && !this.lostConnection(REMOTE)) this.cutOff = false;
  }
}
