// The background worker. One serves all of an effect's tracks, so the model is loaded once.
import type { Backdrop, FrameStreams, FromWorker, Size, ToWorker, TrackMessage } from '../messages.js';
import { Compositor } from './compositor.js';
import { Governor } from './governor.js';
import { loadSegmenter, type Segmenter } from './segmenter.js';

const governor = new Governor();
let segmenter: Promise<Segmenter>;
let backdrop: Backdrop = { blur: 'strong' };

const tell = (message: FromWorker): void => postMessage(message);
const fail = (error: unknown): void => tell({ type: 'failed', reason: String(error) });

/** Encoders need even sides. */
function fit({ width, height }: Size, lines: number): Size {
  const scale = Math.min(1, lines / Math.min(width, height));
  const even = (side: number): number => Math.max(2, Math.round((side * scale) / 2) * 2);
  return { width: even(width), height: even(height) };
}

class Track {
  readonly #compositor: Compositor;
  readonly #port: MessagePort;
  #size: Size | undefined;

  constructor(segment: Segmenter, port: MessagePort) {
    this.#compositor = new Compositor(segment);
    this.#port = port;
  }

  /** Ends when the camera or the generated track is stopped. */
  async pipe({ readable, writable }: FrameStreams): Promise<void> {
    const [reader, writer] = [readable.getReader(), writable.getWriter()];
    let previous = -Infinity;
    for (;;) {
      const { value: frame } = await reader.read();
      if (!frame) return;
      const { timestamp, displayWidth: width, displayHeight: height } = frame;
      // A camera's frames are not evenly spaced, so one that comes a little early still counts.
      if (Math.abs(timestamp - previous) < 0.75e6 / governor.step.fps) {
        frame.close();
        continue;
      }
      previous = timestamp;
      const result = this.#render(
        frame,
        { width, height },
        (canvas) => new VideoFrame(canvas, { timestamp, alpha: 'discard' }),
      );
      try {
        await writer.write(result);
      } catch {
        result.close();
        return reader.cancel();
      }
    }
  }

  /** Ends when the page stops answering. The timer is here because a hidden page's own fire once a second. */
  poll(): void {
    const capture = (): void => this.#send({ type: 'capture' });
    this.#port.onmessage = ({ data: frame }: MessageEvent<ImageBitmap | null>) => {
      setTimeout(capture, 1000 / governor.step.fps);
      if (!frame) return;
      const bitmap = this.#render(frame, frame, (canvas) => canvas.transferToImageBitmap());
      this.#send({ type: 'frame', bitmap }, [bitmap]);
    };
    capture();
  }

  #render<Result>(
    frame: VideoFrame | ImageBitmap,
    source: Size,
    take: (canvas: OffscreenCanvas) => Result,
  ): Result {
    const { lines, quality } = governor.step;
    const size = fit(source, lines);
    const start = performance.now();
    const result = take(this.#compositor.draw(frame, size, quality === 'covered' ? undefined : backdrop));
    frame.close();
    const end = performance.now();
    governor.record(end - start, end);
    if (governor.step.quality !== quality) tell({ type: 'quality', quality: governor.step.quality });
    if (size.width !== this.#size?.width || size.height !== this.#size.height)
      this.#send({ type: 'size', size });
    this.#size = size;
    return result;
  }

  #send(message: TrackMessage, transfer: Transferable[] = []): void {
    this.#port.postMessage(message, transfer);
  }
}

async function run(port: MessagePort, streams: FrameStreams | undefined): Promise<void> {
  const track = new Track(await segmenter, port);
  return streams ? track.pipe(streams) : track.poll();
}

addEventListener('message', ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === 'ping') tell({ type: 'pong' });
  else if (data.type === 'load')
    (segmenter = loadSegmenter(data.urls)).then(() => tell({ type: 'loaded' }), fail);
  else if (data.type === 'track') run(data.port, data.streams).catch(fail);
  else {
    if ('picture' in backdrop) backdrop.picture.close();
    backdrop = data.backdrop;
  }
});
