import type { RingTone } from '@carillon/protocol/internal';
import { RATE } from '../dsp/frame.js';

const LOUDNESS = 7000;
const RAMP_MS = 4;

interface Cadence {
  hertz: number[];
  /** Durations, alternately on and off. */
  ms: number[];
}

const EUROPE: Cadence = { hertz: [425], ms: [1000, 4000] };
const DOUBLE = [400, 200, 400, 2000];
/** An amplitude-modulated tone, as its carrier and two sidebands. */
const modulated = (carrier: number, by: number): number[] => [carrier - by, carrier, carrier, carrier + by];

/** From the national tones that the ITU lists with E.180. A country that is not here has Europe's. */
const RINGBACK: Partial<Record<RingTone, Cadence>> = {
  at: { hertz: [420], ms: [1000, 5000] },
  au: { hertz: [413, 438], ms: DOUBLE },
  be: { hertz: [425], ms: [1000, 3000] },
  cl: { hertz: [400], ms: [1000, 3000] },
  cn: { hertz: [450], ms: [1000, 4000] },
  es: { hertz: [425], ms: [1500, 3000] },
  fr: { hertz: [440], ms: [1500, 3500] },
  hu: { hertz: [425], ms: [1250, 3750] },
  il: { hertz: [414], ms: [1000, 3000] },
  in: { hertz: modulated(400, 25), ms: DOUBLE },
  jp: { hertz: modulated(400, 15), ms: [1000, 2000] },
  my: { hertz: [425], ms: DOUBLE },
  nz: { hertz: [400, 450], ms: DOUBLE },
  ph: { hertz: [425, 480], ms: [1000, 4000] },
  pt: { hertz: [425], ms: [1000, 5000] },
  se: { hertz: [425], ms: [1000, 5000] },
  sg: { hertz: modulated(425, 24), ms: DOUBLE },
  th: { hertz: [420], ms: [1000, 5000] },
  tw: { hertz: [440, 480], ms: [1000, 2000] },
  uk: { hertz: [400, 450], ms: DOUBLE },
  us: { hertz: [440, 480], ms: [2000, 4000] },
  'us-old': { hertz: modulated(420, 40), ms: [2000, 4000] },
  za: { hertz: modulated(400, 33), ms: DOUBLE },
};

const KEYPAD = '123A456B789C*0#D';
const [ROWS, COLUMNS] = [
  [697, 770, 852, 941],
  [1209, 1336, 1477, 1633],
];

/** Semitones above middle C, one for each beat. A null is a rest. */
// oxfmt-ignore
const MELODY = [
  12, 7, 4, 7, 9, 4, 2, null, 7, 4, 0, 4, 2, 7, 4, null,
  9, 12, 14, 12, 7, 9, 4, null, 2, 4, 7, 2, 0, null, null, null,
];
const BEAT_MS = 500;
const BELL_MS = 2000;

const samplesIn = (ms: number): number => (ms * RATE) / 1000;
const wave = (hertz: number, at: number): number => Math.sin((2 * Math.PI * hertz * at) / RATE);

function cadence({ hertz, ms }: Cadence): Int16Array {
  const pcm = new Int16Array(samplesIn(ms.reduce((sum, part) => sum + part)));
  let start = 0;
  for (const [index, length] of ms.map(samplesIn).entries()) {
    for (let at = 0; index % 2 === 0 && at < length; at++) {
      const ramp = Math.min(1, Math.min(at, length - at) / samplesIn(RAMP_MS));
      pcm[start + at] = (LOUDNESS * ramp * hertz.reduce((sum, one) => sum + wave(one, at), 0)) / hertz.length;
    }
    start += length;
  }
  return pcm;
}

function bells(notes: (number | null)[], beatMs: number, ringMs: number): Int16Array {
  const pcm = new Int16Array(samplesIn(notes.findLastIndex((note) => note !== null) * beatMs + ringMs));
  for (const [beat, note] of notes.entries()) {
    const hertz = 261.63 * 2 ** ((note ?? 0) / 12);
    for (let at = 0; note !== null && at < samplesIn(ringMs); at++) {
      const envelope = Math.min(1, at / samplesIn(RAMP_MS)) * Math.exp((-6 * at) / samplesIn(ringMs));
      const partials = wave(hertz, at) + 0.4 * wave(2 * hertz, at) + 0.15 * wave(3 * hertz, at);
      pcm[samplesIn(beat * beatMs) + at]! += (LOUDNESS / 2) * envelope * partials;
    }
  }
  return pcm;
}

export function ringback(country: RingTone): Int16Array {
  return cadence(RINGBACK[country] ?? EUROPE);
}

export function dtmfTone(digit: string, ms: number): Int16Array {
  const index = KEYPAD.indexOf(digit);
  return cadence({ hertz: [ROWS[index >> 2]!, COLUMNS[index & 3]!], ms: [ms] });
}

export const BUILT_IN_SOUNDS = {
  beep: (): Int16Array => cadence({ hertz: [1000], ms: [300] }),
  enter: (): Int16Array => bells([12, 19], 120, 300),
  exit: (): Int16Array => bells([19, 12], 120, 300),
  music: (): Int16Array => bells(MELODY, BEAT_MS, BELL_MS),
};
