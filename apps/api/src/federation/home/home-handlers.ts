import { CarillonError } from '@carillon/protocol';
import type { LinkReport, PeerBody, PeerCommand, PeerReply } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { isAdmitted, targetOf } from '../../calls/access.js';
import { CallEngine, type Decide } from '../../calls/engine.js';
import { Moderation } from '../../calls/moderation.js';
import { Rings } from '../../calls/rings.js';
import { Vouches } from '../../calls/vouches.js';
import { Channels } from '../../directory/channels/channels.js';
import { userRef } from '../../directory/users/user-ref.js';
import { Users } from '../../directory/users/users.js';
import type { PeerLink, User } from '../../generated/client.js';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { linkedCall, linkKey, PeerLinks } from '../links/peer-links.js';
import { ImportWorkers } from '../media/import-workers.js';
import { PeerRateLimits } from '../peers/peer-rate-limits.js';
import { Peers } from '../peers/peers.js';
import { callNameAtPeer, RemoteUsers } from '../peers/remote-users.js';
import { joinCommand, notAMember, reportCommand, requestCommand, requireRequester } from './commands.js';

type MirrorRequest = NonNullable<PeerBody<'links.sync'>['request']>;

/** Handles the requests that mirrors send about calls whose home is this deployment. */
@Injectable()
export class HomeHandlers {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly rings: Rings,
    private readonly moderation: Moderation,
    private readonly vouches: Vouches,
    private readonly channels: Channels,
    private readonly users: Users,
    private readonly remoteUsers: RemoteUsers,
    private readonly peers: Peers,
    private readonly rateLimits: PeerRateLimits,
    private readonly links: PeerLinks,
    private readonly importWorkers: ImportWorkers,
  ) {}

  /** A remote user rings a local one, or joins a meeting by its code. */
  async enter(peer: Peer, request: PeerBody<'calls.enter'>): Promise<PeerReply<'calls.enter'>> {
    const { channelId, user } = await this.#destination(peer, request);
    const join = joinCommand(userRef(user), request, callNameAtPeer(request.user));
    const call = await this.engine.runInChannel(
      targetOf(peer.accountSid, channelId, `${user.id} enter`, request.request_id),
      (channel, tx) =>
        this.rings.start(tx, channel, { type: request.type, params: request.params, caller: join }),
      () => join,
    );
    return this.links.updateBatch(await this.links.latest(this.db, call.id, peer.domain));
  }

  async sync(
    peer: Peer,
    { link_id, received, reports, request }: PeerBody<'links.sync'>,
  ): Promise<PeerReply<'links.sync'>> {
    const link = await this.links.get(peer, link_id, 'home');
    await this.links.acknowledge(link, received);
    for (const report of reports) if (report.sequence > link.received) await this.#applyReport(link, report);
    const refusal = await (request &&
      this.#runRequest(link, request).then(
        () => undefined,
        (error: unknown) => {
          if (!(error instanceof CarillonError)) throw error;
          return { code: (error as CarillonError).code, message: error.message };
        },
      ));
    return {
      received: (await this.links.get(peer, link_id)).received,
      feed: await this.links.updateBatch(link),
      refusal,
    };
  }

  async heartbeat(peer: Peer, { links }: PeerBody<'links.pulse'>): Promise<PeerReply<'links.pulse'>> {
    const known = await this.links.markSeen(
      peer,
      'home',
      links.map(({ link_id }) => link_id),
    );
    const named = new Set(links.flatMap(({ leg_ids }) => leg_ids));
    const legs = await this.db.leg.findMany({
      where: {
        callId: { in: known.map(({ callId }) => callId) },
        endedAt: null,
        member: { user: { domain: peer.domain } },
      },
      select: { id: true, deviceId: true },
    });
    this.vouches.touch(legs.filter(({ deviceId }) => named.has(deviceId)).map(({ id }) => id));
    return {
      links: known
        .filter(({ closedAt, sent, acked }) => !closedAt || sent > acked)
        .map(({ id, sent }) => ({ link_id: id, latest: sent })),
    };
  }

  async #destination(
    peer: Peer,
    { to, user: caller }: PeerBody<'calls.enter'>,
  ): Promise<{ channelId: string; user: User }> {
    await this.rateLimits.consume('contactAttempts', peer.domain);
    if ('meeting_code' in to) {
      const { id } = await this.channels.meetingOf(peer.accountSid, to.meeting_code);
      return { channelId: id, user: await this.remoteUsers.upsertOne(peer, caller) };
    }
    if (this.peers.hostsDirectCalls(peer.domain))
      throw new CarillonError('forbidden', "A direct call's home is the domain that sorts first.");
    const callee = await this.remoteUsers.findLocalCallee(peer, to.identity);
    const user = await this.remoteUsers.upsertOne(peer, caller);
    return { channelId: (await this.channels.direct(peer.accountSid, [user.id, callee.id])).id, user };
  }

  async #applyReport(link: PeerLink, report: LinkReport): Promise<void> {
    await this.engine.run(linkedCall(link), async (call, tx) => {
      const { received, closedAt } = await tx.peerLink.findUniqueOrThrow({ where: linkKey(link) });
      if (report.sequence !== received + 1) return null;
      await tx.peerLink.update({ where: linkKey(link), data: { received: report.sequence } });
      // Reports on a closed link are ignored, because the peer's users may have rejoined through a newer one.
      if (closedAt) return null;
      if (report.type === 'close') await this.links.close(tx, link);
      return reportCommand(call, link.domain, report, this.importWorkers.choose(call));
    });
  }

  async #runRequest(link: PeerLink, { request_id, user: requester, command }: MirrorRequest): Promise<void> {
    if (command.type === 'unknown') throw new CarillonError('unknown_method', 'There is no such command.');
    const user = await this.users.lookUp(link.accountSid, {
      identity: requester.identity,
      domain: link.domain,
    });
    if (!user) throw notAMember();
    const target = targetOf(link.accountSid, link.callId, `${user.id} ${command.type}`, request_id);
    const current = command.type === 'join' ? await this.remoteUsers.upsertOne(link, requester) : user;
    if (command.type === 'say') await this.rateLimits.consume('messages', user.id);

    if (command.type === 'invite') {
      // Check membership first, so that someone outside the call cannot probe for users.
      requireRequester(await this.engine.read(target), user.id, command);
      await this.rateLimits.consume('contactAttempts', link.domain);
      const invitee =
        (await this.moderation.waitingRemoteUser(link.accountSid, user.id, {
          ...command.user,
          call_id: link.callId,
        })) ??
        (command.user.domain === this.peers.localDomain
          ? await this.remoteUsers.findLocalCallee(link, command.user.identity)
          : await this.users.resolveCallee(link, command.user));
      await this.engine.run(target, (_, tx) => this.rings.invitation(tx, user.id, invitee, command.params));
      return;
    }
    if (command.type === 'update_member' || command.type === 'open_breakouts') {
      const decide = await this.#moderate(link, user.id, command);
      await this.engine.run(target, (call, tx) => {
        requireRequester(call, user.id, command);
        return decide(call, tx);
      });
      return;
    }
    await this.engine.run(target, async (call, tx) => {
      const member = requireRequester(call, user.id, command);
      if (command.type === 'join' && call.status !== 'finished' && member.state !== 'removed') {
        if ((await tx.peerLink.findUniqueOrThrow({ where: linkKey(link) })).closedAt) throw notAMember();
        if (
          !isAdmitted(member) &&
          !(await tx.channelMember.count({ where: { channelId: call.channelId, userId: user.id } }))
        )
          throw notAMember();
      }
      if (command.type === 'join') return joinCommand(userRef(current), command, callNameAtPeer(requester));
      return requestCommand(call, member, command, this.peers.localDomain);
    });
  }

  async #moderate(
    { accountSid, callId }: PeerLink,
    by: string,
    command: PeerCommand & { type: 'update_member' | 'open_breakouts' },
  ): Promise<Decide> {
    if (command.type === 'open_breakouts') return this.moderation.openBreakouts(by, command);
    const { user, role, ...change } = command;
    if (role === 'unknown') throw new CarillonError('invalid_argument', 'role: there is no such role.');
    // A phone is found only by an address with no domain.
    const domain = user.domain === this.peers.localDomain ? null : user.domain;
    return this.moderation.updateMember(accountSid, by, {
      ...change,
      ...user,
      domain,
      role,
      call_id: callId,
    });
  }
}
