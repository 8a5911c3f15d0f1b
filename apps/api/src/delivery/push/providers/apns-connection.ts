import { once } from 'node:events';
import { type ClientHttp2Session, connect, type IncomingHttpHeaders } from 'node:http2';
import { isIP } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { importPKCS8, SignJWT } from 'jose';
import { parseJsonObject, sanitizeRemoteText } from '../../../platform/remote-text.js';
import type { ApnsSecret } from '../credentials/secrets.js';
import { DEADLINE_MS, MAX_RESPONSE_BYTES } from './push-result.js';

/** Apple refuses a token older than 60 minutes, and a new one within 20 minutes of the last. */
const TOKEN_TTL_MS = 45 * 60_000;

export interface ApnsReply {
  status: number;
  reason: string;
  timestamp: number | undefined;
}

/** One credential's HTTP/2 connection, which is reopened after APNs closes it. */
export class ApnsConnection {
  readonly #url: URL;
  readonly #secret: ApnsSecret;
  #session: ClientHttp2Session | undefined;
  #token: { jwt: Promise<string>; createdAt: number } | undefined;

  constructor(url: string, secret: ApnsSecret) {
    this.#url = new URL(url);
    this.#secret = secret;
  }

  async post(deviceToken: string, headers: Record<string, string>, body: string): Promise<ApnsReply> {
    const token = this.#providerToken();
    const authorization = token && { authorization: `bearer ${await token.jwt}` };
    const session = this.#connect();
    const stream = session.request({
      ':method': 'POST',
      ':path': `/3/device/${deviceToken}`,
      ...authorization,
      ...headers,
    });
    // A timeout destroys the whole connection, so that the next push does not wait on a dead one too.
    const timer = setTimeout(() => session.destroy(new Error('APNs did not answer in time')), DEADLINE_MS);
    try {
      const closed = once(stream, 'close').then(() =>
        Promise.reject(new Error('APNs closed the connection')),
      );
      const [head] = (await Promise.race([once(stream.end(body), 'response'), closed])) as [
        IncomingHttpHeaders,
      ];
      let text = Buffer.alloc(0);
      for await (const chunk of stream as AsyncIterable<Buffer>)
        text = Buffer.concat([text, chunk]).subarray(0, MAX_RESPONSE_BYTES);
      const { reason, timestamp } = parseJsonObject(text);
      if (reason === 'ExpiredProviderToken' && this.#token === token) this.#token = undefined;
      if (reason === 'Shutdown' || reason === 'IdleTimeout') session.close();
      return {
        status: Number(head[':status']),
        reason: sanitizeRemoteText(reason),
        timestamp: Number(timestamp) || undefined,
      };
    } finally {
      clearTimeout(timer);
    }
  }

  close(): void {
    this.#session?.close();
  }

  #providerToken(): { jwt: Promise<string> } | undefined {
    const { privateKey, keyId, teamId } = this.#secret;
    if (!keyId || !teamId) return undefined;
    if (!this.#token || Date.now() - this.#token.createdAt > TOKEN_TTL_MS) {
      const claims = new SignJWT()
        .setProtectedHeader({ alg: 'ES256', kid: keyId })
        .setIssuer(teamId)
        .setIssuedAt();
      this.#token = {
        jwt: importPKCS8(privateKey, 'ES256').then((key) => claims.sign(key)),
        createdAt: Date.now(),
      };
    }
    return this.#token;
  }

  #connect(): ClientHttp2Session {
    if (this.#session && !this.#session.closed && !this.#session.destroyed) return this.#session;
    const { certificate: cert, privateKey: key } = this.#secret;
    const { hostname: host, port } = this.#url;
    const tls = {
      host,
      port: Number(port || 443),
      servername: isIP(host) ? undefined : host,
      ALPNProtocols: ['h2'],
      ...(cert && { cert, key }),
    };
    this.#session = connect(this.#url, {
      createConnection: () => connectTls(tls).setNoDelay().setKeepAlive(true, 30_000),
      // APNs allows one stream until it has seen a valid request.
      peerMaxConcurrentStreams: 1,
    });
    // Each request in flight gets the error on its own stream, and the next push replaces a broken connection.
    return this.#session.on('error', () => {});
  }
}
