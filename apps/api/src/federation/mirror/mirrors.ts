import { CarillonError, hasCode } from '@carillon/protocol';
import type { LinkReport, LinkUpdateBatch, PeerBody, PeerReply } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { CallEngine } from '../../calls/engine.js';
import type { HomeEvent } from '../../calls/lifecycle/commands.js';
import type { PeerLink } from '../../generated/client.js';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { newId } from '../../platform/ids.js';
import { RemoteUsers } from '../peers/remote-users.js';
import { linkedCall, linkKey, PeerLinks } from '../links/peer-links.js';
import { LinkMonitor } from '../links/link-monitor.js';
import { PeerClient } from '../peers/peer-client.js';
import { PeerRateLimits } from '../peers/peer-rate-limits.js';
import { Peers } from '../peers/peers.js';
import { ForwardedActions } from './forwarded-actions.js';
import { MirrorCreator } from './mirror-creator.js';
import { UpdateMapper } from './update-mapper.js';

/** Enough for the roster and chat of the largest call. The home sends any remaining updates by `links.update`. */
const MAX_CATCH_UP_REQUESTS = 20;

/** Keeps this deployment's mirror calls up to date with their homes. */
@Injectable()
export class Mirrors {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly peers: Peers,
    private readonly client: PeerClient,
    private readonly rateLimits: PeerRateLimits,
    private readonly remoteUsers: RemoteUsers,
    private readonly links: PeerLinks,
    private readonly linkMonitor: LinkMonitor,
    private readonly creator: MirrorCreator,
    private readonly actions: ForwardedActions,
    private readonly mapper: UpdateMapper,
  ) {}

  /** Applies each update once and in order, whether it came in a request or in a reply. Returns the updated link. */
  async applyUpdates(peer: Peer, batch: LinkUpdateBatch): Promise<PeerLink> {
    const link = (await this.links.find(peer, batch.link_id, 'mirror')) ?? (await this.#create(peer, batch));
    const fresh = batch.updates.filter(({ sequence }) => sequence > link.received);
    if (fresh[0]?.sequence !== link.received + 1) return link;

    await this.rateLimits.consume(
      'contactAttempts',
      peer.domain,
      fresh.filter(
        ({ member }) => member?.user.domain === this.peers.localDomain && member.state === 'ringing',
      ).length,
    );
    const users = await this.remoteUsers.upsertAll(
      peer,
      (link.closedAt ? [] : fresh).flatMap(({ author, member }) => [author ?? [], member?.user ?? []].flat()),
    );
    let after = link;
    await this.engine.run(linkedCall(link), async (call, tx) => {
      const locked = await tx.peerLink.findUniqueOrThrow({ where: linkKey(link) });
      const updates: HomeEvent[] = [];
      let { received } = locked;
      for (const update of fresh) {
        if (update.sequence !== received + 1) continue;
        received++;
        if (call.status !== 'finished')
          updates.push(
            await this.mapper.toHomeEvent({ tx, call, link: locked, time: batch.time, users }, update),
          );
      }
      after = await tx.peerLink.update({ where: linkKey(link), data: { received } });
      return { type: 'mirror', updates, groupChannelId: newId() };
    });
    await this.dropAbandoned(
      peer,
      fresh.flatMap(({ member }) =>
        member?.user.domain === this.peers.localDomain ? member.legs.map(({ id }) => id) : [],
      ),
    );
    return after;
  }

  /** Hangs up legs whose join succeeded at the home after the device was told that it had failed. */
  async dropAbandoned({ accountSid }: Peer, legIds: string[]): Promise<void> {
    for (const { id, userId, callId } of legIds.length > 0 ? await this.actions.abandonedLegs(legIds) : []) {
      await this.engine.run({ accountSid, id: callId }, () => ({
        type: 'hangup',
        userId,
        legIds: [id],
        reason: 'failed',
      }));
    }
  }

  /** Sends the home the unacknowledged reports and an optional request, and applies the updates in its reply. */
  async sync(link: PeerLink, request?: PeerBody<'links.sync'>['request']): Promise<PeerReply<'links.sync'>> {
    const reports = await this.links.unacknowledged<LinkReport>(link);
    const reply = await this.client.request(link, 'links.sync', {
      link_id: link.id,
      received: link.received,
      reports,
      request,
    });
    await this.links.acknowledge(link, reply.received);
    await this.applyUpdates(link, { ...reply.feed, link_id: link.id });
    return reply;
  }

  /** Fetches the updates up to `latest`, if they did not all fit in one batch. */
  async catchUp(peer: Peer, linkId: string, latest: number): Promise<PeerLink> {
    for (let requests = 0; ; requests++) {
      const link = await this.links.get(peer, linkId, 'mirror');
      if (link.received >= latest || requests === MAX_CATCH_UP_REQUESTS) return link;
      await this.sync(link);
    }
  }

  async #create(peer: Peer, batch: LinkUpdateBatch): Promise<PeerLink> {
    await this.rateLimits.consume('contactAttempts', peer.domain);
    const endEarlier = async (earlier: PeerLink): Promise<void> => {
      const { closed } = await this.sync(earlier).then(
        (reply) => reply.feed,
        (error: unknown) => {
          if (!hasCode(error, 'not_found')) throw error;
          return { closed: true };
        },
      );
      if (!closed) throw new CarillonError('not_found', 'A later link has taken its place.');
      await this.linkMonitor.closeAsLost(earlier);
    };
    try {
      await this.creator.create(peer, batch, endEarlier);
    } catch (error) {
      // The first update can arrive twice at once, in a reply and in `links.update`. Only one creates the mirror.
      const raced =
        hasCode(error, 'conflict') &&
        (await this.db.peerLink.count({ where: { domain: peer.domain, id: batch.link_id } })) > 0;
      if (!raced) throw error;
    }
    return this.links.get(peer, batch.link_id, 'mirror');
  }
}
