import { CarillonError, hasCode, trackKey, type TrackRef } from '@carillon/protocol';
import {
  type BodyOf,
  type PeerBody,
  type PeerReply,
  REMOTE_PIPE,
  remoteWorkerId,
  type ReplyOf,
  SFU,
  type TrackLocation,
} from '@carillon/protocol/internal';
import { Bus, Outbound } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { CallEngine } from '../../calls/engine.js';
import { mayPublish } from '../../calls/lifecycle/permissions.js';
import type { CallRecord } from '../../calls/lifecycle/state.js';
import { policyOf, ruledLegs } from '../../media/policy.js';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { Runtime } from '../../platform/runtime.js';
import { PeerClient } from '../peers/peer-client.js';
import { Peers } from '../peers/peers.js';
import { roomsOf } from '../links/peer-rooms.js';
import { ImportWorkers } from './import-workers.js';

type Request = PeerBody<'media.pipe'>;
type Reply = PeerReply<'media.pipe'>;

/** Whether a peer may have a track. One that the record lacks is left to the SFU, which knows whether it has ended. */
function trackFilter(call: CallRecord, domain: string): (track: TrackRef) => boolean {
  // The home decides on rights and rooms, and hears of each change before this mirror does.
  if (domain === call.homeDomain) return () => true;
  const rooms = roomsOf(call, domain);
  const legs = new Map(call.members.flatMap((member) => member.legs.map((leg) => [leg.id, { member, leg }])));
  return ({ leg_id, track_id }) => {
    const { member, leg } = legs.get(leg_id) ?? {};
    if (!member) return true;
    const source = leg?.tracks.find(({ id }) => id === track_id)?.source;
    return rooms.has(member.breakoutId) && (!source || mayPublish(call, member, source));
  };
}

/** By `trackKey`: where a home's worker fetches the remote tracks that it can relay. */
function importedLocations(call: CallRecord, workerId: string): Map<string, TrackLocation | undefined> {
  const legs = call.homeDomain === null ? call.members.flatMap((member) => member.legs) : [];
  return new Map(
    legs.flatMap((leg) =>
      leg.tracks
        .filter((track) => track.workerId === workerId)
        .map(({ id, places }) => [trackKey({ leg_id: leg.id, track_id: id }), places?.[0]] as const),
    ),
  );
}

/**
 * Relays pipe signalling between this deployment's SFU workers and its peers. The media goes directly from SFU to SFU.
 */
@Injectable()
export class PeerPipes {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly bus: Bus,
    private readonly outbound: Outbound,
    private readonly peers: Peers,
    private readonly client: PeerClient,
    private readonly importWorkers: ImportWorkers,
  ) {
    bus.serve(REMOTE_PIPE, '', (request) => this.#fetch(request), 'api');
  }

  /**
   * Handles `media.pipe`. The call's home always gets its media, and another peer the permitted tracks of the rooms
   * that its users are in.
   */
  async serve(
    { domain, accountSid }: Peer,
    { home, call_id, outlet, want, ...pipe }: Request,
  ): Promise<Reply> {
    const found = await this.db.call.findFirst({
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
    if (!found) return { end: null, tracks: [], gone: [] };
    this.#checkAddress(domain, pipe.end);

    const call = await this.engine.read({ accountSid, id: found.id });
    const mayHave = trackFilter(call, domain);
    const imported = importedLocations(call, outlet);
    const wantedLegIds = new Set(want.map(({ leg_id }) => leg_id));
    const request = {
      ...pipe,
      policy: policyOf(
        call.version,
        ruledLegs(call).filter(({ id }) => wantedLegIds.has(id)),
      ),
      call_id: call.id,
      worker_id: remoteWorkerId(domain),
      // On the wire, `abroad` is where the SFU fetches a track that it imports from another deployment.
      want: want.filter(mayHave).map((track) => ({ ...track, abroad: imported.get(trackKey(track)) })),
    };
    const reply = await this.bus.request(SFU.pipe, outlet, request).catch((error: unknown) => {
      // `unavailable` would tell the peer that we are unreachable. The track will be offered under another outlet.
      if (hasCode(error, 'unavailable')) throw new CarillonError('conflict', 'That outlet is not answering.');
      throw error;
    });
    // A refused track that the peer does not have yet is in neither list, so that it asks again if this was a race.
    const withdrawn = want.filter((track) => track.known && !mayHave(track));
    return {
      ...reply,
      gone: [...reply.gone, ...withdrawn.map(({ leg_id, track_id }) => ({ leg_id, track_id }))],
    } as Reply;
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
