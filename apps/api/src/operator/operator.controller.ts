import { CarillonError, hasCode, type RouteOutput } from '@carillon/protocol';
import { FLEET } from '@carillon/protocol/internal';
import { Bus, listNodes } from '@carillon/service';
import { Controller } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { type Checked, Route } from '../platform/rest/route.decorator.js';
import { Runtime } from '../platform/runtime.js';
import { CallOverview } from './call-overview.js';
import { Timeline } from './timeline.js';

@Controller()
export class OperatorController {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly overview: CallOverview,
    private readonly timeline: Timeline,
  ) {}

  @Route('listNodes')
  async nodes(): Promise<RouteOutput<'listNodes'>> {
    if (!this.bus.connected) throw new CarillonError('unavailable', 'NATS is not connected.');
    const nodes = (await listNodes(this.bus)).map(
      ({ id, role, region, legs, max_legs = null, cpu = null, address = null, draining = false }) => ({
        id,
        role,
        region,
        legs,
        max_legs,
        cpu,
        address,
        draining,
      }),
    );
    return { nodes };
  }

  @Route('drainNode')
  async drain({ input: { node_id }, ip }: Checked<'drainNode'>): Promise<RouteOutput<'drainNode'>> {
    await this.bus.request(FLEET.drain, node_id, {}).catch((cause: unknown) => {
      if (!hasCode(cause, 'unavailable') || !this.bus.connected) throw cause;
      throw new CarillonError('not_found', `No SFU or voice node named ${node_id} answers.`, { cause });
    });
    this.runtime.log.info({ drained: node_id, ip }, 'an administrator drains a node');
    return {};
  }

  @Route('listAccounts')
  async accounts(): Promise<RouteOutput<'listAccounts'>> {
    return {
      accounts: await this.db.account.findMany({
        select: { sid: true, name: true },
        orderBy: { createdAt: 'asc' },
      }),
    };
  }

  @Route('overseeCalls')
  calls({ input }: Checked<'overseeCalls'>): Promise<RouteOutput<'overseeCalls'>> {
    return this.overview.list(input.state === 'live', input);
  }

  @Route('getTimeline')
  async call({ input }: Checked<'getTimeline'>): Promise<RouteOutput<'getTimeline'>> {
    const call = await this.overview.find(input.call_id);
    return { call, ...(await this.timeline.of(call)) };
  }
}
