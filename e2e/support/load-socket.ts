import { once } from 'node:events';
import { WebSocket } from 'ws';

export type Frame = Record<string, any>; // oxlint-disable-line no-explicit-any

/** A socket for generating load. Unlike `Wire`, it neither validates nor stores frames. */
export class LoadSocket {
  onPush: (frame: Frame) => void = () => {};
  /** Sent and received. */
  bytes = 0;
  readonly socket: WebSocket;
  private readonly waiting = new Map<number, (frame: Frame) => void>();
  private lastId = 0;

  private constructor(url: string) {
    this.socket = new WebSocket(url, { handshakeTimeout: 10_000 }).on('error', () => {});
    this.socket.on('message', (data: Buffer) => {
      const frame = JSON.parse(data.toString());
      this.bytes += data.length;
      if (frame.event) return this.onPush(frame);
      this.waiting.get(frame.id)?.(frame);
      this.waiting.delete(frame.id);
    });
    this.socket.once('close', () =>
      this.waiting.forEach((resolve) => resolve({ error: { code: 'disconnected' } })),
    );
  }

  static async open(origin: string) {
    const lean = new LoadSocket(`${origin.replace('http', 'ws')}/v1/ws`);
    await once(lean.socket, 'open');
    return lean;
  }

  /** Throws an error that has the protocol's `code`. */
  async rpc(name: string, args: object = {}): Promise<Frame> {
    const [id, [ns, action]] = [++this.lastId, name.split('.')];
    const text = JSON.stringify({ id, ns, action, args: [args] });
    this.bytes += Buffer.byteLength(text);
    const { result, error } = await new Promise<Frame>((resolve) => {
      if (this.socket.readyState !== WebSocket.OPEN) return resolve({ error: { code: 'disconnected' } });
      this.waiting.set(id, resolve);
      this.socket.send(text);
    });
    if (error)
      throw Object.assign(new Error(`${name}: ${error.code}: ${error.message}`), { code: error.code });
    return result;
  }

  close() {
    this.socket.terminate();
  }
}

/** Runs `task` for each index below `count`, at most `atOnce` at a time. */
export async function mapLimit<T>(count: number, atOnce: number, task: (index: number) => Promise<T>) {
  const results: T[] = [];
  let next = 0;
  const work = async () => {
    for (let index; (index = next++) < count;) results[index] = await task(index);
  };
  await Promise.all(Array.from({ length: atOnce }, work));
  return results;
}
