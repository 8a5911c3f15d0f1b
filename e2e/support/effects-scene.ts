// A camera and a microphone for testing effects, and the measures of what becomes of them.
import { execFileSync } from 'node:child_process';
import { ensureEspeak } from '@carillon/infra';
import { parseSettings } from '@carillon/service';

/** A sentence of synthetic speech, as a WAV file in base64. */
export async function spokenSentence() {
  const espeak = await ensureEspeak(parseSettings(process.env));
  const wav = execFileSync(espeak, ['--stdout', 'We all agree on the new plan for next year']);
  // On a pipe, espeak cannot go back to fill in the lengths.
  wav.writeUInt32LE(wav.length - 8, 4);
  wav.writeUInt32LE(wav.length - 44, 40);
  return wav.toString('base64');
}

export interface Scene {
  width: number;
  height: number;
  /** 1 or -1. Turning it swaps the wall's light and dark squares, which marks every later frame. */
  phase: number;
  paint: (pen: CanvasRenderingContext2D, sway?: number) => void;
  measure: (frame: VideoFrame) => Measures;
}

export interface Measures {
  /** The contrast of the wall's squares: 1 as drawn, 0 if they are gone, and -1 in the other phase. */
  room: number;
  /** The contrast of the stripes on the person's shirt, in a landscape picture: 1 as drawn. */
  person: number;
  /** The mean red, green and blue of the top corners. */
  colour: number[];
  portrait: boolean;
}

/** Runs in the page, and defines `scene`: a drawn person in a striped shirt, before a chequered wall. */
export function installScene() {
  const [COLUMNS, ROWS] = [40, 24];
  const stripes = [0, 1, 2, 3].map((index) => 288 + index * 16);
  let probe: OffscreenCanvasRenderingContext2D | undefined;

  const scene: Scene = {
    width: 640,
    height: 360,
    phase: 1,
    paint(pen, sway = 0) {
      const { width, height, phase } = scene;
      Object.assign(pen.canvas, { width, height });
      for (let column = 0; column < COLUMNS; column++)
        for (let row = 0; row < ROWS; row++) {
          pen.fillStyle = (-1) ** (column + row) * phase > 0 ? '#dcdcdc' : '#a0a0a0';
          pen.fillRect(
            (column * width) / COLUMNS,
            (row * height) / ROWS,
            width / COLUMNS + 1,
            height / ROWS + 1,
          );
        }
      const scale = Math.min(width, height) / 360;
      pen.setTransform(scale, 0, 0, scale, width / 2 - 320 * scale + sway, height - 360 * scale);
      const fill = (colour: string | CanvasGradient, path: string) => {
        pen.fillStyle = colour;
        pen.fill(new Path2D(path));
      };
      const shaded = (y: number, radius: number, light: string, dark: string) => {
        const gradient = pen.createRadialGradient(310, y, 5, 320, y, radius);
        gradient.addColorStop(0, light);
        gradient.addColorStop(1, dark);
        return gradient;
      };
      fill(shaded(300, 170, '#2c4a7c', '#14233f'), 'M165 360c0-85 40-105 120-125h70c80 20 120 40 120 125Z');
      for (const x of stripes) fill('#6886b8', `M${x} 290h8v70h-8Z`);
      fill('#b07a58', 'M294 190h52v52q-26 26-52 0Z');
      fill('#2a1c14', 'M256 150c-14-120 142-120 128 0Z');
      fill(shaded(135, 80, '#e8b48e', '#b67e5a'), 'M266 135c0-62 108-62 108 0c0 105-108 105-108 0Z');
      for (const x of [286, 330]) {
        fill('#f4f0ea', `M${x} 138q12-11 24 0q-12 9-24 0Z`);
        fill('#2a1c14', `M${x + 7} 137a5 5 0 1 0 0-.1ZM${x - 2} 126q14-10 28 0q-14-4-28 0Z`);
      }
      fill('#a86e4c', 'M320 142l9 26q-9 6-18 0Z');
      fill('#9c4a44', 'M301 183q19-6 38 0q-19 15-38 0Z');
    },
    measure(frame) {
      probe ??= new OffscreenCanvas(640, 360).getContext('2d', { willReadFrequently: true })!;
      probe.drawImage(frame, 0, 0, 640, 360);
      const { data } = probe.getImageData(0, 0, 640, 360);
      const at = (x: number, y: number, channel = 1) => data[(Math.floor(y) * 640 + x) * 4 + channel]!;
      const mean = (values: number[]) => values.reduce((sum, value) => sum + value) / values.length;
      const squares = [0, 1, 2, 3, 4, 5, 34, 35, 36, 37, 38, 39].flatMap((column) =>
        Array.from({ length: 10 }, (_, row) => ({
          x: column * 16 + 8,
          y: row * 15 + 7,
          sign: (-1) ** (column + row),
        })),
      );
      return {
        room: mean(squares.map(({ x, y, sign }) => at(x, y) * sign)) / 30,
        person: mean(stripes.map((x) => at(x + 4, 325) - at(x + 12, 325))) / 60,
        colour: [0, 1, 2].map((channel) => mean(squares.map(({ x, y }) => at(x, y, channel)))),
        portrait: frame.displayHeight > frame.displayWidth,
      };
    },
  };
  Object.assign(window, { scene });
}

export interface NoisyVoice {
  track: () => MediaStreamTrack;
  /** Says the sentence once, and resolves at its end. */
  say: () => Promise<void>;
  /** The sentence's mean power, in decibels. */
  speechDb: number;
}

/** Runs in the page, and defines `noisyVoice`. `smoothing` is 0 for white noise, and near 1 for a fan's rumble. */
export function installNoisyVoice(sentence: string) {
  async function noisyVoice(smoothing: number): Promise<NoisyVoice> {
    const context = new AudioContext({ sampleRate: 48_000, latencyHint: 'playback' });
    const speech = await context.decodeAudioData(
      Uint8Array.from(atob(sentence), (byte) => byte.charCodeAt(0)).buffer,
    );
    const noise = context.createBuffer(1, 5 * 48_000, 48_000);
    let [seed, last] = [1, 0];
    noise.getChannelData(0).forEach((_, index, samples) => {
      seed = (seed * 48_271) % 0x7fff_ffff;
      last = smoothing * last + Math.sqrt(1 - smoothing ** 2) * (seed / 0x4000_0000 - 1);
      samples[index] = 0.03 * last;
    });
    const mix = new GainNode(context);
    const steady = new AudioBufferSourceNode(context, { buffer: noise, loop: true });
    steady.connect(mix);
    steady.start();
    return {
      track: () =>
        (
          mix.connect(context.createMediaStreamDestination()) as MediaStreamAudioDestinationNode
        ).stream.getTracks()[0]!,
      say: () =>
        new Promise((resolve) => {
          const source = new AudioBufferSourceNode(context, { buffer: speech });
          source.onended = () => resolve();
          source.connect(mix);
          source.start();
        }),
      speechDb: 10 * Math.log10(speech.getChannelData(0).reduce((sum, x) => sum + x * x, 0) / speech.length),
    };
  }

  /** Starts to measure a track. The result stops that, and gives the mean power in decibels. */
  function meter(track: MediaStreamTrack) {
    const clone = track.clone();
    const { readable } = new MediaStreamTrackProcessor<AudioData>({ track: clone, maxBufferSize: 200 });
    let [energy, count] = [0, 0];
    const write = (data: AudioData) => {
      const samples = new Float32Array(data.numberOfFrames);
      data.copyTo(samples, { planeIndex: 0, format: 'f32-planar' });
      data.close();
      for (const sample of samples) energy += sample * sample;
      count += samples.length;
    };
    void readable.pipeTo(new WritableStream({ write }));
    return () => {
      clone.stop();
      return 10 * Math.log10(energy / count + 1e-12);
    };
  }
  Object.assign(window, { noisyVoice, meter });
}

declare global {
  const scene: Scene;
  function noisyVoice(smoothing: number): Promise<NoisyVoice>;
  function meter(track: MediaStreamTrack): () => number;
  class MediaStreamTrackProcessor<Chunk> {
    constructor(init: { track: MediaStreamTrack; maxBufferSize?: number });
    readable: ReadableStream<Chunk>;
  }
}
