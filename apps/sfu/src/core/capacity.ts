import { CarillonError } from '@carillon/protocol';

/** A leg has two paths while it moves. The rest allows for failed attempts that are not closed yet. */
const MAX_PATHS_PER_LEG = 4;

function decrement(counts: Map<string, number>, key: string): void {
  const count = (counts.get(key) ?? 0) - 1;
  if (count > 0) counts.set(key, count);
  else counts.delete(key);
}

/**
 * Counts a node's legs against its limit. Call `reserve` before any await, so that a burst of joins cannot overfill the
 * node.
 */
export class Capacity {
  readonly limit: number;
  readonly viewerLimit: number;
  /** The number of paths, by leg id. A leg that moves within the node has two, and counts once. */
  readonly #pathsOf = new Map<string, number>();
  /** The number of standbys, by the node whose legs they are for. */
  readonly #standbysFor = new Map<string, number>();
  /** The same for viewers, who have a limit of their own. */
  readonly #viewerPathsOf = new Map<string, number>();
  draining = false;

  constructor(limit: number, viewerLimit = 0) {
    this.limit = limit;
    this.viewerLimit = viewerLimit;
  }

  get legs(): number {
    return this.#pathsOf.size;
  }

  get viewers(): number {
    return this.#viewerPathsOf.size;
  }

  get standbys(): number {
    return [...this.#standbysFor.values()].reduce((sum, count) => sum + count, 0);
  }

  /** A standby keeps no leg out. The node takes as many for each other node as would fit if that one were lost. */
  reserveStandby(nodeId: string): void {
    if (this.draining) throw new CarillonError('unavailable', 'This SFU is draining.');
    const standbys = this.#standbysFor.get(nodeId) ?? 0;
    if (this.legs + standbys >= this.limit) throw new CarillonError('fleet_full', 'This SFU is full.');
    this.#standbysFor.set(nodeId, standbys + 1);
  }

  releaseStandby(nodeId: string): void {
    decrement(this.#standbysFor, nodeId);
  }

  reserve(legId: string, viewer = false): void {
    if (this.draining) throw new CarillonError('unavailable', 'This SFU is draining.');
    const counts = this.#countsOf(viewer);
    const paths = counts.get(legId) ?? 0;
    if (paths === 0 && counts.size >= (viewer ? this.viewerLimit : this.limit))
      throw new CarillonError('fleet_full', 'This SFU is full.');
    if (paths >= MAX_PATHS_PER_LEG)
      throw new CarillonError('rate_limited', 'A leg opens one path at a time.');
    counts.set(legId, paths + 1);
  }

  release(legId: string, viewer = false): void {
    decrement(this.#countsOf(viewer), legId);
  }

  /** For a path that is here already, and so is not refused. */
  recount(legId: string, viewer: boolean): void {
    this.release(legId, !viewer);
    this.#countsOf(viewer).set(legId, (this.#countsOf(viewer).get(legId) ?? 0) + 1);
  }

  #countsOf(viewer: boolean): Map<string, number> {
    return viewer ? this.#viewerPathsOf : this.#pathsOf;
  }
}
