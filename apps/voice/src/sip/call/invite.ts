// Builds the initial INVITE of an outbound call, and reads redirections.
import type { Flow, SipRoute } from '@carillon/protocol/internal';
import { formatCaller, formatUri, parseUri } from '@carillon/service';
import { ALLOW, SUPPORTED, USER_AGENT } from '../dialog/capabilities.js';
import { contactOf, routeThrough, SDP } from '../dialog/dialog.js';
import { formatAddress, type Header, Headers, parseAddress } from '../message/headers.js';
import type { Request, Response } from '../message/message.js';
import type { TransportLayer } from '../transport/transports.js';

/** RFC 3261, section 19.1.1, table 1: these say how a request travels, and have no place in To. */
const ROUTING_PARAMS = ['transport', 'maddr', 'ttl', 'lr', 'method', 'ob'];
const MAX_CONTACTS = 5;
const MAX_CONTACT_LENGTH = 1000;

export interface Invite {
  route: SipRoute;
  flow: Flow;
  callId: string;
  tag: string;
  sequence: number;
  extra: Iterable<Header>;
  offer: string;
}

export function buildInvite(
  transportLayer: TransportLayer,
  { route, flow, callId, tag, sequence, extra, offer }: Invite,
): Request {
  const called = parseUri(route.uri)!;
  const from = formatCaller(
    route.from_user,
    route.from_host ?? transportLayer.sentBy(flow.transport).host,
    called,
  );
  const params = new Map([...called.params].filter(([name]) => !ROUTING_PARAMS.includes(name)));
  const headers: Header[] = [
    ...routeThrough(route.proxy),
    ['From', `${formatAddress(from, route.from_name)};tag=${tag}`],
    ['To', formatAddress(formatUri({ ...called, params }))],
    ['Call-ID', callId],
    ['CSeq', `${sequence} INVITE`],
    contactOf(transportLayer, flow, route.uri),
    USER_AGENT,
  ];
  return {
    method: 'INVITE',
    uri: route.uri,
    headers: new Headers([...headers, ALLOW, SUPPORTED, ...extra, ...route.headers, SDP]),
    body: offer,
  };
}

/** Where a 300, 301 or 302 points, by falling `q` (section 8.1.3.4). A 305 or a 380 is never followed. */
export function redirectionIn({ status, headers }: Response): string[] | undefined {
  if (status < 300 || status > 302) return undefined;
  return headers
    .list('contact')
    .flatMap((value) => parseAddress(value) ?? [])
    .filter(({ uri }) => uri.length <= MAX_CONTACT_LENGTH)
    .map(({ uri, params }) => ({ uri, q: Number(params.get('q') ?? 1) || 0 }))
    .sort((a, b) => b.q - a.q)
    .slice(0, MAX_CONTACTS)
    .map(({ uri }) => uri);
}
