// An AudioWorklet that posts a tone's frequency when the tone begins. A beep's note is loud for under 100 ms, so a timer
// on a busy main thread could miss it.
const [WINDOW, HOP] = [2048, 512];
const [LOUD_DB, QUIET_DB] = [-45, -70];

const blackman = Float32Array.from({ length: WINDOW }, (_, index) => {
  const angle = (2 * Math.PI * index) / WINDOW;
  return 0.42 - 0.5 * Math.cos(angle) + 0.08 * Math.cos(2 * angle);
});

/** Goertzel's algorithm, on the scale of an `AnalyserNode`. */
function decibels(samples, hertz) {
  const coefficient = 2 * Math.cos((2 * Math.PI * hertz) / sampleRate);
  let [last, beforeLast] = [0, 0];
  for (let index = 0; index < WINDOW; index++) {
    const next = samples[index] * blackman[index] + coefficient * last - beforeLast;
    beforeLast = last;
    last = next;
  }
  return 10 * Math.log10((last ** 2 + beforeLast ** 2 - coefficient * last * beforeLast) / WINDOW ** 2);
}

class Onsets extends AudioWorkletProcessor {
  samples = new Float32Array(WINDOW);
  sounding = new Set();

  constructor({ processorOptions: candidates }) {
    super();
    this.candidates = candidates;
  }

  process([[input = new Float32Array(128)]]) {
    this.samples.copyWithin(0, input.length).set(input, WINDOW - input.length);
    if (currentFrame % HOP !== 0) return true;
    for (const hertz of this.candidates) {
      const level = decibels(this.samples, hertz);
      if (level < QUIET_DB) this.sounding.delete(hertz);
      if (level <= LOUD_DB || this.sounding.has(hertz)) continue;
      this.sounding.add(hertz);
      // oxlint-disable-next-line require-post-message-target-origin
      this.port.postMessage(hertz);
    }
    return true;
  }
}

registerProcessor('onsets', Onsets);
