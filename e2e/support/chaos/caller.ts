import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Fleet } from '../fleet.ts';
import { type Frame, LoadSocket } from '../load-socket.ts';

const TRANSIENT = ['disconnected', 'unavailable', 'rate_limited'];
/** A replica that is frozen keeps its sockets open. */
const PATIENCE_MS = 3000;
const KEEP_ALIVE_MS = 500;

/** A user's device. Like the SDK, it moves to another replica when its own fails, and repeats a command until it has an answer. */
export class Caller {
  readonly identity: string;
  private readonly fleet: Fleet;
  private readonly onEvent: (event: Frame) => void;
  private readonly deviceId = randomUUID();
  private socket: Promise<LoadSocket> | undefined;
  private turn: number;
  private keepAlive: NodeJS.Timeout | undefined;

  constructor(fleet: Fleet, identity: string, turn: number, onEvent: (event: Frame) => void) {
    this.fleet = fleet;
    this.identity = identity;
    this.turn = turn;
    this.onEvent = onEvent;
  }

  /** Throws only what the server has refused for good. */
  async command(name: string, args: object = {}, tries = Infinity): Promise<Frame> {
    const request = { ...args, request_id: randomUUID() };
    for (; ; await sleep(200)) {
      const connecting = (this.socket ??= this.connect());
      const deadline = setTimeout(() => this.drop(connecting), PATIENCE_MS);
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

  stayIn(call_id: string) {
    clearInterval(this.keepAlive);
    // Its refusal means that the leg has gone, which the next command finds out too.
    this.keepAlive = setInterval(
      () => void this.command('calls.alive', { call_id }, 1).catch(() => {}),
      KEEP_ALIVE_MS,
    );
  }

  /** Goes without a word, as when its battery dies. */
  vanish() {
    clearInterval(this.keepAlive);
    if (this.socket) this.drop(this.socket);
  }

  rest() {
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
    const socket = await LoadSocket.open(origins[this.turn++ % origins.length]!);
    socket.onPush = (frame) => frame.call && this.onEvent(frame);
    await socket
      .rpc('auth.hello', { token: tenant.token(this.identity), device_id: this.deviceId })
      .catch(() => socket.close());
    return socket;
  }
}
