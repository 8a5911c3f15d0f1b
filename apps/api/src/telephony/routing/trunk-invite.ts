// Builds the INVITE to a carrier from a trunk's settings.
import type { SipRoute } from '@carillon/protocol/internal';
import { formatCaller, formatUri, parseUri } from '@carillon/service';
import type { Trunk } from '../../generated/client.js';
import { inFormat } from './numbers.js';

type Header = SipRoute['headers'][number];

export const PLACEHOLDER: RegExp = /\{(caller_id|number)\}/g;

export interface TrunkCall {
  /** Both in E.164. */
  number: string;
  callerId: string;
  region: string;
  registers: boolean;
  /**
   * Set if the caller ID is an inbound caller's. `by` is the number that they called, and `earlier` their Diversion.
   */
  forwarded: { by: string; earlier: string | undefined } | undefined;
}

export function splitHeader(text: string): Header {
  const colon = text.indexOf(':');
  return [text.slice(0, Math.max(0, colon)).trim(), text.slice(colon + 1).trim()];
}

/** The user part of the Request-URI for a number. */
export function dialString({ dialPrefix, numberFormat }: Trunk, number: string, region: string): string {
  return (dialPrefix ?? '') + inFormat(number, numberFormat, region);
}

/** A proxy that names no transport is reached as `uri` would be, so a TLS trunk stays on TLS. */
export function proxyOf({ uri, outboundProxy }: Pick<Trunk, 'uri' | 'outboundProxy'>): string | undefined {
  const [server, proxy] = [parseUri(uri ?? ''), parseUri(outboundProxy ?? '')];
  const transport = server?.secure ? 'tls' : server?.params.get('transport');
  if (proxy && transport && !proxy.params.has('transport')) proxy.params.set('transport', transport);
  return proxy && formatUri(proxy);
}

/** The trunk must have a `uri`. */
export function trunkInvite(
  trunk: Trunk,
  { number, callerId, region, registers, forwarded }: TrunkCall,
): Pick<SipRoute, 'uri' | 'proxy' | 'from_user' | 'from_host' | 'headers'> {
  const server = parseUri(trunk.uri!)!;
  const format = (text: string): string => inFormat(text, trunk.numberFormat, region);
  const address = (who: string): string =>
    `<${parseUri(who) ? who : formatCaller(format(who), trunk.fromDomain ?? server.host, server)}>`;

  const asserted = trunk.assertedIdentity === 'auto' ? callerId : trunk.assertedIdentity;
  const diverter = trunk.diversion === 'auto' ? forwarded?.by : trunk.diversion;
  const standard: Header[] = [];
  if (asserted) standard.push(['P-Asserted-Identity', address(asserted)]);
  if (diverter) standard.push(['Diversion', `${address(diverter)};reason=unconditional;counter=1`]);
  if (diverter && forwarded?.earlier) standard.push(['Diversion', forwarded.earlier]);

  const own = trunk.headers
    .map(splitHeader)
    .map(([name, value]): Header => [
      name,
      value.replace(PLACEHOLDER, (_, field) => format(field === 'number' ? number : callerId)),
    ]);
  const isOwn = ([name]: Header): boolean =>
    own.some(([other]) => other.toLowerCase() === name.toLowerCase());
  return {
    uri: formatUri({ ...server, user: dialString(trunk, number, region) }),
    proxy: proxyOf(trunk),
    from_user: trunk.fromUser ?? format(callerId),
    from_host: trunk.fromDomain ?? (registers ? server.host : undefined),
    headers: [...standard.filter((header) => !isOwn(header)), ...own],
  };
}
