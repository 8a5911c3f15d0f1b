import type { IncomingMessage } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLOSE_CODES, LIMITS, WEBSOCKET_PATH } from '@carillon/protocol';
import { WsAdapter } from '@nestjs/platform-ws';
import { type OnGatewayConnection, WebSocketGateway } from '@nestjs/websockets';
import type { WebSocket } from 'ws';
import { Jobs } from '../jobs/jobs.js';
import { Overload } from '../limits/overload.js';
import { Runtime } from '../runtime.js';
import { Dispatcher } from './dispatcher.js';
import { Session } from './session.js';
import { Sessions } from './sessions.js';

const BATCH_SIZE = 100;
const TICK = JSON.stringify({ event: 'session.tick' });
const PINGS_BEFORE_GIVING_UP = 3;
const MIN_TIMEOUT_MS = 5000;
/** How many timeouts a silent socket gets while this replica is overloaded. */
const OVERLOAD_PATIENCE = 4;

/** Gateways read their own frames. Nest would silently drop a malformed one, and takes longer over each. */
export class SocketAdapter extends WsAdapter {
  override bindMessageHandlers(): void {}
}

@WebSocketGateway({ path: WEBSOCKET_PATH, maxPayload: LIMITS.frameBytes })
export class SocketGateway implements OnGatewayConnection<WebSocket> {
  constructor(
    private readonly sessions: Sessions,
    private readonly dispatcher: Dispatcher,
    private readonly overload: Overload,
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
          this.#check(session, sweptAt - Math.max(session.lastSeenAt, wokeAt), periodMs, timeoutMs);
        if (first + BATCH_SIZE < all.length) await sleep((periodMs / 4) * (BATCH_SIZE / all.length));
      }
    });
  }

  handleConnection(socket: WebSocket, request: IncomingMessage): void {
    const session = new Session(socket, request.socket);
    this.sessions.add(session, socket, request);
    socket.on('message', (data: Buffer) => {
      void this.dispatcher.dispatch(session, String(data)).then((reply) => session.send(reply));
    });
  }

  #check(session: Session, silentMs: number, periodMs: number, timeoutMs: number): void {
    const patienceMs = this.overload.stalledWithin(timeoutMs) ? OVERLOAD_PATIENCE * timeoutMs : timeoutMs;
    if (silentMs > patienceMs) return session.terminate();
    // One that sends keep-alives needs no ping, and is answered often enough to keep a proxy from closing it.
    if (Date.now() - session.lastRequestAt > periodMs * 1.2) session.ping();
    if (!session.signedIn) return;
    if (session.expired && session.legs.size === 0)
      session.close(CLOSE_CODES.tokenExpired, 'The token has expired.');
    else if (session.login.ticks) session.send(TICK);
  }
}
