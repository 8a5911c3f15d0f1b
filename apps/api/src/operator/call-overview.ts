import {
  CarillonError,
  hasCode,
  type OverseenCall,
  type Quality,
  type RouteOutput,
} from '@carillon/protocol';
import { SFU } from '@carillon/protocol/internal';
import { Bus, FLEET_REPLY_MS } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { callView } from '../calls/lifecycle/views.js';
import { loadCalls } from '../calls/rows/read-call.js';
import { type Path, Prisma } from '../generated/client.js';
import { Database } from '../platform/database/database.js';
import { pageOf, type PageRequest } from '../platform/database/paging.js';
import { sql } from '../platform/database/sql.js';

/** It is not prepared, so PostgreSQL keeps one branch of the CASE and can use the partial index `calls_live`. */
const pageOfCalls = sql({
  params: { live: 'bool', cursor: 'uuid?', limit: 'int4' },
  columns: { id: 'uuid' },
  text: `
    SELECT id FROM calls
    WHERE CASE WHEN $live THEN status <> 'finished' ELSE status = 'finished' END AND ($cursor IS NULL OR id < $cursor)
    ORDER BY id DESC LIMIT $limit`,
});

/** Every account's calls, with each leg's node and quality. */
@Injectable()
export class CallOverview {
  constructor(
    private readonly db: Database,
    private readonly bus: Bus,
  ) {}

  async list(live: boolean, page: PageRequest): Promise<RouteOutput<'overseeCalls'>> {
    const found = await pageOfCalls.rows(this.db, {
      live,
      cursor: page.cursor ?? null,
      limit: page.limit + 1,
    });
    const { rows, next_cursor } = pageOf(found, page, ({ id }) => id);
    return { calls: await this.#read(rows.map(({ id }) => id)), next_cursor };
  }

  /** By the call's id, or by the SID of a leg or a TwiML call. */
  async find(id: string): Promise<OverseenCall> {
    const select = { callId: true };
    const owner = id.startsWith('CA')
      ? ((await this.db.leg.findUnique({ where: { id }, select })) ??
        (await this.db.twimlCall.findUnique({ where: { sid: id }, select })))
      : { callId: id };
    const [call] = owner?.callId ? await this.#read([owner.callId]) : [];
    if (call) return call;
    throw new CarillonError('not_found', 'There is no such call.');
  }

  async #read(ids: string[]): Promise<OverseenCall[]> {
    const calls = await loadCalls(this.db, ids);
    const channels = await this.db.channel.findMany({
      where: { id: { in: calls.map(({ channelId }) => channelId) } },
      select: { id: true, name: true },
    });
    const paths = await this.db.path.findMany({
      where: { callId: { in: ids }, viewer: false, standbyTracks: { equals: Prisma.DbNull } },
      orderBy: { createdAt: 'asc' },
    });
    const [quality, byCall] = [await this.#qualityOf(paths), Map.groupBy(paths, ({ callId }) => callId)];
    return calls.map((call) => ({
      ...callView(call),
      account_sid: call.accountSid,
      channel_name: channels.find(({ id }) => id === call.channelId)?.name ?? null,
      paths: (byCall.get(call.id) ?? []).map(({ id, legId, workerId }) => ({
        leg_id: legId,
        node: workerId.slice(0, workerId.lastIndexOf('_')),
        quality: quality.get(id) ?? null,
      })),
    }));
  }

  async #qualityOf(paths: Path[]): Promise<Map<string, Quality>> {
    const requests = [...Map.groupBy(paths, ({ workerId }) => workerId)].map(async ([workerId, own]) => {
      const call_ids = [...new Set(own.map(({ callId }) => callId))];
      try {
        return Object.entries(
          (await this.bus.request(SFU.quality, workerId, { call_ids }, FLEET_REPLY_MS)).paths,
        );
      } catch (error) {
        if (hasCode(error, 'unavailable')) return [];
        throw error;
      }
    });
    return new Map((await Promise.all(requests)).flat());
  }
}
