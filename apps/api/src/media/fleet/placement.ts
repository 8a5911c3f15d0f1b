import { hash } from 'node:crypto';
import type { NodeStatus, WorkerStatus } from '@carillon/protocol/internal';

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

export interface Candidate {
  workerId: string;
  nodeId: string;
}

function compare(a: number[], b: number[]): number {
  return a.map((value, index) => value - (b[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
}

/**
 * The workers that could take a leg, best first: in the participant's region, then where the call already is, then the
 * least loaded. The node itself may still refuse as full.
 */
export function rankWorkers(nodes: NodeStatus[], request: PlacementRequest): Candidate[] {
  const legsOfCall = (workerId: string): number =>
    request.callWorkerIds.filter((id) => id === workerId).length;
  // A heartbeat lags behind a burst of joins, which the call's own rows already show.
  const isFull = ({ id, legs, max_legs, busy }: WorkerStatus): boolean =>
    busy || Math.max(legs, legsOfCall(id)) >= max_legs;
  // Ties are broken by the call, so that replicas that place its first legs at the same moment agree.
  const tieBreak = (id: string): number => hash('sha1', request.callId + id, 'buffer').readUInt32BE();

  const scored = nodes.flatMap((node) => {
    const { workers = [], max_legs: maxLegs = 0 } = node;
    const hasOwnPath = workers.some(({ id }) => request.ownWorkerIds.includes(id));
    if (node.draining || (node.legs >= maxLegs && !hasOwnPath)) return [];
    const nodeScore = [
      Number(node.id === request.avoidNode),
      Number(node.region !== request.region),
      Number(workers.every(isFull)),
      -workers.reduce((sum, { id }) => sum + legsOfCall(id), 0),
      Math.floor(node.legs / maxLegs / LOAD_STEP),
      tieBreak(node.id),
    ];
    return workers.map((worker) => ({
      candidate: { workerId: worker.id, nodeId: node.id },
      score: [
        ...nodeScore,
        Number(isFull(worker)),
        -legsOfCall(worker.id),
        Math.floor((worker.legs * workers.length) / maxLegs / LOAD_STEP),
        tieBreak(worker.id),
      ],
    }));
  });
  return scored.sort((a, b) => compare(a.score, b.score)).map(({ candidate }) => candidate);
}
