import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLOSE_CODES, LIMITS, WEBSOCKET_PATH } from '@carillon/protocol';
import { type OnGatewayConnection, SubscribeMessage, WebSocketGateway } from '@nestjs/websockets';
import type { WebSocket } from 'ws';
import { Jobs } from '../jobs/jobs.js';
import { Runtime } from '../runtime.js';
import { Dispatcher } from './dispatcher.js';
import { Session } from './session.js';
import { Sessions } from './sessions.js';

const BATCH_SIZE = 25;
const FRAME = 'frame';
const TICK = JSON.stringify({ event: 'session.tick' });
const PINGS_BEFORE_GIVING_UP = 3;
const MIN_TIMEOUT_MS = 5000;

/**
 * Nest's own parser silently drops a malformed frame, but the client needs an error. So every frame goes to the
 * dispatcher unparsed.
 */
export function passFrame(data: unknown): { event: string; data: string } {
  return { event: FRAME, data: String(data) };
}

@WebSocketGateway({ path: WEBSOCKET_PATH, maxPayload: LIMITS.frameBytes })
export class SocketGateway implements OnGatewayConnection<WebSocket> {
  readonly #sessionOf = new WeakMap<WebSocket, Session>();

  constructor(
    private readonly sessions: Sessions,
    private readonly dispatcher: Dispatcher,
    { settings }: Runtime,
    jobs: Jobs,
  ) {
    const periodMs = settings.CARILLON_KEEP_ALIVE_PERIOD_SEC * 1000;
    const timeoutMs = Math.max(periodMs * PINGS_BEFORE_GIVING_UP, MIN_TIMEOUT_MS);
    let [sweptAt, wokeAt] = [Date.now(), 0];
    // In batches, since pinging thousands of sockets at once would delay rings.
    jobs.every(periodMs, 'checking sockets', async () => {
      const all = [...sessions.all];
      for (let first = 0; first === 0 || first < all.length; first += BATCH_SIZE) {
        // If this process was itself frozen, the sockets' timeouts start again.
        if (Date.now() - sweptAt >= timeoutMs / 2) wokeAt = Date.now();
        sweptAt = Date.now();
        for (const session of all.slice(first, first + BATCH_SIZE))
          this.#check(session, sweptAt - Math.max(session.lastSeenAt, wokeAt) > timeoutMs);
        if (first + BATCH_SIZE < all.length) await sleep((periodMs / 4) * (BATCH_SIZE / all.length));
      }
    });
  }

  handleConnection(socket: WebSocket, request: IncomingMessage): void {
    const session = new Session(socket);
    this.#sessionOf.set(socket, session);
    this.sessions.add(session, socket, request);
  }

  @SubscribeMessage(FRAME)
  async handleFrame(socket: WebSocket, text: string): Promise<void> {
    const session = this.#sessionOf.get(socket);
    session?.send(await this.dispatcher.dispatch(session, text));
  }

  #check(session: Session, silent: boolean): void {
    if (silent) return session.terminate();
    session.ping();
    if (!session.signedIn) return;
    if (session.expired && session.legs.size === 0)
      session.close(CLOSE_CODES.tokenExpired, 'The token has expired.');
    else if (session.login.ticks) session.send(TICK);
  }
}
