import {
  type CallEvent,
  CLOSE_CODES,
  type RpcInput,
  type RpcName,
  type RpcResult,
  type Signal,
  WEBSOCKET_PATH,
} from '@carillon/protocol';
import { Emitter } from '../core/emitter.js';
import { asClientError, type ClientError, clientError, isError, isTransient } from '../core/errors.js';
import { defaultRetry, type RetryPolicy, sleep } from '../core/retry.js';
import { rootOf } from './http.js';
import { RpcSocket } from './rpc-socket.js';
import { Tokens, type TokenSource } from './tokens.js';

const REQUEST_DEADLINE_MS = 20_000;
const FIRST_CONNECT_DEADLINE_MS = 10_000;
const PROBE_DEADLINE_MS = 2000;

export type ConnectionState = 'connecting' | 'connected' | 'reconnecting' | 'closed';

/** The part of `ClientOptions` that a connection reads. */
export interface ConnectionOptions {
  url?: string;
  token: TokenSource;
  retry?: RetryPolicy;
  delegate?: { createWebSocket?: (url: string) => WebSocket };
}

interface ConnectionEvents {
  state: (state: ConnectionState) => void;
  push: (frame: CallEvent | Signal) => void;
  /** The server no longer takes the token. Unless it closed the socket as `revoked`, the cause may be another. */
  tokenRefused: (revoked: boolean) => void;
  error: (error: ClientError) => void;
}

/** Keeps a signed-in socket to the API for as long as it is open: reconnects, and renews the token. */
export class Connection extends Emitter<ConnectionEvents> {
  state: ConnectionState = 'connecting';
  /** How far the server's clock is ahead of this device's. */
  clockOffsetMs = 0;
  readonly retry: RetryPolicy;
  readonly #url: string;
  readonly #tokens: Tokens;
  readonly #createSocket: (url: string) => WebSocket;
  #deviceId = '';
  #socket: RpcSocket | undefined;
  #hello: RpcResult<'auth.hello'> | undefined;
  #closedBy: ClientError | undefined;
  #lastError: ClientError | undefined;
  #lastRefusal: ClientError | undefined;
  #renewing = false;
  #persistent = false;

  constructor({ url, token, retry, delegate }: ConnectionOptions) {
    super();
    this.#url = rootOf(url).replace('http', 'ws') + WEBSOCKET_PATH;
    this.retry = retry ?? defaultRetry;
    this.#tokens = new Tokens(token);
    this.#createSocket = delegate?.createWebSocket ?? ((address) => new WebSocket(address));
  }

  /** The result of the last `auth.hello`. */
  get hello(): RpcResult<'auth.hello'> {
    if (!this.#hello) throw clientError('disconnected', 'The client has not connected yet.');
    return this.#hello;
  }

  get token(): string | undefined {
    return this.#tokens.current;
  }

  async open(deviceId: string): Promise<void> {
    this.#deviceId = deviceId;
    void this.#stayConnected();
    while (this.state !== 'connected') {
      await this.#waitUntilConnected(Date.now() + FIRST_CONNECT_DEADLINE_MS).catch((error: unknown) => {
        if (this.#persistent && !this.#closedBy) return;
        this.close();
        throw error;
      });
    }
  }

  /**
   * Makes `open` retry with no deadline, as a reconnect does. Called after a push, which shows that the server is up.
   */
  persist(): void {
    this.#persistent = true;
  }

  /** Sends a request, and retries it through reconnects and outages. The protocol makes every RPC safe to repeat. */
  async request<Name extends RpcName>(name: Name, args: RpcInput<Name>): Promise<RpcResult<Name>> {
    const deadline = Date.now() + REQUEST_DEADLINE_MS;
    const earlierRefusal = this.#lastRefusal;
    for (let failures = 1; ; failures++) {
      await this.#waitUntilConnected(deadline);
      // What was asked with a revoked token, such as a rejoin, is not repeated with its replacement.
      if (this.#lastRefusal && this.#lastRefusal !== earlierRefusal) throw this.#lastRefusal;
      try {
        return await this.attempt(name, args);
      } catch (error) {
        const renewable = isError(error, 'token_expired') && this.#tokens.renewable;
        if (!(isTransient(error) || renewable) || Date.now() >= deadline) throw error;
        await sleep(this.retry(failures));
      }
    }
  }

  /** Sends a request once. For callers that send their latest state after a failure, instead of the same request. */
  attempt<Name extends RpcName>(name: Name, args: RpcInput<Name>): Promise<RpcResult<Name>> {
    if (this.state === 'connected' && this.#socket) return this.#socket.request(name, args);
    return Promise.reject(this.#closedBy ?? clientError('disconnected', 'The connection is down.'));
  }

  /**
   * Pings the server, and reconnects if there is no reply. After a network change, a dead socket looks open until it is
   * used.
   */
  probe(): void {
    const socket = this.state === 'connected' ? this.#socket : undefined;
    socket?.request('session.ping', {}, PROBE_DEADLINE_MS).catch((error: unknown) => {
      if (isError(error, 'disconnected')) socket.close();
    });
  }

  async updateToken(token: TokenSource): Promise<void> {
    this.#tokens.replace(token);
    if (this.state === 'connected' && this.#socket) await this.#sendHello(this.#socket);
  }

  close(cause: ClientError = clientError('closed', 'The client has been closed.')): void {
    this.#closedBy ??= cause;
    this.#socket?.close();
    this.#setState('closed');
  }

  async #stayConnected(): Promise<void> {
    for (let failures = 0; !this.#closedBy; failures++) {
      try {
        await this.#runSocket(() => (failures = 0));
      } catch (cause) {
        const error = asClientError(cause, 'disconnected');
        this.#lastError = error;
        if (!isTransient(error) && error.code !== 'internal' && !this.#closedBy) {
          if (this.#hello) this.emit('error', error);
          this.close(error);
        }
      }
      if (this.#closedBy) return;
      if (this.#hello) this.#setState('reconnecting');
      await sleep(this.retry(failures));
    }
  }

  /** Opens one socket, signs in, and resolves when the socket closes. */
  async #runSocket(onConnected: () => void): Promise<void> {
    const socket = new RpcSocket(this.#createSocket(this.#url), (frame) => {
      // Frames that arrive before the reply to `auth.hello` are covered by the `calls.get_calls` that follows it.
      if (this.state !== 'connected') return;
      if (frame.event === 'session.tick') this.#renewIfDue(socket);
      this.emit('push', frame);
    });
    this.#socket = socket;
    let watchdog: ReturnType<typeof setInterval> | undefined;
    try {
      await socket.opened;
      const periodMs = (await this.#signIn(socket)).keep_alive_period_sec * 1000;
      watchdog = setInterval(() => {
        if (Date.now() - socket.lastFrameAt > periodMs + 1000) this.probe();
        this.#renewIfDue(socket);
      }, 500);
      onConnected();
      this.#setState('connected');
      await socket.ended;
    } catch (error) {
      if (socket.closeCode !== CLOSE_CODES.revoked) throw error;
    } finally {
      clearInterval(watchdog);
      socket.close();
    }
    if (socket.closeCode !== CLOSE_CODES.revoked || this.#closedBy) return;
    if (this.#hello) this.#setState('reconnecting');
    await this.#replaceToken(clientError('token_invalid', 'The access token has been revoked.'), true);
  }

  #replaceToken(refusal: ClientError, revoked: boolean): Promise<void> {
    this.#lastRefusal = refusal;
    this.emit('tokenRefused', revoked);
    return this.#tokens.replaceRefused(refusal, revoked);
  }

  async #signIn(socket: RpcSocket): Promise<RpcResult<'auth.hello'>> {
    const { current, replacement, renewable } = this.#tokens;
    try {
      return await this.#sendHello(socket, current ?? replacement);
    } catch (error) {
      if (current === undefined || !renewable || !isError(error, 'token_expired', 'token_invalid'))
        throw error;
      if (error.code === 'token_invalid') await this.#replaceToken(error, false);
      return this.#sendHello(socket, this.#tokens.replacement);
    }
  }

  async #sendHello(socket: RpcSocket, current?: string): Promise<RpcResult<'auth.hello'>> {
    const token = current ?? (await this.#tokens.fetch());
    this.#hello = await socket.request('auth.hello', {
      token,
      device_id: this.#deviceId,
      ticks: true,
      batches: true,
    });
    this.clockOffsetMs = Date.parse(this.#hello.time) - Date.now() || 0;
    this.#tokens.accepted(token, this.#hello.expires_in_sec);
    return this.#hello;
  }

  #renewIfDue(socket: RpcSocket): void {
    if (this.#renewing || !this.#tokens.renewable || Date.now() < this.#tokens.dueAt) return;
    this.#renewing = true;
    void this.#sendHello(socket)
      .catch((error: unknown) => {
        if (!isTransient(error)) this.emit('error', asClientError(error, 'token_invalid'));
      })
      // After a failure, wait before calling the token function again.
      .then(() => (Date.now() < this.#tokens.dueAt ? undefined : sleep(2000)))
      .finally(() => (this.#renewing = false));
  }

  #waitUntilConnected(deadline: number): Promise<void> {
    return new Promise((resolve, reject) => {
      const check = (timedOut = false): void => {
        if (this.state === 'connected') resolve();
        else if (this.#closedBy) reject(this.#closedBy);
        else if (timedOut)
          reject(
            clientError(
              'disconnected',
              `No connection to ${new URL(this.#url).host}. ${this.#lastError?.message ?? ''}`.trim(),
              this.#lastError,
            ),
          );
        else return;
        clearTimeout(timer);
        stopListening();
      };
      const timer = setTimeout(() => check(true), deadline - Date.now());
      const stopListening = this.on('state', () => check());
      check();
    });
  }

  #setState(state: ConnectionState): void {
    if (this.state === state || this.state === 'closed') return;
    this.state = state;
    this.emit('state', state);
  }
}
