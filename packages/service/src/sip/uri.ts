// SIP URIs (RFC 3261, section 19.1).
import { isIPv6 } from 'node:net';

export interface SipUri {
  secure: boolean;
  /** Unescaped. */
  user: string | undefined;
  /** The user part as it was written. A `;` there starts a parameter and a `%3B` does not (section 19.1.4). */
  writtenUser?: string | undefined;
  /** An IPv6 address has no brackets here. */
  host: string;
  port: number | undefined;
  /** Names are in lower case. A parameter with no value has an empty one. */
  params: Map<string, string>;
  /** Unescaped. */
  headers: [name: string, value: string][];
}

const URI =
  /^(sips?):(?:([^@\s?]*)@)?(\[[\da-f:.]+\]|[a-z\d][a-z\d._-]*)(?::(\d{1,5}))?((?:;[\w\-.!~*'()[\]/:&+$%=]*)*)(?:\?(.*))?$/is;
/** Standard headers that an application may set, even if `RESERVED_HEADERS` matches them. */
const STANDARD_HEADERS =
  /^(user-to-user|subject|priority|call-info|alert-info|remote-party-id|p-preferred-identity|p-called-party-id|diversion|replaces)$/i;
/** Headers that could reroute the call, or that a peer would trust as Carillon's own. One letter is a compact form. */
const RESERVED_HEADERS =
  /^(.|via|from|to|call-id|cseq|contact|route|record-route|max-forwards|allow|supported|require|expires|date|reason|rseq|rack|user-agent|session-expires|min-se|(content|proxy|p|refer|referred|identity|x-twilio)(-.*)?|authorization)$/i;

function unescape(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll('%', ''), 'hex').toString());
}

/** A `+` means a space, as it does for Twilio, except in Replaces, whose Call-ID may contain one. */
function headersIn(query = ''): SipUri['headers'] {
  return [
    ...new URLSearchParams(query.replace(/(?<=^|&)replaces=[^&]*/gi, (pair) => pair.replaceAll('+', '%2B'))),
  ];
}

function escapeUser(user: string, written: string | undefined): string {
  if (written === undefined || unescape(written) !== user)
    return encodeURIComponent(user.toWellFormed()).replaceAll('%2B', '+');
  // Escapes everything except section 25.1's `unreserved`, `escaped` and `user-unreserved`.
  return written.toWellFormed().replace(/%(?![\da-f]{2})|[^\w.!~*'()&=+$,;/%-]/giu, encodeURIComponent);
}

export function parseUri(text: string): SipUri | undefined {
  const [, scheme, login, host, port, params = '', headers] = URI.exec(text) ?? [];
  if (!scheme || !host || Number(port) > 65_535 || Number(port) === 0) return undefined;
  if (host.startsWith('[') && !isIPv6(host.slice(1, -1))) return undefined;
  const pairs = params
    .split(';')
    .filter(Boolean)
    .map((param) => param.split('='));
  const writtenUser = login ? login.split(':')[0] : undefined;
  return {
    secure: scheme.length === 4,
    user: writtenUser && unescape(writtenUser),
    writtenUser,
    host: host
      .replace(/^\[|\]$/g, '')
      .replace(/\.+$/, '')
      .toLowerCase(),
    port: port === undefined ? undefined : Number(port),
    params: new Map(pairs.map(([name = '', ...value]) => [name.toLowerCase(), value.join('=')])),
    headers: headersIn(headers),
  };
}

/** Leaves out `headers`. The user part is escaped, so it cannot inject a host or a parameter. */
export function formatUri({
  secure = false,
  user,
  writtenUser,
  host,
  port,
  params,
}: Partial<SipUri> & { host: string }): string {
  const login = user ? `${escapeUser(user, writtenUser)}@` : '';
  const rest = [...(params ?? [])]
    .map(([name, value]) => (value ? `;${name}=${value}` : `;${name}`))
    .join('');
  return `${secure ? 'sips' : 'sip'}:${login}${isIPv6(host) ? `[${host}]` : host}${port ? `:${port}` : ''}${rest}`;
}

/** A URI for From, P-Asserted-Identity or Diversion. A phone number gets `user=phone` if the called URI has it. */
export function formatCaller(user: string, host: string, called: Pick<SipUri, 'params'>): string {
  const isPhone = called.params.get('user')?.toLowerCase() === 'phone' && /^\+?\d+$/.test(user);
  return formatUri({ user, host, params: new Map(isPhone ? [['user', 'phone']] : []) });
}

/** The user part of a `sip:` URI or the number of a `tel:` URI, without parameters. Empty if there is none. */
export function userPartOf(uri: string): string {
  const user = /^tel:/i.test(uri) ? unescape(uri.slice(4)) : (parseUri(uri)?.user ?? '');
  return (user.split(';')[0] ?? '').replace(/\p{Cc}/gu, '');
}

/** Whether a trunk's owner may add this header. A carrier may ask for any `P-` header, which an application may not set. */
export function isTrunkHeaderAllowed(name: string, value: string): boolean {
  return !/^(require|replaces)$/i.test(name) && isHeaderAllowed(name.replace(/^p-/i, 'X-'), value);
}

/** Whether an application may add this header to an INVITE. */
export function isHeaderAllowed(name: string, value: string): boolean {
  const wellFormed = /^[\w.!%*+`'~-]{1,64}$/.test(name) && !/\p{Cc}/u.test(value);
  // A phone's Refer-To may ask for this beside Replaces.
  if (/^require$/i.test(name)) return /^replaces$/i.test(value);
  return wellFormed && (STANDARD_HEADERS.test(name) || !RESERVED_HEADERS.test(name));
}
