// From a URI to the addresses to try (RFC 3263, without NAPTR).
import type { SrvRecord } from 'node:dns';
import { lookup, resolveSrv } from 'node:dns/promises';
import { isIP } from 'node:net';
import type { Flow } from '@carillon/protocol/internal';
import { isLoopback, isLoopbackName, type SipUri } from '@carillon/service';

const MAX_FLOWS = 8;

export interface Resolver {
  srv: (name: string) => Promise<SrvRecord[]>;
  addresses: (name: string) => Promise<string[]>;
  /** The error for an address that must not be contacted. */
  refusalOf: (ip: string) => Error | undefined;
}

export const DNS: Omit<Resolver, 'refusalOf'> = {
  srv: resolveSrv,
  addresses: async (name) =>
    (await lookup(name, { all: true, order: 'ipv4first' })).map(({ address }) => address),
};

/** A socket on loopback cannot send to another machine, and the system's own error does not say so. */
export function refusalFrom(listen: string, ip: string): Error | undefined {
  if (!isIP(listen) || !isLoopback(listen) || isLoopback(ip)) return undefined;
  return new Error(`The voice node listens on loopback alone, and cannot reach ${ip}. Set CARILLON_HOST.`);
}

/** Sorts by priority, and within one priority by a weighted random draw (RFC 2782). */
export function inOrder(records: SrvRecord[], random: () => number = Math.random): SrvRecord[] {
  const drawn = records.map((record) => ({ record, key: random() ** (1 / (record.weight + 0.01)) }));
  return drawn
    .sort((a, b) => a.record.priority - b.record.priority || b.key - a.key)
    .map(({ record }) => record);
}

async function servicesOf(
  resolver: Resolver,
  host: string,
  transports: Flow['transport'][],
): Promise<{ transport: Flow['transport']; records: SrvRecord[] } | undefined> {
  for (const transport of transports) {
    // Most hosts have no SRV record, and are resolved directly.
    const records = await resolver
      .srv(`${transport === 'tls' ? '_sips._tcp' : `_sip._${transport}`}.${host}`)
      .catch(() => []);
    if (records.length > 0)
      return { transport, records: inOrder(records).filter(({ name, port }) => name && port) };
  }
  return undefined;
}

/** Throws if there is no address. Every address returned has passed `Resolver.refusalOf`. */
export async function locate({ secure, host, port, params }: SipUri, resolver: Resolver): Promise<Flow[]> {
  const named = secure ? 'tls' : params.get('transport')?.toLowerCase();
  if (named !== undefined && named !== 'udp' && named !== 'tcp' && named !== 'tls')
    throw new Error(`The transport ${named} is not supported.`);
  const direct = isIP(host) || port !== undefined || isLoopbackName(host);
  const services = direct
    ? undefined
    : await servicesOf(resolver, host, named ? [named] : ['udp', 'tcp', 'tls']);
  const transport = services?.transport ?? named ?? 'udp';
  const targets = services?.records ?? [{ name: host, port: port ?? (transport === 'tls' ? 5061 : 5060) }];

  const flows: Flow[] = [];
  let fault = new Error(`${host} offers no SIP service.`);
  for (const target of targets.slice(0, MAX_FLOWS)) {
    const addresses = isIP(target.name)
      ? [target.name]
      : await resolver.addresses(target.name).catch(() => []);
    if (addresses.length === 0) fault = new Error(`${target.name} does not resolve to an address.`);
    for (const ip of addresses) {
      const refusal = resolver.refusalOf(ip);
      if (refusal) fault = refusal;
      else flows.push({ transport, ip, port: target.port, ...(transport === 'tls' && { name: host }) });
    }
  }
  if (flows.length === 0) throw fault;
  return flows.slice(0, MAX_FLOWS);
}

/** Puts the flow with `preferred`'s address and port first. The others keep their order. */
export function preferring(preferred: Flow | undefined, flows: Flow[]): Flow[] {
  const rank = ({ ip, port }: Flow): number => Number(ip === preferred?.ip && port === preferred.port);
  return flows.toSorted((a, b) => rank(b) - rank(a));
}
