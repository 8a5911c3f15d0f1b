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

const SLICE = 25;
const FRAME = 'frame';
const TICK = JSON.stringify({ event: 'session.tick' });
const PINGS_BEFORE_GIVING_UP = 3;
const LEAST_PATIENCE_MS = 5000;

/** Nest's own parser drops what it cannot read, where a client is owed an error. So every frame goes through whole. */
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
    const patienceMs = Math.max(periodMs * PINGS_BEFORE_GIVING_UP, LEAST_PATIENCE_MS);
    let [sweptAt, wokeAt] = [Date.now(), 0];
    // In slices, since pinging thousands at once would hold up every ring behind them.
    jobs.every(periodMs, 'checking sockets', async () => {
      const all = [...sessions.all];
      for (let first = 0; first === 0 || first < all.length; first += SLICE) {
        // After this process has itself been frozen, the silence is not the sockets' fault.
        if (Date.now() - sweptAt >= patienceMs / 2) wokeAt = Date.now();
        sweptAt = Date.now();
        for (const session of all.slice(first, first + SLICE))
          this.#check(session, sweptAt - Math.max(session.lastSeenAt, wokeAt) > patienceMs);
        if (first + SLICE < all.length) await sleep((periodMs / 4) * (SLICE / all.length));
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
