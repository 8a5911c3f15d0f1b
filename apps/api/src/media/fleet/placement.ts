import { hash } from 'node:crypto';
import type { NodeStatus, WorkerStatus } from '@carillon/protocol/internal';
import { areApart } from './partitions.js';

/** Nodes whose load differs by less than this share count as equally loaded. */
const LOAD_STEP = 0.1;

export interface PlacementRequest {
  callId: string;
  region: string;
  /** The workers of the call's other legs, one entry for each leg. */
  callWorkerIds: string[];
  /** The workers on which this leg already has a path. */
  ownWorkerIds: string[];
  avoidNode?: string | undefined;
}

/** What this replica knows that the heartbeats do not show yet. */
export interface RecentNews {
  /** How many legs it has just put on the worker. */
  placedOn: (workerId: string) => number;
  isSuspect: (workerId: string) => boolean;
}

export interface Candidate {
  workerId: string;
  nodeId: string;
}

type Node = NodeStatus & { unreachable?: string[] | undefined };

const NO_NEWS: RecentNews = { placedOn: () => 0, isSuspect: () => false };

function compare(a: number[], b: number[]): number {
  return a.map((value, index) => value - (b[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
}

function sum(workers: WorkerStatus[] = [], count: (workerId: string) => number): number {
  return workers.reduce((total, { id }) => total + count(id), 0);
}

/**
 * The workers that could take a leg, best first: those that answer and can reach the rest of the call, in the
 * participant's region, then where the call already is, then the least loaded. The node itself may still refuse as full.
 */
export function rankWorkers(
  nodes: Node[],
  request: PlacementRequest,
  { placedOn, isSuspect }: RecentNews = NO_NEWS,
): Candidate[] {
  const byWorker = Map.groupBy(request.callWorkerIds, (id) => id);
  const legsOfCall = (workerId: string): number => byWorker.get(workerId)?.length ?? 0;
  // A heartbeat lags behind a burst of joins through other replicas, which the call's own rows already show.
  const isFull = ({ id, legs, max_legs, busy }: WorkerStatus): boolean =>
    busy || Math.max(legs + placedOn(id), legsOfCall(id)) >= max_legs;
  // Ties are broken by the call, so that replicas that place its first legs at the same moment agree.
  const tieBreak = (id: string): number => hash('sha1', request.callId + id, 'buffer').readUInt32BE();
  const inCall = nodes.filter(({ workers }) => sum(workers, legsOfCall) > 0);

  const scored = nodes.flatMap((node) => {
    const { workers = [], max_legs: maxLegs = 0 } = node;
    const hasOwnPath = workers.some(({ id }) => request.ownWorkerIds.includes(id));
    if (node.draining || (node.legs >= maxLegs && !hasOwnPath)) return [];
    const legs = node.legs + sum(workers, placedOn);
    const apart = inCall.filter((other) => areApart(node, other)).flatMap((other) => other.workers ?? []);
    const nodeScore = [
      // Its other workers may be as frozen as that one.
      Number(workers.some(({ id }) => isSuspect(id))),
      Number(node.id === request.avoidNode),
      sum(apart, legsOfCall),
      Number(node.region !== request.region),
      Number(workers.every(isFull) || (legs >= maxLegs && !hasOwnPath)),
      -sum(workers, legsOfCall),
      Math.floor(legs / maxLegs / LOAD_STEP),
      tieBreak(node.id),
    ];
    return workers.map((worker) => ({
      candidate: { workerId: worker.id, nodeId: node.id },
      score: [
        Number(isSuspect(worker.id)),
        ...nodeScore,
        Number(isFull(worker)),
        -legsOfCall(worker.id),
        Math.floor(((worker.legs + placedOn(worker.id)) * workers.length) / maxLegs / LOAD_STEP),
        tieBreak(worker.id),
      ],
    }));
  });
  return scored.sort((a, b) => compare(a.score, b.score)).map(({ candidate }) => candidate);
}

/** A worker takes viewers in steps of this share of its limit, so that a small audience needs few pipes. */
const VIEWER_STEP = 0.2;

/**
 * The workers that could take a viewer, best first: in their region, then the least loaded, and of those the nearest to the
 * speakers. One that says it is full or short of CPU is left out, unless the viewer must move and so adds no load to the fleet.
 * Every replica has the same order, and needs no list of the audience.
 */
export function rankViewerWorkers(
  nodes: Node[],
  request: PlacementRequest,
  { placedOn, isSuspect }: RecentNews = NO_NEWS,
): Candidate[] {
  const speakers = new Set(request.callWorkerIds);
  const tieBreak = (id: string): number => hash('sha1', request.callId + id, 'buffer').readUInt32BE();
  const scored = nodes.flatMap((node) => {
    const { workers = [] } = node;
    const [hasSpeakers, nodeOrder] = [workers.some(({ id }) => speakers.has(id)), tieBreak(node.id)];
    return (node.draining ? [] : workers).flatMap((worker) => {
      const load = viewerLoad(worker, placedOn(worker.id));
      const isFull = load >= 1 || worker.busy;
      // A viewer who has just been placed may be in the heartbeat too, so that sum must refuse nobody.
      if ((worker.busy || viewerLoad(worker) >= 1) && request.ownWorkerIds.length === 0) return [];
      const score = [
        Number(workers.some(({ id }) => isSuspect(id))),
        Number(node.id === request.avoidNode),
        Number(isFull),
        Number(node.region !== request.region),
        Math.floor(load / VIEWER_STEP),
        Number(!hasSpeakers),
        nodeOrder,
        Number(!speakers.has(worker.id)),
        tieBreak(worker.id),
      ];
      return { candidate: { workerId: worker.id, nodeId: node.id }, score };
    });
  });
  return scored.sort((a, b) => compare(a.score, b.score)).map(({ candidate }) => candidate);
}

/** As a share of the worker's limit. An SFU of release 0.1.0 counts viewers as legs. */
export function viewerLoad({ viewers, max_viewers, legs, max_legs }: WorkerStatus, placed = 0): number {
  return ((viewers ?? legs) + placed) / (max_viewers ?? max_legs);
}
