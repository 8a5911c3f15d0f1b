export interface TreeWorker {
  id: string;
  nodeId: string;
  region: string;
}

interface Entry extends TreeWorker {
  /** Undefined for the root. */
  parent: Entry | undefined;
  /** Set once a child has got nothing from it. It takes no more until it asks for a place itself. */
  failed: boolean;
}

function isWithin(entry: Entry | undefined, top: Entry): boolean {
  return entry !== undefined && (entry === top || isWithin(entry.parent, top));
}

function depthOf({ parent }: Entry): number {
  return parent ? depthOf(parent) + 1 : 0;
}

/**
 * Says from which worker each other one fetches the tracks that are published on this one. They enter each node once, and
 * each region once, and no node feeds more than `fanOut` others. It alone decides, so there can be no loop.
 */
export class Tree {
  readonly #root: Entry;
  readonly #fanOut: number;
  readonly #entries = new Map<string, Entry>();

  constructor(root: TreeWorker, fanOut: number) {
    this.#root = { ...root, parent: undefined, failed: false };
    this.#fanOut = fanOut;
    this.#entries.set(root.id, this.#root);
  }

  /** Returns the worker's parent, or null for the root. It keeps the one that it has, unless that is `failed`. */
  join(worker: TreeWorker, failed?: string): string | null {
    if (worker.id === this.#root.id) return null;
    const culprit = this.#entries.get(failed ?? '');
    if (culprit && culprit !== this.#root) culprit.failed = true;
    const entry = this.#entries.get(worker.id) ?? { ...worker, parent: undefined, failed: false };
    this.#entries.set(entry.id, entry);
    entry.failed = false;
    if (!entry.parent || entry.parent.failed) entry.parent = this.#parentFor(entry);
    this.#prune(culprit);
    return entry.parent === this.#root ? null : entry.parent.id;
  }

  /** One that others still hang from keeps its place, since their requests will bring it back. */
  leave(workerId: string): void {
    const entry = this.#entries.get(workerId);
    if (!entry || entry === this.#root || this.#childrenOf(entry).length > 0) return;
    this.#entries.delete(workerId);
    this.#prune(entry.parent);
  }

  #prune(entry: Entry | undefined): void {
    if (entry?.failed) this.leave(entry.id);
  }

  #childrenOf(entry: Entry): Entry[] {
    return [...this.#entries.values()].filter(({ parent }) => parent === entry);
  }

  #parentFor(entry: Entry): Entry {
    const isFed = (other: Entry | undefined): boolean =>
      other === this.#root || (other !== undefined && !other.failed && isFed(other.parent));
    // A node's tracks enter it at one worker, which feeds its other workers and its share of the other nodes.
    const entrances = [...this.#entries.values()]
      .filter((other) => other.parent?.nodeId !== other.nodeId && isFed(other) && !isWithin(other, entry))
      .sort((a, b) => depthOf(a) - depthOf(b));
    const fed = new Map<Entry | undefined, number>();
    for (const { parent, nodeId, failed } of this.#entries.values())
      if (!failed && parent?.nodeId !== nodeId) fed.set(parent, (fed.get(parent) ?? 0) + 1);
    const free = entrances.filter((other) => (fed.get(other) ?? 0) < this.#fanOut);
    return (
      entrances.find(({ nodeId }) => nodeId === entry.nodeId) ??
      free.find(({ region }) => region === entry.region) ??
      free.find(({ region }) => region === this.#root.region) ??
      free[0] ??
      this.#root
    );
  }
}
