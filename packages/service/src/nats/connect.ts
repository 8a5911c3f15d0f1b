import { connect, type NatsConnection } from '@nats-io/transport-node';
import { keyFileAuthenticator, type KeyFiles } from './key-file.js';

export interface ConnectOptions {
  /** Retries the first connection until a server answers. By default it fails at once. */
  wait?: boolean;
  /** The settings, which may name a credentials file or an NKey. */
  keyFiles?: KeyFiles;
}

/** Logs in with the `user:password@` or `token@` of the first URL that has one. It reconnects without limit. */
export async function connectNats(
  urls: string[],
  name: string,
  options: ConnectOptions = {},
): Promise<NatsConnection> {
  const parsed = urls.map((url) => new URL(url));
  const login = parsed.find((url) => url.username);
  const user = decodeURIComponent(login?.username ?? '');
  const pass = decodeURIComponent(login?.password ?? '');
  return connect({
    name,
    servers: parsed.map((url) => url.host),
    ...(pass ? { user, pass } : user ? { token: user } : {}),
    ...(parsed.some((url) => url.protocol === 'tls:') ? { tls: {} } : {}),
    authenticator: options.keyFiles && keyFileAuthenticator(options.keyFiles),
    waitOnFirstConnect: options.wait ?? false,
    maxReconnectAttempts: -1,
    ignoreAuthErrorAbort: true,
    reconnectTimeWait: 200,
    reconnectJitter: 100,
    timeout: 2000,
    // A frozen server keeps its sockets open. Missed pings detect that within three seconds.
    pingInterval: 1000,
    maxPingOut: 2,
    noAsyncTraces: true,
  });
}
