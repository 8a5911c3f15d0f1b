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
  /** The number of paths, by leg id. A leg that moves within the node has two, and counts once. */
  readonly #pathsOf = new Map<string, number>();
  /** The number of standbys, by the node whose legs they are for. */
  readonly #standbysFor = new Map<string, number>();
  draining = false;

  constructor(limit: number) {
    this.limit = limit;
  }

  get legs(): number {
    return this.#pathsOf.size;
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

  reserve(legId: string): void {
    if (this.draining) throw new CarillonError('unavailable', 'This SFU is draining.');
    const paths = this.#pathsOf.get(legId) ?? 0;
    if (paths === 0 && this.legs >= this.limit) throw new CarillonError('fleet_full', 'This SFU is full.');
    if (paths >= MAX_PATHS_PER_LEG)
      throw new CarillonError('rate_limited', 'A leg opens one path at a time.');
    this.#pathsOf.set(legId, paths + 1);
  }

  release(legId: string): void {
    decrement(this.#pathsOf, legId);
  }
}
