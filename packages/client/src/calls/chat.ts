import type { CallEvent, Message as WireMessage } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { isError, isTransient } from '../core/errors.js';
import { camel, type Message } from '../core/model.js';
import { Reconciler } from '../core/reconciler.js';

export const MAX_MESSAGES = 1000;

/** Any other error means that this device has left the call. Rejoining fetches again. */
export function shouldFetchAgain(error: unknown): boolean {
  return isTransient(error) || isError(error, 'internal');
}

export interface MessageOptions {
  /** Give the same id when you send a failed message again, so that it cannot arrive twice. Up to 64 of `A-Za-z0-9_-`. */
  requestId?: string;
}

/** The messages of the member's room, in order and once each, whether they come as events or are fetched after a gap. */
export class Chat {
  messages: readonly Message[] = [];
  readonly #onNew: (message: Message) => void;
  readonly #fetching: Reconciler;
  /** Those of every room that the member has been in. A message can also overtake the move to its room. */
  #known: Message[] = [];
  readonly #announced = new WeakSet<Message>();
  /** `completeTo` is the `sequence` up to which none of the room's messages is missing. */
  #room: { id: string | null; completeTo: number } = { id: null, completeTo: 0 };

  constructor(connection: Connection, callId: string, onNew: (message: Message) => void) {
    this.#onNew = onNew;
    this.#fetching = new Reconciler(connection.retry, () => {
      const room = this.#room;
      return connection.attempt('calls.messages', { call_id: callId, after: room.completeTo }).then(
        ({ messages }) => {
          room.completeTo = messages.at(-1)?.sequence ?? room.completeTo;
          this.#add(messages);
          return true;
        },
        (error: unknown) => !shouldFetchAgain(error),
      );
    });
  }

  handleEvent({ event, call, author, time, text, breakout_id, broadcast }: CallEvent): void {
    if (event !== 'call.message' || !author || text === undefined) return;
    const scope = { ...(breakout_id && { breakout_id }), ...(broadcast && { broadcast }) };
    this.#add([{ sequence: call.version, time, author, text, ...scope }]);
  }

  moveTo(breakoutId: string | null): void {
    this.#room = { id: breakoutId, completeTo: 0 };
    this.#show();
    this.catchUp();
  }

  catchUp(): void {
    this.#fetching.wake();
  }

  close(): void {
    this.#fetching.stop();
  }

  #add(messages: WireMessage[]): void {
    const fresh = messages.filter(
      ({ sequence }) => !this.#known.some((known) => known.sequence === sequence),
    );
    if (fresh.length === 0) return;
    this.#known = [...this.#known, ...camel(fresh)]
      .sort((a, b) => a.sequence - b.sequence)
      .slice(-MAX_MESSAGES);
    this.#show();
  }

  #show(): void {
    this.messages = this.#known.filter(
      ({ breakoutId = null, broadcast }) => broadcast || breakoutId === this.#room.id,
    );
    for (const message of this.messages) {
      if (this.#announced.has(message)) continue;
      this.#announced.add(message);
      this.#onNew(message);
    }
  }
}
