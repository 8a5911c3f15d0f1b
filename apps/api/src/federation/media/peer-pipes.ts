import { CarillonError, hasCode, trackKey } from '@carillon/protocol';
import {
  type BodyOf,
  type PeerBody,
  type PeerReply,
  REMOTE_PIPE,
  remoteWorkerId,
  type ReplyOf,
  SFU,
} from '@carillon/protocol/internal';
import { Bus, Outbound } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { tracksOf } from '../../calls/call-rows.js';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { Runtime } from '../../platform/runtime.js';
import { PeerClient } from '../peers/peer-client.js';
import { Peers } from '../peers/peers.js';
import { ImportWorkers } from './import-workers.js';

type Request = PeerBody<'media.pipe'>;
type Reply = PeerReply<'media.pipe'>;

/**
 * Relays pipe signalling between this deployment's SFU workers and its peers. The media goes directly from SFU to SFU.
 */
@Injectable()
export class PeerPipes {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly outbound: Outbound,
    private readonly peers: Peers,
    private readonly client: PeerClient,
    private readonly importWorkers: ImportWorkers,
  ) {
    bus.serve(REMOTE_PIPE, '', (request) => this.#fetch(request), 'api');
  }

  /**
   * Handles `media.pipe`. The call's home always gets its media, and another peer only while one of its users has
   * joined.
   */
  async serve(
    { domain, accountSid }: Peer,
    { home, call_id, outlet, want, ...pipe }: Request,
  ): Promise<Reply> {
    const call = await this.db.call.findFirst({
      where: {
        accountSid,
        status: { not: 'finished' },
        ...(home === this.peers.localDomain
          ? { id: call_id, homeDomain: null }
          : { homeDomain: home, homeCallId: call_id }),
        members: home === domain ? undefined : { some: { state: 'joined', user: { domain } } },
      },
      select: { id: true },
    });
    // Not an error: the update about the join may still be on its way here, and the peer repeats its request.
    if (!call) return { end: null, tracks: [], gone: [] };
    this.#checkAddress(domain, pipe.end);

    const imported =
      home === this.peers.localDomain
        ? await this.#importedLocations(call.id, outlet)
        : new Map<string, undefined>();
    const request = {
      ...pipe,
      call_id: call.id,
      worker_id: remoteWorkerId(domain),
      // On the wire, `abroad` is where the SFU fetches a track that it imports from another deployment.
      want: want.map((track) => ({ ...track, abroad: imported.get(trackKey(track)) })),
    };
    const reply = await this.bus.request(SFU.pipe, outlet, request).catch((error: unknown) => {
      // `unavailable` would tell the peer that we are unreachable. The track will be offered under another outlet.
      if (hasCode(error, 'unavailable')) throw new CarillonError('conflict', 'That outlet is not answering.');
      throw error;
    });
    return reply as Reply;
  }

  async #importedLocations(
    callId: string,
    workerId: string,
  ): Promise<Map<string, BodyOf<typeof REMOTE_PIPE>['want'][number]['abroad']>> {
    const legs = await this.db.leg.findMany({
      where: { callId, endedAt: null, member: { user: { domain: { not: '' } } } },
      select: { id: true, tracks: true },
    });
    return new Map(
      legs.flatMap((leg) =>
        tracksOf(leg)
          .filter((track) => track.workerId === workerId)
          .map(({ id, places }) => [trackKey({ leg_id: leg.id, track_id: id }), places?.[0]] as const),
      ),
    );
  }

  async #fetch({
    domain,
    outlet,
    call_id,
    pipe_id,
    revision,
    end,
    want,
  }: BodyOf<typeof REMOTE_PIPE>): Promise<ReplyOf<typeof REMOTE_PIPE>> {
    const { accountSid, homeDomain, homeCallId } = await this.db.call.findUniqueOrThrow({
      where: { id: call_id },
    });
    const request = {
      home: homeDomain ?? this.peers.localDomain,
      call_id: homeCallId ?? call_id,
      outlet,
      pipe_id,
      revision,
      end: end as Request['end'],
      want,
    };
    try {
      const reply = await this.client.request({ accountSid, domain }, 'media.pipe', request);
      if (reply.end) this.#checkAddress(domain, reply.end);
      return reply;
    } catch (error) {
      const direct = homeDomain !== null && domain !== homeDomain && want.length > 0;
      if (direct && hasCode(error, 'peer_unreachable', 'peer_refused', 'unknown_peer', 'forbidden'))
        await this.importWorkers.relayThroughHome({ accountSid, id: call_id }, domain);
      throw error;
    }
  }

  #checkAddress(domain: string, { ip }: Request['end']): void {
    const refusal = this.outbound.refusalOf(ip);
    if (!refusal) return;
    this.runtime.log.warn({ peer: domain }, `no media goes to a peer's SFU: ${refusal.message}`);
    throw new CarillonError('forbidden', refusal.message);
  }
}
