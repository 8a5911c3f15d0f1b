// Parses and serialises SIP messages (RFC 3261, section 7).
import { LIMITS } from '@carillon/protocol';
import { type Address, type Header, Headers, parseAddress, parseVia, TOKEN, type Via } from './headers.js';

const MAX_HEADERS = 256;
const MAX_DIVERSIONS = 5;
/**
 * Limits on the headers that a response copies from its request. They allow for as many proxies as Max-Forwards does.
 */
const ECHOED = { values: 150, characters: 16_000 };
const [CR, LF] = [0x0d, 0x0a];
const CONTROL = /[^\t\P{Cc}]/u;

export interface Request {
  method: string;
  uri: string;
  headers: Headers;
  body: string;
}

export interface Response {
  status: number;
  reason: string;
  headers: Headers;
  body: string;
}

/** The headers that every message must have (section 8.1.1), parsed. */
export interface RequiredHeaders {
  via: Via;
  from: Address;
  to: Address;
  callId: string;
  cseq: { number: number; method: string };
}

export class SipSyntaxError extends Error {
  override readonly name = 'SipSyntaxError';
  /** Set if enough was parsed to respond with 400. */
  readonly request: (Request & RequiredHeaders) | undefined;

  constructor(message: string, request?: Request & RequiredHeaders) {
    super(message);
    this.request = request;
  }
}

/** Where the headers end and the body starts. Some devices end their lines with a line feed alone. */
export function headEnd(bytes: Buffer, from = 0): { end: number; bodyAt: number } | undefined {
  for (let end = bytes.indexOf(LF, from); end >= 0; end = bytes.indexOf(LF, end + 1)) {
    const blankEnd = bytes[end + 1] === CR ? end + 2 : end + 1;
    if (bytes[blankEnd] === LF) return { end, bodyAt: blankEnd + 1 };
  }
  return undefined;
}

export function parseHead(head: string): { start: string; headers: Headers } {
  const [start = '', ...lines] = head.trim().split(/\r?\n/);
  const entries: Header[] = [];
  if (CONTROL.test(start + lines.join(''))) throw new SipSyntaxError('It has a control character');
  if (lines.length > MAX_HEADERS) throw new SipSyntaxError('It has too many headers');
  for (const line of lines) {
    const [last, colon] = [entries.at(-1), line.indexOf(':')];
    const name = line.slice(0, Math.max(0, colon)).trim();
    if (last && /^[ \t]/.test(line)) last[1] = `${last[1]} ${line.trim()}`.trim();
    else if (TOKEN.test(name)) entries.push([name, line.slice(colon + 1).trim()]);
    else throw new SipSyntaxError('A header has no name');
  }
  return { start, headers: new Headers(entries) };
}

function requiredHeadersOf(headers: Headers): RequiredHeaders {
  const echoed = ['via', 'record-route', 'from', 'to', 'call-id', 'require']
    .flatMap((name) => headers.lines(name))
    .join();
  if (echoed.length > ECHOED.characters || echoed.split(',', ECHOED.values).length === ECHOED.values)
    throw new SipSyntaxError('It has come too long a way');
  const via = parseVia(headers.list('via')[0] ?? '');
  const [from, to] = [parseAddress(headers.get('from') ?? ''), parseAddress(headers.get('to') ?? '')];
  const [, number, method] = /^(\d{1,10})\s+(\S+)$/.exec(headers.get('cseq') ?? '') ?? [];
  const callId = headers.get('call-id');
  if (!via || !from || !to || !method || !callId)
    throw new SipSyntaxError('Via, From, To, Call-ID or CSeq is missing or wrong');
  return { via, from, to, callId, cseq: { number: Number(number), method } };
}

/** Throws a `SipSyntaxError`, and nothing else. */
export function parseMessage(bytes: Buffer): (Request | Response) & RequiredHeaders {
  if (bytes.length > LIMITS.sipMessageBytes) throw new SipSyntaxError('It is too large');
  const { end, bodyAt } = headEnd(bytes) ?? { end: bytes.length, bodyAt: bytes.length };
  const { start, headers } = parseHead(bytes.toString('utf8', 0, end));
  const declared = headers.get('content-length') ?? String(bytes.length - bodyAt);
  const whole = /^\d+$/.test(declared) && bodyAt + Number(declared) <= bytes.length;
  const rest = {
    ...requiredHeadersOf(headers),
    headers,
    body: whole ? bytes.toString('utf8', bodyAt, bodyAt + Number(declared)) : '',
  };

  const [, status, reason = ''] = /^SIP\/2\.0 +([1-6]\d\d)(?: +(.*))?$/is.exec(start) ?? [];
  const [, method, uri] = /^(\S+) +(\S+) +SIP\/2\.0$/i.exec(start) ?? [];
  if (status && whole) return { ...rest, status: Number(status), reason };
  if (!method || !uri || !TOKEN.test(method))
    throw new SipSyntaxError('Its first line or its length is wrong');
  const request = { ...rest, method, uri };
  if (!whole) throw new SipSyntaxError('Content-Length is wrong', request);
  if (rest.cseq.method !== method) throw new SipSyntaxError('CSeq names another method', request);
  return request;
}

/** Throws for a control character before the body, so that no value can inject a header. */
export function serialize(message: Request | Response): Buffer {
  const start =
    'method' in message
      ? `${message.method} ${message.uri} SIP/2.0`
      : `SIP/2.0 ${message.status} ${message.reason}`;
  const headers = message.headers.entries.filter(([name]) => !/^(l|content-length)$/i.test(name));
  const lines = [
    start,
    ...headers.map(([name, value]) => `${name}: ${value}`),
    `Content-Length: ${Buffer.byteLength(message.body)}`,
  ];
  if (lines.some((line) => CONTROL.test(line)) || headers.some(([name]) => !TOKEN.test(name)))
    throw new SipSyntaxError('A header has a control character');
  return Buffer.from(`${lines.join('\r\n')}\r\n\r\n${message.body}`);
}

/** The SDP of a message, which may be one part of its body. */
export function sdpOf({ headers, body }: Request | Response): string | undefined {
  const type = headers.get('content-type') ?? '';
  if (/^multipart\//i.test(type)) return /^v=0\r?\n(?:[a-z]=.*\r?\n)*/m.exec(body)?.[0];
  return /^application\/sdp/i.test(type) && body.trim() ? body : undefined;
}

/** The `X-` and User-to-User headers, which are passed to the application. */
export function customHeaders({ headers }: Request | Response): Header[] {
  return headers.entries
    .filter(
      ([name, value]) =>
        /^(x-|user-to-user$)/i.test(name) && name.length + value.length <= LIMITS.sipHeadersLength,
    )
    .slice(0, 32);
}

/** Who has forwarded a call, the latest first (RFC 5806). */
export function diversionsIn({ headers }: Request | Response): string[] {
  return headers
    .list('diversion')
    .filter((value) => value.length <= LIMITS.sipUriLength && parseAddress(value))
    .slice(0, MAX_DIVERSIONS);
}
