import type { IncomingMessage } from 'node:http';
import { CarillonError, CLOSE_CODES, LIMITS } from '@carillon/protocol';
import { parseInput } from '@carillon/protocol/internal';
import { type OnGatewayConnection, WebSocketGateway } from '@nestjs/websockets';
import type { WebSocket } from 'ws';
import { Vouches } from '../../calls/vouches.js';
import { SocketAuth } from '../../directory/auth/socket-auth.js';
import { Connections } from '../../directory/users/connections.js';
import { describeFault } from '../../platform/faults.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { parseJsonObject } from '../../platform/remote-text.js';
import { Runtime } from '../../platform/runtime.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { DeviceCalls } from './device-calls.js';
import { DeviceNotifier } from './device-notifier.js';
import { type Frame, frameSchema, voiceSdkError } from './frames.js';
import { VoiceSdkSession } from './session.js';

const HEARTBEAT_MS = 5000;

/** The WebSocket of `@twilio/voice-sdk`. */
@WebSocketGateway({ path: '/signal', maxPayload: LIMITS.frameBytes })
export class VoiceSdkGateway implements OnGatewayConnection<WebSocket> {
  readonly #open = new Set<VoiceSdkSession>();

  constructor(
    private readonly runtime: Runtime,
    private readonly sessions: Sessions,
    private readonly connections: Connections,
    private readonly auth: SocketAuth,
    private readonly calls: DeviceCalls,
    private readonly notifier: DeviceNotifier,
    vouches: Vouches,
    jobs: Jobs,
  ) {
    jobs.every(HEARTBEAT_MS, 'sending Voice SDK heartbeats', () => {
      for (const session of this.#open) {
        session.sendHeartbeat();
        if (session.deviceCalls.size > 0) this.#refresh(session);
      }
    });
    jobs.every(runtime.settings.CARILLON_KEEP_ALIVE_PERIOD_SEC * 1000, 'keeping Voice SDK legs alive', () =>
      vouches.touch([...this.#open].flatMap(({ legs }) => [...legs.values()])),
    );
  }

  handleConnection(socket: WebSocket, request: IncomingMessage): void {
    const session: VoiceSdkSession = new VoiceSdkSession(socket, () => this.#refresh(session));
    this.#open.add(session);
    this.sessions.add(session, socket, request);
    socket.on(
      'message',
      (data: Buffer) => data.length > 1 && void this.#receive(session, parseJsonObject(data)),
    );
    socket.once('close', () => {
      this.#open.delete(session);
      // An answered call survives for the member lifespan, during which the device can resume it on any replica.
      void session.serial.run(() =>
        session.deviceCalls.forEach((deviceCall) => this.notifier.forget(session, deviceCall)),
      );
    });
  }

  /** Never throws: a frame that fails is answered with an error, or ends the call that it was to set up. */
  async #receive(session: VoiceSdkSession, json: Record<string, unknown>): Promise<void> {
    let frame: Frame | undefined;
    try {
      await session.withinLimits(() =>
        session.serial.run(() => this.#handle(session, (frame = parseInput(frameSchema, json)))),
      );
    } catch (fault) {
      const refusal = describeFault(fault, this.runtime.log, { frame: frame?.type });
      const error = voiceSdkError(refusal);
      if (frame?.type === 'invite' || frame?.type === 'answer') {
        const { callsid } = frame.payload;
        const deviceCall = session.find(callsid);
        if (deviceCall) this.notifier.forget(session, deviceCall);
        session.sendFrame('hangup', { callsid, error: refusal.code === 'call_finished' ? undefined : error });
      } else {
        session.sendFrame('error', { error, ...(frame?.type === 'message' && frame.payload) });
        // The SDK signs in again when it reconnects, and does not after `close`.
        if (frame?.type !== 'listen' || session.signedIn) return;
        if (refusal.code.startsWith('token_')) session.sendFrame('close');
        session.close(CLOSE_CODES.helloDeadline, 'The token was not taken.');
      }
    }
    if (frame?.type !== 'dtmf') this.#refresh(session);
  }

  async #handle(session: VoiceSdkSession, { type, payload }: Frame): Promise<void> {
    if (type === 'listen') return this.#listen(session, payload.token);
    if (session.login.callId !== null || session.login.meetingId !== null)
      throw new CarillonError('forbidden', 'The token has no voice grant.');
    switch (type) {
      case 'register':
        return this.#register(session, payload.media.audio);
      case 'invite':
        return payload.reconnect ? this.calls.resume(session, payload) : this.calls.call(session, payload);
      case 'answer':
        return this.calls.answer(session, payload);
      case 'reinvite':
        return this.calls.restartIce(session, payload);
      case 'reject':
      case 'hangup':
        return this.calls.leave(session, payload.callsid, type === 'reject');
      case 'dtmf':
        return this.calls.sendDigits(session, payload);
      case 'message':
        throw new CarillonError('unknown_method', 'User-defined messages are not supported.');
    }
  }

  async #listen(session: VoiceSdkSession, token: string): Promise<void> {
    const { user, expires_in_sec } = await this.auth.signIn(
      session,
      { token, ticks: false, batches: false },
      (accountSid, identity) => this.calls.hasAny(accountSid, identity),
    );
    session.sendFrame('connected', {
      token: { identity: user.identity, ttl: Math.floor(expires_in_sec) },
      region: 'carillon',
      edge: 'carillon',
    });
  }

  async #register(session: VoiceSdkSession, available: boolean): Promise<void> {
    if (session.expired) throw new CarillonError('token_expired', 'The token has expired.');
    if (available !== session.acceptsCalls) {
      session.acceptsCalls = available;
      await this.connections.record(session, session.login);
    }
    session.sendFrame(available ? 'ready' : 'offline');
  }

  #refresh(session: VoiceSdkSession): void {
    if (session.stale || !session.signedIn) return;
    session.stale = true;
    session.serial
      .run(() => {
        session.stale = false;
        return session.open ? this.notifier.update(session) : undefined;
      })
      .catch((error: unknown) => {
        describeFault(error, this.runtime.log, {});
        setTimeout(() => this.#refresh(session), 1000).unref();
      });
  }
}
