import { hash } from 'node:crypto';
import { CarillonError, hasCode } from '@carillon/protocol';
import type { PeerBody, PeerCommand } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { isAdmitted } from '../../calls/access.js';
import { CallEngine } from '../../calls/engine.js';
import type { CommandOf, Ring } from '../../calls/lifecycle/commands.js';
import { type CallRecord, memberOf } from '../../calls/lifecycle/state.js';
import type { Peer, UserRef } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { newSecret } from '../../platform/ids.js';
import { addressOf, ownUser } from '../foreign-users.js';
import { callOf, Links } from '../links/links.js';
import { answeredWith } from '../peers/faults.js';
import { PeerClient } from '../peers/peer-client.js';
import { PeerRates } from '../peers/peer-rates.js';
import { Peers } from '../peers/peers.js';
import { Claims } from './claims.js';
import { type Forwarded, ownLeg } from './forwarded.js';
import { Mirrors } from './mirrors.js';

export interface Entry
  extends Pick<CommandOf<'join'>, 'user' | 'device' | 'move'>, Pick<PeerBody<'calls.enter'>, 'to' | 'type'> {
  channelId: string;
  ring?: Ring | undefined;
}

const requestIdOf = (key: string | undefined): string =>
  key === undefined ? newSecret() : hash('sha256', key);
const paramsOf = (ring: Ring | undefined): Record<string, string> =>
  Object.fromEntries(new URLSearchParams(ring?.params));

function askerOf(call: CallRecord, command: Forwarded): UserRef {
  const asker =
    command.type === 'join'
      ? command.user
      : memberOf(call, 'by' in command ? command.by : command.userId)?.user;
  if (!asker) throw new CarillonError('not_joined', 'You are not in this call.');
  return asker;
}

/** Takes local users' requests to the homes of their calls. */
@Injectable()
export class Errands {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly peers: Peers,
    private readonly rates: PeerRates,
    private readonly client: PeerClient,
    private readonly links: Links,
    private readonly mirrors: Mirrors,
    private readonly claims: Claims,
  ) {}

  /** For a user who has no part in the call yet, of which there may be no mirror. */
  async enter(
    peer: Peer,
    { channelId, user, device, move, to, type, ring }: Entry,
    requestKey: string | undefined,
  ): Promise<CallRecord> {
    await this.rates.spend('ownApproaches', user.id);
    // A hang-up that is still on its way would leave the last call standing there.
    const behind = await this.db.link.findMany({
      where: { domain: peer.domain, role: 'mirror', sent: { gt: this.db.link.fields.acked } },
    });
    const here = await this.db.call.findMany({
      where: { id: { in: behind.map(({ callId }) => callId) }, channelId },
      select: { id: true },
    });
    for (const link of behind.filter(({ callId }) => here.some(({ id }) => id === callId))) {
      await this.mirrors.sync(link).catch((error: unknown) => {
        if (!hasCode(error, 'not_found')) throw error;
      });
    }

    const leg_id = await this.claims.leg({ domain: peer.domain, userId: user.id, channelId }, device);
    const request = {
      request_id: requestIdOf(requestKey),
      user: ownUser(user),
      to,
      type,
      params: paramsOf(ring),
      leg_id,
      move,
    };
    const feed = await this.#orAbandon(peer, leg_id, this.client.ask(peer, 'calls.enter', request));
    await this.mirrors.take(peer, feed);
    return this.engine.read(callOf(await this.mirrors.catchUp(peer, feed.link_id, feed.latest)));
  }

  async forward(
    call: CallRecord,
    domain: string,
    command: Forwarded,
    requestKey: string | undefined,
  ): Promise<CallRecord> {
    const peer = { accountSid: call.accountSid, domain };
    const user = askerOf(call, command);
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
      command: await this.#worded(call, domain, user, command),
    };
    const link = await this.links.latest(this.db, call.id, domain);
    const newLegId =
      command.type === 'join' && request.command.type === 'join' && !ownLeg(call, command)
        ? request.command.leg_id
        : undefined;
    const { refusal, feed } = await this.#orAbandon(peer, newLegId, this.mirrors.sync(link, request));
    await this.mirrors.catchUp(peer, link.id, feed.latest);
    if (refusal) throw answeredWith(domain, 400, refusal);
    return this.engine.read(callOf(link));
  }

  async #orAbandon<Reply>(peer: Peer, legId: string | undefined, asking: Promise<Reply>): Promise<Reply> {
    try {
      return await asking;
    } catch (error) {
      if (legId && hasCode(error, 'peer_unreachable')) {
        await this.claims.abandon(legId);
        await this.mirrors.dropAbandoned(peer, [legId]);
      }
      throw error;
    }
  }

  async #worded(
    call: CallRecord,
    domain: string,
    { id: userId }: UserRef,
    command: Forwarded,
  ): Promise<PeerCommand> {
    switch (command.type) {
      case 'join': {
        const own = ownLeg(call, command)?.id;
        return {
          type: 'join',
          move: command.move,
          leg_id:
            own ?? (await this.claims.leg({ domain, userId, channelId: call.channelId }, command.device)),
        };
      }
      case 'invite':
        await this.claims.note({ call, userId, what: ['invite', command.ring.user.id] });
        return {
          type: 'invite',
          user: addressOf(command.ring.user, this.peers.self),
          params: paramsOf(command.ring),
        };
      case 'say':
        await this.claims.note({ call, userId, what: ['say', command.text] });
        return { type: 'say', text: command.text };
      case 'configure':
        return { type: 'configure', lobby: command.lobby, locked: command.locked };
      case 'raise_hand':
        return { type: 'raise_hand', raised: command.raised };
      case 'unmute':
      case 'end':
        return { type: command.type };
      default: {
        const member = memberOf(call, command.userId);
        if (!member) throw new CarillonError('not_found', 'That user is not a member of this call.');
        return { type: command.type, user: addressOf(member.user, this.peers.self) };
      }
    }
  }
}
