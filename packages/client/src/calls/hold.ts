import type { Connection } from '../connection/connection.js';
import { type ClientError, clientError, isTransient } from '../core/errors.js';
import type { LocalMedia } from '../media/local-media.js';
import type { Membership } from './membership.js';

interface HoldSetup {
  connection: Connection;
  membership: Membership;
  local: () => LocalMedia;
  /** Called when the call is taken off hold. */
  resumed: () => void;
  changed: () => void;
  error: (error: ClientError) => void;
}

/** Whether the user has put a call on hold. It is kept apart from the roster, so that it survives a rejoin. */
export class Hold {
  onHold = false;
  readonly #setup: HoldSetup;
  #pendingRequests = 0;

  constructor(setup: HoldSetup) {
    this.#setup = setup;
  }

  /** Applies a hold to the local tracks only, as after a reload. `reconcile` then updates the server. */
  restore(onHold: boolean): void {
    this.onHold = onHold;
    this.#setup.local().setHeld(onHold);
  }

  async set(onHold: boolean): Promise<void> {
    const { connection, membership, resumed, changed } = this.#setup;
    membership.requireLive();
    if (!membership.legId) throw clientError('not_joined', 'The call has not been answered.');
    this.restore(onHold);
    if (!onHold) resumed();
    changed();
    // In the lobby the hold is only local. `reconcile` sends it on admission.
    if (membership.me?.state === 'waiting') return;
    this.#pendingRequests++;
    try {
      const args = { call_id: membership.call.id, leg_id: membership.legId, on_hold: onHold };
      await membership.command(connection.request('calls.hold', args));
    } finally {
      this.#pendingRequests--;
    }
  }

  /** Sends `calls.hold` again if the server's record differs: after a rejoin, a failed request, or two that crossed. */
  reconcile(): void {
    const { membership, error } = this.#setup;
    if (this.#pendingRequests > 0 || !membership.inCall || membership.leg?.on_hold === this.onHold) return;
    this.set(this.onHold).catch((cause: unknown) => {
      if (!isTransient(cause) && !membership.end) error(cause as ClientError);
    });
  }
}
