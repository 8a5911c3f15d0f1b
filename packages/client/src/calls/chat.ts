import type { CallEvent } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { isError, isTransient } from '../core/errors.js';
import type { Message } from '../core/model.js';
import { Reconciler } from '../core/reconciler.js';

const MAX_MESSAGES = 1000;

/** A call's messages, in order and once each, whether they come as events or are fetched after a gap. */
export class Chat {
  messages: readonly Message[] = [];
  readonly #onNew: (message: Message) => void;
  readonly #fetching: Reconciler;
  /** The `sequence` up to which no message is missing. */
  #completeTo = 0;

  constructor(connection: Connection, callId: string, onNew: (message: Message) => void) {
    this.#onNew = onNew;
    this.#fetching = new Reconciler(connection.retry, () =>
      connection.attempt('calls.messages', { call_id: callId, after: this.#completeTo }).then(
        ({ messages }) => {
          this.#completeTo = messages.at(-1)?.sequence ?? this.#completeTo;
          for (const message of messages) this.#add(message);
          return true;
        },
        // Any other error means that this device has left the call. Rejoining fetches the messages again.
        (error: unknown) => !isTransient(error) && !isError(error, 'internal'),
      ),
    );
  }

  handleEvent({ event, call, author, time, text }: CallEvent): void {
    if (event === 'call.message' && author && text !== undefined)
      this.#add({ sequence: call.version, time, author, text });
  }

  catchUp(): void {
    this.#fetching.wake();
  }

  close(): void {
    this.#fetching.stop();
  }

  #add(message: Message): void {
    if (this.messages.some(({ sequence }) => sequence === message.sequence)) return;
    this.messages = [...this.messages, message].sort((a, b) => a.sequence - b.sequence).slice(-MAX_MESSAGES);
    this.#onNew(message);
  }
}
