// The half of the model that says who is in the call and what they may do. model.fixture.ts has what happens to them.
import type { MemberState, Reason, Role } from '@carillon/protocol';

/** The one user of another deployment, the one phone, and the one user whose token is an agent's. */
export const REMOTE = 'remote';
export const PHONE = 'phone';
export const AGENT = 'agent';

export interface Person {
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
  room: string | null;
  isAgent?: boolean;
  /** `chat` stands for every permission. */
  token?: { role?: Role; chat?: boolean };
  givenRole?: Role;
  givenChat?: boolean;
}

export class RolesModel {
  readonly people = new Map<string, Person>();
  owner: string | null = null;
  direct = false;
  host: string | null = null;
  listedHosts: string[] = [];
  defaultRole: Role = 'participant';
  maxMembers: number | null = null;
  end: Reason | null = null;

  is(user: string, ...states: MemberState[]) {
    return states.includes(this.people.get(user)?.state as MemberState);
  }

  isActive(user: string) {
    return this.is(user, 'joined', 'ringing', 'waiting');
  }

  all(...states: MemberState[]) {
    return [...this.people.keys()].filter((user) => this.is(user, ...states));
  }

  /** Adds the user if they are new. */
  set(user: string, change: Partial<Person>) {
    const blank = {
      state: 'left',
      reason: null,
      devices: new Map(),
      joinedAt: null,
      invitedBy: null,
      room: null,
    };
    const person =
      this.people.get(user) ??
      ({ ...blank, ringUntil: null, reachBy: null, hand: false, muted: false } as Person);
    this.people.set(user, Object.assign(person, change));
  }

  isAgent(user: string) {
    return this.people.get(user)?.isAgent === true;
  }

  canHost(user: string) {
    return user !== PHONE && !this.isAgent(user);
  }

  owns(user: string) {
    return this.listedHosts.length === 0 && user === this.owner;
  }

  /** The remote user's token only narrows, and nothing outranks it. */
  isWithheld(user: string, right: 'role' | 'chat') {
    const { role, chat } = (user === REMOTE && this.people.get(user)?.token) || {};
    return right === 'chat' && chat !== undefined ? !chat : role === 'viewer';
  }

  localToken(user: string) {
    const token = this.people.get(user)?.token;
    if (user !== REMOTE) return token;
    return token?.role === 'participant' && this.defaultRole !== 'viewer' ? { role: token.role } : undefined;
  }

  roleAtHome(user: string) {
    const listed = this.listedHosts.includes(user) ? 'host' : undefined;
    return this.people.get(user)?.givenRole ?? this.localToken(user)?.role ?? listed;
  }

  isViewerAtHome(user: string) {
    if (this.owns(user) && this.isHeir(user)) return false;
    return user !== this.host && (this.roleAtHome(user) ?? this.defaultRole) === 'viewer';
  }

  ownRole(user: string) {
    return this.isWithheld(user, 'role') ? 'viewer' : this.roleAtHome(user);
  }

  isAppointed(user: string) {
    return this.canHost(user) && (this.ownRole(user) ?? this.defaultRole) === 'host';
  }

  isHeir(user: string) {
    if (this.listedHosts.length > 0 || !this.canHost(user) || this.ownRole(user)) return false;
    return this.defaultRole !== 'viewer' || this.owns(user);
  }

  role(user: string): Role {
    if (user === this.host || this.isAppointed(user)) return 'host';
    if (this.isHeir(user)) return 'participant';
    return (this.ownRole(user) ?? this.defaultRole) === 'viewer' ? 'viewer' : 'participant';
  }

  isHost(user: string) {
    return this.is(user, 'joined') && this.role(user) === 'host';
  }

  mayChat(user: string) {
    if (this.isWithheld(user, 'chat')) return false;
    return this.people.get(user)!.givenChat ?? this.localToken(user)?.chat ?? !this.isViewerAtHome(user);
  }

  isProtected(user: string) {
    return this.owns(user) || this.listedHosts.includes(user);
  }

  /** Keeps the first host while they can be one, unless `newcomer` has a better claim. */
  chooseHost(newcomer?: string) {
    const joinedAt = (user: string) => this.people.get(user)!.joinedAt!;
    const joined = this.all('joined').sort((a, b) => joinedAt(a) - joinedAt(b));
    const candidates = [
      ...joined.filter((user) => this.isAppointed(user)),
      ...joined.filter((user) => this.isHeir(user)),
    ];
    const { host } = this;
    if (host === null || !candidates.includes(host)) this.host = candidates[0] ?? null;
    else if (newcomer && candidates.includes(newcomer)) {
      const hostOnlyInherited = !this.isAppointed(host) && !this.owns(host);
      const cameAsHost = this.isAppointed(newcomer) && !this.people.get(newcomer)!.givenRole;
      if (this.owns(newcomer) || (cameAsHost && hostOnlyInherited)) this.host = newcomer;
    }
  }

  mustFit(user: string) {
    const counts = (other: string) => !this.isAgent(other) && !this.isViewerAtHome(other);
    if (!counts(user) || this.is(user, 'ringing') || this.isAppointed(user) || this.owns(user))
      return undefined;
    const others = this.all('joined', 'ringing').filter((other) => other !== user && counts(other));
    return others.length < (this.maxMembers ?? Infinity) ? undefined : 'limit_exceeded';
  }

  /** Null is the backend. */
  mustBeIn(user: string | null) {
    if (user !== null && this.is(user, 'removed')) return 'removed';
    if (this.end) return 'call_finished';
    return user === null || this.is(user, 'joined') ? undefined : 'not_joined';
  }

  mustBeHost(user: string | null) {
    return this.mustBeIn(user) ?? (user === null || this.isHost(user) ? undefined : 'forbidden');
  }

  mustHostGroup(user: string | null) {
    return this.mustBeHost(user) ?? (!this.direct ? undefined : user === null ? 'conflict' : 'forbidden');
  }
}
