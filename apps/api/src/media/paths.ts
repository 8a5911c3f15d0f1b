import { CarillonError, type MediaRequest, type Path as PathView } from '@carillon/protocol';
import { SFU } from '@carillon/protocol/internal';
import { Bus, iceServers } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { CallMedia } from '../calls/hooks.js';
import { type CallRecord, remoteTracks } from '../calls/lifecycle/state.js';
import { Batcher } from '../platform/batcher.js';
import { Database } from '../platform/database/database.js';
import { newId } from '../platform/ids.js';
import { Runtime } from '../platform/runtime.js';
import { Fleet, fleetFull, tryCandidates } from './fleet/fleet.js';
import type { Candidate } from './fleet/placement.js';
import { WorkerSlots } from './fleet/worker-slots.js';
import { PathCloser } from './path-closer.js';
import {
  insertPaths,
  isLive,
  liveWorkerIdsOf,
  type NewPath,
  type PathRow,
  pathsOfEach,
  pathsOfEachLeg,
} from './path-rows.js';
import { readPolicyCall, readVersions } from './policy-rows.js';
import { policyOf, ruledLegs } from './policy.js';
import { Standbys } from './standbys.js';
import { concernedLegs, initialWants, publishersFor, routeWants } from './wants.js';

export const OPEN_TIMEOUT_MS = 2000;

interface Preference {
  region?: string | undefined;
  avoid_node?: string | undefined;
  /** The id of the leg's present path, if the new one is its standby. */
  standby_for?: string | undefined;
}

type Opener<T> = (pathId: string, candidate: Candidate, standbyFor?: string) => Promise<T>;

/** In a larger call, a leg is placed by the number of paths on each worker, and not by the list of them. */
const LISTED_MEMBERS = 100;

function isViewersLeg({ audience }: CallRecord, legId: string): boolean {
  return audience.some(({ legs }) => legs[0]?.id === legId);
}

/** Opens paths, and records in the `paths` table which worker carries each leg. */
@Injectable()
export class Paths implements CallMedia {
  /** Takes a call's id, and gives its paths. */
  readonly #reading = new Batcher<string, PathRow[]>((callIds) => pathsOfEach(this.db, callIds));
  readonly #readingOwn = new Batcher<string, PathRow[]>((legIds) => pathsOfEachLeg(this.db, legIds));
  readonly #counting = new Batcher<string, string[]>(async (callIds) => {
    const workerIds = await liveWorkerIdsOf(this.db, callIds[0]);
    return callIds.map(() => workerIds);
  });
  readonly #versions = new Batcher<string, number>((callIds) => readVersions(this.db, callIds));
  readonly #slots = new WorkerSlots();
  readonly #inserting = new Batcher<NewPath, void>((paths) => insertPaths(this.db, paths).then(() => []));

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly fleet: Fleet,
    private readonly standbys: Standbys,
    private readonly closer: PathCloser,
  ) {}

  checkCapacity(asViewer: boolean): void {
    if (asViewer ? this.fleet.fullForViewers : this.fleet.full) throw fleetFull();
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
    const viewer = isViewersLeg(call, legId);
    const wants = request.want ?? initialWants(own, others, request.voice_slots);
    const concerned = concernedLegs(own, wants, legs);
    return this.place(call, legId, request, async (id, { workerId, nodeId }, standby_for) => {
      const body = {
        call_id: call.id,
        path_id: id,
        leg_id: legId,
        rtp_capabilities: request.rtp_capabilities,
        receive_bitrate: request.receive_bitrate,
        standby_for,
        viewer,
        want: routeWants(
          wants,
          others,
          (origin) => this.fleet.isSilent(origin),
          viewer ? (origin) => this.fleet.takesViewers(origin) : undefined,
        ),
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
  async place<T>(call: CallRecord, legId: string, request: Preference, open: Opener<T>): Promise<T> {
    if (request.standby_for) return this.#placeStandby(call, legId, request, open);
    const viewer = isViewersLeg(call, legId);
    const { own, callWorkerIds } = await this.#surroundings(call, legId, viewer);
    const placement = {
      callId: call.id,
      region: request.region,
      avoidNode: request.avoid_node,
      ownWorkerIds: own.map(({ workerId }) => workerId),
      callWorkerIds: callWorkerIds(),
    };
    const candidates = viewer ? this.fleet.viewerCandidates(placement) : this.fleet.candidates(placement);
    const reservations = viewer ? this.fleet.viewerReservations : this.fleet.reservations;
    // The path in use stays open for the handover, and so does the one before it, which may be the only one that works.
    // The others are its standby, or are left from failed attempts.
    const kept = [own.find(isLive), own.findLast(({ retired }) => retired)];
    const closing = this.closer.close(own.filter((path) => !kept.includes(path)).map(({ id }) => id));

    // Nothing is awaited between the choice and its reservation, so the next leg's choice takes this one into account.
    return tryCandidates(candidates, (candidate) =>
      reservations.during(candidate.workerId, { callId: call.id, legId }, async () => {
        await closing;
        return this.#openOn(
          { id: newId(), callId: call.id, legId, workerId: candidate.workerId, standbyTracks: null, viewer },
          (id) => open(id, candidate),
        );
      }),
    );
  }

  async #placeStandby<T>(call: CallRecord, legId: string, request: Preference, open: Opener<T>): Promise<T> {
    const existing = await this.#reading.add('', call.id);
    const { present, candidates } = this.standbys.place(call, existing, legId, request);
    await this.closer.close(
      existing.filter((path) => path.legId === legId && path.standbyTracks).map(({ id }) => id),
    );
    return tryCandidates(candidates, (candidate) =>
      this.#openOn(
        { id: newId(), callId: call.id, legId, workerId: candidate.workerId, standbyTracks: [] },
        (id) => open(id, candidate, present),
      ),
    );
  }

  /** The leg's own paths, and the workers of the call's other legs. Get those at the moment of choosing. */
  async #surroundings(
    call: CallRecord,
    legId: string,
    viewer: boolean,
  ): Promise<{ own: PathRow[]; callWorkerIds: () => string[] }> {
    if (viewer) {
      const tracks = call.members.flatMap(({ legs }) => legs.flatMap((leg) => leg.tracks));
      return {
        own: await this.#readingOwn.add('', legId),
        callWorkerIds: () => tracks.map(({ workerId }) => workerId),
      };
    }
    const imported = remoteTracks(call)
      .slice(0, 1)
      .map(({ workerId }) => workerId);
    if (call.members.length > LISTED_MEMBERS) {
      const [own, workerIds] = await Promise.all([
        this.#readingOwn.add('', legId),
        this.#counting.add(call.id, call.id),
      ]);
      return { own, callWorkerIds: () => [...workerIds, ...imported] };
    }
    const existing = await this.#reading.add('', call.id);
    const callWorkerIds = (): string[] => {
      // A leg that is moving counts where it is going.
      const others = new Map([
        ...existing.filter(isLive).map((path) => [path.legId, path.workerId] as const),
        ...this.fleet.reservations.ofCall(call.id),
      ]);
      others.delete(legId);
      return [...others.values(), ...imported];
    };
    return { own: existing.filter((path) => path.legId === legId), callWorkerIds };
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
      await this.closer.close([path.id]);
      throw error;
    }
  }
}
