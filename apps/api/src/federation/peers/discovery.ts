import { createPublicKey, type KeyObject } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Feature, FEATURES, type RouteOutput, ROUTES } from '@carillon/protocol';
import { isLoopbackName, originOf, Outbound } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { parseJsonObject } from '../../platform/remote-text.js';
import { peerRefused, peerUnreachable } from './errors.js';

export const VERSION = 1;

const DEADLINE_MS = 2000;
const MAX_DOCUMENT_BYTES = 64 * 1024;
/** An older document is refreshed in the background, so that a revoked key stops working. */
const REFRESH_AFTER_MS = 60_000;
/** An older document is not used, even if it cannot be refreshed. */
const MAX_AGE_MS = 10 * 60_000;
/** Anyone can send an unknown key id, which causes a fetch. This keeps them from flooding the peer through us. */
const MIN_FETCH_INTERVAL_MS = 500;

interface DiscoveryDocument {
  endpoint: string;
  keys: Map<string, KeyObject>;
  /** The features that the peer lists and this release knows. */
  features: Set<Feature>;
}

interface CacheEntry {
  cached?: DiscoveryDocument & { at: number };
  requestedAt: number;
  fetching?: Promise<DiscoveryDocument> | undefined;
}

function keysOf({ keys }: RouteOutput<'getDeployment'>): DiscoveryDocument['keys'] {
  const usable = keys.filter(
    ({ kty, crv, x }) => kty === 'OKP' && crv === 'Ed25519' && /^[\w-]{43}$/.test(x ?? ''),
  );
  return new Map(
    usable.map(({ kid, x }) => [
      kid,
      createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x: x ?? '' } }),
    ]),
  );
}

/** Parses a domain's `/.well-known/carillon`, and refuses one that is unsafe to use. */
export function parseDiscoveryDocument(domain: string, json: unknown): DiscoveryDocument {
  const found = ROUTES.getDeployment.output.safeParse(json).data;
  if (!found) throw peerRefused(domain, 'publishes no valid /.well-known/carillon.');
  if (found.domain !== domain)
    throw peerRefused(
      domain,
      'goes by another name. Its CARILLON_DOMAIN must be the one in CARILLON_FEDERATION_PEERS.',
    );
  if (!found.versions.includes(VERSION))
    throw peerRefused(domain, `does not speak version ${VERSION} of the federation protocol.`);
  const { protocol, host, origin, pathname } = new URL(found.endpoint);
  if (protocol !== 'https:' && !(protocol === 'http:' && isLoopbackName(host) && isLoopbackName(domain))) {
    throw peerRefused(domain, 'publishes an endpoint without HTTPS.');
  }
  const features = found.features?.filter((name): name is Feature => Object.hasOwn(FEATURES, name));
  return {
    endpoint: origin + pathname.replace(/\/+$/, ''),
    keys: keysOf(found),
    features: new Set(features),
  };
}

/** Fetches and caches peers' endpoints and public keys. Callers must pass only listed domains. */
@Injectable()
export class Discovery {
  readonly #entries = new Map<string, CacheEntry>();

  constructor(private readonly outbound: Outbound) {}

  async describe(domain: string): Promise<DiscoveryDocument> {
    const { cached } = this.#entry(domain);
    const age = cached ? performance.now() - cached.at : Infinity;
    if (!cached || age > MAX_AGE_MS) return this.#refresh(domain);
    // A failure can be ignored here. It surfaces once the cached document is older than `MAX_AGE_MS`.
    if (age > REFRESH_AFTER_MS) this.#refresh(domain).catch(() => {});
    return cached;
  }

  /** By the cached document, so it can be asked in a transaction. Undefined if this replica has none. */
  lists(domain: string, feature: Feature): boolean | undefined {
    return this.#entries.get(domain)?.cached?.features.has(feature);
  }

  /** An unknown key id causes a refresh, because the peer may have rotated its key. */
  async key(domain: string, id: string): Promise<KeyObject | undefined> {
    const cached = await this.describe(domain);
    // Wait for a refresh that is in flight, since it may show that the key was revoked.
    const latest = (await this.#entry(domain).fetching?.catch(() => cached)) ?? cached;
    return latest.keys.get(id) ?? (await this.#refresh(domain)).keys.get(id);
  }

  #entry(domain: string): CacheEntry {
    const entry = this.#entries.get(domain) ?? { requestedAt: -Infinity };
    this.#entries.set(domain, entry);
    return entry;
  }

  #refresh(domain: string): Promise<DiscoveryDocument> {
    const entry = this.#entry(domain);
    entry.fetching ??= (async () => {
      await sleep(Math.max(0, entry.requestedAt + MIN_FETCH_INTERVAL_MS - performance.now()));
      entry.requestedAt = performance.now();
      entry.cached = { ...(await this.#fetch(domain)), at: performance.now() };
      return entry.cached;
    })().finally(() => (entry.fetching = undefined));
    return entry.fetching;
  }

  async #fetch(domain: string): Promise<DiscoveryDocument> {
    const url = originOf(domain) + ROUTES.getDeployment.path;
    const { status, body } = await this.outbound
      .send({ method: 'GET', url, deadlineMs: DEADLINE_MS, maxBytes: MAX_DOCUMENT_BYTES })
      .catch((cause: unknown) => {
        throw peerUnreachable(domain, cause);
      });
    if (status >= 500) throw peerUnreachable(domain, new Error(`It answered ${status}.`));
    if (status !== 200) throw peerRefused(domain, 'has federation turned off.');
    return parseDiscoveryDocument(domain, parseJsonObject(body));
  }
}
