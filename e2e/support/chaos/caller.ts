import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Fleet } from '../fleet.ts';
import { type Frame, LoadSocket } from '../load-socket.ts';

const TRANSIENT = ['disconnected', 'unavailable', 'rate_limited'];
/** A frozen replica keeps its sockets open, so a request needs a timeout. */
const REQUEST_TIMEOUT_MS = 3000;
const KEEP_ALIVE_MS = 500;

/** A user's device. Like the SDK, it moves to another replica when its own fails, and repeats a command until it has an answer. */
export class Caller {
  readonly identity: string;
  private readonly fleet: Fleet;
  private readonly onEvent: (event: Frame) => void;
  private readonly deviceId = randomUUID();
  private socket: Promise<LoadSocket> | undefined;
  private replica: number;
  private keepAlive: NodeJS.Timeout | undefined;

  constructor(fleet: Fleet, identity: string, replica: number, onEvent: (event: Frame) => void) {
    this.fleet = fleet;
    this.identity = identity;
    this.replica = replica;
    this.onEvent = onEvent;
  }

  /** Retries until it has a reply. Throws an error that is not transient, or the last one after `tries`. */
  async command(name: string, args: object = {}, tries = Infinity): Promise<Frame> {
    const request = { ...args, request_id: randomUUID() };
    for (; ; await sleep(200)) {
      const connecting = (this.socket ??= this.connect());
      const deadline = setTimeout(() => this.drop(connecting), REQUEST_TIMEOUT_MS);
      try {
        return await (await connecting).rpc(name, request);
      } catch (error) {
        const { code = 'disconnected' } = error as { code?: string };
        const lost = code === 'disconnected' || code.startsWith('E');
        if (lost) this.drop(connecting);
        if (--tries === 0 || !(lost || TRANSIENT.includes(code))) throw error;
      } finally {
        clearTimeout(deadline);
      }
    }
  }

  startKeepAlive(call_id: string) {
    clearInterval(this.keepAlive);
    // A failure means that the leg has ended, which the next command reports too.
    this.keepAlive = setInterval(
      () => void this.command('calls.alive', { call_id }, 1).catch(() => {}),
      KEEP_ALIVE_MS,
    );
  }

  /** Disconnects without hanging up, like a phone whose battery dies. */
  vanish() {
    clearInterval(this.keepAlive);
    if (this.socket) this.drop(this.socket);
  }

  stopKeepAlive() {
    clearInterval(this.keepAlive);
  }

  private drop(socket: Promise<LoadSocket>) {
    if (this.socket === socket) this.socket = undefined;
    socket.then(
      (open) => open.close(),
      () => {},
    );
  }

  private async connect() {
    const { origins, tenant } = this.fleet;
    const socket = await LoadSocket.open(origins[this.replica++ % origins.length]!);
    socket.onPush = (frame) => frame.call && this.onEvent(frame);
    await socket
      .rpc('auth.hello', { token: tenant.token(this.identity), device_id: this.deviceId })
      .catch(() => socket.close());
    return socket;
  }
}
