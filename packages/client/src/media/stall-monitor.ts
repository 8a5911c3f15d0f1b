const POLL_MS = 200;
// Time is counted in polls, so a busy main thread or a hidden tab's slow timers delay the alarm and cannot raise it.
const LEAST_QUIET_POLLS = 3;
const MARGIN_POLLS = 2;
const REPLY_POLLS = 3;
const GAPS_KEPT = 8;

export interface StallMonitorSetup {
  /** Whether a packet has come from the SFU since it was last asked. Undefined if no transport is connected. */
  heard: () => boolean | undefined;
  ping: () => Promise<unknown>;
  changed: () => void;
}

/**
 * Notices a dead network seconds before ICE or the socket does. A pause in the SFU's packets that is longer than the
 * recent ones may only be a call that has gone quiet, so one ping of the API decides.
 */
export class StallMonitor {
  stalled = false;
  readonly #setup: StallMonitorSetup;
  /** The lengths of the latest pauses. A silent call has only RTCP and ICE checks, a second or more apart. */
  #gaps: number[] = [];
  #quietPolls = 0;
  #unanswered: { polls: number } | undefined;
  #offline = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(setup: StallMonitorSetup) {
    this.#setup = setup;
    this.#schedule();
  }

  close(): void {
    clearTimeout(this.#timer);
  }

  #schedule(): void {
    this.#timer = setTimeout(() => this.#poll(), POLL_MS);
  }

  #poll(): void {
    const heard = this.#setup.heard();
    if (this.#unanswered) this.#unanswered.polls++;

    // A server on this machine can be reached while the browser is offline, so that too is put to a ping.
    const offline = globalThis.navigator?.onLine === false;
    if (offline && !this.#offline) this.#ask();
    this.#offline = offline;

    if (heard === false) {
      const patience = Math.max(LEAST_QUIET_POLLS, ...this.#gaps.map((gap) => gap + MARGIN_POLLS));
      if (++this.#quietPolls === patience) this.#ask();
    } else {
      if (heard && !this.stalled) this.#gaps = [...this.#gaps, this.#quietPolls].slice(-GAPS_KEPT);
      this.#quietPolls = 0;
      if (!offline) this.#unanswered = undefined;
    }

    const stalled = (this.#unanswered?.polls ?? 0) >= REPLY_POLLS;
    this.#schedule();
    if (stalled === this.stalled) return;
    this.stalled = stalled;
    this.#setup.changed();
  }

  #ask(): void {
    if (this.#unanswered) return;
    const question = (this.#unanswered = { polls: 0 });
    // A ping fails when its socket has closed, and the call is then `reconnecting`.
    const settled = (): void => {
      if (this.#unanswered === question) this.#unanswered = undefined;
    };
    this.#setup.ping().then(settled, settled);
  }
}
