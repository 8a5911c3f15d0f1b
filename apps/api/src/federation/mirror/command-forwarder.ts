import { hash } from 'node:crypto';
import { hasCode } from '@carillon/protocol';
import type { PeerBody, PeerCommand } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { isAdmitted } from '../../calls/access.js';
import { CallEngine } from '../../calls/engine.js';
import { withCallName } from '../../calls/lifecycle/call-names.js';
import type { CommandOf, Ring } from '../../calls/lifecycle/commands.js';
import { type CallRecord, memberOf } from '../../calls/lifecycle/state.js';
import type { Peer, UserRef } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { newSecret } from '../../platform/ids.js';
import { ownUser } from '../peers/remote-users.js';
import { linkedCall, PeerLinks } from '../links/peer-links.js';
import { Discovery } from '../peers/discovery.js';
import { errorFromPeer, peerRefused } from '../peers/errors.js';
import { PeerClient } from '../peers/peer-client.js';
import { PeerRateLimits } from '../peers/peer-rate-limits.js';
import { Peers } from '../peers/peers.js';
import { ForwardedActions } from './forwarded-actions.js';
import { type HomeCommand, legOfDevice, localPartOf } from './home-commands.js';
import { Mirrors } from './mirrors.js';
import { needsRoles, paramsOf, peerCommandOf, peerGrantOf, requesterOf } from './peer-commands.js';

export interface EnterRequest
  extends Pick<CommandOf<'join'>, 'user' | 'device' | 'move'>, Pick<PeerBody<'calls.enter'>, 'to' | 'type'> {
  channelId: string;
  ring?: Ring | undefined;
}

const requestIdOf = (key: string | undefined): string =>
  key === undefined ? newSecret() : hash('sha256', key);

/** Forwards local users' commands to the homes of their calls. */
@Injectable()
export class CommandForwarder {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly peers: Peers,
    private readonly rateLimits: PeerRateLimits,
    private readonly client: PeerClient,
    private readonly discovery: Discovery,
    private readonly links: PeerLinks,
    private readonly mirrors: Mirrors,
    private readonly actions: ForwardedActions,
  ) {}

  /** Sends `calls.enter` for a user who is not a member yet. The call may have no mirror here. */
  async enter(
    peer: Peer,
    { channelId, user, device, move, to, type, ring }: EnterRequest,
    requestKey: string | undefined,
  ): Promise<CallRecord> {
    await this.rateLimits.consume('outgoingContactAttempts', user.id);
    // Send this channel's queued reports first. Until the home has our hang-up, it treats the previous call as live.
    const unacknowledged = await this.db.peerLink.findMany({
      where: { domain: peer.domain, role: 'mirror', sent: { gt: this.db.peerLink.fields.acked } },
    });
    const inChannel = await this.db.call.findMany({
      where: { id: { in: unacknowledged.map(({ callId }) => callId) }, channelId },
      select: { id: true },
    });
    for (const link of unacknowledged.filter(({ callId }) => inChannel.some(({ id }) => id === callId))) {
      await this.mirrors.sync(link).catch((error: unknown) => {
        if (!hasCode(error, 'not_found')) throw error;
      });
    }

    const leg_id = await this.actions.reserveLegId(
      { domain: peer.domain, userId: user.id, channelId },
      device,
    );
    const request = {
      request_id: requestIdOf(requestKey),
      user: ownUser(withCallName(user, device.name)),
      to,
      type,
      params: paramsOf(ring),
      leg_id,
      move,
      grant: peerGrantOf(device.grant),
    };
    const batch = await this.#abandonIfUnreachable(
      peer,
      leg_id,
      this.client.request(peer, 'calls.enter', request),
    );
    await this.mirrors.applyUpdates(peer, batch);
    return this.engine.read(linkedCall(await this.mirrors.catchUp(peer, batch.link_id, batch.latest)));
  }

  async forward(
    call: CallRecord,
    domain: string,
    command: HomeCommand,
    requestKey: string | undefined,
  ): Promise<CallRecord> {
    const peer = { accountSid: call.accountSid, domain };
    const user = requesterOf(call, command);
    if (command.type === 'join' && !isAdmitted(memberOf(call, user.id))) {
      const { homeCode } = await this.db.channel.findUniqueOrThrow({ where: { id: call.channelId } });
      if (homeCode)
        return this.enter(
          peer,
          { ...command, channelId: call.channelId, to: { meeting_code: homeCode }, type: call.type },
          requestKey,
        );
    }
    const request = {
      request_id: requestIdOf(requestKey),
      user: ownUser(user),
      command: await this.#toPeerCommand(call, domain, user, command),
    };
    const link = await this.links.latest(this.db, call.id, domain);
    const newLegId =
      command.type === 'join' && request.command.type === 'join' && !legOfDevice(call, command)
        ? request.command.leg_id
        : undefined;
    const { refusal, feed } = await this.#abandonIfUnreachable(
      peer,
      newLegId,
      this.mirrors.sync(link, request),
    );
    await this.mirrors.catchUp(peer, link.id, feed.latest);
    if (refusal) throw errorFromPeer(domain, 400, refusal);
    const localPart = localPartOf(call, command);
    return localPart
      ? this.engine.run(linkedCall(link), () => localPart)
      : this.engine.read(linkedCall(link));
  }

  async #abandonIfUnreachable<Reply>(
    peer: Peer,
    legId: string | undefined,
    request: Promise<Reply>,
  ): Promise<Reply> {
    try {
      return await request;
    } catch (error) {
      if (legId && hasCode(error, 'peer_unreachable')) {
        await this.actions.abandon(legId);
        await this.mirrors.dropAbandoned(peer, [legId]);
      }
      throw error;
    }
  }

  async #toPeerCommand(
    call: CallRecord,
    domain: string,
    { id: userId }: UserRef,
    command: HomeCommand,
  ): Promise<PeerCommand> {
    if (command.type === 'join') {
      const { device, move } = command;
      const leg_id =
        legOfDevice(call, command)?.id ??
        (await this.actions.reserveLegId({ domain, userId, channelId: call.channelId }, device));
      return { type: 'join', move, leg_id, grant: peerGrantOf(device.grant) };
    }
    if (needsRoles(command) && !(await this.discovery.describe(domain)).features.has('roles'))
      throw peerRefused(domain, "is this call's home, and its release has no roles or breakout rooms.");
    if (command.type === 'invite')
      await this.actions.record({ call, userId, what: ['invite', command.ring.user.id] });
    if (command.type === 'say') await this.actions.record({ call, userId, what: ['say', command.text] });
    return peerCommandOf(call, command, this.peers.localDomain);
  }
}
