import type { Metadata, PermissionChanges, Role } from '@carillon/protocol';
import { type Addressee, memberAddressOf, type Permissions, type Person } from '../core/model.js';
import type { CallDriver } from './call-driver.js';

export interface MemberChange {
  role?: Role;
  /** Those left out stay as they are. Null returns one to what the token or the role gives. */
  permissions?: { [Name in keyof Permissions]?: boolean | null };
  /** Replaces the member's metadata. */
  metadata?: Metadata;
  /** Sets or lifts a host mute. It never turns a microphone on. */
  muted?: boolean;
  /** Lets someone in from the lobby, or turns them away. */
  admitted?: boolean;
  /** One of `info.breakouts`, or null for the main room. */
  breakoutId?: string | null;
}

export interface BreakoutOptions {
  /** Spreads everyone whom no room names evenly over the rooms, but for hosts, recorders and agents. */
  random?: boolean;
  /** Brings everyone back after this many seconds. */
  durationSec?: number | null;
}

export interface NewBreakout {
  /** Default: its number. */
  name?: string;
  members?: readonly Addressee[];
}

/** A misspelt name is passed on, so that the server refuses it. */
function wirePermissions(changes: NonNullable<MemberChange['permissions']>): PermissionChanges {
  const snake = (name: string): string => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return Object.fromEntries(Object.entries(changes).map(([name, value]) => [snake(name), value]));
}

/** What a host of a group call can do. The server refuses anyone else. */
export class HostControls {
  readonly #driver: CallDriver;

  constructor(driver: CallDriver) {
    this.#driver = driver;
  }

  /** With `lobby`, newcomers wait to be admitted. With `locked`, they are refused. */
  configure(settings: { lobby?: boolean; locked?: boolean }): Promise<void> {
    return this.#driver.command('calls.configure', settings);
  }

  admit(who: Addressee): Promise<void> {
    return this.#driver.command('calls.admit', memberAddressOf(who));
  }

  deny(who: Addressee): Promise<void> {
    return this.#driver.command('calls.deny', memberAddressOf(who));
  }

  /** Mutes a member, who can unmute again. */
  mute(who: Addressee): Promise<void> {
    return this.#driver.command('calls.mute', memberAddressOf(who));
  }

  lowerHand(who: Addressee): Promise<void> {
    return this.#driver.command('calls.lower_hand', memberAddressOf(who));
  }

  /** Makes another member a host in this one's place. To add a host, use `updateMember`. */
  handOver(who: Addressee): Promise<void> {
    return this.#driver.command('calls.hand_over', memberAddressOf(who));
  }

  /** Who takes this host's place if they leave now. Null is nobody, and undefined that the server cannot tell. */
  async successor(): Promise<Person | null | undefined> {
    const { setup, call } = this.#driver;
    return (await setup.connection.attempt('calls.get', { call_id: call.id })).next_host;
  }

  updateMember(who: Addressee, { permissions, breakoutId, ...change }: MemberChange): Promise<void> {
    return this.#driver.command('calls.update_member', {
      ...change,
      ...memberAddressOf(who),
      permissions: permissions && wirePermissions(permissions),
      breakout_id: breakoutId,
    });
  }

  /** Makes a viewer a participant. Their devices stay off until they turn them on. */
  bringOnStage(who: Addressee): Promise<void> {
    return this.updateMember(who, { role: 'participant' });
  }

  /** Makes a member a viewer, and takes back any right to publish that a host had given them. */
  moveToAudience(who: Addressee): Promise<void> {
    return this.updateMember(who, {
      role: 'viewer',
      permissions: { publishAudio: null, publishVideo: null, shareScreen: null },
      breakoutId: null,
    });
  }

  /** Splits the call into rooms, in place of any that are open. */
  openBreakouts(rooms: readonly NewBreakout[], { random, durationSec }: BreakoutOptions = {}): Promise<void> {
    return this.#driver.command('calls.open_breakouts', {
      rooms: rooms.map(({ name, members }) => ({ name, members: members?.map(memberAddressOf) })),
      random,
      duration_sec: durationSec,
    });
  }

  /** Moves a member to one of `info.breakouts`, or with null to the main room. */
  move(who: Addressee, breakoutId: string | null): Promise<void> {
    return this.updateMember(who, { breakoutId });
  }

  /** Moves this host. */
  visit(breakoutId: string | null): Promise<void> {
    return this.move(this.#driver.setup.connection.hello.user, breakoutId);
  }

  /** Writes in the chat of every room. */
  broadcast(text: string): Promise<void> {
    return this.#driver.command('calls.say', { text, broadcast: true });
  }

  /** Brings everyone back after this many seconds. Null clears the timer. */
  timeBreakouts(durationSec: number | null): Promise<void> {
    return this.#driver.command('calls.time_breakouts', { duration_sec: durationSec });
  }

  /** Brings everyone back to the main room. */
  closeBreakouts(): Promise<void> {
    return this.#driver.command('calls.close_breakouts', {});
  }

  endForAll(): Promise<void> {
    return this.#driver.command('calls.end', {});
  }
}
