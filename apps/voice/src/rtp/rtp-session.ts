import { randomInt } from 'node:crypto';
import type { Format } from '@carillon/protocol/internal';
import { RtpHeader, type RtpPacket } from 'werift-rtp';
import { type Frame, FRAME_MS, levelOf, mix } from '../dsp/frame.js';
import { type Decode, decoderOf, type Encode, encoderOf } from './codecs.js';
import { DtmfReader } from './dtmf-reader.js';
import { DtmfWriter } from './dtmf-writer.js';
import { JitterBuffer } from './jitter-buffer.js';

const MAX_IDLE_FRAMES = 250;
const MAX_STREAMS = 128;
const NO_SAMPLES = new Float32Array(0);

interface Stream {
  buffer: JitterBuffer;
  decoders: Map<string, Decode>;
  idleFrames: number;
  /** The last packet's timestamp, and the shortest step that has been seen between two. */
  clock?: { timestamp: number; step: number };
}

export interface Outgoing {
  header: RtpHeader;
  payload: Buffer;
}

export interface RtpSessionOptions {
  ssrc: number;
  /** The formats that the peer accepts. The first is the one that is sent. */
  formats: Format[];
  /** Formats that the peer may send in addition to `formats`. */
  extraReceiveFormats?: Format[];
  level_extension?: number;
}

/** Sends one RTP stream, and mixes any number of received ones. `RtpPort` has the sockets. */
export class RtpSession {
  #options!: RtpSessionOptions;
  #format!: Format;
  #dtmfFormat: Format | undefined;
  #encode!: Encode;
  #dtmfWriter!: DtmfWriter;
  #ticksPerFrame = 0;
  readonly #streams = new Map<number, Stream>();
  /** One for all streams, since a relay may change the SSRC in the middle of a press. */
  readonly #dtmfReader = new DtmfReader();
  #elapsedMs = 0;
  #sequence = randomInt(2 ** 15);
  #timestamp = randomInt(2 ** 31);

  constructor(options: RtpSessionOptions) {
    this.use(options);
  }

  /** Sequence numbers and timestamps continue across a change of codec. */
  use(options: RtpSessionOptions): void {
    const format = options.formats[0]!;
    const events = options.formats.filter(({ name }) => name === 'telephone-event');
    if (format.name !== this.#format?.name) {
      this.#encode = encoderOf(format);
      this.#ticksPerFrame = (format.clock_rate * FRAME_MS) / 1000;
      this.#dtmfWriter = new DtmfWriter(this.#ticksPerFrame);
    }
    this.#options = options;
    this.#format = format;
    this.#dtmfFormat = events.find(({ clock_rate }) => clock_rate === format.clock_rate) ?? events[0];
  }

  /** Advances the timestamp for a frame that is not sent. */
  skip(): void {
    this.#timestamp = (this.#timestamp + this.#ticksPerFrame) >>> 0;
  }

  /** The RTP timestamp of the frame that was last sent or skipped. */
  get timestamp(): number {
    return this.#timestamp;
  }

  formatOf({ payloadType }: RtpHeader): Format | undefined {
    const matches = ({ payload_type }: Format): boolean => payload_type === payloadType;
    return this.#options.formats.find(matches) ?? this.#options.extraReceiveFormats?.find(matches);
  }

  /** Returns the DTMF digits that begin in this packet, if any. */
  receive({ header, payload }: RtpPacket): string | undefined {
    const format = this.formatOf(header);
    if (!format || (this.#streams.size >= MAX_STREAMS && !this.#streams.has(header.ssrc))) return undefined;
    const stream = this.#streams.get(header.ssrc) ?? {
      buffer: new JitterBuffer(),
      decoders: new Map<string, Decode>(),
      idleFrames: 0,
    };
    this.#streams.set(header.ssrc, Object.assign(stream, { idleFrames: 0 }));
    const isDtmf = format.name === 'telephone-event';
    const step = (header.timestamp - (stream.clock?.timestamp ?? header.timestamp)) | 0;
    const usual = stream.clock?.step ?? Infinity;
    stream.clock = { timestamp: header.timestamp, step: step > 0 ? Math.min(step, usual) : usual };
    // Created on arrival, so that it is ready by the time that the packet is played.
    const decoder = isDtmf || payload.length === 0 ? undefined : decoderFor(stream, format);
    stream.buffer.push({
      sequence: header.sequenceNumber,
      timestamp: header.timestamp,
      afterPause: step > usual,
      decode: () => (decoder ? decode(decoder, payload) : NO_SAMPLES),
    });
    return (isDtmf && this.#dtmfReader.read(header, payload, this.#elapsedMs)) || undefined;
  }

  pull(): Frame {
    this.#elapsedMs += FRAME_MS;
    for (const [ssrc, stream] of this.#streams)
      if (++stream.idleFrames > MAX_IDLE_FRAMES) this.#streams.delete(ssrc);
    return mix([...this.#streams.values()].map(({ buffer }) => buffer.pull()));
  }

  /** During a `digit`, telephone events replace the audio if the peer accepts them. */
  pack(frame: Frame, digit: string | undefined): Outgoing[] {
    this.skip();
    const timestamp = this.#timestamp;
    const dtmfType = this.#dtmfFormat?.payload_type;
    const packets =
      dtmfType === undefined
        ? []
        : this.#dtmfWriter
            .next(digit, timestamp)
            .map(({ payload, ...rest }) => this.#packet(payload, { ...rest, payloadType: dtmfType }));
    if (dtmfType !== undefined && digit !== undefined) return packets;
    const id = this.#options.level_extension;
    const extensions = id ? [{ id, payload: Buffer.of(-levelOf(frame)) }] : [];
    const fields = {
      timestamp,
      payloadType: this.#format.payload_type,
      extension: extensions.length > 0,
      extensions,
    };
    const encoded = this.#encode(frame);
    return encoded ? [...packets, this.#packet(encoded, fields)] : packets;
  }

  #packet(payload: Buffer, fields: Partial<RtpHeader>): Outgoing {
    this.#sequence = (this.#sequence + 1) & 0xffff;
    return {
      header: new RtpHeader({ ...fields, ssrc: this.#options.ssrc, sequenceNumber: this.#sequence }),
      payload,
    };
  }
}

function decoderFor({ decoders }: Stream, format: Format): Decode {
  const decoder = decoders.get(format.name) ?? decoderOf(format);
  decoders.set(format.name, decoder);
  return decoder;
}

function decode(decoder: Decode, payload: Buffer): Float32Array {
  try {
    return decoder(payload) ?? NO_SAMPLES;
  } catch {
    // The peer chooses these bytes, so a packet that the codec refuses counts as lost.
    return NO_SAMPLES;
  }
}
