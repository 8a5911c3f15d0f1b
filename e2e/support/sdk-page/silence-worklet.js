// An AudioWorklet that keeps the longest time for which its inputs, tones of amplitude 0.2, were under half as loud.
// It replies to any message with that time in milliseconds, and starts again.
const HALF_AS_LOUD = 0.1;
const BLOCK = 128;

class Silence extends AudioWorkletProcessor {
  quietBlocks = 0;
  longest = 0;

  constructor() {
    super();
    this.port.addEventListener('message', () => {
      // oxlint-disable-next-line require-post-message-target-origin
      this.port.postMessage((1000 * this.longest * BLOCK) / sampleRate);
      this.longest = 0;
    });
    this.port.start();
  }

  process(inputs) {
    const isLoud = inputs.some(([samples = []]) => samples.some((sample) => Math.abs(sample) > HALF_AS_LOUD));
    this.quietBlocks = isLoud ? 0 : this.quietBlocks + 1;
    this.longest = Math.max(this.longest, this.quietBlocks);
    return true;
  }
}

registerProcessor('silence', Silence);
