import type { ProcessorContext, TrackProcessor } from '@carillon/client';
import { LOAD_TIMEOUT_MS } from '../download.js';
import type { Backdrop, BackgroundQuality, Blur } from '../messages.js';
import { connectTrack } from './frames.js';
import { WorkerHandle } from './worker-handle.js';

/** The worker outlives its last track by this long, so that a switch of camera does not load the model again. */
const IDLE_MS = 10_000;

/** A picture is a file, or an address that the page may read. */
export type Background = { blur: Blur } | { picture: string | Blob };

export interface BackgroundOptions {
  /** Called when the device falls behind, and when it recovers. */
  onQuality?: (quality: BackgroundQuality) => void;
}

export interface BackgroundEffect extends TrackProcessor {
  /** Rejects if the picture cannot be loaded. The background is then the one before, which at first is a strong blur. */
  setBackground(background: Background): Promise<void>;
}

async function decode(picture: string | Blob): Promise<ImageBitmap> {
  if (typeof picture !== 'string') return createImageBitmap(picture);
  // Only an image element decodes SVG.
  const image = Object.assign(new Image(), { crossOrigin: 'anonymous', src: picture });
  await new Promise((resolve, reject) => {
    image.onload = resolve;
    image.onerror = () => reject(new Error(`The picture ${picture} could not be loaded.`));
  });
  return createImageBitmap(image);
}

class Effect implements BackgroundEffect {
  readonly #onQuality: (quality: BackgroundQuality) => void;
  readonly #running = new Set<ProcessorContext>();
  #backdrop: Backdrop = { blur: 'strong' };
  #requests = 0;
  #worker: WorkerHandle | undefined;
  #idle: ReturnType<typeof setTimeout> | undefined;

  constructor({ onQuality = () => {} }: BackgroundOptions) {
    this.#onQuality = onQuality;
  }

  async setBackground(background: Background): Promise<void> {
    const request = ++this.#requests;
    const backdrop = 'blur' in background ? background : { picture: await decode(background.picture) };
    if (request !== this.#requests) return;
    this.#backdrop = backdrop;
    this.#worker?.send({ type: 'backdrop', backdrop });
  }

  async process(track: MediaStreamTrack, context: ProcessorContext): Promise<MediaStreamTrack> {
    const { signal, fail } = context;
    signal.throwIfAborted();
    clearTimeout(this.#idle);
    this.#running.add(context);
    signal.addEventListener('abort', () => {
      this.#running.delete(context);
      if (this.#running.size === 0) this.#idle = setTimeout(() => this.#closeWorker(), IDLE_MS);
    });
    const late = setTimeout(() => fail(new Error('The background did not start in time.')), LOAD_TIMEOUT_MS);
    try {
      return await connectTrack(track, (this.#worker ??= this.#startWorker()), signal);
    } finally {
      clearTimeout(late);
    }
  }

  #startWorker(): WorkerHandle {
    const worker = new WorkerHandle({
      onQuality: this.#onQuality,
      onFailure: (error) => {
        for (const { fail } of this.#running) fail(error);
        this.#closeWorker();
      },
    });
    worker.send({ type: 'backdrop', backdrop: this.#backdrop });
    return worker;
  }

  #closeWorker(): void {
    this.#worker?.close();
    this.#worker = undefined;
    this.#onQuality('full');
  }
}

/** A camera processor that blurs or replaces what is behind a person. It downloads nothing until a camera uses it. */
export function backgroundEffect(options: BackgroundOptions = {}): BackgroundEffect {
  return new Effect(options);
}
