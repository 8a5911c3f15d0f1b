import { useEffect } from 'react';
import { toneOutput, useAudioUnlock } from './tone-output.js';

interface Tone {
  /** Each is a frequency in hertz, and when it starts and how long it sounds, in seconds. */
  notes: [number, number, number][];
  /** Whether each note fades out, or keeps a constant level like a telephone tone. */
  fades: boolean;
  periodMs: number;
}

const TONES = {
  ring: {
    notes: [
      [784, 0, 1.2],
      [988, 0.3, 1.2],
      [659, 0.6, 1.4],
    ],
    fades: true,
    periodMs: 2600,
  },
  ringback: { notes: [[425, 0, 1]], fades: false, periodMs: 4000 },
  waiting: {
    notes: [
      [880, 0, 0.25],
      [880, 0.3, 0.25],
    ],
    fades: true,
    periodMs: 5000,
  },
} satisfies Record<string, Tone>;

function playNotes(context: AudioContext, output: AudioNode, { notes, fades }: Tone): void {
  for (const [frequency, offset, length] of notes) {
    const start = context.currentTime + offset;
    const oscillator = new OscillatorNode(context, { frequency });
    const volume = new GainNode(context, { gain: 0 });
    volume.gain.setValueAtTime(0, start).linearRampToValueAtTime(fades ? 0.22 : 0.08, start + 0.01);
    if (!fades) volume.gain.setValueAtTime(0.08, start + length - 0.03);
    volume.gain.exponentialRampToValueAtTime(0.001, start + length);
    oscillator.connect(volume).connect(output);
    oscillator.start(start);
    oscillator.stop(start + length);
  }
}

/** Repeats a tone on the chosen speaker, and returns a function that stops it. */
export function playTone(name: keyof typeof TONES): () => void {
  const tone: Tone = TONES[name];
  const output = toneOutput();
  const volume = new GainNode(output.context);
  volume.connect(output.input);

  let timer: ReturnType<typeof setTimeout> | undefined;
  let playedAt = -Infinity;
  const repeat = (): void => {
    // Several attempts to start the output can succeed together.
    if (performance.now() - playedAt < tone.periodMs / 2) return;
    clearTimeout(timer);
    timer = setTimeout(repeat, tone.periodMs);
    if (!output.isRunning) return output.start();
    playedAt = performance.now();
    playNotes(output.context, volume, tone);
  };
  const player = { name, onStart: repeat };
  timer = setTimeout(repeat, tone.periodMs);
  output.add(player);
  return () => {
    clearTimeout(timer);
    volume.disconnect();
    output.remove(player);
  };
}

export function useTone(name: keyof typeof TONES | undefined): void {
  useAudioUnlock();
  useEffect(() => name && playTone(name), [name]);
}
