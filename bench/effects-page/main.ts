import { type Background, backgroundEffect, noiseSuppression, pictureUrls } from '@carillon/effects';

declare class MediaStreamTrackGenerator extends MediaStreamTrack {
  constructor(init: { kind: 'video' });
  writable: WritableStream<VideoFrame>;
}

const WARM_UP = 30;
const FRAMES = 120;

const sleep = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

function newRun() {
  const run = new AbortController();
  return { context: { signal: run.signal, fail: reportError }, stop: () => run.abort() };
}

/** Timestamps only rise, since the effect skips a frame that comes too soon after the last. */
let count = 0;

/** Frames as a camera gives them, in I420, of a person who sways. */
function cameraFrames(height: number) {
  const width = (height * 16) / 9;
  Object.assign(scene, { width, height });
  const pen = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  const pictures = [0, 4, 8, 12, 8, 4].map((sway) => {
    scene.paint(pen, sway);
    const { data } = pen.getImageData(0, 0, width, height);
    const planes = new Uint8Array(width * height * 1.5);
    for (let pixel = 0; pixel < width * height; pixel++) {
      const [red, green, blue] = [data[pixel * 4]!, data[pixel * 4 + 1]!, data[pixel * 4 + 2]!];
      const luma = 0.2126 * red + 0.7152 * green + 0.0722 * blue;
      const chroma = width * height + (Math.floor(pixel / width) >> 1) * (width / 2) + ((pixel % width) >> 1);
      planes[pixel] = 16 + 0.859 * luma;
      planes[chroma] = 128 + 0.473 * (blue - luma);
      planes[chroma + (width * height) / 4] = 128 + 0.558 * (red - luma);
    }
    return planes;
  });
  const format = { format: 'I420', codedWidth: width, codedHeight: height } as const;
  return () =>
    new VideoFrame(pictures[count % pictures.length]!, { ...format, timestamp: count++ * 200_000 });
}

async function timeFrames(height: number, transform: (frame: VideoFrame) => Promise<VideoFrame>) {
  const next = cameraFrames(height);
  const costs = [];
  let room = NaN;
  for (let index = 0; index < WARM_UP + FRAMES; index++) {
    const frame = next();
    const start = performance.now();
    const result = await transform(frame);
    costs.push(performance.now() - start);
    if (index === WARM_UP) room = scene.measure(result).room;
    result.close();
  }
  return { costs: costs.slice(WARM_UP), room };
}

/** The baseline: the canvas's own blur of the whole frame, which finds no person. */
function timeCanvasBlur(height: number) {
  const pen = new OffscreenCanvas((height * 16) / 9, height).getContext('2d')!;
  pen.filter = `blur(${height / 16}px)`;
  return timeFrames(height, async (frame) => {
    pen.drawImage(frame, 0, 0);
    frame.close();
    return new VideoFrame(pen.canvas, { timestamp: 0 });
  });
}

/** One frame at a time, from entering the camera's track to leaving the processed one. */
async function timeBackground(height: number, kind: 'blur' | 'picture') {
  const background: Background = kind === 'blur' ? { blur: 'strong' } : { picture: pictureUrls().hills };
  const effect = backgroundEffect({
    onQuality: (quality) => quality !== 'full' && console.warn(`The effect stepped down to ${quality}.`),
  });
  await effect.setBackground(background);
  const camera = new MediaStreamTrackGenerator({ kind: 'video' });
  const writer = camera.writable.getWriter();
  const { context, stop } = newRun();
  const next = cameraFrames(height);
  const feeding = setInterval(() => void writer.write(next()), 100);
  const track = await effect.process(camera, context);
  clearInterval(feeding);
  await sleep(300);
  const reader = new MediaStreamTrackProcessor<VideoFrame>({ track }).readable.getReader();
  const result = await timeFrames(height, async (frame) => {
    const { timestamp } = frame;
    const reading = reader.read();
    await writer.write(frame);
    let { value } = await reading;
    // A new reader may first be given the track's last frame again.
    while (value!.timestamp !== timestamp) {
      value!.close();
      ({ value } = await reader.read());
    }
    return value!;
  });
  stop();
  camera.stop();
  return result;
}

/** Levels in decibels, of the microphone and of the processed track at the same time. */
async function measureNoise(smoothing: number) {
  const voice = await noisyVoice(smoothing);
  const plain = voice.track();
  const { context, stop } = newRun();
  const processed = await noiseSuppression().process(plain.clone(), context);
  const during = async (wait: () => Promise<unknown>) => {
    const meters = [meter(plain), meter(processed)];
    await wait();
    return meters.map((read) => read()) as [number, number];
  };
  const before = await during(() => sleep(1500));
  const speech = await during(voice.say);
  const after = await during(() => sleep(1000));
  stop();
  return { before, speech, after, cleanSpeech: voice.speechDb };
}

const measures = { timeCanvasBlur, timeBackground, measureNoise };
Object.assign(window, { measures });
export type Measures = typeof measures;
