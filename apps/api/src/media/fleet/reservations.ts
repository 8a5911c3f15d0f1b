interface Reservation {
  callId: string;
  legId: string;
  /** Whether the worker has answered, so that its next heartbeat counts the leg. */
  opened: boolean;
  /** Whether a heartbeat seems to have counted it, ahead of the worker's answer. */
  counted: boolean;
}

/** The legs that this replica has put on each worker since its last heartbeat. A lost node's legs all come within one. */
export class Reservations {
  readonly #byWorker = new Map<string, Set<Reservation>>();
  /** By worker id: how many legs its last heartbeat counted. */
  readonly #loads = new Map<string, number>();

  /** Those that the worker's last heartbeat lacks. */
  count(workerId: string): number {
    let count = 0;
    for (const { counted } of this.#byWorker.get(workerId) ?? []) if (!counted) count++;
    return count;
  }

  /** The workers on which legs of a call have just been put, by leg id. */
  ofCall(callId: string): [legId: string, workerId: string][] {
    return [...this.#byWorker].flatMap(([workerId, all]) =>
      [...all].flatMap((one): [string, string][] => (one.callId === callId ? [[one.legId, workerId]] : [])),
    );
  }

  async during<T>(
    workerId: string,
    leg: Pick<Reservation, 'callId' | 'legId'>,
    open: () => Promise<T>,
  ): Promise<T> {
    const reservation = { ...leg, opened: false, counted: false };
    this.#byWorker.set(workerId, (this.#byWorker.get(workerId) ?? new Set()).add(reservation));
    try {
      const result = await open();
      reservation.opened = true;
      return result;
    } catch (error) {
      this.#byWorker.get(workerId)?.delete(reservation);
      throw error;
    }
  }

  /** A node that gets its first leg sends a heartbeat at once, so a rise in `load` is put down to the oldest reservations. */
  noteHeartbeat(workerId: string, load: number): void {
    let rise = load - (this.#loads.get(workerId) ?? load);
    this.#loads.set(workerId, load);
    const all = this.#byWorker.get(workerId) ?? new Set();
    for (const one of all) {
      if (!one.opened) continue;
      all.delete(one);
      if (!one.counted) rise--;
    }
    for (const one of all) if (!one.counted && rise-- > 0) one.counted = true;
  }

  keepOnly(workerIds: string[]): void {
    for (const byWorker of [this.#byWorker, this.#loads])
      for (const id of byWorker.keys()) if (!workerIds.includes(id)) byWorker.delete(id);
  }
}
