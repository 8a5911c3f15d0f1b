import type { CallSession } from '../../calls/call-session.js';
import { Emitter } from '../../core/emitter.js';
import type { ClientError, ClientErrorCode } from '../../core/errors.js';
import type { Person } from '../../core/model.js';
import { randomId } from '../../core/random-id.js';

/** A message that is sent sooner appears only once, as itself. */
const SLOW_MS = 600;

export interface Outgoing {
  id: string;
  /** Undefined is everyone. It never changes. */
  to: Person | undefined;
  /** Those still to be sent. Each keeps its id, so that trying again cannot send it twice. */
  parts: { text: string; requestId: string }[];
  isShown: boolean;
  failure?: ClientErrorCode | undefined;
}

/** Sends the user's messages in the order they were written, and keeps those that fail. */
export class Outbox extends Emitter<{ change: () => void; added: () => void; failed: () => void }> {
  items: readonly Outgoing[] = [];
  readonly #call: CallSession;
  #sending = Promise.resolve();

  constructor(call: CallSession) {
    super();
    this.#call = call;
  }

  add(texts: string[], to: Person | undefined): void {
    const parts = texts.map((text) => ({ text, requestId: randomId() }));
    const item = { id: randomId(), to, parts, isShown: false };
    this.items = [...this.items, item];
    setTimeout(() => this.#update(item, { isShown: true }), SLOW_MS);
    this.send(item);
    this.emit('added');
  }

  send(item: Outgoing): void {
    this.#update(item, { failure: undefined });
    this.#sending = this.#sending
      .then(() => this.#sendParts(item))
      .catch(({ code = 'internal' }: Partial<ClientError>) => {
        this.#update(item, { failure: code, isShown: true });
        this.emit('failed');
      });
  }

  remove(item: Outgoing): void {
    this.items = this.items.filter((other) => other !== item);
    this.emit('change');
  }

  async #sendParts(item: Outgoing): Promise<void> {
    for (const { text, requestId } of item.parts) {
      if (item.to) await this.#call.sendPrivateMessage(item.to, text, { requestId });
      else await this.#call.sendMessage(text, { requestId });
      this.#update(item, { parts: item.parts.slice(1) });
    }
    this.remove(item);
  }

  #update(item: Outgoing, change: Partial<Outgoing>): void {
    Object.assign(item, change);
    this.emit('change');
  }
}
