import { CarillonError, type MediaRequest, type Path as PathView } from '@carillon/protocol';
import { SFU } from '@carillon/protocol/internal';
import { Bus, iceServers } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Change } from '../calls/change.js';
import type { CallMedia, ChangeListener } from '../calls/hooks.js';
import { type CallRecord, remoteTracks } from '../calls/lifecycle/state.js';
import { Batcher } from '../platform/batcher.js';
import { Database, type Queries } from '../platform/database/database.js';
import { type BoundStatement, sql } from '../platform/database/sql.js';
import { newId } from '../platform/ids.js';
import { Jobs } from '../platform/jobs/jobs.js';
import { Runtime } from '../platform/runtime.js';
import { Fleet, fleetFull, tryCandidates } from './fleet/fleet.js';
import type { Candidate } from './fleet/placement.js';
import { WorkerSlots } from './fleet/worker-slots.js';
import {
  type DeletedPath,
  deletePaths,
  deletePathsOfLegs,
  deleteStalePaths,
  insertPaths,
  isLive,
  type NewPath,
  type PathRow,
  pathsOfEach,
} from './path-rows.js';
import { policyOf, ruledLegs } from './policy.js';
import { readPolicyCall, readVersions } from './policy-rows.js';
import { Standbys } from './standbys.js';
import { concernedLegs, initialWants, publishersFor, routeWants } from './wants.js';

export const OPEN_TIMEOUT_MS = 2000;

const anyPathOfLegs = sql({
  params: { legIds: 'text[]' },
  text: 'SELECT FROM paths WHERE leg_id = ANY($legIds)',
});

interface Preference {
  region?: string | undefined;
  avoid_node?: string | undefined;
  /** The id of the leg's present path, if the new one is its standby. */
  standby_for?: string | undefined;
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
  /** Takes a call's id, and gives its paths. */
  readonly #reading = new Batcher<string, PathRow[]>((callIds) => pathsOfEach(this.db, callIds));
  readonly #versions = new Batcher<string, number>((callIds) => readVersions(this.db, callIds));
  readonly #slots = new WorkerSlots();
  readonly #inserting = new Batcher<NewPath, void>(
    (paths) => insertPaths(this.db, paths).then(() => []),
    // A leg may have been erased.
    () => true,
  );

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly fleet: Fleet,
    private readonly standbys: Standbys,
    jobs: Jobs,
  ) {
    jobs.every(2000, 'closing old paths', async () => this.#closeOnSfus(await deleteStalePaths(db)));
  }

  appliesTo(change: Change): boolean | BoundStatement {
    const legIds = endedLegIds(change);
    return legIds.length > 0 && anyPathOfLegs.bind({ legIds });
  }

  onChange(_: Queries, change: Change): Promise<() => void> {
    return Promise.resolve(() => {
      deletePathsOfLegs(this.db, endedLegIds(change))
        .then((deleted) => this.#closeOnSfus(deleted))
        .catch((err: unknown) =>
          this.runtime.log.warn({ err }, 'paths of ended legs stay until the next sweep'),
        );
    });
  }

  checkCapacity(): void {
    if (this.fleet.full) throw fleetFull();
  }

  async open(
    call: CallRecord,
    legId: string,
    request: MediaRequest & Preference & { receive_bitrate?: number | undefined },
  ): Promise<PathView> {
    const legs = ruledLegs(call);
    const own = legs.find(({ id }) => id === legId);
    if (!own) throw new CarillonError('not_joined', 'You have no such leg in a call.');
    const others = publishersFor(own, legs);
    const wants = request.want ?? initialWants(others);
    const concerned = concernedLegs(own, wants, legs);
    return this.place(call, legId, request, async (id, { workerId, nodeId }, standby_for) => {
      const body = {
        call_id: call.id,
        path_id: id,
        leg_id: legId,
        rtp_capabilities: request.rtp_capabilities,
        receive_bitrate: request.receive_bitrate,
        standby_for,
        want: routeWants(wants, others, (origin) => this.fleet.isSilent(origin)),
        policy: policyOf(call.version, concerned),
      };
      // `PolicySender` missed this worker for any commit between the snapshot and the path's row. No media flows before
      // the client has the reply, so catching up now leaves no window.
      const [opened, version] = await Promise.all([
        this.#slots.run(workerId, async () => {
          if (this.fleet.isLost(workerId)) throw new CarillonError('unavailable', 'The SFU is lost.');
          return this.bus.request(SFU.open, workerId, body, OPEN_TIMEOUT_MS);
        }),
        this.#versions.add('', call.id),
      ]);
      const legIds = concerned.map((leg) => leg.id);
      const newer = version > call.version ? await readPolicyCall(this.db, call.id, legIds) : undefined;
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

  /**
   * Inserts a new path for a leg, and calls `open` for each candidate worker until one accepts. For a standby, `open`
   * also gets the node that it stands by for.
   */
  async place<T>(
    call: CallRecord,
    legId: string,
    request: Preference,
    open: (pathId: string, candidate: Candidate, standbyFor?: string) => Promise<T>,
  ): Promise<T> {
    const existing = await this.#reading.add('', call.id);
    const own = existing.filter((path) => path.legId === legId);
    if (request.standby_for) {
      const { present, candidates } = this.standbys.place(call, existing, legId, request);
      await this.close(own.filter(({ standbyTracks }) => standbyTracks).map(({ id }) => id));
      return tryCandidates(candidates, (candidate) =>
        this.#openOn(
          { id: newId(), callId: call.id, legId, workerId: candidate.workerId, standbyTracks: [] },
          (id) => open(id, candidate, present),
        ),
      );
    }
    // A leg that is moving counts where it is going.
    const others = new Map([
      ...existing.filter(isLive).map((path) => [path.legId, path.workerId] as const),
      ...this.fleet.reservations.ofCall(call.id),
    ]);
    others.delete(legId);
    const candidates = this.fleet.candidates({
      callId: call.id,
      region: request.region,
      avoidNode: request.avoid_node,
      ownWorkerIds: own.map(({ workerId }) => workerId),
      callWorkerIds: [
        ...others.values(),
        ...remoteTracks(call)
          .slice(0, 1)
          .map(({ workerId }) => workerId),
      ],
    });
    // The path in use stays open for the handover, and so does the one before it, which may be the only one that works.
    // The others are its standby, or are left from failed attempts.
    const kept = [own.find(isLive), own.findLast(({ retired }) => retired)];
    const closing = this.close(own.filter((path) => !kept.includes(path)).map(({ id }) => id));

    // Nothing is awaited between the choice and its reservation, so the next leg's choice takes this one into account.
    return tryCandidates(candidates, (candidate) =>
      this.fleet.reservations.during(candidate.workerId, { callId: call.id, legId }, async () => {
        await closing;
        return this.#openOn(
          { id: newId(), callId: call.id, legId, workerId: candidate.workerId, standbyTracks: null },
          (id) => open(id, candidate),
        );
      }),
    );
  }

  async close(pathIds: string[]): Promise<void> {
    if (pathIds.length > 0) this.#closeOnSfus(await deletePaths(this.db, pathIds));
  }

  async #openOn<T>(path: NewPath, open: (pathId: string) => Promise<T>): Promise<T> {
    // Insert the row first, because an SFU closes any path that has none.
    await this.#inserting.add('', path);
    try {
      const opened = await open(path.id);
      this.runtime.log.debug(
        { call_id: path.callId, leg_id: path.legId, worker: path.workerId },
        'opened a path',
      );
      return opened;
    } catch (error) {
      await this.close([path.id]);
      throw error;
    }
  }

  #closeOnSfus(deleted: DeletedPath[]): void {
    for (const { worker_id, standby, ...path } of deleted) {
      if (standby) this.standbys.announce(path.call_id);
      this.bus
        .request(SFU.close, worker_id, path)
        .catch((err: unknown) =>
          this.runtime.log.debug({ err, ...path }, 'the SFU will close the path when it next reconciles'),
        );
    }
  }
}
