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
  /** Set while it is kept only for its children. */
  left?: boolean;
}

function isWithin(entry: Entry | undefined, top: Entry): boolean {
  return entry !== undefined && (entry === top || isWithin(entry.parent, top));
}

function depthOf({ parent }: Entry): number {
  return parent ? depthOf(parent) + 1 : 0;
}

/**
 * Says from which worker each other one fetches the tracks that are published on this one. They enter each node once, and
 * no node feeds more than `fanOut` others. If that is two or more, they enter each region once. It alone decides, so there
 * can be no loop.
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
    const before = entry.parent;
    // The place of one that had failed may have gone to another.
    if (!before || before.failed || entry.failed) entry.parent = this.#parentFor(entry);
    entry.failed = entry.left = false;
    this.#prune(before);
    this.#prune(culprit);
    return entry.parent === this.#root ? null : entry.parent!.id;
  }

  /** One that others still hang from keeps its place until they leave, since their requests will bring it back. */
  leave(workerId: string): void {
    const entry = this.#entries.get(workerId);
    if (!entry || entry === this.#root) return;
    entry.left = true;
    this.#prune(entry);
  }

  #prune(entry: Entry | undefined): void {
    if (!entry || !(entry.failed || entry.left) || this.#childrenOf(entry).length > 0) return;
    this.#entries.delete(entry.id);
    this.#prune(entry.parent);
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
    // An entrance is listed once for each place that it has free.
    const free = entrances.flatMap((other) =>
      Array<Entry>(Math.max(0, this.#fanOut - (fed.get(other) ?? 0))).fill(other),
    );
    // A region keeps its last place for a node of its own, which would otherwise need a second copy from outside.
    const byRegion = Map.groupBy(free, ({ region }) => region);
    const spare = free.filter(({ region }) => byRegion.get(region)!.length > 1);
    return (
      entrances.find(({ nodeId }) => nodeId === entry.nodeId) ??
      free.find(({ region }) => region === entry.region) ??
      spare.find(({ region }) => region === this.#root.region) ??
      spare[0] ??
      free[0] ??
      this.#root
    );
  }
}
