import { CarillonError, hasCode } from '@carillon/protocol';
import type { LinkReport, LinkUpdateBatch, PeerBody, PeerReply } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { CallEngine } from '../../calls/engine.js';
import type { HomeEvent } from '../../calls/lifecycle/commands.js';
import type { Link } from '../../generated/client.js';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { newId } from '../../platform/ids.js';
import { ForeignUsers } from '../foreign-users.js';
import { callOf, keyOf, Links } from '../links/links.js';
import { Watchman } from '../links/watchman.js';
import { PeerClient } from '../peers/peer-client.js';
import { PeerRates } from '../peers/peer-rates.js';
import { Peers } from '../peers/peers.js';
import { Claims } from './claims.js';
import { Opening } from './opening.js';
import { Translator } from './translator.js';

/** Enough for the roster and the chat of the largest call. Whatever is left comes by itself. */
const MOST_PULLS = 20;

/** Keeps this deployment's mirrors in line with their homes. */
@Injectable()
export class Mirrors {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly peers: Peers,
    private readonly client: PeerClient,
    private readonly rates: PeerRates,
    private readonly foreigners: ForeignUsers,
    private readonly links: Links,
    private readonly watchman: Watchman,
    private readonly opening: Opening,
    private readonly claims: Claims,
    private readonly translator: Translator,
  ) {}

  /** Applies each update once and in order, whichever way it came. Gives the link as it is afterwards. */
  async take(peer: Peer, feed: LinkUpdateBatch): Promise<Link> {
    const link = (await this.links.find(peer, feed.link_id, 'mirror')) ?? (await this.#open(peer, feed));
    const fresh = feed.updates.filter(({ sequence }) => sequence > link.received);
    if (fresh[0]?.sequence !== link.received + 1) return link;

    await this.rates.spend(
      'approaches',
      peer.domain,
      fresh.filter(({ member }) => member?.user.domain === this.peers.self && member.state === 'ringing')
        .length,
    );
    const users = await this.foreigners.meet(
      peer,
      (link.closedAt ? [] : fresh).flatMap(({ author, member }) => [author ?? [], member?.user ?? []].flat()),
    );
    let after = link;
    await this.engine.run(callOf(link), async (call, tx) => {
      const locked = await tx.link.findUniqueOrThrow({ where: keyOf(link) });
      const updates: HomeEvent[] = [];
      let { received } = locked;
      for (const update of fresh) {
        if (update.sequence !== received + 1) continue;
        received++;
        if (call.status !== 'finished')
          updates.push(
            await this.translator.told({ tx, call, link: locked, time: feed.time, users }, update),
          );
      }
      after = await tx.link.update({ where: keyOf(link), data: { received } });
      return { type: 'mirror', updates, groupChannelId: newId() };
    });
    await this.dropAbandoned(
      peer,
      fresh.flatMap(({ member }) =>
        member?.user.domain === this.peers.self ? member.legs.map(({ id }) => id) : [],
      ),
    );
    return after;
  }

  /** A join can go through after its device has been told that it failed. */
  async dropAbandoned({ accountSid }: Peer, legIds: string[]): Promise<void> {
    for (const { id, userId, callId } of legIds.length > 0 ? await this.claims.abandonedLegs(legIds) : []) {
      await this.engine.run({ accountSid, id: callId }, () => ({
        type: 'hangup',
        userId,
        legIds: [id],
        reason: 'failed',
      }));
    }
  }

  /** Sends the home what it has not heard, then a user's request, and takes what comes back. */
  async sync(link: Link, request?: PeerBody<'links.sync'>['request']): Promise<PeerReply<'links.sync'>> {
    const reports = await this.links.pending<LinkReport>(link);
    const reply = await this.client.ask(link, 'links.sync', {
      link_id: link.id,
      received: link.received,
      reports,
      request,
    });
    await this.links.acknowledge(link, reply.received);
    await this.take(link, { ...reply.feed, link_id: link.id });
    return reply;
  }

  /** Fetches the updates up to `latest`, where they did not all fit. */
  async catchUp(peer: Peer, linkId: string, latest: number): Promise<Link> {
    for (let pulls = 0; ; pulls++) {
      const link = await this.links.get(peer, linkId, 'mirror');
      if (link.received >= latest || pulls === MOST_PULLS) return link;
      await this.sync(link);
    }
  }

  async #open(peer: Peer, feed: LinkUpdateBatch): Promise<Link> {
    await this.rates.spend('approaches', peer.domain);
    const clear = async (earlier: Link): Promise<void> => {
      const { closed } = await this.sync(earlier).then(
        (reply) => reply.feed,
        (error: unknown) => {
          if (!hasCode(error, 'not_found')) throw error;
          return { closed: true };
        },
      );
      if (!closed) throw new CarillonError('not_found', 'A later link has taken its place.');
      await this.watchman.lose(earlier);
    };
    try {
      await this.opening.open(peer, feed, clear);
    } catch (error) {
      // The same updates come both in a reply and by themselves, and the other may have been quicker.
      const raced =
        hasCode(error, 'conflict') &&
        (await this.db.link.count({ where: { domain: peer.domain, id: feed.link_id } })) > 0;
      if (!raced) throw error;
    }
    return this.links.get(peer, feed.link_id, 'mirror');
  }
}
