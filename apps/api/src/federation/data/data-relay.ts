import { CarillonError } from '@carillon/protocol';
import {
  parseInput,
  payloadSchema,
  type PeerBody,
  type PeerDataMessage,
  type PeerReply,
} from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { type DataMessage, publishData, recipientsOf } from '../../calls/data-delivery.js';
import { CallEngine } from '../../calls/engine.js';
import { refusalOf } from '../../calls/lifecycle/permissions.js';
import type { CallRecord, MemberRecord } from '../../calls/lifecycle/state.js';
import type { PeerLink } from '../../generated/client.js';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { KeyedMutex } from '../../platform/keyed-mutex.js';
import { Runtime } from '../../platform/runtime.js';
import { linkedCall, PeerLinks } from '../links/peer-links.js';
import { Mirrors } from '../mirror/mirrors.js';
import { PeerClient } from '../peers/peer-client.js';
import { PeerRateLimits } from '../peers/peer-rate-limits.js';
import { Peers } from '../peers/peers.js';
import { addressKey, addressOf } from '../peers/remote-users.js';
import { DataQueues } from './data-queues.js';

function payloadOf(json: string): unknown {
  try {
    return parseInput(payloadSchema, JSON.parse(json));
  } catch (cause) {
    throw new CarillonError('invalid_argument', 'json: must be a payload within its limits.', { cause });
  }
}

/** A mirror speaks only for its own users, with their rights. A home speaks for anyone but this deployment's users. */
function maySend(
  call: CallRecord,
  link: PeerLink,
  sender: MemberRecord | undefined,
  { from, breakout_id }: PeerDataMessage,
): boolean {
  if (link.role === 'mirror') return from === null || (sender !== undefined && sender.user.domain !== null);
  return (
    sender?.user.domain === link.domain &&
    sender.state === 'joined' &&
    sender.breakoutId === breakout_id &&
    !refusalOf(call, sender, 'send_data')
  );
}

/** Passes data messages between the deployments in a call, through its home. They are never stored or sent twice. */
@Injectable()
export class DataRelay {
  readonly #queues = new DataQueues<PeerLink>((link, messages) => this.#send(link, messages));
  readonly #inOrder = new KeyedMutex();

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly engine: CallEngine,
    private readonly peers: Peers,
    private readonly rateLimits: PeerRateLimits,
    private readonly client: PeerClient,
    private readonly links: PeerLinks,
    private readonly mirrors: Mirrors,
  ) {}

  /** They came from the peer `from`, if from any. */
  async forward(call: CallRecord, messages: DataMessage[], from?: string): Promise<void> {
    const where = { callId: call.id, closedAt: null, hasRoles: true, domain: { not: from } };
    try {
      const sending = await this.#inOrder.run(call.id, async () => {
        const links = await this.db.peerLink.findMany({ where });
        return links.flatMap((link) => messages.map((message) => this.#enqueue(call, link, message)));
      });
      await Promise.all(sending);
    } catch (err) {
      this.runtime.log.warn({ err, call_id: call.id }, 'data messages could not be queued for peers');
    }
  }

  async receive(
    peer: Peer,
    { link_id, latest, messages }: PeerBody<'links.data'>,
  ): Promise<PeerReply<'links.data'>> {
    const link = await this.links.get(peer, link_id);
    // The update about a sender's or a recipient's join may still be on its way here.
    if (link.role === 'mirror' && link.received < latest) await this.mirrors.catchUp(peer, link_id, latest);
    const call = await this.engine.read(linkedCall(link));
    const members = new Map(
      call.members.map((member) => [addressKey(addressOf(member.user, this.peers.localDomain)), member]),
    );
    const accepted: DataMessage[] = [];
    for (const message of link.closedAt ? [] : messages) {
      try {
        accepted.push(await this.#accept(call, link, members, message));
      } catch (err) {
        if (!(err instanceof CarillonError)) throw err;
        this.runtime.log.debug(
          { err, peer: peer.domain, call_id: call.id },
          "a peer's data message was refused",
        );
      }
    }
    for (const message of accepted) publishData(this.bus, call, message);
    // Awaited, because the peer's next request may go to another replica.
    if (link.role === 'home') await this.forward(call, accepted, peer.domain);
    return { refused: messages.length - accepted.length };
  }

  async #accept(
    call: CallRecord,
    link: PeerLink,
    members: Map<string, MemberRecord>,
    message: PeerDataMessage,
  ): Promise<DataMessage> {
    const { from, to, topic, json, breakout_id: breakoutId } = message;
    const sender = from ? members.get(addressKey(from)) : undefined;
    if (!maySend(call, link, sender, message))
      throw new CarillonError('forbidden', 'That sender is not yours, or may not send data to that room.');
    await this.rateLimits.consume('data', `${call.id} ${sender?.user.id ?? link.domain}`);
    return {
      sender,
      backendDomain: sender ? undefined : link.domain,
      breakoutId,
      to: to?.flatMap((address) => members.get(addressKey(address)) ?? []),
      topic,
      payload: payloadOf(json),
    };
  }

  /** A mirror gets a message only if one of its users is a recipient, and does not learn who else is. */
  async #enqueue(call: CallRecord, link: PeerLink, message: DataMessage): Promise<void> {
    const { localDomain } = this.peers;
    const recipients = recipientsOf(call, message).filter(({ user }) =>
      link.role === 'home' ? user.domain === link.domain : user.domain !== null,
    );
    // A mirror may not have heard yet of someone who has just entered the room.
    if (recipients.length === 0 && (link.role === 'home' || message.to)) return;
    await this.#queues.add(link, {
      from: message.sender ? addressOf(message.sender.user, localDomain) : null,
      topic: message.topic,
      json: JSON.stringify(message.payload),
      to: message.to && recipients.map(({ user }) => addressOf(user, localDomain)),
      breakout_id: message.breakoutId,
    });
  }

  async #send(link: PeerLink, messages: PeerDataMessage[]): Promise<boolean> {
    try {
      await this.client.request(link, 'links.data', { link_id: link.id, latest: link.sent, messages });
      return true;
    } catch (err) {
      this.runtime.log.debug({ err, call_id: link.callId }, 'data messages did not reach a peer');
      return false;
    }
  }
}
