import { type Frame, FRAME_SAMPLES, SILENCE } from '../dsp/frame.js';
import type { Clip } from './messages.js';

/** Plays clips one after another. Each takes a whole number of frames. */
export class Player {
  /** The DTMF digit whose tone was in the last frame. */
  digit: string | undefined;
  #clips: Clip[] = [];
  #at = 0;
  #onFinished: (() => void) | undefined;

  play(clips: Clip[], onFinished: () => void): void {
    [this.#clips, this.#at, this.#onFinished] = [[...clips], 0, onFinished];
  }

  pull(): Frame {
    const [clip] = this.#clips;
    this.digit = clip?.digit;
    let frame = SILENCE;
    if (clip?.samples) {
      frame = new Float32Array(FRAME_SAMPLES);
      frame.set(clip.samples.subarray(this.#at, this.#at + FRAME_SAMPLES));
    }
    if (clip && (this.#at += FRAME_SAMPLES) >= clip.length) {
      this.#clips.shift();
      this.#at = 0;
    }
    if (this.#clips.length === 0) {
      this.#onFinished?.();
      this.#onFinished = undefined;
    }
    return frame;
  }
}
