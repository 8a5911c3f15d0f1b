import type { Call, CallEvent, Leg, Member, Path, RpcResult } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { asClientError, type ClientError, clientError, isError, isTransient } from '../core/errors.js';
import { samePerson } from '../core/model.js';
import { randomId } from '../core/random-id.js';
import { Reconciler } from '../core/reconciler.js';
import type { CallEnd } from './call-end.js';
import { legStatusOf } from './leg-status.js';
import { Roster } from './roster.js';

export type Joined = RpcResult<'calls.join'>;

export interface MembershipListener {
  changed: () => void;
  /** A leg has entered the call: after a join, a rejoin or the lobby. `path` is the media path in the join's reply. */
  entered: (legId: string, path: Path | null) => void;
  /** A snapshot replaced events that were missed, which may include chat messages. */
  eventsSkipped: () => void;
  ended: (end: CallEnd) => void;
  /** A join succeeded after the session had ended, so its leg must be hung up. */
  joinedAfterEnd: (legId: string) => void;
  error: (error: ClientError) => void;
}

/** Keeps this device in one call: it follows the roster, sends keep-alives, and rejoins if the server drops the leg. */
export class Membership {
  legId: string | null = null;
  end: CallEnd | undefined;
  /** Whether a join is in flight. Until its reply, the roster cannot show which leg is this device's. */
  joining = false;
  dropped = false;
  /** False from when the server refuses the token until the leg proves to be still there. */
  mayRejoin = true;
  /** Whether this user made the latest change. A snapshot has no author, and is theirs during their own command. */
  ownChange = false;
  #commandsInFlight = 0;
  readonly #connection: Connection;
  readonly #roster: Roster;
  readonly #listener: MembershipListener;
  readonly #recovery: Reconciler;
  #changedByThisUser = false;
  /** That of the last change to this user as a member. */
  #ownVersion = 0;
  #needsSnapshot = false;
  #keepRinging = false;
  #initialPath: Path | null = null;
  #enteredLegId: string | undefined;

  constructor(connection: Connection, snapshot: Call, listener: MembershipListener) {
    this.#connection = connection;
    this.#roster = new Roster(snapshot, (call) => this.#memberIn(call)?.state === 'waiting');
    this.#listener = listener;
    this.#recovery = new Reconciler(connection.retry, () => this.#recover());
  }

  get call(): Call {
    return this.#roster.call;
  }

  get me(): Member | undefined {
    return this.#memberIn(this.call);
  }

  get leg(): Leg | undefined {
    return this.me?.legs.find(({ id }) => id === this.legId);
  }

  /** False while this device is ringing or in the lobby. */
  get inCall(): boolean {
    return this.leg !== undefined && this.me?.state === 'joined';
  }

  requireLive(): void {
    if (this.end) throw clientError('call_finished', 'The call has ended.');
  }

  async join(send: () => Promise<Joined>): Promise<void> {
    this.joining = true;
    this.#listener.changed();
    try {
      this.adopt(await send());
    } catch (error) {
      this.joining = false;
      this.#handleJoinError(error);
      if (isError(error, 'call_finished')) this.refresh();
      throw error;
    }
  }

  /** Applies the reply to a join. */
  adopt(joined: Joined): void {
    this.joining = false;
    this.dropped = false;
    // The user hung up while the join was in flight.
    if (this.end) return joined.leg_id ? this.#listener.joinedAfterEnd(joined.leg_id) : undefined;
    this.legId = joined.leg_id;
    const events = this.#applyToRoster(joined.call);
    this.#initialPath = joined.path;
    this.#updateStatus(events);
  }

  /**
   * Set while this device places a call. With glare, that call answers this ring, and the roster shows the user as
   * joined before the reply names the leg. That must not end the session as `answered_elsewhere`.
   */
  setKeepRinging(keepRinging: boolean): void {
    const released = this.#keepRinging && !keepRinging;
    this.#keepRinging = keepRinging;
    if (released) this.#updateStatus([]);
  }

  handleEvent(event: CallEvent): void {
    if (this.end) return;
    const events = this.#roster.applyEvent(event);
    if (events.length > 0 || this.#roster.behind) this.#updateStatus(events);
  }

  applySnapshot(snapshot: Call): void {
    if (this.end) return;
    if (snapshot.version > this.call.version) {
      this.ownChange = this.#commandsInFlight > 0;
      this.#listener.eventsSkipped();
    }
    this.#updateStatus(this.#applyToRoster(snapshot));
  }

  /** Takes this user's own entry as a viewer, as of a version. */
  applyViewer(member: Member, version: number): void {
    if (this.end || version < this.#ownVersion) return;
    this.#roster.replace(member);
    this.#updateStatus([]);
  }

  /** Fetches a snapshot. Call it when events may have been missed. */
  refresh(): void {
    this.#needsSnapshot = true;
    this.#recovery.wake();
  }

  keepAlive(): void {
    if (this.end || this.joining) return;
    // A ringing device has no leg to send `calls.alive` for, so it polls in case it missed the end of the ring.
    if (!this.legId) return this.refresh();
    this.#connection.attempt('calls.alive', { call_id: this.call.id, leg_id: this.legId }).then(
      ({ version }) => {
        this.mayRejoin = true;
        this.#roster.noteVersion(version);
        if (this.#roster.behind) this.#recovery.wake();
      },
      (error: unknown) => isTransient(error) || this.refresh(),
    );
  }

  finish(end: CallEnd): void {
    if (this.end) return;
    this.end = end;
    this.#recovery.stop();
    this.#listener.ended(end);
  }

  /** Waits for a command's reply, and brings the roster up to its version, so that it shows the effect. */
  async command(reply: Promise<{ version: number }>): Promise<void> {
    this.#commandsInFlight++;
    try {
      await this.#catchUp(await reply);
    } finally {
      this.#commandsInFlight--;
    }
  }

  async #catchUp({ version }: { version: number }): Promise<void> {
    if (this.end || this.call.version >= version) return;
    // The command has succeeded, so a failed fetch must not reject it.
    await this.#connection.attempt('calls.get', { call_id: this.call.id }).then(
      ({ call }) => this.applySnapshot(call),
      () => this.refresh(),
    );
  }

  /** A viewer's own entry can be newer in a snapshot whose version is not. */
  #applyToRoster(snapshot: Call): CallEvent[] {
    const [own, isNewer] = [this.#memberIn(snapshot), snapshot.version > this.call.version];
    if (own && isNewer && own.role !== 'viewer') this.#ownVersion = snapshot.version;
    if (
      !isNewer &&
      own?.role === 'viewer' &&
      snapshot.version >= this.#ownVersion &&
      this.call.status !== 'finished'
    )
      this.#roster.replace(own);
    return this.#roster.applySnapshot(snapshot);
  }

  #memberIn(call: Call): Member | undefined {
    return call.members.find((member) => samePerson(member, this.#connection.hello.user));
  }

  #updateStatus(events: CallEvent[]): void {
    if (this.end) return;
    const { user } = this.#connection.hello;
    if (events.length > 0) this.ownChange = samePerson(events.at(-1)?.author, user);
    const own = events.filter(({ member }) => samePerson(member, user)).at(-1);
    if (own) this.#ownVersion = own.call.version;
    if (own) this.#changedByThisUser = samePerson(own.author, user) && own.member?.state !== 'joined';

    const unsure = this.joining || (this.#keepRinging && !this.legId && this.me?.state === 'joined');
    const status = unsure ? undefined : legStatusOf(this.call, this.me, this.legId, this.#changedByThisUser);
    if (status?.is === 'ended') return this.finish(status.end);
    if (status?.is === 'dropped' && !this.mayRejoin)
      return this.finish({ reason: 'connection_lost', byThisUser: false });
    if (status) this.dropped = status.is === 'dropped';
    if (
      status?.is === 'joined' &&
      this.me?.state === 'joined' &&
      this.legId &&
      this.legId !== this.#enteredLegId
    ) {
      this.#enteredLegId = this.legId;
      this.#listener.entered(this.legId, this.#initialPath);
    }
    if (this.dropped || this.#roster.behind) this.#recovery.wake();
    this.#listener.changed();
  }

  async #recover(): Promise<boolean> {
    const call_id = this.call.id;
    try {
      if (this.#needsSnapshot || this.#roster.behind) {
        const { call } = await this.#connection.attempt('calls.get', { call_id });
        this.#needsSnapshot = false;
        this.applySnapshot(call);
      }
      if (this.dropped && this.mayRejoin && !this.end && !this.joining) {
        await this.join(() => this.#connection.request('calls.join', { call_id, request_id: randomId() }));
      }
      return true;
    } catch (error) {
      if (isTransient(error) || isError(error, 'internal', 'call_finished', 'peer_unreachable')) return false;
      this.#handleJoinError(error);
      if (!this.end) this.#listener.error(asClientError(error, 'internal'));
      this.finish({ reason: 'connection_lost', byThisUser: false });
      return true;
    }
  }

  #handleJoinError(error: unknown): void {
    if (isError(error, 'removed')) this.finish({ reason: 'removed', byThisUser: false });
    else if (isError(error, 'answered_elsewhere'))
      this.finish({ reason: 'answered_elsewhere', byThisUser: true });
    else this.#updateStatus([]);
  }
}
