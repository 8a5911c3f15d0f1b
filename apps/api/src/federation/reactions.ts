import { CarillonError, type Reaction } from '@carillon/protocol';
import type { PeerBody } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { publishReaction } from '../calls/reactions.js';
import { userRef } from '../directory/users/user-ref.js';
import type { Peer, UserRef } from '../platform/auth/login.js';
import { Database } from '../platform/database/database.js';
import { Runtime } from '../platform/runtime.js';
import { peerUser } from './foreign-users.js';
import { Links } from './links/links.js';
import { PeerClient } from './peers/peer-client.js';
import { PeerRates } from './peers/peer-rates.js';
import { Peers } from './peers/peers.js';

/** Carries reactions between the deployments in a call. */
@Injectable()
export class Reactions {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly peers: Peers,
    private readonly rates: PeerRates,
    private readonly client: PeerClient,
    private readonly links: Links,
  ) {}

  /** `from` is the peer that it came by, if one did. */
  async forward(callId: string, author: UserRef, reaction: Reaction, from?: string): Promise<void> {
    if (!this.peers.on) return;
    const links = await this.db.link.findMany({
      where: { callId, closedAt: null, domain: { not: from }, OR: [{ role: 'mirror' }, { inside: true }] },
    });
    for (const link of links) {
      this.client
        .ask(link, 'links.react', { link_id: link.id, user: peerUser(author, this.peers.self), reaction })
        .catch((err: unknown) => this.runtime.log.debug({ err, call_id: callId }, 'a reaction was lost'));
    }
  }

  async take(
    peer: Peer,
    { link_id, user: { identity, domain }, reaction }: PeerBody<'links.react'>,
  ): Promise<void> {
    // One that only a newer peer knows is dropped, since clients would show any text.
    if (reaction === null) return;
    const { callId, role } = await this.links.get(peer, link_id);
    // A local user's own domain is stored as empty, so a peer cannot name one.
    const member = await this.db.member.findFirst({
      where: { callId, state: 'joined', user: { identity, domain } },
      include: { user: true },
    });
    if (!member || (role === 'home' && domain !== peer.domain))
      throw new CarillonError('forbidden', 'That user is not yours, or is not in this call.');
    await this.rates.spend('messages', member.userId);
    publishReaction(this.bus, callId, userRef(member.user), reaction);
    await this.forward(callId, userRef(member.user), reaction, peer.domain);
  }
}
