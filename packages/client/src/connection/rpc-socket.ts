import type { CallEvent, RpcInput, RpcName, RpcResult, ServerFrame, Signal } from '@carillon/protocol';
import { type ClientError, clientError, serverError } from '../core/errors.js';
import { unbatched } from './batches.js';
import { eventWithDefaults, resultWithDefaults } from './defaults.js';

const OPEN_DEADLINE_MS = 4000;
const REPLY_DEADLINE_MS = 12_000;

interface Pending {
  resolve: (result: never) => void;
  reject: (error: ClientError) => void;
  timer: ReturnType<typeof setTimeout>;
}

/** Undefined for anything but a JSON object, such as a binary frame from a newer server. */
function parseFrame(text: string): ServerFrame | undefined {
  try {
    const frame: unknown = JSON.parse(text);
    return typeof frame === 'object' && frame !== null ? (frame as ServerFrame) : undefined;
  } catch {
    return undefined;
  }
}

/**
 * Only `call.*` events count towards a call's version. Another frame from a newer server may quote a call too, and must
 * not take the place of the event that has that version.
 */
export function isCallEvent(frame: CallEvent | Signal): frame is CallEvent {
  return frame.event.startsWith('call.') && 'call' in frame;
}

/** Matches requests to replies on one WebSocket. A reconnect creates a new instance. */
export class RpcSocket {
  readonly opened: Promise<void>;
  readonly ended: Promise<void>;
  lastFrameAt: number = Date.now();
  /** Set if the server closed the socket. */
  closeCode: number | undefined;
  readonly #socket: WebSocket;
  readonly #pending = new Map<number, Pending>();
  readonly #onPush: (frame: CallEvent | Signal) => void;
  #end: () => void = () => {};
  #closed = false;
  #lastId = 0;

  constructor(socket: WebSocket, onPush: (frame: CallEvent | Signal) => void) {
    this.#socket = socket;
    this.#onPush = onPush;
    this.ended = new Promise((resolve) => (this.#end = resolve));
    const deadline = setTimeout(() => this.close(), OPEN_DEADLINE_MS);
    this.opened = new Promise<void>((resolve, reject) => {
      socket.addEventListener('open', () => resolve());
      void this.ended.then(() => reject(clientError('disconnected', 'The server cannot be reached.')));
    }).finally(() => clearTimeout(deadline));
    socket.addEventListener('message', ({ data }) => this.#receive(String(data)));
    socket.addEventListener('close', ({ code }) => {
      this.closeCode = code;
      this.close();
    });
    socket.addEventListener('error', () => this.close());
  }

  request<Name extends RpcName>(
    name: Name,
    args: RpcInput<Name>,
    deadlineMs: number = REPLY_DEADLINE_MS,
  ): Promise<RpcResult<Name>> {
    if (this.#closed) return Promise.reject(clientError('disconnected', 'The connection is down.'));
    const id = ++this.#lastId;
    const [ns, action] = name.split('.');
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        this.#pending.delete(id);
        reject(clientError('disconnected', `The server did not answer ${name} in time.`));
      }, deadlineMs);
      this.#pending.set(id, {
        resolve: (result) => resolve(resultWithDefaults(name, result)),
        reject,
        timer,
      });
      this.#socket.send(JSON.stringify({ id, ns, action, args: [args] }));
    });
  }

  /** Does not wait for the closing handshake, which on a dead network takes minutes. */
  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#socket.close();
    for (const { reject, timer } of this.#pending.values()) {
      clearTimeout(timer);
      reject(clientError('disconnected', 'The connection dropped.'));
    }
    this.#pending.clear();
    this.#end();
  }

  #receive(text: string): void {
    if (this.#closed) return;
    this.lastFrameAt = Date.now();
    const frame = parseFrame(text);
    if (!frame) return;
    if ('event' in frame) {
      for (const one of frame.event === 'session.events' ? unbatched(frame.events) : [frame])
        this.#onPush(isCallEvent(one) ? eventWithDefaults(one) : one);
      return;
    }
    const pending = this.#pending.get(Number(frame.id));
    if (!pending) return;
    this.#pending.delete(Number(frame.id));
    clearTimeout(pending.timer);
    if ('error' in frame) pending.reject(serverError(frame.error));
    else pending.resolve(frame.result as never);
  }
}
