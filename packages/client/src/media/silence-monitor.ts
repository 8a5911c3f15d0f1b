/**
 * How long an SFU may be silent. While a camera is sent or received, something comes from it every 100 ms. A quiet
 * microphone sends every 400 ms. With neither, there is nothing to miss.
 */
const PATIENCE_MS = { video: 230, audio: 650, none: Infinity };
const POLL_MS = { least: 25, most: 200 };
/** Each alarm in this time beyond the second doubles the patience, since a bad link or a busy machine keeps raising them. */
const MEMORY_MS = 15_000;
/** By then an ICE restart would have been answered. */
const PERSISTS_MS = 1500;

export type Silence = 'began' | 'persists';
export type Traffic = keyof typeof PATIENCE_MS;

export interface SilenceMonitorSetup {
  /** For how long nothing has come from the SFU. Undefined if no transport is connected. */
  silenceMs: () => Promise<number | undefined>;
  traffic: () => Traffic;
  changed: (silence: Silence) => void;
}

/** Notices within a quarter of a second that a path's SFU has frozen or cannot be reached. ICE takes five or more. */
export class SilenceMonitor {
  readonly #setup: SilenceMonitorSetup;
  #alarms: number[] = [];
  #state: Silence | 'heard' = 'heard';
  #traffic: Traffic = 'none';
  #trafficSince = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #closed = false;

  constructor(setup: SilenceMonitorSetup) {
    this.#setup = setup;
  }

  get silent(): boolean {
    return this.#state !== 'heard';
  }

  start(): void {
    this.#schedule(POLL_MS.most);
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
  }

  #schedule(ms: number): void {
    this.#timer = setTimeout(() => void this.#poll(), Math.min(Math.max(ms, POLL_MS.least), POLL_MS.most));
  }

  async #poll(): Promise<void> {
    // A transport that has just closed has no statistics.
    const silenceMs = await this.#setup.silenceMs().catch(() => undefined);
    if (this.#closed) return;
    const now = Date.now();
    const sinceAlarm = now - (this.#alarms.at(-1) ?? 0);
    if (this.silent) {
      if (silenceMs !== undefined && silenceMs < sinceAlarm) this.#state = 'heard';
      else if (this.#state === 'began' && sinceAlarm > PERSISTS_MS) this.#set('persists');
      return this.#schedule(POLL_MS.most / 2);
    }
    const leftMs = this.#patienceMs(now) - (silenceMs ?? 0);
    if (leftMs <= 0) {
      this.#alarms.push(now);
      this.#set('began');
    }
    this.#schedule(leftMs <= 0 ? POLL_MS.most / 2 : leftMs);
  }

  #patienceMs(now: number): number {
    const traffic = this.#setup.traffic();
    if (traffic !== this.#traffic) [this.#traffic, this.#trafficSince] = [traffic, now];
    // A track that has just been turned on takes a moment to flow.
    if (now - this.#trafficSince < PERSISTS_MS) return Infinity;
    this.#alarms = this.#alarms.filter((at) => now - at < MEMORY_MS);
    return PATIENCE_MS[traffic] * 2 ** Math.max(0, this.#alarms.length - 2);
  }

  #set(state: Silence): void {
    this.#state = state;
    this.#setup.changed(state);
  }
}
