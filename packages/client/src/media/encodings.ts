import type { Source } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import type { MediaOptions } from './options.js';

export type EncodingOptions = Pick<types.ProducerOptions, 'encodings' | 'codecOptions' | 'codec'>;

export interface Encoding {
  /** These stay the same when a video is resized, unless its number of layers changes. */
  options: EncodingOptions;
  /** Used if the browser rejects `options`: one layer, and no optional encoding parameters. */
  fallback: EncodingOptions;
}

export interface Size {
  width: number;
  height: number;
}

/** A video track's current size. Zero for audio. */
export function sizeOf(track: MediaStreamTrack): Size {
  if (track.kind === 'audio') return { width: 0, height: 0 };
  const { width, height } = track.getSettings();
  return width && height ? { width, height } : { width: 640, height: 360 };
}

/** Bits a second for each layer, highest first, for a 720p camera and for a screen. */
const BITRATES = { camera: [1_500_000, 500_000, 150_000], screen: [2_500_000, 600_000] };

/** In low-data mode, bits a second for a camera. */
export const LOW_DATA_BITRATE = 100_000;

/** Browsers drop the top simulcast layers of a picture that is too small for them all. */
function layerCount(pixels: number): number {
  return pixels >= 960 * 540 ? 3 : pixels >= 480 * 270 ? 2 : 1;
}

function findCodec(device: types.Device, name: string): types.RtpCodecCapability | undefined {
  return device.sendRtpCapabilities.codecs?.find(
    ({ mimeType }) => mimeType.toLowerCase() === `video/${name}`,
  );
}

/** Makes the browser's estimate of its uplink start at `bitrate`. Only a video's options set it, in kbit/s. */
export function startingAt(options: EncodingOptions, bitrate: number | undefined): EncodingOptions {
  if (!bitrate) return options;
  const videoGoogleStartBitrate = Math.round(Math.max(bitrate, LOW_DATA_BITRATE) / 1000);
  return { ...options, codecOptions: { ...options.codecOptions, videoGoogleStartBitrate } };
}

export function encodingOf(
  source: Source,
  { width, height }: Size,
  device: types.Device,
  { videoCodec = 'vp8' }: MediaOptions,
): Encoding {
  if (source === 'microphone' || source === 'screen_audio') {
    // DTX would take quiet music for silence. RFC 7587, section 3.1.1, gives 64 to 128 kbit/s for stereo music.
    const codecOptions =
      source === 'screen_audio'
        ? { opusFec: true, opusNack: true, opusDtx: false, opusStereo: true, opusMaxAverageBitrate: 128_000 }
        : { opusFec: true, opusNack: true, opusDtx: true, opusStereo: false };
    return {
      fallback: { codecOptions },
      options: { codecOptions, encodings: [{ priority: 'high', networkPriority: 'high' }] },
    };
  }

  const codec = findCodec(device, videoCodec) ?? findCodec(device, 'vp8');
  const available = layerCount(width * height);
  const bitrates =
    source === 'camera' ? BITRATES.camera.slice(-available) : BITRATES.screen.slice(0, available);
  // The browser divides its uplink among tracks by `priority`, and reads it only from the first encoding.
  const priority = source === 'screen' ? 'medium' : 'low';
  const codecOptions = { videoGoogleStartBitrate: 1000 };
  const fallback = { codec, codecOptions, encodings: [{ maxBitrate: bitrates[0] }] };

  if (codec?.mimeType.toLowerCase() === 'video/vp9') {
    // VP9 carries its spatial layers in one stream (SVC). Browsers encode only one for a screen.
    const layers = source === 'camera' ? bitrates.length : 1;
    const scalabilityMode = layers > 1 ? `L${layers}T3_KEY` : 'L1T3';
    return {
      fallback,
      options: { codec, encodings: [{ scalabilityMode, maxBitrate: bitrates[0], priority }] },
    };
  }
  const encodings = bitrates
    .map((maxBitrate, fromTop) => ({
      maxBitrate,
      scaleResolutionDownBy: 2 ** fromTop,
      scalabilityMode: 'L1T3',
      dtx: source === 'screen',
    }))
    .reverse()
    .map((encoding, index): types.RtpEncodingParameters =>
      index === 0 ? { ...encoding, priority } : encoding,
    );
  return { fallback, options: { codec, encodings, codecOptions } };
}
