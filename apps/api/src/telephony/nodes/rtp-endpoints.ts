import { hash } from 'node:crypto';
import { hasCode, kindOf } from '@carillon/protocol';
import { type BodyOf, type ReplyOf, SFU, VOICE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { targetOf } from '../../calls/access.js';
import { CallEngine } from '../../calls/engine.js';
import type { CallRecord } from '../../calls/lifecycle/state.js';
import { Fleet } from '../../media/fleet/fleet.js';
import { supersede } from '../../media/path-rows.js';
import { OPEN_TIMEOUT_MS, Paths } from '../../media/paths.js';
import { hostMuteOf, policyOf, ruledLegs } from '../../media/policy.js';
import { concernedLegs, publishersFor, routeWants } from '../../media/wants.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { ANNOUNCER } from '../conferences/announcer.js';
import { TWIML_DEVICE_PREFIX } from '../interpreter/state.js';

type Request = BodyOf<typeof VOICE.syncRtpEndpoint>;
type Reply = ReplyOf<typeof VOICE.syncRtpEndpoint>;

interface EndpointRow {
  accountSid: string;
  userId: string;
}

/** Returns no row unless the leg is live and `node` carries its TwiML call. `workerId` is null if the path is retired. */
const selectEndpoint = sql({
  params: { node: 'uuid', sid: 'text', deviceId: 'text', legId: 'text', pathId: 'uuid?' },
  columns: { accountSid: 'text', callId: 'uuid', userId: 'uuid', version: 'int4', workerId: 'text?' },
  text: `
    SELECT c.account_sid AS "accountSid", c.id AS "callId", l.user_id AS "userId", c.version,
      (SELECT worker_id FROM paths WHERE id = $pathId AND leg_id = l.id AND retired_at IS NULL) AS "workerId"
    FROM legs l JOIN calls c ON c.id = l.call_id JOIN members m ON (m.call_id, m.user_id) = (l.call_id, l.user_id)
    WHERE l.id = $legId AND l.device_id = $deviceId AND l.ended_at IS NULL AND m.state = 'joined'
      AND EXISTS (SELECT FROM lines JOIN circuits ON circuits.id = circuit_id WHERE sid = $sid AND node = $node)`,
});

/** Opens and updates voice nodes' paths on the SFUs. To an SFU and to the call, such a path is one more leg. */
@Injectable()
export class RtpEndpoints {
  /** A change to a conference makes all its endpoints sync at once. They share one read of that version of the call. */
  readonly #snapshots = new LRUCache<string, Promise<CallRecord>>({
    max: 1000,
    ttl: 1000,
    ttlAutopurge: true,
  });

  constructor(
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly engine: CallEngine,
    private readonly fleet: Fleet,
    private readonly paths: Paths,
  ) {
    bus.serve(VOICE.syncRtpEndpoint, '', (body) => this.#sync(body), 'api');
  }

  async #sync(request: Request): Promise<Reply> {
    const { node, sid, leg_id, path_id } = request;
    const [endpoint] = await selectEndpoint.rows(this.db, {
      node,
      sid,
      deviceId: TWIML_DEVICE_PREFIX + sid,
      legId: leg_id,
      pathId: path_id ?? null,
    });
    if (!endpoint) return {};
    const serving = this.fleet.servingWorkerIds;
    // If no worker is serving, this replica may only have lost touch with them, so the path stays where it is.
    const stays =
      endpoint.workerId !== null &&
      (serving.includes(endpoint.workerId) || serving.length === 0 || !this.fleet.warmedUp);
    if (stays && request.version === endpoint.version)
      return { call_id: endpoint.callId, version: endpoint.version, digest: request.digest };
    const snapshotKey = `${endpoint.callId} ${endpoint.version}`;
    if (!this.#snapshots.has(snapshotKey))
      this.#snapshots.set(snapshotKey, this.engine.read(targetOf(endpoint.accountSid, endpoint.callId)));
    const call = await this.#snapshots.get(snapshotKey)!;
    if (!call.members.some(({ legs }) => legs.some(({ id }) => id === leg_id))) return {};
    if (stays) {
      try {
        return await this.#apply(request, endpoint, call, { id: path_id!, workerId: endpoint.workerId! });
      } catch (error) {
        if (!hasCode(error, 'path_gone')) throw error;
      }
    }
    return this.paths.place(call, leg_id, {}, (id, { workerId }) =>
      this.#apply(request, endpoint, call, { id, workerId, key: request.key }),
    );
  }

  async #apply(
    { leg_id, muted, digest: known }: Request,
    { accountSid, userId }: EndpointRow,
    call: CallRecord,
    { id, workerId, key }: { id: string; workerId: string; key?: string },
  ): Promise<Reply> {
    const member = call.members.find(({ user }) => user.id === userId);
    const address = member?.user.address;
    // A phone's own TwiML call plays it what the announcer plays, and the announcer subscribes to nobody.
    const members = call.members.filter(
      ({ user }) =>
        user.id === userId || address === undefined || (address !== ANNOUNCER && user.address !== ANNOUNCER),
    );
    const legs = ruledLegs({ ...call, members });
    const own = legs.find((leg) => leg.id === leg_id)!;
    const others = publishersFor(own, legs);
    const wants = others.flatMap((leg) =>
      leg.tracks
        .filter(({ source }) => kindOf(source) === 'audio')
        .map((track) => ({ leg_id: leg.id, track_id: track.id, height: 0 })),
    );
    const want = routeWants(wants, others, (origin) => this.fleet.isLost(origin));
    const policy = policyOf(call.version, concernedLegs(own, wants, legs));
    const digest = hash('sha1', JSON.stringify([id, muted, policy.rules, want]));
    if (digest === known) return { call_id: call.id, version: call.version, digest };
    const { end, complete } = await this.bus.request(
      SFU.syncRtpEndpoint,
      workerId,
      {
        call_id: call.id,
        path_id: id,
        leg_id,
        key,
        muted,
        silence: hostMuteOf(call.version, own),
        policy,
        want,
      },
      OPEN_TIMEOUT_MS,
    );
    const published = own.tracks.some((track) => track.id === id && track.muted === muted);
    if (!published) {
      await this.engine.run(targetOf(accountSid, call.id), async (now, tx) => {
        if (!now.members.some(({ legs }) => legs.some((leg) => leg.id === leg_id))) return null;
        await supersede(tx, [id]);
        return {
          type: 'set_tracks',
          userId,
          legId: leg_id,
          tracks: [{ id, source: 'microphone', muted, workerId }],
        };
      });
    }
    return {
      call_id: call.id,
      ...(complete && { version: call.version, digest }),
      opened: key ? { path_id: id, end } : undefined,
    };
  }
}
