import { lookup } from 'node:dns';
import { isIP, type LookupFunction } from 'node:net';
import { CarillonError } from '@carillon/protocol';
import { Agent, buildConnector, request } from 'undici';
import type { Settings } from '../settings/schema.js';
import { isLoopbackOnly } from '../settings/exposure.js';
import { type AddressPolicy, mayConnect } from './address-guard.js';

export interface OutboundRequest {
  method: 'GET' | 'POST';
  url: string;
  headers?: Record<string, string>;
  body?: string | Buffer;
  deadlineMs: number;
  maxBytes: number;
  /** Called for each chunk beyond `maxBytes`, with the first `maxBytes` and the size so far. True keeps reading. */
  readOn?: ((headers: OutboundResponse['headers'], start: Buffer, size: number) => boolean) | undefined;
}

export interface OutboundResponse {
  status: number;
  headers: Record<string, string | string[] | undefined>;
  /** Only the first `maxBytes` if `truncated`. */
  body: Buffer;
  truncated: boolean;
}

export class BlockedAddressError extends Error {
  override readonly name = 'BlockedAddressError';

  constructor(address: string) {
    super(`${address} is not a public address. The operator can allow it in CARILLON_OUTBOUND_ALLOW.`);
  }
}

/** The HTTP client for every URL that a user supplies. It guards against SSRF, and follows no redirect. */
export class Outbound {
  readonly #policy: AddressPolicy;
  readonly #agent: Agent;

  constructor(settings: Settings) {
    this.#policy = { allow: settings.CARILLON_OUTBOUND_ALLOW, loopback: isLoopbackOnly(settings) };
    const connect = buildConnector({ lookup: this.#guardedLookup });
    this.#agent = new Agent({
      connect: (options, callback) => {
        const refusal = this.refusalOf(options.hostname);
        if (refusal) callback(refusal, null);
        else connect(options, callback);
      },
    });
  }

  /** Checks an IP literal, for which Node skips DNS. A host name is checked in `#guardedLookup` instead. */
  refusalOf(hostname: string): BlockedAddressError | undefined {
    const host = hostname.replace(/^\[|\]$/g, '');
    return isIP(host) && !mayConnect(host, this.#policy) ? new BlockedAddressError(host) : undefined;
  }

  /** Call this when a URL is saved, so that a blocked IP literal is refused then and not at the first request. */
  checkUrl(field: string, url: string): void {
    const refusal = this.refusalOf(new URL(url).hostname);
    if (refusal) throw new CarillonError('invalid_argument', `${field}: ${refusal.message}`);
  }

  async send({
    method,
    url,
    headers,
    body,
    deadlineMs,
    maxBytes,
    readOn,
  }: OutboundRequest): Promise<OutboundResponse> {
    const { username, password } = new URL(url);
    const login = Buffer.from(`${decodeURIComponent(username)}:${decodeURIComponent(password)}`);
    const response = await request(url, {
      method,
      body,
      headers: { ...(username ? { authorization: `Basic ${login.toString('base64')}` } : {}), ...headers },
      dispatcher: this.#agent,
      signal: AbortSignal.timeout(deadlineMs),
    });

    const chunks: Buffer[] = [];
    let size = 0;
    let start: Buffer | undefined;
    let truncated = false;
    for await (const chunk of response.body as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size <= maxBytes) continue;
      truncated = !readOn?.(response.headers, (start ??= Buffer.concat(chunks, maxBytes)), size);
      if (truncated) break;
    }
    return {
      status: response.statusCode,
      headers: response.headers,
      body: Buffer.concat(chunks, truncated ? maxBytes : size),
      truncated,
    };
  }

  close(): Promise<void> {
    return this.#agent.destroy();
  }

  // The socket connects to the addresses that were checked here, which defeats DNS rebinding.
  readonly #guardedLookup: LookupFunction = (hostname, options, callback) => {
    lookup(hostname, { ...options, all: true }, (error, addresses) => {
      if (error) return callback(error, []);
      const allowed = addresses.filter(({ address }) => mayConnect(address, this.#policy));
      const [first] = allowed;
      if (!first) callback(new BlockedAddressError(addresses[0]?.address ?? hostname), []);
      else if (options.all) callback(null, allowed);
      else callback(null, first.address, first.family);
    });
  };
}
