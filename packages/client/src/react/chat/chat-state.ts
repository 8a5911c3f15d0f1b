import type { CallSession } from '../../calls/call-session.js';
import { Emitter } from '../../core/emitter.js';
import type { Person } from '../../core/model.js';
import { storages } from '../../core/storage.js';
import { Outbox } from './outbox.js';

interface Saved {
  draft: string;
  /** Undefined is everyone. Only the user changes it, whoever comes or goes. */
  to: Person | undefined;
  /** The `sequence` of the last public message that the user has seen, and the `time` of the last private one. */
  readSequence: number;
  readTime: string;
}

const keyOf = (call: CallSession): string => `carillon.chat.${call.id}`;

function load(call: CallSession): Partial<Saved> {
  try {
    return JSON.parse(storages()?.tab.getItem(keyOf(call)) ?? '{}') as Partial<Saved>;
  } catch {
    return {};
  }
}

/** What the user is writing in one call. It outlasts the panel, a switch between calls and a reload of the tab. */
class ChatState extends Emitter<{ change: () => void; compose: () => void }> {
  saved: Saved;
  readonly outbox: Outbox;
  readonly #call: CallSession;

  constructor(call: CallSession) {
    super();
    this.#call = call;
    this.outbox = new Outbox(call);
    this.saved = { draft: '', to: undefined, readSequence: 0, readTime: '', ...load(call) };
    call.on('ended', () => storages()?.tab.removeItem(keyOf(call)));
  }

  update(change: Partial<Saved>): void {
    this.saved = { ...this.saved, ...change };
    try {
      storages()?.tab.setItem(keyOf(this.#call), JSON.stringify(this.saved));
    } catch {
      // The storage is full. A reload must not bring back an older draft or recipient.
      storages()?.tab.removeItem(keyOf(this.#call));
    }
    this.emit('change');
  }

  /** Opens the panel, with the focus in its field. */
  compose(change: Partial<Saved> = {}): void {
    this.update(change);
    this.emit('compose');
  }
}

const states = new WeakMap<CallSession, ChatState>();

export function chatStateOf(call: CallSession): ChatState {
  const state = states.get(call) ?? new ChatState(call);
  states.set(call, state);
  return state;
}
