import type { Format } from '@carillon/protocol/internal';

const CLOCK_RATES: Record<Format['name'], number[]> = {
  opus: [48_000],
  PCMU: [8000],
  PCMA: [8000],
  'telephone-event': [8000, 48_000],
};
/** Static payload types, which need no `rtpmap` (RFC 3551). */
const STATIC = [
  { payload: 0, codec: 'PCMU', rate: 8000 },
  { payload: 8, codec: 'PCMA', rate: 8000 },
];

interface Section {
  payloads?: string | number | undefined;
  rtp: { payload: number; codec: string; rate?: number | undefined }[];
}

/**
 * The formats in an SDP media section that Carillon supports: the codecs in the section's order, and then the DTMF
 * formats. Empty if no codec is supported.
 */
export function supportedFormats({ payloads, rtp }: Section): Format[] {
  const formats = new Map<string, Format>();
  for (const payload_type of String(payloads).trim().split(/\s+/, 128).filter(Boolean).map(Number)) {
    const { codec, rate = 0 } = [...rtp, ...STATIC].find(({ payload }) => payload === payload_type) ?? {};
    const name = (Object.keys(CLOCK_RATES) as Format['name'][]).find(
      (known) => known.toLowerCase() === String(codec).toLowerCase(),
    );
    if (name && CLOCK_RATES[name].includes(rate) && payload_type < 128 && !formats.has(name + rate))
      formats.set(name + rate, { name, payload_type, clock_rate: rate });
  }
  const { codecs = [], dtmf = [] } = Object.groupBy(formats.values(), ({ name }) =>
    name === 'telephone-event' ? 'dtmf' : 'codecs',
  );
  return codecs.length > 0 ? [...codecs, ...dtmf] : [];
}
