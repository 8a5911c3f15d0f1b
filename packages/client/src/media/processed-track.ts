import type { Source } from '@carillon/protocol';
import { onProcessorChange, processorOf, type TrackProcessor } from './processors.js';

interface Listener {
  changed: () => void;
  failed: (cause: unknown) => void;
}

/** Device pickers read `deviceId` from the track that is sent, and a generated track has none. */
function keepDeviceSettings(output: MediaStreamTrack, captured: MediaStreamTrack): void {
  const own = output.getSettings.bind(output);
  const { deviceId, groupId, facingMode } = captured.getSettings();
  output.getSettings = () => ({ ...own(), deviceId, groupId, facingMode });
}

/** A captured track, and what its source's processor makes of it. */
export class ProcessedTrack {
  readonly captured: MediaStreamTrack;
  /** The track to send. A camera has none while its processor starts, or after that has failed. */
  output: MediaStreamTrack | undefined;
  readonly #source: Source;
  readonly #listener: Listener;
  readonly #stopFollowing: () => void;
  #run: AbortController | undefined;

  constructor(source: Source, captured: MediaStreamTrack, listener: Listener) {
    this.#source = source;
    this.captured = captured;
    this.#listener = listener;
    this.#stopFollowing = onProcessorChange((device) => {
      if (device !== source) return;
      this.#restart();
      listener.changed();
    });
    this.#restart();
  }

  stop(): void {
    this.#stopFollowing();
    this.#run?.abort();
    this.captured.stop();
  }

  #restart(): void {
    this.#run?.abort();
    const processor = processorOf(this.#source);
    this.#setOutput(processor && this.#source === 'camera' ? undefined : this.captured);
    if (processor) void this.#process(processor);
  }

  #setOutput(output: MediaStreamTrack | undefined): void {
    this.output = output;
    // A sender or a video element keeps its track for a moment longer, and must get nothing more from it.
    if (output !== this.captured) this.captured.enabled = false;
  }

  async #process(processor: TrackProcessor): Promise<void> {
    const run = (this.#run = new AbortController());
    const { signal } = run;
    const fail = (cause: unknown): void => {
      if (signal.aborted) return;
      run.abort();
      this.#setOutput(this.#source === 'camera' ? undefined : this.captured);
      this.#listener.failed(cause);
    };
    // Mute and hold disable the output. The processor goes on running, so that it is ready when they end.
    const input = this.captured.clone();
    input.enabled = true;
    signal.addEventListener('abort', () => input.stop());
    try {
      // The owner is still constructing this object, and could not handle a failure yet.
      await Promise.resolve();
      if (signal.aborted) return;
      const output = await processor.process(input, { signal, fail });
      if (signal.aborted) return output.stop();
      signal.addEventListener('abort', () => output.stop());
      output.addEventListener('ended', () => fail(new Error("The processor's track ended.")));
      keepDeviceSettings(output, this.captured);
      this.#setOutput(output);
      this.#listener.changed();
    } catch (error) {
      fail(error);
    }
  }
}
