import { CarillonError, type Reaction } from '@carillon/protocol';
import type { PeerBody } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { CallEngine } from '../calls/engine.js';
import type { CallRecord, MemberRecord } from '../calls/lifecycle/state.js';
import { publishReaction } from '../calls/reactions.js';
import type { Peer } from '../platform/auth/login.js';
import { Database } from '../platform/database/database.js';
import { Runtime } from '../platform/runtime.js';
import { peerUser } from './peers/remote-users.js';
import { PeerLinks } from './links/peer-links.js';
import { PeerClient } from './peers/peer-client.js';
import { PeerRateLimits } from './peers/peer-rate-limits.js';
import { Peers } from './peers/peers.js';
import { roomsOf } from './links/peer-rooms.js';

/** Passes reactions between the deployments in a call. They are not queued, so a lost one stays lost. */
@Injectable()
export class ReactionRelay {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly engine: CallEngine,
    private readonly peers: Peers,
    private readonly rateLimits: PeerRateLimits,
    private readonly client: PeerClient,
    private readonly links: PeerLinks,
  ) {}

  /** Sends a reaction to the home, or to the mirrors with a user in its author's room. It came from the peer `from`. */
  async forward(call: CallRecord, author: MemberRecord, reaction: Reaction, from?: string): Promise<void> {
    const links = await this.db.peerLink.findMany({
      where: { callId: call.id, closedAt: null, domain: { not: from } },
    });
    for (const link of links) {
      if (link.role === 'home' && !roomsOf(call, link.domain).has(author.breakoutId)) continue;
      this.client
        .request(link, 'links.react', {
          link_id: link.id,
          user: peerUser(author.user, this.peers.localDomain),
          reaction,
        })
        .catch((err: unknown) =>
          this.runtime.log.debug({ err, call_id: call.id }, 'a reaction did not reach a peer'),
        );
    }
  }

  async receive(
    peer: Peer,
    { link_id, user: { identity, domain }, reaction }: PeerBody<'links.react'>,
  ): Promise<void> {
    // A reaction that only a newer peer knows is dropped, because clients would display any text.
    if (reaction === null) return;
    const { callId, role } = await this.links.get(peer, link_id);
    const call = await this.engine.read({ accountSid: peer.accountSid, id: callId });
    // A local user has no domain here, so this cannot match one.
    const member = call.members.find(
      ({ state, user }) => state === 'joined' && user.identity === identity && user.domain === domain,
    );
    if (!member || (role === 'home' && domain !== peer.domain))
      throw new CarillonError('forbidden', 'That user is not yours, or is not in this call.');
    await this.rateLimits.consume('messages', member.user.id);
    publishReaction(this.bus, call, member, reaction);
    await this.forward(call, member, reaction, peer.domain);
  }
}
