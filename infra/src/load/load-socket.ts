import { once } from 'node:events';
import {
  CarillonError,
  type ErrorBody,
  type RpcInput,
  type RpcName,
  type RpcResult,
  type Signal,
  WEBSOCKET_PATH,
} from '@carillon/protocol';
import { WebSocket } from 'ws';

const OPEN_TIMEOUT_MS = 20_000;
/** A crowd gets every event. Parsing them would make the generator the bottleneck, so they are only counted. */
const EVENT = /^\{"event":"(call\.|session\.events)/;

const RESULT = /^\{"id":(\d+),"result"/;

type Reply = { result: unknown } | { error: ErrorBody };

const DISCONNECTED: Reply = { error: { code: 'unavailable', message: 'The socket closed.' } };

/** A socket that does as little as it can. */
export class LoadSocket {
  onSignal: (signal: Signal) => void = () => {};
  bytesReceived = 0;
  readonly closed: Promise<unknown>;
  readonly #socket: WebSocket;
  readonly #waiting = new Map<number, (reply: Reply) => void>();
  /** The requests whose results nobody reads. */
  readonly #unread = new Set<number>();
  #lastId = 0;

  private constructor(url: string) {
    this.#socket = new WebSocket(url, { handshakeTimeout: OPEN_TIMEOUT_MS, skipUTF8Validation: true });
    this.#socket.on('error', () => {}).on('message', (data: Buffer) => this.#receive(data));
    this.closed = new Promise((resolve) => this.#socket.once('close', resolve)).then(() =>
      this.#waiting.forEach((resolve) => resolve(DISCONNECTED)),
    );
  }

  static async open(url: string): Promise<LoadSocket> {
    const opening = new LoadSocket(url.replace('http', 'ws') + WEBSOCKET_PATH);
    await once(opening.#socket, 'open');
    return opening;
  }

  async request<Name extends RpcName>(name: Name, args: RpcInput<Name>): Promise<RpcResult<Name>> {
    const [id, [ns, action]] = [++this.#lastId, name.split('.')];
    const reply = await new Promise<Reply>((resolve) => {
      if (this.#socket.readyState !== WebSocket.OPEN) return resolve(DISCONNECTED);
      this.#waiting.set(id, resolve);
      this.#socket.send(JSON.stringify({ id, ns, action, args: [args] }));
    });
    if ('result' in reply) return reply.result as RpcResult<Name>;
    throw new CarillonError(reply.error.code, reply.error.message, { details: reply.error.details });
  }

  /** As `request`, but a result is not parsed. */
  async ask<Name extends RpcName>(name: Name, args: RpcInput<Name>): Promise<void> {
    const id = this.#lastId + 1;
    this.#unread.add(id);
    await this.request(name, args).finally(() => this.#unread.delete(id));
  }

  close(): void {
    this.#socket.terminate();
  }

  #receive(data: Buffer): void {
    this.bytesReceived += data.length;
    const start = data.toString('latin1', 0, 32);
    if (EVENT.test(start)) return;
    const id = Number(RESULT.exec(start)?.[1]);
    const frame = this.#unread.has(id)
      ? { id, result: undefined }
      : (JSON.parse(data.toString()) as Signal | (Reply & { id: number }));
    if ('event' in frame) return this.onSignal(frame);
    this.#waiting.get(frame.id)?.(frame);
    this.#waiting.delete(frame.id);
  }
}
