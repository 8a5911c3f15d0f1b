import type { Standby } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { isTransient } from '../core/errors.js';
import { Reconciler } from '../core/reconciler.js';
import type { MediaPath } from './media-path.js';
import type { Slot } from './plan.js';
import { UplinkHistory } from './uplink-history.js';
import { wantsOfStandby } from './standby-plan.js';

/** It waits from this to twice this, so that its work follows a join or a move, and not every device's at once. */
const DELAY_MS = 1000;
/** A standby follows the plan this much later than the path in use, so that it never delays a first picture. */
const FOLLOW_PLAN_MS = 600;
/** After a standby has failed, or none could be opened. It doubles with each failure in a row. */
const RETRY_MS = { first: 2000, most: 300_000 };
const UPLINK_CHECK_MS = 5000;

export interface StandbyKeeperSetup {
  connection: Connection;
  /** The leg's path, once it is working and no handover is under way. */
  settledPath: () => MediaPath | undefined;
  open: (present: MediaPath, avoidNode: string | undefined) => Promise<MediaPath>;
  close: (path: MediaPath) => void;
  changed: () => void;
}

/** Keeps a standby path for a leg while the server offers one, and knows the other legs' standbys. */
export class StandbyKeeper {
  path: MediaPath | undefined;
  others: Standby[] = [];
  readonly #setup: StandbyKeeperSetup;
  readonly #syncing: Reconciler;
  #avoidNode: string | undefined;
  #failures = 0;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #dueAt = Infinity;
  #plan: Slot[] = [];
  #planTimer: ReturnType<typeof setTimeout> | undefined;
  #uplinkTimer: ReturnType<typeof setInterval> | undefined;
  #closed = false;

  constructor(setup: StandbyKeeperSetup) {
    this.#setup = setup;
    this.#syncing = new Reconciler(setup.connection.retry, () => this.#sync().then(() => true));
  }

  follow(plan: Slot[]): void {
    this.#plan = plan;
    if (!this.path) return;
    this.#planTimer ??= setTimeout(() => {
      this.#planTimer = undefined;
      this.path?.receiver.setPlan(wantsOfStandby(this.#plan, this.others));
    }, FOLLOW_PLAN_MS);
  }

  syncSoon(delayMs: number = DELAY_MS): void {
    const waitMs = delayMs * (1 + Math.random());
    if (this.#closed || this.#dueAt < Date.now() + 2 * delayMs) return;
    clearTimeout(this.#timer);
    this.#dueAt = Date.now() + waitMs;
    this.#timer = setTimeout(() => {
      this.#dueAt = Infinity;
      this.#syncing.wake();
    }, waitMs);
  }

  /** Hands over the standby if it is fit for use, and otherwise closes it. Call it for every move. */
  handOver(): MediaPath | undefined {
    const { path } = this;
    this.syncSoon();
    if (path?.health !== 'connected' || path.needsReplacing || !this.#supported) {
      this.discard();
      return undefined;
    }
    this.path = undefined;
    this.#failures = 0;
    return path;
  }

  /** Call it when the standby's state changes. */
  check(): void {
    const { path } = this;
    if (!path || (path.health !== 'failed' && !path.needsReplacing)) return;
    if (path.unreachable) this.#avoidNode = path.node;
    this.discard();
    this.#retryLater();
  }

  discard(): void {
    if (this.path) this.#setup.close(this.path);
    this.path = undefined;
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#timer);
    clearTimeout(this.#planTimer);
    clearInterval(this.#uplinkTimer);
    this.#syncing.stop();
    this.path?.close();
  }

  /** During an upgrade, the socket can return to a replica that cannot put a standby to use. */
  get #supported(): boolean {
    return this.#setup.connection.hello.features?.includes('standby_paths') ?? false;
  }

  async #sync(): Promise<void> {
    const { connection, settledPath, open, close, changed } = this.#setup;
    if (!this.#supported) {
      this.others = [];
      this.discard();
      return changed();
    }
    const present = settledPath();
    if (!present) return this.syncSoon();
    try {
      const { offered, standbys } = await connection.attempt('media.get_standbys', { path_id: present.id });
      if (settledPath() !== present) return this.syncSoon();
      this.others = standbys;
      if (!offered) this.discard();
      changed();
      if (!offered || this.path) return;
      const path = await open(present, this.#avoidNode);
      if (this.#closed || settledPath() !== present) {
        close(path);
        return this.syncSoon();
      }
      this.path = path;
      this.#watchUplink(path, present);
      path.receiver.setPlan(wantsOfStandby(this.#plan, this.others));
      changed();
    } catch (error) {
      // Without a standby a move takes longer, and nothing else is lost.
      if (isTransient(error) && this.path) this.syncSoon();
      else this.#retryLater();
    }
  }

  /** A browser keeps a standby's estimate of the uplink as it was at the start, so after a fall only a new one is right. */
  #watchUplink(standby: MediaPath, present: MediaPath): void {
    const history = new UplinkHistory(present.bitrates.send);
    clearInterval(this.#uplinkTimer);
    this.#uplinkTimer = setInterval(() => {
      if (this.path !== standby) return clearInterval(this.#uplinkTimer);
      if (!history.hasFallen(present.bitrates.send)) return;
      this.discard();
      this.syncSoon();
    }, UPLINK_CHECK_MS);
  }

  #retryLater(): void {
    this.syncSoon(Math.min(RETRY_MS.first * 2 ** this.#failures++, RETRY_MS.most));
  }
}
