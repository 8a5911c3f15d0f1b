import type { Loop } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Database } from '../database/database.js';
import type { SqlTypes, ValuesOf } from '../database/sql.js';
import { Scheduler } from '../jobs/scheduler.js';
import { Runtime } from '../runtime.js';
import type { QueueTable } from './queue-table.js';

/** A handler's hold on one item. If the handler calls neither method, the item is due again when the lease ends. */
export interface Lease<ResultParams> {
  /**
   * Records the attempt's result, and makes the item due in `dueInSec` if it is still pending. Null clears `dueAt`.
   * Returns false, and writes nothing, if the item has been claimed again since.
   */
  release(result: { dueInSec: number | null } & ValuesOf<ResultParams>): Promise<boolean>;
  /** Deletes a finished item, even if it has been claimed again since: its work must not be repeated once more. */
  remove(): Promise<void>;
}

export type LeaseOf<Table> =
  Table extends QueueTable<unknown, unknown, infer ResultParams> ? Lease<ResultParams> : never;

type WorkerOptions<Columns, FilterParams, ResultParams> = {
  /** For the log, as in "sending webhooks". */
  name: string;
  /** How often to claim items that nothing woke the worker for: retries, and those of a dead replica. */
  pollMs: number;
  handle: (item: ValuesOf<Columns>, lease: Lease<ResultParams>) => Promise<void>;
  /** Identifies an item in the log when `handle` throws. */
  logFields: (item: ValuesOf<Columns>) => object;
} & (keyof FilterParams extends never
  ? { filterValues?: undefined }
  : { filterValues: () => ValuesOf<FilterParams> });

/** `wake` claims due items at once. Call it after the commit that enqueued one. */
export type QueueWorker = Pick<Loop, 'wake'>;

/**
 * Runs the handlers of the queues, at least once for each item. Every replica works on every queue. At shutdown a worker
 * stops claiming, and does not wait for its handlers: another replica repeats their items when the leases end.
 */
@Injectable()
export class QueueWorkers {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly scheduler: Scheduler,
  ) {}

  /** Call it from a constructor, as `Scheduler.whileAny` requires. */
  start<Columns extends SqlTypes, FilterParams extends SqlTypes, ResultParams extends SqlTypes>(
    table: QueueTable<Columns, FilterParams, ResultParams>,
    options: NoInfer<WorkerOptions<Columns, FilterParams, ResultParams>>,
  ): QueueWorker {
    const { lane, scan } = table.definition;
    const inFlight = new Map<string, number>();
    const count = (laneId: string, change: number): void => {
      const total = (inFlight.get(laneId) ?? 0) + change;
      if (total > 0) inFlight.set(laneId, total);
      else inFlight.delete(laneId);
    };

    const attempt = async (row: ValuesOf<SqlTypes>): Promise<void> => {
      const [item, laneId] = [row as ValuesOf<Columns>, row['queue_lane'] as string];
      count(laneId, 1);
      try {
        await options.handle(item, {
          release: async (result) => (await table.release.run(this.db, { ...row, ...result })) > 0,
          remove: async () => {
            await table.remove.run(this.db, row);
          },
        });
      } catch (err) {
        this.runtime.log.warn(
          { err, ...options.logFields(item) },
          `${options.name}: an item will be tried again when its lease ends`,
        );
      } finally {
        count(laneId, -1);
        // A slot is free, and the next item with the same key may be due.
        loop.wake();
      }
    };

    // A loop never overlaps itself, so `inFlight` includes every item of the previous claim.
    const loop = this.scheduler.whileAny(table.anyDue, options.pollMs, options.name, async () => {
      const rows = await table.claim.rows(this.db, {
        replicaId: this.runtime.replicaId,
        inFlight: Object.fromEntries(inFlight),
        fullLanes: [...inFlight].filter(([, total]) => total >= lane.slots).map(([laneId]) => laneId),
        ...options.filterValues?.(),
      });
      for (const row of rows) void attempt(row);
      if ('batch' in scan && rows.length === scan.batch) loop.wake();
    });
    return loop;
  }
}
