import { createPublicKey, type KeyObject } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Feature, FEATURES, type RouteOutput, ROUTES } from '@carillon/protocol';
import { isLoopbackName, originOf, Outbound } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { parseJsonObject } from '../../platform/remote-text.js';
import { refusedBy, unreachable } from './faults.js';

export const VERSION = 1;

const DEADLINE_MS = 2000;
const MOST_BYTES = 64 * 1024;
/** After this it is fetched again in the background, so that a revoked key stops working. */
const FRESH_MS = 60_000;
/** After this it is no longer used, even where it cannot be fetched. */
const USABLE_MS = 10 * 60_000;
/** Anyone can name a key that does not exist, and must not be able to have a peer flooded by that. */
const SPACING_MS = 500;

interface Description {
  endpoint: string;
  keys: Map<string, KeyObject>;
  /** The features that the peer lists and this release knows. */
  features: Set<Feature>;
}

interface Entry {
  known?: Description & { at: number };
  askedAt: number;
  fetching?: Promise<Description> | undefined;
}

function keysOf({ keys }: RouteOutput<'getDeployment'>): Description['keys'] {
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

/** Reads what a domain publishes, and refuses what would not be safe to use. */
export function readDescription(domain: string, json: unknown): Description {
  const found = ROUTES.getDeployment.output.safeParse(json).data;
  if (!found) throw refusedBy(domain, 'publishes no valid /.well-known/carillon.');
  if (found.domain !== domain)
    throw refusedBy(
      domain,
      'goes by another name. Its CARILLON_DOMAIN must be the one in CARILLON_FEDERATION_PEERS.',
    );
  if (!found.versions.includes(VERSION))
    throw refusedBy(domain, `does not speak version ${VERSION} of the federation protocol.`);
  const { protocol, host, origin, pathname } = new URL(found.endpoint);
  if (protocol !== 'https:' && !(protocol === 'http:' && isLoopbackName(host) && isLoopbackName(domain))) {
    throw refusedBy(domain, 'publishes an endpoint without HTTPS.');
  }
  const features = found.features?.filter((name): name is Feature => Object.hasOwn(FEATURES, name));
  return {
    endpoint: origin + pathname.replace(/\/+$/, ''),
    keys: keysOf(found),
    features: new Set(features),
  };
}

/** Peers' endpoints and keys. Only a listed domain is ever given to it. */
@Injectable()
export class Discovery {
  readonly #entries = new Map<string, Entry>();

  constructor(private readonly outbound: Outbound) {}

  async describe(domain: string): Promise<Description> {
    const { known } = this.#entry(domain);
    const age = known ? performance.now() - known.at : Infinity;
    if (!known || age > USABLE_MS) return this.#refresh(domain);
    // A failure shows itself once what is known is too old.
    if (age > FRESH_MS) this.#refresh(domain).catch(() => {});
    return known;
  }

  /** A key that is not known may be a new one. */
  async key(domain: string, id: string): Promise<KeyObject | undefined> {
    const known = await this.describe(domain);
    // A key may have been revoked, so a fetch that is under way is waited for.
    const latest = (await this.#entry(domain).fetching?.catch(() => known)) ?? known;
    return latest.keys.get(id) ?? (await this.#refresh(domain)).keys.get(id);
  }

  #entry(domain: string): Entry {
    const entry = this.#entries.get(domain) ?? { askedAt: -Infinity };
    this.#entries.set(domain, entry);
    return entry;
  }

  #refresh(domain: string): Promise<Description> {
    const entry = this.#entry(domain);
    entry.fetching ??= (async () => {
      await sleep(Math.max(0, entry.askedAt + SPACING_MS - performance.now()));
      entry.askedAt = performance.now();
      entry.known = { ...(await this.#fetch(domain)), at: performance.now() };
      return entry.known;
    })().finally(() => (entry.fetching = undefined));
    return entry.fetching;
  }

  async #fetch(domain: string): Promise<Description> {
    const url = originOf(domain) + ROUTES.getDeployment.path;
    const { status, body } = await this.outbound
      .send({ method: 'GET', url, deadlineMs: DEADLINE_MS, maxBytes: MOST_BYTES })
      .catch((cause: unknown) => {
        throw unreachable(domain, cause);
      });
    if (status >= 500) throw unreachable(domain, new Error(`It answered ${status}.`));
    if (status !== 200) throw refusedBy(domain, 'has federation turned off.');
    return readDescription(domain, parseJsonObject(body));
  }
}
