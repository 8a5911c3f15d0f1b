/** Long enough for the API to move legs, and to keep new ones from being split the same way. */
const REMEMBER_MS = 60_000;

/** The workers from which this node has lately found no route for media. Its heartbeat lists them. */
export class UnreachableWorkers {
  readonly #until = new Map<string, number>();

  get ids(): string[] {
    for (const [id, until] of this.#until) if (until < performance.now()) this.#until.delete(id);
    return [...this.#until.keys()];
  }

  add(workerId: string): void {
    this.#until.set(workerId, performance.now() + REMEMBER_MS);
  }

  delete(workerId: string): void {
    this.#until.delete(workerId);
  }
}
