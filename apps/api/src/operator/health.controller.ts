import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { openApiDocument } from '@carillon/protocol/internal';
import { Controller } from '@nestjs/common';
import { Outbox } from '../delivery/events/outbox.js';
import { Fleet } from '../media/fleet/fleet.js';
import { Database } from '../platform/database/database.js';
import { Route } from '../platform/rest/route.decorator.js';
import { Runtime } from '../platform/runtime.js';

@Controller()
export class HealthController {
  #openApi: RouteOutput<'getOpenApi'> | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly outbox: Outbox,
    private readonly fleet: Fleet,
  ) {}

  @Route('getHealth')
  health(): RouteOutput<'getHealth'> {
    return {};
  }

  @Route('getReadiness')
  async readiness(): Promise<RouteOutput<'getReadiness'>> {
    await this.db.account.findFirst({ select: { sid: true } });
    if (!this.outbox.canPublish)
      throw new CarillonError('unavailable', 'NATS or its event stream is not answering.');
    if (this.fleet.servingWorkerIds.length === 0 || !this.fleet.rtpCapabilities) {
      throw new CarillonError('unavailable', 'No SFU is running.');
    }
    return {};
  }

  @Route('getOpenApi')
  openApi(): RouteOutput<'getOpenApi'> {
    return (this.#openApi ??= { ...openApiDocument(), servers: [{ url: this.runtime.basePath || '/' }] });
  }
}
