import { SFU } from '@carillon/protocol/internal';
import { Bus, chunks } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { type Change, changedPeople } from '../calls/change.js';
import type { ChangeListener } from '../calls/hooks.js';
import { Database, type Queries } from '../platform/database/database.js';
import { type BoundStatement, sql } from '../platform/database/sql.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Scheduler } from '../platform/jobs/scheduler.js';
import { Replicas } from '../platform/replicas.js';
import { Runtime } from '../platform/runtime.js';
import {
  anyHandedOver,
  type DeletedPath,
  deleteHandedOverPaths,
  deleteOrphanedPaths,
  deletePaths,
  deletePathsOfLegs,
  markViewers,
} from './path-rows.js';
import { Standbys } from './standbys.js';

const ORPHAN_SWEEP_MS = 30_000;
const PATHS_PER_REQUEST = 1000;

const anyPathOfLegs = sql({
  batched: true,
  params: { legIds: 'text[]' },
  text: 'SELECT FROM paths WHERE leg_id = ANY($legIds)',
});

/** The legs that a change ended, and those that it moved on stage or to the audience. */
function legChanges(change: Change): { ended: string[]; moved: string[] } {
  const { before, call } = change;
  const [ended, moved]: [string[], string[]] = [[], []];
  for (const { was, member } of changedPeople(change)) {
    const hasMoved = was !== undefined && before!.audience.includes(was) !== call.audience.includes(member);
    for (const { id } of was?.legs ?? []) {
      if (!member.legs.some((leg) => leg.id === id)) ended.push(id);
      else if (hasMoved) moved.push(id);
    }
  }
  return { ended, moved };
}

/** Closes paths, and makes them follow their legs. An SFU that misses a request catches up through `Reconciliation`. */
@Injectable()
export class PathCloser implements ChangeListener {
  readonly followsAudience = true;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly standbys: Standbys,
    replicas: Replicas,
    scheduler: Scheduler,
    jobs: Jobs,
  ) {
    scheduler.whileAny(anyHandedOver, 1000, 'closing old paths', async () =>
      this.#closeOnSfus(await deleteHandedOverPaths(db)),
    );
    jobs.every(ORPHAN_SWEEP_MS, "closing ended legs' paths", async () => {
      if (replicas.leads) this.#closeOnSfus(await deleteOrphanedPaths(db));
    });
  }

  appliesTo(change: Change): boolean | BoundStatement {
    const { ended, moved } = legChanges(change);
    return ended.length + moved.length > 0 && anyPathOfLegs.bind({ legIds: [...ended, ...moved] });
  }

  async onChange(tx: Queries, change: Change): Promise<() => void> {
    const { ended, moved } = legChanges(change);
    const viewerLegIds = change.call.audience.flatMap(({ legs }) => legs.map(({ id }) => id));
    const marked = moved.length > 0 ? await markViewers(tx, moved, viewerLegIds) : [];
    return () => {
      for (const { worker_id, ...path } of marked)
        this.#tell(this.bus.request(SFU.setViewer, worker_id, path));
      if (ended.length > 0)
        this.closeOfLegs(ended).catch((err: unknown) =>
          this.runtime.log.warn({ err }, 'paths of ended legs stay until the next sweep'),
        );
    };
  }

  async close(pathIds: string[]): Promise<void> {
    if (pathIds.length > 0) this.#closeOnSfus(await deletePaths(this.db, pathIds));
  }

  async closeOfLegs(legIds: string[]): Promise<void> {
    this.#closeOnSfus(await deletePathsOfLegs(this.db, legIds));
  }

  #closeOnSfus(deleted: DeletedPath[]): void {
    for (const callId of new Set(deleted.filter(({ standby }) => standby).map(({ call_id }) => call_id)))
      this.standbys.announce(callId);
    for (const paths of Map.groupBy(
      deleted,
      ({ call_id, worker_id }) => `${call_id} ${worker_id}`,
    ).values()) {
      const { call_id, worker_id } = paths[0]!;
      for (const [path_id, ...more] of chunks(
        paths.map((path) => path.path_id),
        PATHS_PER_REQUEST,
      ))
        this.#tell(this.bus.request(SFU.close, worker_id, { call_id, path_id: path_id!, more }));
    }
  }

  #tell(request: Promise<unknown>): void {
    request.catch((err: unknown) =>
      this.runtime.log.debug({ err }, 'an SFU was not told of a change to a path'),
    );
  }
}
