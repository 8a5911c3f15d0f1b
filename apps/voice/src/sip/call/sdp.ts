// Offers and answers for one audio stream (RFC 3264), with SRTP keys in them (RFC 4568).
import { isIP, isIPv6 } from 'node:net';
import type { Format } from '@carillon/protocol/internal';
import { supportedFormats } from '@carillon/service';
import { parse } from 'sdp-transform';

const SUITE = 'AES_CM_128_HMAC_SHA1_80';
const MAX_SECTIONS = 16;
const MAX_LINES = 200;

export const OFFERED: Format[] = [
  { name: 'PCMU', payload_type: 0, clock_rate: 8000 },
  { name: 'PCMA', payload_type: 8, clock_rate: 8000 },
  { name: 'opus', payload_type: 111, clock_rate: 48_000 },
  { name: 'telephone-event', payload_type: 101, clock_rate: 8000 },
  { name: 'telephone-event', payload_type: 110, clock_rate: 48_000 },
];

export type Direction = 'sendrecv' | 'sendonly' | 'recvonly' | 'inactive';

/** One side's stream. */
export interface Stream {
  ip: string;
  port: number;
  protocol: string;
  formats: Format[];
  direction: Direction;
  crypto: { tag: number; key: string } | undefined;
  /** The port for RTCP (RFC 3605), or `mux` where it shares the stream's (RFC 5761). */
  rtcp: number | 'mux';
  /** The `m=` lines before and after this one, with port 0. An answer must have as many as its offer. */
  rejectedSections: [string[], string[]];
}

const isPort = (port: number): boolean => Number.isInteger(port) && port > 0 && port < 65_536;
const word = (text: unknown): string => /^[\w/.-]{1,32}/.exec(String(text))?.[0] ?? '0';

/** The first audio stream that can be used, if there is one. */
export function readSdp(text: string): Stream | undefined {
  // sdp-transform is slow on lines that it does not know, and this text is untrusted.
  const lines = text.match(/^([vcm]=|a=(rtpmap:|crypto:|rtcp:|rtcp-mux|send|recv|inactive)).{0,512}/gm) ?? [];
  const session = parse(lines.slice(0, MAX_LINES).join('\r\n'));
  const refused = session.media.map(
    ({ type, protocol, payloads }) => `m=${word(type)} 0 ${word(protocol)} ${word(payloads)}`,
  );
  for (const [index, section] of session.media.length > MAX_SECTIONS ? [] : session.media.entries()) {
    const {
      type,
      port,
      protocol,
      connection = session.connection,
      direction = session.direction ?? 'sendrecv',
    } = section;
    const [formats, ip] = [supportedFormats(section), String(connection?.ip)];
    const [crypto] = (section.crypto ?? []).flatMap(({ id, suite, config, sessionConfig }) => {
      // A key with an MKI or with session parameters is skipped, since `SrtpContext` supports neither.
      const key = /^inline:([A-Za-z\d+/]{40})(\|[\d^]+)?$/.exec(String(config))?.[1];
      return suite === SUITE && key && !sessionConfig ? [{ tag: id, key }] : [];
    });
    const usable = /^RTP\/AVPF?$/.test(protocol) || (/^RTP\/SAVPF?$/.test(protocol) && crypto);
    if (type !== 'audio' || !usable || formats.length === 0 || !isIP(ip) || !isPort(port)) continue;
    const rtcpPort = section.rtcp?.port ?? port + 1;
    // RFC 2543 signals hold with the address 0.0.0.0.
    const legacyHold = ip === '0.0.0.0' && (direction === 'sendrecv' || direction === 'recvonly');
    return {
      ip,
      port,
      protocol,
      formats,
      direction: legacyHold ? 'sendonly' : direction,
      crypto,
      rtcp: section.rtcpMux || !isPort(rtcpPort) ? 'mux' : rtcpPort,
      rejectedSections: [refused.slice(0, index), refused.slice(index + 1)],
    };
  }
  return undefined;
}

/** Every line but `v=` and `o=`. The origin's version depends on whether these lines have changed. */
export function writeSdp({
  ip,
  port,
  protocol,
  formats,
  direction,
  crypto,
  rtcp,
  rejectedSections,
}: Stream): string[] {
  return [
    's=Carillon',
    `c=IN IP${isIPv6(ip) ? 6 : 4} ${ip}`,
    't=0 0',
    ...rejectedSections[0],
    `m=audio ${port} ${protocol} ${formats.map(({ payload_type }) => payload_type).join(' ')}`,
    ...formats.flatMap(({ name, payload_type, clock_rate }) => [
      `a=rtpmap:${payload_type} ${name}/${clock_rate}${name === 'opus' ? '/2' : ''}`,
      ...(name === 'telephone-event' ? [`a=fmtp:${payload_type} 0-15`] : []),
    ]),
    ...(crypto ? [`a=crypto:${crypto.tag} ${SUITE} inline:${crypto.key}`] : []),
    ...(rtcp === 'mux' ? ['a=rtcp-mux'] : []),
    'a=ptime:20',
    `a=${direction}`,
    ...rejectedSections[1],
  ];
}
