import { Bus, Outbound } from '@carillon/service';
import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER, APP_GUARD, DiscoveryModule } from '@nestjs/core';
import { Database } from './database/database.js';
import { TableStatistics } from './database/table-statistics.js';
import { Jobs } from './jobs/jobs.js';
import { Scheduler } from './jobs/scheduler.js';
import { FairQueue } from './limits/fair-queue.js';
import { Overload } from './limits/overload.js';
import { RateLimits } from './limits/rate-limits.js';
import { QueueWorkers } from './queue/queue-workers.js';
import { Replicas } from './replicas.js';
import { ErrorFilter } from './rest/error.filter.js';
import { RestHooks } from './rest/hooks.js';
import { IdempotentRequests } from './rest/idempotent-requests.js';
import { RouteGuard } from './rest/route.guard.js';
import { Runtime } from './runtime.js';
import { DeploymentKeys } from './secrets/deployment-keys.js';
import { Vault } from './secrets/vault.js';
import { CallSignals } from './sockets/call-signals.js';
import { Dispatcher } from './sockets/dispatcher.js';
import { SocketGateway } from './sockets/gateway.js';
import { Sessions } from './sockets/sessions.js';
import { UserRoutes } from './sockets/user-routes.js';
import { UserSignals } from './sockets/user-signals.js';
import pg from 'pg';

/** What `main.ts` opens before Nest starts, and closes after it has stopped. */
export interface Resources {
  runtime: Runtime;
  pool: pg.Pool;
  bus: Bus;
}

@Module({
  imports: [DiscoveryModule],
  providers: [
    Dispatcher,
    SocketGateway,
    { provide: APP_GUARD, useClass: RouteGuard },
    { provide: APP_FILTER, useClass: ErrorFilter },
  ],
})
export class PlatformModule {
  static with({ runtime, pool, bus }: Resources): DynamicModule {
    const providers = [
      { provide: Runtime, useValue: runtime },
      { provide: pg.Pool, useValue: pool },
      { provide: Bus, useValue: bus },
      { provide: Database, useFactory: () => new Database(pool) },
      { provide: Outbound, useFactory: () => new Outbound(runtime.settings) },
      CallSignals,
      DeploymentKeys,
      FairQueue,
      IdempotentRequests,
      Jobs,
      Overload,
      QueueWorkers,
      RateLimits,
      Replicas,
      RestHooks,
      Scheduler,
      Sessions,
      TableStatistics,
      UserRoutes,
      UserSignals,
      Vault,
    ];
    return { module: PlatformModule, global: true, providers, exports: providers };
  }
}
