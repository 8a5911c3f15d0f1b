import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { FLEET, type NodeStatus } from '@carillon/protocol/internal';
import { Bus, connectNats, createLogger, parseSettings } from '@carillon/service';
import pg from 'pg';
import { storedEvents } from './stream.ts';
import type { Tenant } from './tenant.ts';
import { until } from './until.ts';

/** What a test can do with running servers, whether it owns them (`Fleet`) or shares them (`SharedFleet`). */
export abstract class FleetClient {
  /** For the test's own files too. It is removed on `close`. */
  readonly dir = mkdtempSync(join(tmpdir(), 'carillon-fleet-'));
  /** The API replicas' URLs. */
  readonly origins: string[] = [];
  abstract readonly postgres: { url: string };
  bus!: Bus;
  tenant!: Tenant;
  /** By URL, which can change when PostgreSQL restarts. Tests poll with `sql`, and each new connection costs a fork. */
  private readonly pools = new Map<string, pg.Pool>();

  /** The servers' log lines of level `error`. */
  abstract errors(): string[] | Promise<string[]>;

  async sql(text: string, values: unknown[] = []) {
    const { url } = this.postgres;
    if (!this.pools.has(url)) {
      // The pool discards an idle connection that PostgreSQL has closed, and reports that as an error.
      const pool = new pg.Pool({ connectionString: url }).on('error', () => {});
      this.pools.set(url, pool);
    }
    return (await this.pools.get(url)!.query(text, values)).rows;
  }

  /** A node's next heartbeat. */
  node(id: string) {
    return new Promise<NodeStatus>((resolve, reject) => {
      const timer = setTimeout(() => {
        unsubscribe();
        reject(new Error(`${id} sent no heartbeat`));
      }, 10_000);
      const unsubscribe = this.bus.subscribe(FLEET.heartbeat, id, (status) => {
        clearTimeout(timer);
        unsubscribe();
        resolve(status);
      });
    });
  }

  /** The numbers of mediasoup objects on a node. */
  async resources(id: string) {
    const { legs, routers, transports, pipes, producers, consumers } = await this.node(id);
    return { legs, routers, transports, pipes, producers, consumers };
  }

  /** Waits until the stream has a call's `call.finished`, and returns all its events. */
  history(callId: string) {
    return until('the stream has call.finished', async () => {
      const events = await storedEvents(this.bus.nc, callId);
      return events.at(-1)?.type === 'call.finished' && events;
    }) as Promise<Awaited<ReturnType<typeof storedEvents>>>;
  }

  /** Closes the connections and removes `dir`. A subclass stops its servers in `release`. */
  async close() {
    try {
      await this.tenant?.close();
      await this.release();
    } finally {
      await Promise.all([this.bus?.nc.close(), ...[...this.pools.values()].map((pool) => pool.end())]);
      this.pools.clear();
      rmSync(this.dir, { recursive: true, force: true });
    }
  }

  protected abstract release(): Promise<void>;

  protected async connectBus(urls: string[]) {
    const silent = createLogger(parseSettings({ CARILLON_LOG_LEVEL: 'silent' }), 'test');
    this.bus = new Bus(await connectNats(urls, 'test'), silent);
  }
}
