// One audio stream, offered and answered (RFC 3264), to and from a mediasoup transport.
import { CarillonError, type Transport } from '@carillon/protocol';
import type { Format } from '@carillon/protocol/internal';
import { supportedFormats } from '@carillon/service';
import { parse, write } from 'sdp-transform';
import { z } from 'zod';

/** What Carillon offers. The device's answer chooses among them. */
export const OFFERED: Format[] = [
  { name: 'opus', payload_type: 111, clock_rate: 48_000 },
  { name: 'PCMU', payload_type: 0, clock_rate: 8000 },
  { name: 'PCMA', payload_type: 8, clock_rate: 8000 },
  { name: 'telephone-event', payload_type: 110, clock_rate: 48_000 },
  { name: 'telephone-event', payload_type: 126, clock_rate: 8000 },
];

const descriptionSchema = z.object({
  mid: z.coerce.string().regex(/^[\w-]{1,32}$/),
  fingerprint: z.object({
    type: z
      .string()
      .toLowerCase()
      .regex(/^sha-(1|224|256|384|512)$/),
    hash: z.string().regex(/^[\dA-F:]{59,191}$/i),
  }),
  setup: z.enum(['actpass', 'active', 'passive']),
  iceUfrag: z.coerce.string().max(256),
  ssrc: z.coerce.number().int().min(1).max(0xffff_ffff),
});

/** A device's SDP. `formats` has only those that Carillon supports, with the device's preferred codec first. */
export type Description = z.infer<typeof descriptionSchema> & { formats: Format[] };

export function readSdp(text: string): Description {
  const session = parse(text);
  const [audio] = session.media;
  if (audio?.type !== 'audio' || session.media.length > 1)
    throw new CarillonError('invalid_argument', 'The SDP must have one section, for audio.');
  const { data, error } = descriptionSchema.safeParse({ ...session, ...audio, ssrc: audio.ssrcs?.[0]?.id });
  if (!data)
    throw new CarillonError(
      'invalid_argument',
      `The SDP's ${error.issues[0]?.path.join(' ')} is missing or wrong.`,
    );

  const formats = supportedFormats(audio);
  if (formats.length === 0)
    throw new CarillonError('invalid_argument', 'The SDP has none of Opus, PCMU and PCMA.');
  return { ...data, formats };
}

interface Candidate {
  foundation: string;
  priority: number;
  address: string;
  port: number;
  protocol: string;
  tcpType?: string;
}

/** It names no SSRC, so the stream can come from another voice node later with no new SDP. */
export function writeSdp(
  transport: Transport,
  formats: Format[],
  mid: string,
  setup: 'actpass' | 'active' | 'passive',
): string {
  const { usernameFragment, password } = transport.ice_parameters as Record<string, string>;
  const { fingerprints } = transport.dtls_parameters as {
    fingerprints: { algorithm: string; value: string }[];
  };
  const fingerprint = fingerprints.find(({ algorithm }) => algorithm === 'sha-256');
  const candidates = (transport.ice_candidates as unknown as Candidate[]).map(
    ({ address, protocol, tcpType, ...rest }) => ({
      ...rest,
      component: 1,
      ip: address,
      transport: protocol,
      type: 'host',
      tcptype: tcpType,
    }),
  );
  return write({
    version: 0,
    origin: {
      username: '-',
      sessionId: 1,
      sessionVersion: Date.now(),
      netType: 'IN',
      ipVer: 4,
      address: '0.0.0.0',
    },
    name: '-',
    timing: { start: 0, stop: 0 },
    icelite: 'ice-lite',
    groups: [{ type: 'BUNDLE', mids: mid }],
    media: [
      {
        type: 'audio',
        port: 9,
        protocol: 'UDP/TLS/RTP/SAVPF',
        payloads: formats.map(({ payload_type }) => payload_type).join(' '),
        connection: { version: 4, ip: '0.0.0.0' },
        mid,
        msid: [{ id: 'carillon', appdata: 'mix' }],
        direction: 'sendrecv',
        rtcpMux: 'rtcp-mux',
        rtp: formats.map(({ name, payload_type, clock_rate }) => ({
          payload: payload_type,
          codec: name,
          rate: clock_rate,
          encoding: name === 'opus' ? 2 : undefined,
        })),
        fmtp: [],
        iceUfrag: usernameFragment,
        icePwd: password,
        fingerprint: { type: 'sha-256', hash: fingerprint?.value ?? '' },
        setup,
        candidates,
        endOfCandidates: 'end-of-candidates',
      },
    ],
  });
}
