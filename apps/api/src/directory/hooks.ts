import { Injectable } from '@nestjs/common';
import type { Peer } from '../platform/auth/login.js';
import type { Queries } from '../platform/database/database.js';
import { Hooks } from '../platform/hooks.js';
import type { RecordKeeper } from './record-keeper.js';

/** The users and meetings of other deployments. */
export interface RemoteDirectory {
  hasPeers(accountSid: string): Promise<boolean>;
  /** Throws `unknown_peer` unless the account federates with the domain. */
  requirePeer(peer: Peer): Promise<void>;
  /**
   * Returns the identity in the peer's letter case, or throws the peer's reason if the user cannot be rung. It counts
   * against `requesterId`'s rate limit.
   */
  checkUser(peer: Peer, identity: string, requesterId: string | undefined): Promise<string>;
  getMeeting(peer: Peer, code: string, requesterId: string): Promise<{ id: string; name: string | null }>;
}

/** How a change to a channel reaches its live call. `write` runs in the same transaction, with the channel locked. */
export interface ChannelCallHooks {
  /** The call takes the channel's new settings, and `lobby` if it is given. */
  change<Result>(
    accountSid: string,
    id: string,
    write: (tx: Queries) => Promise<Result>,
    lobby?: boolean,
  ): Promise<Result>;
  end<Result>(accountSid: string, id: string, write: (tx: Queries) => Promise<Result>): Promise<Result>;
  remove(accountSid: string, id: string, userId: string): Promise<void>;
}

@Injectable()
export class DirectoryHooks extends Hooks<{
  remote: RemoteDirectory;
  channelCalls: ChannelCallHooks;
  /** For the greeting. Null until an SFU has answered. */
  rtpCapabilities: () => Record<string, unknown> | null;
  /** For the greeting: whether the account has a trunk for the dial pad. */
  hasDialPad: (accountSid: string) => Promise<boolean>;
  /** Everything that stores something about people, for erasure and retention. */
  recordKeepers: RecordKeeper[];
  retentionChanged: () => void;
}> {}
