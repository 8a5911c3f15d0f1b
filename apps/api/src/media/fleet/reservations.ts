interface Reservation {
  callId: string;
  legId: string;
  /** Whether the worker has answered, so that its next heartbeat counts the leg. */
  opened: boolean;
}

/** The legs that this replica has put on each worker since its last heartbeat. A lost node's legs all come within one. */
export class Reservations {
  readonly #byWorker = new Map<string, Set<Reservation>>();

  count(workerId: string): number {
    return this.#byWorker.get(workerId)?.size ?? 0;
  }

  /** The workers on which legs of a call have just been put, by leg id. */
  ofCall(callId: string): [legId: string, workerId: string][] {
    return [...this.#byWorker].flatMap(([workerId, all]) =>
      [...all].flatMap((one): [string, string][] => (one.callId === callId ? [[one.legId, workerId]] : [])),
    );
  }

  async during<T>(workerId: string, leg: Omit<Reservation, 'opened'>, open: () => Promise<T>): Promise<T> {
    const reservation = { ...leg, opened: false };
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

  noteHeartbeat(workerId: string): void {
    const all = this.#byWorker.get(workerId);
    for (const one of all ?? []) if (one.opened) all?.delete(one);
  }

  keepOnly(workerIds: string[]): void {
    for (const id of this.#byWorker.keys()) if (!workerIds.includes(id)) this.#byWorker.delete(id);
  }
}
