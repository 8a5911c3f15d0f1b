import { CarillonError, type MediaRequest, type Path as PathView } from '@carillon/protocol';
import { SFU } from '@carillon/protocol/internal';
import { Bus, iceServers } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Change } from '../calls/change.js';
import type { CallMedia, ChangeListener } from '../calls/hooks.js';
import { type CallRecord, remoteTracks } from '../calls/lifecycle/state.js';
import type { Path } from '../generated/client.js';
import { Database, type Queries } from '../platform/database/database.js';
import { type BoundStatement, sql, type ValuesOf } from '../platform/database/sql.js';
import { newId } from '../platform/ids.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Runtime } from '../platform/runtime.js';
import { Fleet, fleetFull, tryCandidates } from './fleet/fleet.js';
import type { Candidate } from './fleet/placement.js';
import { policyOf, ruledLegs } from './policy.js';
import { readPolicyCall } from './policy-rows.js';
import { concernedLegs, initialWants, publishersFor, routeWants } from './wants.js';

/** How long subscribers have to move over from a path once its leg publishes on a newer one. */
const HANDOVER_SEC = 10;
export const OPEN_TIMEOUT_MS = 2000;

const anyPathOfLegs = sql({
  params: { legIds: 'text[]' },
  text: 'SELECT FROM paths WHERE leg_id = ANY($legIds)',
});

const DELETED = { path_id: 'uuid', call_id: 'uuid', worker_id: 'text' } as const;
const deleteWhere = (condition: string): string =>
  `DELETE FROM paths WHERE ${condition} RETURNING id AS path_id, call_id, worker_id`;

const deleteById = sql({ params: { ids: 'uuid[]' }, columns: DELETED, text: deleteWhere('id = ANY($ids)') });

const deleteByLeg = sql({
  params: { legIds: 'text[]' },
  columns: DELETED,
  text: deleteWhere('leg_id = ANY($legIds)'),
});

const deleteStale = sql({
  columns: DELETED,
  text: deleteWhere(`
    retired_at < now() - interval '${HANDOVER_SEC} s'
    OR EXISTS (SELECT FROM legs WHERE legs.id = leg_id AND ended_at IS NOT NULL)`),
});

/** `created_at` has microseconds, which a JavaScript `Date` would lose. */
const retireOlder = sql({
  params: { id: 'uuid', legId: 'text' },
  text: `
    UPDATE paths SET retired_at = now()
    WHERE leg_id = $legId AND retired_at IS NULL AND created_at < (SELECT created_at FROM paths WHERE id = $id)`,
});

interface Preference {
  region?: string | undefined;
  avoid_node?: string | undefined;
}

function endedLegIds({ before, call }: Change): string[] {
  return (before?.members ?? []).flatMap(({ legs }, index) =>
    legs.map(({ id }) => id).filter((id) => !call.members[index]?.legs.some((leg) => leg.id === id)),
  );
}

/**
 * Keeps the `paths` table: which worker carries each leg. An SFU that misses a request catches up through
 * `Reconciliation`.
 */
@Injectable()
export class Paths implements CallMedia, ChangeListener {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly fleet: Fleet,
    jobs: Jobs,
  ) {
    jobs.every(2000, 'closing old paths', async () => this.#closeOnSfus(await deleteStale.rows(db)));
  }

  appliesTo(change: Change): boolean | BoundStatement {
    const legIds = endedLegIds(change);
    return legIds.length > 0 && anyPathOfLegs.bind({ legIds });
  }

  onChange(_: Queries, change: Change): Promise<() => void> {
    return Promise.resolve(() => {
      deleteByLeg
        .rows(this.db, { legIds: endedLegIds(change) })
        .then((deleted) => this.#closeOnSfus(deleted))
        .catch((err: unknown) =>
          this.runtime.log.warn({ err }, 'paths of ended legs stay until the next sweep'),
        );
    });
  }

  checkCapacity(): void {
    if (this.fleet.full) throw fleetFull();
  }

  async open(call: CallRecord, legId: string, request: MediaRequest & Preference): Promise<PathView> {
    const legs = ruledLegs(call);
    const own = legs.find(({ id }) => id === legId);
    if (!own) throw new CarillonError('not_joined', 'You have no such leg in a call.');
    const others = publishersFor(own, legs);
    const wants = request.want ?? initialWants(others);
    const concerned = concernedLegs(own, wants, legs);
    return this.place(call, legId, request, async (id, { workerId, nodeId }) => {
      const body = {
        call_id: call.id,
        path_id: id,
        leg_id: legId,
        rtp_capabilities: request.rtp_capabilities,
        want: routeWants(wants, others, (origin) => this.fleet.isLost(origin)),
        policy: policyOf(call.version, concerned),
      };
      // `PolicySender` missed this worker for any commit between the snapshot and the path's row. No media flows before
      // the client has the reply, so catching up now leaves no window.
      const [opened, newer] = await Promise.all([
        this.bus.request(SFU.open, workerId, body, OPEN_TIMEOUT_MS),
        readPolicyCall(
          this.db,
          call.id,
          concerned.map((leg) => leg.id),
          call.version,
        ),
      ]);
      if (newer && !this.fleet.ignoresPolicy(workerId)) {
        const policy = policyOf(newer.version, ruledLegs(newer));
        await this.bus.request(SFU.setPolicy, workerId, { call_id: call.id, policy }, OPEN_TIMEOUT_MS);
      }
      return {
        id,
        node: nodeId,
        ice_servers: iceServers(this.runtime.settings, legId, Date.now()),
        ...opened,
      };
    });
  }

  /** Inserts a new path for a leg, and calls `open` for each candidate worker until one accepts. */
  async place<T>(
    call: CallRecord,
    legId: string,
    request: Preference,
    open: (pathId: string, candidate: Candidate) => Promise<T>,
  ): Promise<T> {
    const existing = await this.db.path.findMany({
      where: { callId: call.id },
      orderBy: { createdAt: 'asc' },
    });
    const own = existing.filter((path) => path.legId === legId);
    const candidates = this.fleet.candidates({
      callId: call.id,
      region: request.region,
      avoidNode: request.avoid_node,
      ownWorkerIds: own.map(({ workerId }) => workerId),
      callWorkerIds: [
        ...existing.filter((path) => path.legId !== legId && !path.retiredAt),
        ...remoteTracks(call).slice(0, 1),
      ].map(({ workerId }) => workerId),
    });
    // The path in use stays open for the handover. The others are left from failed attempts.
    const inUse = own.find(({ retiredAt }) => !retiredAt);
    await this.close(own.filter((path) => path !== inUse).map(({ id }) => id));

    return tryCandidates(candidates, async (candidate) => {
      const { workerId } = candidate;
      const id = newId();
      // Insert the row first, because an SFU closes any path that has none.
      await this.db.path.createMany({ data: [{ id, callId: call.id, legId, workerId }] });
      try {
        const opened = await open(id, candidate);
        this.runtime.log.debug({ call_id: call.id, leg_id: legId, worker: workerId }, 'opened a path');
        return opened;
      } catch (error) {
        await this.close([id]);
        throw error;
      }
    });
  }

  /** Marks the leg's older paths for closing, now that it publishes on this one. Throws if this is itself an older one. */
  async supersede(tx: Queries, { id, legId }: Pick<Path, 'id' | 'legId'>): Promise<void> {
    if ((await tx.path.count({ where: { id, retiredAt: null } })) === 0) {
      throw new CarillonError('path_gone', 'This leg publishes on a newer path.');
    }
    await retireOlder.run(tx, { id, legId });
  }

  async close(pathIds: string[]): Promise<void> {
    if (pathIds.length > 0) this.#closeOnSfus(await deleteById.rows(this.db, { ids: pathIds }));
  }

  #closeOnSfus(deleted: ValuesOf<typeof DELETED>[]): void {
    for (const { worker_id, ...path } of deleted) {
      this.bus
        .request(SFU.close, worker_id, path)
        .catch((err: unknown) =>
          this.runtime.log.debug({ err, ...path }, 'the SFU will close the path when it next reconciles'),
        );
    }
  }
}
