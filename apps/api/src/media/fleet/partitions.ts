// What to do about two SFUs that get no media from each other.
import type { Heartbeat } from './node-table.js';

type Node = Pick<Heartbeat, 'id' | 'workers' | 'unreachable' | 'legs' | 'max_legs' | 'draining'>;

export function hasWorker({ workers }: Pick<Node, 'workers'>, workerId: string): boolean {
  return workers?.some(({ id }) => id === workerId) ?? false;
}

/** Whether either node has found no route from the other. */
export function areApart(one: Node, other: Node): boolean {
  const misses = (from: Node, to: Node): boolean =>
    from.unreachable?.some((id) => hasWorker(to, id)) ?? false;
  return one !== other && (misses(one, other) || misses(other, one));
}

export function pairsApart<Some extends Node>(nodes: Some[]): [Some, Some][] {
  if (!nodes.some(({ unreachable }) => unreachable?.length)) return [];
  const sorted = nodes.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  return sorted.flatMap((one, index) =>
    sorted.slice(index + 1).flatMap((other): [Some, Some][] => (areApart(one, other) ? [[one, other]] : [])),
  );
}

/**
 * Of one call's paths, those that should join the rest on the other node of the pair: the fewer, if that node has room for
 * them. Every replica chooses the same side, so the two sides never swap.
 */
export function pathsToRejoin<Path extends { workerId: string }>(pair: [Node, Node], paths: Path[]): Path[] {
  const [fewer, more] = pair
    .map((node) => ({ node, paths: paths.filter(({ workerId }) => hasWorker(node, workerId)) }))
    .sort((a, b) => a.paths.length - b.paths.length);
  if (!fewer || !more || fewer.paths.length === 0) return [];
  const fits = ({ legs, max_legs = 0, draining }: Node, count: number): boolean =>
    !draining && legs + count <= max_legs;
  if (fits(more.node, fewer.paths.length)) return fewer.paths;
  return fits(fewer.node, more.paths.length) ? more.paths : [];
}
