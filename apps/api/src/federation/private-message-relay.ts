import { CarillonError } from '@carillon/protocol';
import type { PeerBody, PeerReply } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { refusalOf } from '../calls/lifecycle/permissions.js';
import { checkRooms, PrivateChat, requireRecipient } from '../calls/private-chat/private-chat.js';
import type { NewPrivateMessage } from '../calls/private-chat/private-message-rows.js';
import type { PeerLink } from '../generated/client.js';
import type { Peer } from '../platform/auth/login.js';
import { Database } from '../platform/database/database.js';
import { PeerLinks } from './links/peer-links.js';
import { Mirrors } from './mirror/mirrors.js';
import { Discovery } from './peers/discovery.js';
import { errorFromPeer, peerRefused } from './peers/errors.js';
import { PeerClient } from './peers/peer-client.js';
import { PeerRateLimits } from './peers/peer-rate-limits.js';
import { Peers } from './peers/peers.js';
import { addressOf, memberAt } from './peers/remote-users.js';

type Request = PeerBody<'links.say_privately'>;

/**
 * Passes a private message to its recipient's deployment, through the call's home. The author waits for the answer, so
 * nothing is queued, and a home that only passes one on stores nothing.
 */
@Injectable()
export class PrivateMessageRelay {
  constructor(
    private readonly db: Database,
    private readonly chat: PrivateChat,
    private readonly peers: Peers,
    private readonly discovery: Discovery,
    private readonly rateLimits: PeerRateLimits,
    private readonly client: PeerClient,
    private readonly links: PeerLinks,
    private readonly mirrors: Mirrors,
  ) {}

  async forward({ call, author, recipient, text, requestId }: NewPrivateMessage): Promise<void> {
    const domain = call.homeDomain ?? recipient.user.domain ?? '';
    const link = await this.db.peerLink.findFirst({ where: { callId: call.id, domain, closedAt: null } });
    if (!link) throw new CarillonError('not_found', 'The recipient is not in this call.');
    if (!(await this.discovery.describe(domain)).features.has('private_chat'))
      throw peerRefused(domain, 'runs a release that has no private messages.');
    const { refusal } = await this.client.request(link, 'links.say_privately', {
      link_id: link.id,
      latest: link.sent,
      request_id: requestId,
      from: addressOf(author.user, this.peers.localDomain),
      to: addressOf(recipient.user, this.peers.localDomain),
      text,
    });
    if (!refusal) return;
    const error = errorFromPeer(domain, 400, refusal);
    // A client tries these again by itself.
    const { code } = refusal;
    throw code === 'unavailable' || code === 'rate_limited' ? new CarillonError(code, error.message) : error;
  }

  /** A refusal is in the reply, so that the peer does not take it for a failure of this deployment. */
  async receive(peer: Peer, request: Request): Promise<PeerReply<'links.say_privately'>> {
    const link = await this.links.get(peer, request.link_id);
    // The update about the author's join may still be on its way here.
    if (link.role === 'mirror' && link.received < request.latest)
      await this.mirrors.catchUp(peer, link.id, request.latest);
    try {
      await this.#accept(link, request);
      return {};
    } catch (error) {
      if (!(error instanceof CarillonError)) throw error;
      return { refusal: { code: error.code, message: error.message } };
    }
  }

  async #accept(link: PeerLink, { from, to, text, request_id: requestId }: Request): Promise<void> {
    const { localDomain } = this.peers;
    const isHome = link.role === 'home';
    // A mirror speaks only for its own users. A home speaks for anyone but this deployment's users, and only to them.
    const isItsToSend = isHome
      ? from.domain === link.domain && to.domain !== link.domain
      : from.domain !== localDomain && to.domain === localDomain;
    if (!isItsToSend || link.closedAt)
      throw new CarillonError('forbidden', 'That author or recipient is not for this link.');
    const call = await this.chat.read(link.accountSid, link.callId, [from, to]);
    const author = memberAt(call, from, localDomain);
    if (author?.state !== 'joined') throw new CarillonError('not_joined', 'The author is not in this call.');
    await this.rateLimits.consume('privateMessages', author.user.id);
    if (await this.chat.repeat(call.id, author.user.id, requestId)) return;

    const refusal = isHome && refusalOf(call, author, 'chat');
    if (refusal) throw new CarillonError('forbidden', refusal);
    const recipient = requireRecipient(author, memberAt(call, to, localDomain));
    const message = { call, author, recipient, text, requestId };
    if (isHome) checkRooms(message);
    await (recipient.user.domain === null ? this.chat.deliver(message) : this.forward(message));
  }
}
