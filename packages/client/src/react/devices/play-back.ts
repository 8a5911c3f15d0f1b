import { tapMicrophone } from './microphone-tap.js';
import { toneOutput } from './tone-output.js';

export type TestPhase = 'recording' | 'playing' | 'done' | 'silent';

const RECORD_SEC = 4;
const SAMPLE_MS = 40;
/** A recording that never gets louder than this holds nothing that a listener would hear. */
const SILENCE_DB = -55;

/** Records a microphone for a few seconds, then plays that on the chosen speaker. Returns a function that stops it. */
export function recordAndPlayBack(track: MediaStreamTrack, onPhase: (phase: TestPhase) => void): () => void {
  const output = toneOutput();
  const { context } = output;
  const tap = tapMicrophone(track, context);
  // A delay line holds the recording, so no codec is needed. The gate shuts before the speaker can feed back into it.
  const gate = new GainNode(context);
  const delay = new DelayNode(context, { maxDelayTime: RECORD_SEC, delayTime: RECORD_SEC });
  tap.source.connect(gate).connect(delay).connect(output.input);
  // The context's clock stands still until the output has started.
  const startedAt = context.currentTime;
  gate.gain.setValueAtTime(0, startedAt + RECORD_SEC);

  const player = { name: 'microphone-test', onStart: () => {} };
  let peak = -Infinity;
  const timer = setInterval(() => {
    const elapsed = context.currentTime - startedAt;
    if (elapsed < RECORD_SEC) peak = Math.max(peak, tap.level());
    else if (peak < SILENCE_DB) onPhase('silent');
    else onPhase(elapsed < 2 * RECORD_SEC ? 'playing' : 'done');
  }, SAMPLE_MS);
  output.add(player);
  return () => {
    clearInterval(timer);
    tap.close();
    delay.disconnect();
    output.remove(player);
  };
}
