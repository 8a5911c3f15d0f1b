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
import { OPEN_TIMEOUT_MS, Paths } from '../../media/paths.js';
import { routeWants } from '../../media/wants.js';
import { Database } from '../../platform/database/database.js';
import { ANNOUNCER } from '../conferences/announcer.js';
import { TwimlEngine } from '../engine/engine.js';
import { LINE_DEVICE } from '../interpreter/state.js';

type Request = BodyOf<typeof VOICE.syncRtpEndpoint>;
type Reply = ReplyOf<typeof VOICE.syncRtpEndpoint>;

interface EndpointRow {
  accountSid: string;
  callId: string;
  userId: string;
  version: number;
  /** Of the path that the node has, if the record has it too. */
  workerId: string | null;
}

/** What voice nodes ask of the API. To the SFUs and to the call, a seat is one more participant. */
@Injectable()
export class RtpEndpoints {
  /** Each change to a conference wakes all its seats, and they share one reading of it. */
  readonly #readings = new LRUCache<string, Promise<CallRecord>>({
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
    lines: TwimlEngine,
  ) {
    bus.serve(VOICE.syncRtpEndpoint, '', (body) => this.#keep(body), 'api');
    bus.serve(
      VOICE.report,
      '',
      ({ sid, id, report }) => lines.send(sid, { ...report, once: id }).then(() => ({})),
      'api',
    );
  }

  async #keep(request: Request): Promise<Reply> {
    const { node, sid, leg_id, path_id } = request;
    const [seat] = await this.db.$queryRaw<EndpointRow[]>`
      SELECT c.account_sid AS "accountSid", c.id AS "callId", l.user_id AS "userId", c.version,
        (SELECT worker_id FROM paths WHERE id = ${path_id ?? null}::uuid AND leg_id = l.id AND retired_at IS NULL) AS "workerId"
      FROM legs l JOIN calls c ON c.id = l.call_id JOIN members m ON (m.call_id, m.user_id) = (l.call_id, l.user_id)
      WHERE l.id = ${leg_id} AND l.device_id = ${LINE_DEVICE + sid} AND l.ended_at IS NULL AND m.state = 'joined'
        AND EXISTS (SELECT 1 FROM lines JOIN circuits ON circuits.id = circuit_id WHERE sid = ${sid} AND node = ${node}::uuid)`;
    if (!seat) return {};
    const serving = this.fleet.servingWorkerIds;
    // With nowhere to go, a seat is best left on a worker that may only be out of touch.
    const stays =
      seat.workerId !== null &&
      (serving.includes(seat.workerId) || serving.length === 0 || !this.fleet.warmedUp);
    if (stays && request.version === seat.version)
      return { call_id: seat.callId, version: seat.version, digest: request.digest };
    const reading = `${seat.callId} ${seat.version}`;
    if (!this.#readings.has(reading))
      this.#readings.set(reading, this.engine.read(targetOf(seat.accountSid, seat.callId)));
    const call = await this.#readings.get(reading)!;
    if (stays) {
      try {
        return await this.#apply(request, seat, call, { id: path_id!, workerId: seat.workerId! });
      } catch (error) {
        if (!hasCode(error, 'path_gone')) throw error;
      }
    }
    return this.paths.place(call, leg_id, {}, (id, { workerId }) =>
      this.#apply(request, seat, call, { id, workerId, key: request.key }),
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
    // A phone's own line plays it the announcer's sounds, and the announcer listens to nobody.
    const others = call.members
      .filter(({ user }) => address === undefined || (address !== ANNOUNCER && user.address !== ANNOUNCER))
      .flatMap(({ legs }) => legs)
      .filter((leg) => leg.id !== leg_id);
    const wants = others.flatMap((leg) =>
      leg.tracks
        .filter(({ source }) => kindOf(source) === 'audio')
        .map((track) => ({ leg_id: leg.id, track_id: track.id, height: 0 })),
    );
    const want = routeWants(wants, others, (origin) => this.fleet.isLost(origin));
    const digest = hash('sha1', JSON.stringify([id, muted, member?.mutedByHost, want]));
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
        silence: { on: member?.mutedByHost ?? false, version: call.version },
        want,
      },
      OPEN_TIMEOUT_MS,
    );
    const published = member?.legs
      .find((leg) => leg.id === leg_id)
      ?.tracks.some((track) => track.id === id && track.muted === muted);
    if (!published) {
      await this.engine.run(targetOf(accountSid, call.id), async (now, tx) => {
        if (!now.members.some(({ legs }) => legs.some((leg) => leg.id === leg_id))) return null;
        await this.paths.supersede(tx, { id, legId: leg_id });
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
