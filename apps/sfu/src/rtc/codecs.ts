import type { Format } from '@carillon/protocol/internal';
import type { types } from 'mediasoup';

const video = { kind: 'video', clockRate: 90_000 } as const;
/** High enough for a tile-sized layer, so that the first picture does not wait for the estimate to grow. */
const start = { 'x-google-start-bitrate': 1000 };
const h264 = { ...start, 'packetization-mode': 1, 'level-asymmetry-allowed': 1 };

export const OPUS: Format = { name: 'opus', payload_type: 100, clock_rate: 48_000 };

/** The same on every router, so that clients load them once and a track can be piped between any two. */
export const CODECS: types.RouterRtpCodecCapability[] = [
  {
    kind: 'audio',
    mimeType: 'audio/opus',
    preferredPayloadType: OPUS.payload_type,
    clockRate: 48_000,
    channels: 2,
    parameters: { useinbandfec: 1, usedtx: 1 },
  },
  { ...video, mimeType: 'video/VP8', parameters: start },
  { ...video, mimeType: 'video/VP9', parameters: { ...start, 'profile-id': 0 } },
  { ...video, mimeType: 'video/H264', parameters: { ...h264, 'profile-level-id': '42e01f' } },
];
