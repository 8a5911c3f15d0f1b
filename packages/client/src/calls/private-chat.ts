import type { PrivateMessage as WireMessage } from '@carillon/protocol';
import type { Connection } from '../connection/connection.js';
import { type Addressee, camel, memberAddressOf, type PrivateMessage } from '../core/model.js';
import { randomId } from '../core/random-id.js';
import { Reconciler } from '../core/reconciler.js';
import { MAX_MESSAGES, type MessageOptions, shouldFetchAgain } from './chat.js';
import type { Membership } from './membership.js';

/** The user's private messages, in order and once each. They have no version, so every outage ends with a fetch. */
export class PrivateChat {
  messages: readonly PrivateMessage[] = [];
  readonly #connection: Connection;
  readonly #membership: Membership;
  readonly #onNew: (message: PrivateMessage) => void;
  readonly #fetching: Reconciler;
  #enabled = false;

  constructor(connection: Connection, membership: Membership, onNew: (message: PrivateMessage) => void) {
    this.#connection = connection;
    this.#membership = membership;
    this.#onNew = onNew;
    this.#fetching = new Reconciler(connection.retry, () =>
      connection.attempt('calls.open_private_chat', { call_id: membership.call.id }).then(
        ({ messages }) => {
          this.add(messages);
          return true;
        },
        (error: unknown) => !shouldFetchAgain(error),
      ),
    );
  }

  enable(): void {
    if (this.#enabled) return;
    this.#enabled = true;
    this.catchUp();
  }

  async send(to: Addressee, text: string, { requestId = randomId() }: MessageOptions): Promise<void> {
    this.#membership.requireLive();
    const args = { call_id: this.#membership.call.id, ...memberAddressOf(to), text, request_id: requestId };
    this.add([(await this.#connection.request('calls.say_privately', args)).message]);
  }

  add(messages: WireMessage[]): void {
    const known = new Set(this.messages.map(({ id }) => id));
    const fresh = camel(messages.filter(({ id }) => !known.has(id)));
    if (fresh.length === 0 || this.#membership.end) return;
    this.messages = [...this.messages, ...fresh]
      .sort((a, b) => a.afterSequence - b.afterSequence || Date.parse(a.time) - Date.parse(b.time))
      .slice(-MAX_MESSAGES);
    for (const message of fresh) this.#onNew(message);
  }

  catchUp(): void {
    if (this.#enabled && this.#membership.inCall && this.#connection.hello.features?.includes('private_chat'))
      this.#fetching.wake();
  }

  close(): void {
    this.#fetching.stop();
  }
}
