// A second, simpler statement of the rules, with no events and no records. The life-cycle must agree with it.
// A method that can be refused returns the error code that the life-cycle must throw.
import type { MemberState, Reason } from '@carillon/protocol';
import { AGENT, type Person, REMOTE, RolesModel } from './roles-model.fixture.js';

export const RING_MS = 30_000;
const REACH_MS = 3000;
const PUSH_RECHECK_MS = 1000;
const GRACE_MS = 60_000;
export const MEMBER_MS = 15_000;
export const CALL_MS = 30_000;

const NOT_RINGING = { ringUntil: null, reachBy: null };

interface JoinOptions {
  move?: boolean;
  admitted?: boolean;
  token?: Person['token'];
}

export class Model extends RolesModel {
  answered = false;
  /** The sides of a direct call that has rung a third, who has not joined. */
  sides: string[] = [];
  lobby = false;
  locked = false;
  lockedByBackend = false;
  cutOff = false;
  rooms: string[] = [];
  now = 0;
  aliveAt = 0;
  closesAt: number | null = null;
  longestMs: number | null = null;
  enteredAt: number | null = null;
  roomsEndAt: number | null = null;
  unlockAt: number | null = null;
  abandonAt: number | null = null;

  get endsAt() {
    const longest =
      this.enteredAt === null || this.longestMs === null ? Infinity : this.enteredAt + this.longestMs;
    const time = Math.min(this.closesAt ?? Infinity, longest);
    return time === Infinity ? null : time;
  }

  isDue(time: number | null) {
    return time !== null && time <= this.now;
  }

  lostConnection(user: string) {
    const person = this.people.get(user);
    return person?.reason === 'connection_lost' && person.joinedAt !== null;
  }

  hasPeople() {
    return this.all('joined').some((user) => !this.isAgent(user));
  }

  join(user: string, device: string, { move = false, admitted = false, token }: JoinOptions = {}) {
    if (this.is(user, 'removed')) return 'removed';
    if (this.end) return 'call_finished';
    if (this.direct && !this.people.has(user)) return 'forbidden';
    const { devices = new Map<string, number>(), joinedAt = null } = this.people.get(user) ?? {};
    const isNew = devices.size === 0;
    if (!isNew && this.direct && !move && !devices.has(device)) return 'answered_elsewhere';

    const [wasAppointed, wasViewer] = [this.isAppointed(user), this.role(user) === 'viewer'];
    this.set(user, { devices: new Map(move ? [] : devices).set(device, this.now), ...(token && { token }) });
    if (isNew) this.set(user, { isAgent: user === AGENT && token !== undefined });
    this.aliveAt = this.now;
    if (!isNew) {
      if (wasViewer && this.is(user, 'joined') && this.mustFit(user)) return 'limit_exceeded';
      const promoted = !wasAppointed && this.isAppointed(user);
      if (promoted && this.is(user, 'waiting')) return this.enter(user);
      return this.chooseHost(promoted ? user : undefined);
    }
    const isHost = this.owns(user) || this.isAppointed(user);
    const expected = admitted || isHost || this.is(user, 'ringing') || this.lostConnection(user);
    if (this.locked && !expected) return 'locked';
    if (!this.lobby || expected || joinedAt !== null) return this.enter(user);
    return this.set(user, { state: 'waiting', reason: null });
  }

  enter(user: string): string | void {
    if (this.mustFit(user)) return 'limit_exceeded';
    this.set(user, { state: 'joined', reason: null, joinedAt: this.now, ...NOT_RINGING });
    this.chooseHost(user);
    if (!this.sides.includes(user)) this.sides = [];
    if (this.all('joined').length > 1) this.answered = true;
    if (this.answered && this.hasPeople()) this.enteredAt ??= this.now;
  }

  emptyLobby() {
    for (const user of this.people.keys()) {
      const passes = this.is(user, 'waiting') && (!this.lobby || this.isAppointed(user));
      if (passes && this.enter(user)) this.exit(user, 'rejected', 'busy');
    }
  }

  ring(user: string, invitedBy: string | null, availability: string) {
    const reachBy = availability === 'offline' ? this.now + REACH_MS : null;
    this.set(user, { state: 'ringing', reason: null, invitedBy, ringUntil: this.now + RING_MS, reachBy });
    if (availability === 'busy') this.exit(user, 'missed', 'busy');
  }

  /** A third person makes a direct call a group call. */
  openTo(user: string, by: string | null) {
    const restricted = this.lobby || this.locked || this.is(user, 'removed');
    if (by !== null && (this.role(by) === 'viewer' || (restricted && !this.isHost(by)))) return 'forbidden';
    if (this.direct) this.sides = [...this.people.keys()];
    this.direct = false;
    this.answered = true;
    return undefined;
  }

  setRooms(rooms: string[], roomOf: Record<string, string>, endAt: number | null) {
    Object.assign(this, { rooms, roomsEndAt: endAt });
    for (const [user, person] of this.people) person.room = roomOf[user] ?? null;
  }

  dropDevice(user: string, device: string, reason: Reason) {
    const devices = this.people.get(user)?.devices;
    if (devices?.delete(device) && devices.size === 0) this.exit(user, 'left', reason);
  }

  stopRinging(user: string, state: MemberState, reason: Reason) {
    if (this.is(user, 'ringing')) this.exit(user, state, reason);
  }

  exit(user: string, state: MemberState, reason: Reason) {
    const [wasIn, wasWaiting] = [this.is(user, 'joined'), this.is(user, 'waiting')];
    this.set(user, { state, reason, devices: new Map(), hand: false, ...NOT_RINGING });
    if (state === 'removed') this.set(user, { joinedAt: null });
    if (state === 'removed' && this.people.get(user)!.givenRole === 'host')
      this.set(user, { givenRole: undefined });
    if (this.host === user) this.chooseHost();

    const isEmpty = this.all('joined', 'ringing', 'waiting').length === 0;
    const mayReturn = [...this.people.keys()].filter((other) => this.lostConnection(other));
    const isAwaited =
      (this.listedHosts.length > 0 && this.all('waiting').length > 0) ||
      ((this.lobby || this.locked) &&
        mayReturn.some((other) => other === user || this.isAppointed(other) || this.owns(other)));
    const wasLast =
      wasIn && !this.isAgent(user)
        ? !this.hasPeople()
        : isEmpty && (wasIn || (wasWaiting && state === 'left'));
    if (this.direct || (wasLast && !isAwaited)) this.finish(reason);
    const gone = this.sides.find((side) => !this.isActive(side));
    if (gone && this.all('joined', 'ringing', 'waiting').every((other) => this.sides.includes(other)))
      this.finish(this.people.get(gone)!.reason!);
  }

  finish(reason: Reason) {
    if (this.end) return;
    Object.assign(this, { end: reason, rooms: [], roomsEndAt: null });
    for (const user of this.all('ringing')) this.exit(user, 'missed', 'cancelled');
    for (const user of this.all('joined', 'waiting')) this.exit(user, 'left', reason);
  }

  ringsRunOut(reachable: string, pushPending: string) {
    for (const [user, person] of this.people) {
      if (this.isDue(person.reachBy)) {
        if (user === reachable) person.reachBy = null;
        else if (user === pushPending) person.reachBy = this.now + PUSH_RECHECK_MS;
        else this.exit(user, 'missed', 'unreachable');
      }
      if (this.isDue(person.ringUntil)) this.exit(user, 'missed', 'timeout');
    }
  }

  timersRunOut() {
    if (this.isDue(this.endsAt) || this.isDue(this.abandonAt)) this.finish('expired');
    if (this.isDue(this.roomsEndAt)) this.setRooms([], {}, null);
  }

  clean({ since, until }: { since: number; until: number }) {
    const silentFor = (aliveAt: number) => until - Math.max(aliveAt, since);
    for (const [user, { devices }] of this.people) {
      for (const [device, aliveAt] of devices)
        if (silentFor(aliveAt) > MEMBER_MS) this.dropDevice(user, device, 'connection_lost');
    }
    if (this.all('ringing').length === 0 && silentFor(this.aliveAt) > CALL_MS) this.finish('expired');
  }

  /** Runs after every command that is not refused. */
  settle(formerHost: string | null) {
    if (this.end) return;
    if (!this.isActive(REMOTE) && !this.lostConnection(REMOTE)) this.cutOff = false;
    if (this.lockedByBackend) this.unlockAt = null;
    else if (this.locked && this.host === null && formerHost !== null)
      this.unlockAt = this.now + (this.lostConnection(formerHost) ? GRACE_MS : 0);
    if (this.host === null && this.isDue(this.unlockAt)) this.locked = false;
    if (!this.locked || this.host !== null) this.unlockAt = null;
    const active = this.all('joined', 'ringing', 'waiting');
    const onlyAgents = active.length > 0 && active.every((user) => this.isAgent(user));
    this.abandonAt = onlyAgents ? (this.abandonAt ?? this.now + GRACE_MS) : null;
  }
}
