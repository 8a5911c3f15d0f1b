import { segmenterUrls, startWorker } from '../assets.js';
import type { BackgroundQuality, FromWorker, ToWorker } from '../messages.js';

const PING_MS = 1000;
/** Counted in pings and not in time, so that a computer that wakes from sleep does not find its worker dead. */
const MAX_UNANSWERED = 8;

interface Listener {
  onQuality: (quality: BackgroundQuality) => void;
  /** The worker has been closed by then. */
  onFailure: (error: Error) => void;
}

/** The page's end of the background worker. It notices one that crashes or hangs. */
export class WorkerHandle {
  readonly #worker = startWorker();
  readonly #timer: ReturnType<typeof setInterval>;

  constructor({ onQuality, onFailure }: Listener) {
    const fail = (reason: string): void => {
      this.close();
      onFailure(new Error(`The background worker failed: ${reason}`));
    };
    let unanswered = 0;
    // While it downloads, the worker cannot always answer. The effect has a longer deadline for that.
    let drawing = false;
    this.#timer = setInterval(() => {
      if (drawing && ++unanswered > MAX_UNANSWERED) fail('it stopped answering.');
      else this.send({ type: 'ping' });
    }, PING_MS);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      fail(event.message || 'its script could not be loaded.');
    };
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      unanswered = 0;
      if (data.type === 'loaded') drawing = true;
      if (data.type === 'quality') onQuality(data.quality);
      if (data.type === 'failed') fail(data.reason);
    };
    this.send({ type: 'load', urls: segmenterUrls() });
  }

  send(message: ToWorker, transfer: Transferable[] = []): void {
    this.#worker.postMessage(message, transfer);
  }

  close(): void {
    clearInterval(this.#timer);
    this.#worker.onerror = this.#worker.onmessage = null;
    this.#worker.terminate();
  }
}
