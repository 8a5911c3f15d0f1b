import type { AudienceTotals as Totals, Signal } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { Emitter } from '../core/emitter.js';
import { Reconciler } from '../core/reconciler.js';
import { shouldFetchAgain } from './chat.js';

export interface AudienceEvents {
  /** Any of the totals changed. */
  change: () => void;
  /** How many viewers sent each reaction since the last time. */
  reactions: (counts: Readonly<Record<string, number>>) => void;
}

/** A call's totals of viewers, hands and questions. They have no version, so every outage ends with a fetch. */
export class AudienceTotals extends Emitter<AudienceEvents> {
  /** Undefined until the server has sent them. */
  current: Totals | undefined;
  readonly #connection: Connection;
  readonly #fetching: Reconciler;

  constructor(connection: Connection, callId: string) {
    super();
    this.#connection = connection;
    this.#fetching = new Reconciler(connection.retry, () => {
      const before = this.current;
      return connection.attempt('calls.audience', { call_id: callId }).then(
        ({ totals }) => {
          // A signal that came meanwhile may be newer.
          if (this.current === before) this.#set(totals);
          return true;
        },
        (error: unknown) => !shouldFetchAgain(error),
      );
    });
  }

  handleSignal({ totals, reactions }: Extract<Signal, { event: 'audience.updated' }>): void {
    this.#set(totals);
    if (Object.keys(reactions).length > 0) this.emit('reactions', reactions);
  }

  catchUp(): void {
    if (this.#connection.hello.features?.includes('audience')) this.#fetching.wake();
  }

  close(): void {
    this.#fetching.stop();
  }

  #set(totals: Totals): void {
    const isSame = JSON.stringify(totals) === JSON.stringify(this.current);
    this.current = totals;
    if (!isSame) this.emit('change');
  }
}
