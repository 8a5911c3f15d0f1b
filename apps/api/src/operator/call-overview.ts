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
import { loadCalls } from '../calls/call-rows.js';
import { callView } from '../calls/lifecycle/views.js';
import { type Path, Prisma } from '../generated/client.js';
import { Database } from '../platform/database/database.js';
import { pageOf, type PageRequest } from '../platform/database/paging.js';

/** Every account's calls, with where their media is and how it fares. */
@Injectable()
export class CallOverview {
  constructor(
    private readonly db: Database,
    private readonly bus: Bus,
  ) {}

  async list(live: boolean, page: PageRequest): Promise<RouteOutput<'overseeCalls'>> {
    const found = await this.db.$queryRaw<{ id: string }[]>`
      SELECT id FROM calls WHERE status ${Prisma.raw(live ? '<>' : '=')} 'finished'
        ${page.cursor ? Prisma.sql`AND id < ${page.cursor}::uuid` : Prisma.empty}
      ORDER BY id DESC LIMIT ${page.limit + 1}`;
    const { rows, next_cursor } = pageOf(found, page, ({ id }) => id);
    return { calls: await this.#read(rows.map(({ id }) => id)), next_cursor };
  }

  /** By its id, or by the sid of a leg or a line. */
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
      where: { callId: { in: ids } },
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
    const asked = [...Map.groupBy(paths, ({ workerId }) => workerId)].map(async ([workerId, own]) => {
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
    return new Map((await Promise.all(asked)).flat());
  }
}
