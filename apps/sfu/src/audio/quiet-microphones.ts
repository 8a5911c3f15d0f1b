/** A microphone in DTX sends a packet every 400 ms, so this many cost a listener as much as two that speak. */
export const MAX_QUIET = 40;
/** A gap this long is DTX. */
const DTX_GAP_MS = 200;
/** A word's soft beginning is shorter than this many packets. Steady noise is not. */
const STREAMING_PACKETS = 8;

/**
 * The microphones that have no slot, and are forwarded all the same because they send almost nothing. When one begins to
 * speak, its first packet is already on its way to the listeners. Its methods return whether that has changed for a key.
 */
export class QuietMicrophones {
  readonly #forwarded = new Set<string>();
  /** When each microphone's last packet came, and how many have come since a gap. */
  readonly #runs = new Map<string, { at: number; packets: number }>();

  has(key: string): boolean {
    return this.#forwarded.has(key);
  }

  /** For a microphone that has no slot. It counts as quiet until its packets show otherwise. */
  add(key: string): void {
    if (this.#runs.has(key)) return;
    this.#runs.set(key, { at: -Infinity, packets: 0 });
    this.#admit(key);
  }

  delete(key: string): void {
    this.#runs.delete(key);
    this.#forwarded.delete(key);
  }

  recordPacket(key: string, now: number): boolean {
    const run = this.#runs.get(key);
    if (!run) return false;
    run.packets = now - run.at >= DTX_GAP_MS ? 1 : run.packets + 1;
    run.at = now;
    if (run.packets === 1) return this.#admit(key);
    return run.packets >= STREAMING_PACKETS && this.#forwarded.delete(key);
  }

  #admit(key: string): boolean {
    if (this.#forwarded.has(key) || this.#forwarded.size >= MAX_QUIET) return false;
    this.#forwarded.add(key);
    return true;
  }
}
