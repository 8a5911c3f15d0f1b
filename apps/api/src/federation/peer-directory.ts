import { hasCode } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { RemoteDirectory } from '../directory/hooks.js';
import { loginOf } from '../directory/sign-in/password-hash.js';
import { PHONE_DOMAIN } from '../directory/users/user-ref.js';
import type { Login, Peer } from '../platform/auth/login.js';
import { Database } from '../platform/database/database.js';
import { PeerClient } from './peers/peer-client.js';
import { PeerRateLimits } from './peers/peer-rate-limits.js';
import { Peers } from './peers/peers.js';

/** Looks up remote users and meetings for the directory, by asking their deployments. */
@Injectable()
export class PeerDirectory implements RemoteDirectory {
  constructor(
    private readonly db: Database,
    private readonly peers: Peers,
    private readonly rateLimits: PeerRateLimits,
    private readonly client: PeerClient,
  ) {}

  hasPeers(accountSid: string): Promise<boolean> {
    return this.peers.anyFor(accountSid);
  }

  requirePeer({ accountSid, domain }: Peer): Promise<void> {
    return this.peers.require(accountSid, domain);
  }

  async checkUser(peer: Peer, identity: string, requesterId: string | undefined): Promise<string> {
    if (requesterId) await this.rateLimits.consume('outgoingContactAttempts', requesterId);
    const ask = async (spelling: string): Promise<string> => {
      const reply = await this.client.request(peer, 'users.check', { identity: spelling, any_case: true });
      return reply.identity && loginOf(reply.identity) === loginOf(spelling) ? reply.identity : spelling;
    };
    return ask(identity).catch((error: unknown) => {
      // Release 0.1.0 ignores `any_case`, and most identities are in lower case.
      if (!hasCode(error, 'not_found') || loginOf(identity) === identity) throw error;
      return ask(loginOf(identity));
    });
  }

  async getMeeting(
    peer: Peer,
    code: string,
    requesterId: string,
  ): Promise<{ id: string; name: string | null }> {
    await this.rateLimits.consume('outgoingContactAttempts', requesterId);
    const { channel_id: id, name } = await this.client.request(peer, 'meetings.get', { meeting_code: code });
    return { id, name };
  }

  /**
   * `checkUser` for the other member of a direct channel. If that peer will be the home, `calls.enter` checks instead.
   */
  async checkCallee({ accountSid, user }: Login, channelId: string): Promise<void> {
    if (!this.peers.enabled) return;
    const callee = await this.db.user.findFirst({
      where: {
        domain: { notIn: ['', PHONE_DOMAIN] },
        channels: {
          some: { channelId, channel: { kind: 'direct', members: { some: { userId: user.id } } } },
        },
      },
    });
    if (callee && !this.peers.hostsDirectCalls(callee.domain))
      await this.checkUser({ accountSid, domain: callee.domain }, callee.identity, user.id);
  }
}
