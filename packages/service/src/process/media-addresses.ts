import { lookup } from 'node:dns/promises';
import { isIPv6 } from 'node:net';
import { networkInterfaces } from 'node:os';
import { isLoopback } from '../net/ip.js';
import type { Settings } from '../settings/schema.js';
import { SettingsError } from '../settings/settings-error.js';

export interface Addresses {
  listen: string;
  /** The address in ICE candidates and SDP. */
  announced: string;
  pipeListen: string;
  /** The address to which other nodes send piped media. */
  pipeAnnounced: string;
}

export interface Machine {
  addresses: { address: string; internal: boolean; family: string }[];
  resolve: (name: string) => Promise<string>;
}

export function thisMachine(): Machine {
  return {
    addresses: Object.values(networkInterfaces()).flatMap((entries) => entries ?? []),
    resolve: async (name) => (await lookup(name, { order: 'ipv4first' })).address,
  };
}

export async function chooseAddresses(settings: Settings, machine: Machine): Promise<Addresses> {
  const { CARILLON_HOST: host, CARILLON_ANNOUNCED_ADDRESS: given } = settings;
  const everywhere = host === '0.0.0.0' || host === '::';
  const outward = machine.addresses.find(({ internal, family }) => !internal && family === 'IPv4')?.address;
  const name = given ?? (everywhere ? (outward ?? '127.0.0.1') : host);
  // Firefox ignores a candidate that is a host name.
  const announced = await machine.resolve(name).catch(() => {
    throw new SettingsError(`CARILLON_ANNOUNCED_ADDRESS (${name}) does not resolve to an address.`);
  });

  const isOwn = (ip: string): boolean =>
    isLoopback(ip) || machine.addresses.some(({ address }) => address === ip);
  // An announced address must be reachable even with the default CARILLON_HOST. If no interface has it, it is
  // a NAT's, so media listens on all interfaces.
  const wildcard = isIPv6(announced) ? '::' : '0.0.0.0';
  const listen = host !== '127.0.0.1' ? host : isOwn(announced) ? announced : wildcard;
  const pipeAnnounced = settings.CARILLON_PIPE_ADDRESS ?? announced;
  return { listen, announced, pipeAnnounced, pipeListen: isOwn(pipeAnnounced) ? pipeAnnounced : listen };
}
