// Tracks that look to a server like VP8 and Opus. Nothing decodes them.
import { randomInt } from 'node:crypto';
import { RtcpSenderInfo, RtcpSrPacket, RtpHeader } from 'werift';
import type { LightPeer } from './light-peer.js';

const LEVEL = { uri: 'urn:ietf:params:rtp-hdrext:ssrc-audio-level', id: 1 };
/** A browser's silent microphone sends one packet in this many frames. */
const DTX_FRAMES = 20;
const NTP_START = 4_000_000_000;

export interface Track {
  kind: 'audio' | 'video';
  rtpParameters: { codecs: object[]; encodings: { ssrc: number }[]; headerExtensions?: object[] };
  periodMs: number;
  /** How many layers are sent, from the lowest. */
  active: number;
  send: (peer: LightPeer, frame: number) => void;
}

function stream(payloadType: number): { ssrc: number; header: (fields: Partial<RtpHeader>) => RtpHeader } {
  const ssrc = randomInt(1, 2 ** 31);
  let sequence = 0;
  return {
    ssrc,
    header: (fields: Partial<RtpHeader>) =>
      new RtpHeader({ ...fields, ssrc, payloadType, sequenceNumber: ++sequence & 0xffff }),
  };
}

/** mediasoup switches simulcast layers only between streams for which it has had a sender report. */
function senderReport(ssrc: number, seconds: number): Buffer {
  const senderInfo = new RtcpSenderInfo({
    ntpTimestamp: BigInt(NTP_START + seconds) << 32n,
    rtpTimestamp: seconds * 90_000,
    packetCount: 0,
    octetCount: 0,
  });
  return new RtcpSrPacket({ ssrc, senderInfo }).serialize();
}

/** Each of `layers` lists the sizes of one frame's packets. A key frame and a sender report are sent each second. */
export function camera(fps: number, layers: number[][]): Track {
  const streams = layers.map(() => stream(96));
  return {
    kind: 'video',
    rtpParameters: {
      codecs: [
        {
          mimeType: 'video/VP8',
          payloadType: 96,
          clockRate: 90_000,
          rtcpFeedback: [{ type: 'nack' }, { type: 'nack', parameter: 'pli' }],
        },
      ],
      encodings: streams.map(({ ssrc }) => ({ ssrc })),
    },
    periodMs: 1000 / fps,
    active: layers.length,
    send(peer, frame) {
      for (const [layer, sizes] of layers.slice(0, this.active).entries()) {
        for (const [index, size] of sizes.entries()) {
          const payload = Buffer.alloc(size);
          // RFC 7741's descriptor, and then the start of a frame.
          payload.set([index === 0 ? 0x90 : 0x80, 0xe0, 0x80 | ((frame >> 8) & 0x7f), frame, frame, 0x20]);
          payload.set([Number(frame % fps !== 0), 0, 0, 0x9d, 1, 0x2a, 0x80, 2, 0x68, 1], 6);
          peer.rtc?.sendRtp(
            payload,
            streams[layer]!.header({ timestamp: frame * (90_000 / fps), marker: index === sizes.length - 1 }),
          );
        }
        if (frame % fps === 0) peer.rtc?.sendRtcp(senderReport(streams[layer]!.ssrc, frame / fps));
      }
    },
  };
}

export function microphone(speaking: boolean): Track {
  const { ssrc, header } = stream(111);
  const extensions = [{ id: LEVEL.id, payload: Buffer.of(speaking ? 20 : 127) }];
  return {
    kind: 'audio',
    rtpParameters: {
      codecs: [{ mimeType: 'audio/opus', payloadType: 111, clockRate: 48_000, channels: 2 }],
      encodings: [{ ssrc }],
      headerExtensions: [LEVEL],
    },
    periodMs: 20,
    active: 1,
    send(peer, frame) {
      if (speaking || frame % DTX_FRAMES === 0)
        peer.rtc?.sendRtp(
          Buffer.alloc(speaking ? 80 : 10, 0x78),
          header({ timestamp: frame * 960, extension: true, extensions }),
        );
    },
  };
}

/** Sends tracks in real time. Their starts are staggered, so that key frames do not coincide. */
export class TrackSender {
  readonly #playing: { peer: LightPeer; track: Track; start: number; frame: number }[] = [];
  readonly #timer = setInterval(() => {
    for (const one of this.#playing)
      while (one.start + one.frame * one.track.periodMs <= performance.now())
        one.track.send(one.peer, one.frame++);
  }, 2);

  play(peer: LightPeer, tracks: Track[]): void {
    for (const track of tracks)
      this.#playing.push({
        peer,
        track,
        start: performance.now() + ((this.#playing.length * 37) % 400),
        frame: 0,
      });
  }

  close(): void {
    clearInterval(this.#timer);
  }
}
