import { CarillonError, type Reaction } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Change } from '../calls/change.js';
import type { LockedChannel } from '../calls/channel-lock.js';
import type { DataMessage } from '../calls/data-delivery.js';
import type { CallFederationHook, ForwardedCommand } from '../calls/hooks.js';
import type { CallStart, Command } from '../calls/lifecycle/commands.js';
import { type CallRecord, isActive, type MemberRecord } from '../calls/lifecycle/state.js';
import type { PeerLink } from '../generated/client.js';
import type { Login } from '../platform/auth/login.js';
import type { Queries } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { newId } from '../platform/ids.js';
import { DataRelay } from './data/data-relay.js';
import { chatVersionsAfter, missedChat } from './home/missed-chat.js';
import { updatesFor } from './home/updates.js';
import { LinkSender } from './link-sender.js';
import { PeerLinks } from './links/peer-links.js';
import { CommandForwarder } from './mirror/command-forwarder.js';
import { isForwarded } from './mirror/home-commands.js';
import { reportsOf } from './mirror/reports.js';
import { Discovery } from './peers/discovery.js';
import { Peers } from './peers/peers.js';
import { ReactionRelay } from './reaction-relay.js';
import { PeerDirectory } from './peer-directory.js';

const connectedRemoteUsers = sql({
  params: { callId: 'uuid' },
  columns: { id: 'uuid' },
  text: `
    SELECT u.id FROM links l JOIN members m ON m.call_id = l.call_id JOIN users u ON u.id = m.user_id AND u.domain = l.domain
    WHERE l.call_id = $callId AND l.closed_at IS NULL AND l.heard_at > now() - interval '2.5 seconds'`,
});

function isFederated(call: CallRecord): boolean {
  return call.homeDomain !== null || call.members.some(({ user }) => user.domain !== null);
}

/**
 * The call engine's hook into federation. It forwards commands to a call's home, and queues each change for the call's
 * peers.
 */
@Injectable()
export class CallFederation implements CallFederationHook {
  constructor(
    private readonly peers: Peers,
    private readonly links: PeerLinks,
    private readonly forwarder: CommandForwarder,
    private readonly linkSender: LinkSender,
    private readonly directory: PeerDirectory,
    private readonly reactions: ReactionRelay,
    private readonly data: DataRelay,
    private readonly discovery: Discovery,
  ) {}

  checkCallee(caller: Login, channelId: string): Promise<void> {
    return this.directory.checkCallee(caller, channelId);
  }

  async connectedRemoteUserIds(tx: Queries, callId: string): Promise<string[]> {
    return (await connectedRemoteUsers.rows(tx, { callId })).map(({ id }) => id);
  }

  async domainsWithRooms(db: Queries, callId: string): Promise<string[]> {
    if (!this.peers.enabled) return [];
    const links = await db.peerLink.findMany({ where: { callId, hasRoles: true }, select: { domain: true } });
    return links.map(({ domain }) => domain);
  }

  async forwardReaction(call: CallRecord, author: MemberRecord, reaction: Reaction): Promise<void> {
    if (isFederated(call)) await this.reactions.forward(call, author, reaction);
  }

  async forwardData(call: CallRecord, message: DataMessage): Promise<void> {
    if (isFederated(call)) await this.data.forward(call, [message]);
  }

  forwardStart(
    { id: channelId, accountSid, homeDomain, homeCode }: LockedChannel,
    { home, caller, rings, type }: CallStart,
    requestKey: string | undefined,
  ): ForwardedCommand | undefined {
    const ring = rings.find(({ user }) => user.domain !== null && this.peers.hostsDirectCalls(user.domain));
    const domain = homeDomain ?? ring?.user.domain;
    if (home || !domain) return undefined;
    const to = ring ? { identity: ring.user.identity } : homeCode && { meeting_code: homeCode };
    if (!caller || !to)
      throw new CarillonError(
        'forbidden',
        `This channel's calls are ${domain}'s, and cannot be started from here.`,
      );
    return () =>
      this.forwarder.enter(
        { accountSid, domain },
        { ...caller, channelId, move: false, to, type, ring },
        requestKey,
      );
  }

  forward(call: CallRecord, command: Command, requestKey: string | undefined): ForwardedCommand | undefined {
    const domain = call.homeDomain;
    if (domain === null || call.status === 'finished' || !isForwarded(call, command)) return undefined;
    return () => this.forwarder.forward(call, domain, command, requestKey);
  }

  async record(tx: Queries, change: Change): Promise<void> {
    const { call, subjects } = change;
    if (!isFederated(call)) return;
    if (call.homeDomain !== null) {
      const reports = reportsOf(change, this.peers.localDomain);
      if (reports.length === 0) return;
      const link = await this.links.latest(tx, call.id, call.homeDomain);
      return this.links.enqueue(
        tx,
        link,
        reports,
        call.status === 'finished' ? { closedAt: new Date() } : {},
      );
    }

    const open = await tx.peerLink.findMany({ where: { callId: call.id, closedAt: null } });
    const arriving = subjects.flatMap((member) =>
      member?.user.domain && isActive(member) ? [member.user.domain] : [],
    );
    // Locked in order of domain, so that two calls with the same peers cannot deadlock with those peers' heartbeats.
    for (const domain of [...new Set([...open.map((link) => link.domain), ...arriving])].sort()) {
      const link =
        open.find((other) => other.domain === domain) ??
        (await tx.peerLink.create({
          data: { domain, id: newId(), role: 'home', accountSid: call.accountSid, callId: call.id },
        }));
      await this.#enqueueUpdates(tx, link, change);
    }
  }

  committed(call: CallRecord): void {
    if (isFederated(call)) this.linkSender.wake();
  }

  async #enqueueUpdates(tx: Queries, link: PeerLink, change: Change): Promise<void> {
    const { call } = change;
    const { domain } = link;
    const { updates, hasRoster, closesLink } = updatesFor(
      {
        localDomain: this.peers.localDomain,
        domain,
        hasRoster: link.hasRoster,
        channel:
          link.sent === 0 ? await tx.channel.findUniqueOrThrow({ where: { id: call.channelId } }) : undefined,
        history: await missedChat(tx, link, change),
      },
      change,
    );
    await this.links.enqueue(tx, link, updates, {
      hasRoster,
      ...chatVersionsAfter(link, call),
      // A peer's request fetches its document, so the replica at which its user joins has it.
      hasRoles: this.discovery.lists(domain, 'roles') ?? link.hasRoles,
      closedAt: closesLink ? new Date() : null,
    });
  }
}
