import { CarillonError } from '@carillon/protocol';
import type { LinkReport, PeerBody, PeerReply } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { isAdmitted, targetOf } from '../../calls/access.js';
import { CallEngine } from '../../calls/engine.js';
import { KeepAlive } from '../../calls/keep-alive.js';
import { Rings } from '../../calls/rings.js';
import { Channels } from '../../directory/channels/channels.js';
import { userRef } from '../../directory/users/user-ref.js';
import { Users } from '../../directory/users/users.js';
import type { Link, User } from '../../generated/client.js';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { ForeignUsers } from '../foreign-users.js';
import { callOf, keyOf, Links } from '../links/links.js';
import { Borders } from '../media/borders.js';
import { PeerRates } from '../peers/peer-rates.js';
import { Peers } from '../peers/peers.js';
import { askedCommand, askerIn, joinCommand, notAMember, reportCommand } from './commands.js';

type Asked = NonNullable<PeerBody<'links.sync'>['request']>;

/** Answers the mirrors of this deployment's calls. */
@Injectable()
export class Home {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly rings: Rings,
    private readonly keepAlive: KeepAlive,
    private readonly channels: Channels,
    private readonly users: Users,
    private readonly foreigners: ForeignUsers,
    private readonly peers: Peers,
    private readonly rates: PeerRates,
    private readonly links: Links,
    private readonly borders: Borders,
  ) {}

  /** A peer's user rings a local one, or comes to a meeting whose link they hold. */
  async enter(peer: Peer, request: PeerBody<'calls.enter'>): Promise<PeerReply<'calls.enter'>> {
    const { channelId, user } = await this.#destination(peer, request);
    const join = joinCommand(userRef(user), request);
    const call = await this.engine.runInChannel(
      targetOf(peer.accountSid, channelId, `${user.id} enter`, request.request_id),
      (channel, tx) =>
        this.rings.start(tx, channel, { type: request.type, params: request.params, caller: join }),
      () => join,
    );
    return this.links.feed(await this.links.latest(this.db, call.id, peer.domain));
  }

  async sync(
    peer: Peer,
    { link_id, received, reports, request }: PeerBody<'links.sync'>,
  ): Promise<PeerReply<'links.sync'>> {
    const link = await this.links.get(peer, link_id, 'home');
    await this.links.acknowledge(link, received);
    for (const report of reports) if (report.sequence > link.received) await this.#take(link, report);
    const refusal = await (request &&
      this.#run(link, request).then(
        () => undefined,
        (error: unknown) => {
          if (!(error instanceof CarillonError)) throw error;
          return { code: (error as CarillonError).code, message: error.message };
        },
      ));
    return {
      received: (await this.links.get(peer, link_id)).received,
      feed: await this.links.feed(link),
      refusal,
    };
  }

  async pulse(peer: Peer, { links }: PeerBody<'links.pulse'>): Promise<PeerReply<'links.pulse'>> {
    const known = await this.links.hear(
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
    this.keepAlive.touch(legs.filter(({ deviceId }) => named.has(deviceId)).map(({ id }) => id));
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
    await this.rates.spend('approaches', peer.domain);
    if ('meeting_code' in to) {
      const { id } = await this.channels.meetingOf(peer.accountSid, to.meeting_code);
      return { channelId: id, user: await this.foreigners.speaker(peer, caller) };
    }
    if (this.peers.hostsDirectCalls(peer.domain))
      throw new CarillonError('forbidden', "A direct call's home is the domain that sorts first.");
    const callee = await this.foreigners.callee(peer, to.identity);
    const user = await this.foreigners.speaker(peer, caller);
    return { channelId: (await this.channels.direct(peer.accountSid, [user.id, callee.id])).id, user };
  }

  async #take(link: Link, report: LinkReport): Promise<void> {
    await this.engine.run(callOf(link), async (call, tx) => {
      const { received, closedAt } = await tx.link.findUniqueOrThrow({ where: keyOf(link) });
      if (report.sequence !== received + 1) return null;
      await tx.link.update({ where: keyOf(link), data: { received: report.sequence } });
      // The peer's users may have come back since, by another link.
      if (closedAt) return null;
      if (report.type === 'close') await this.links.close(tx, link);
      return reportCommand(call, link.domain, report, this.borders.of(call));
    });
  }

  async #run(link: Link, { request_id, user: asker, command }: Asked): Promise<void> {
    if (command.type === 'unknown') throw new CarillonError('unknown_method', 'There is no such command.');
    const user = await this.users.lookUp(link.accountSid, { identity: asker.identity, domain: link.domain });
    if (!user) throw notAMember();
    const target = targetOf(link.accountSid, link.callId, `${user.id} ${command.type}`, request_id);
    if (command.type === 'join') await this.foreigners.speaker(link, asker);
    if (command.type === 'say') await this.rates.spend('messages', user.id);

    if (command.type === 'invite') {
      // Nobody is asked about on behalf of someone who is not in the call.
      askerIn(await this.engine.read(target), user.id, command);
      await this.rates.spend('approaches', link.domain);
      const invitee =
        command.user.domain === this.peers.self
          ? await this.foreigners.callee(link, command.user.identity)
          : await this.users.resolveCallee(link, command.user);
      await this.engine.run(target, (_, tx) => this.rings.invitation(tx, user.id, invitee, command.params));
      return;
    }
    await this.engine.run(target, async (call, tx) => {
      const member = askerIn(call, user.id, command);
      if (command.type === 'join' && call.status !== 'finished' && member.state !== 'removed') {
        if ((await tx.link.findUniqueOrThrow({ where: keyOf(link) })).closedAt) throw notAMember();
        if (
          !isAdmitted(member) &&
          !(await tx.channelMember.count({ where: { channelId: call.channelId, userId: user.id } }))
        )
          throw notAMember();
      }
      return askedCommand(call, member, command, this.peers.self);
    });
  }
}
