import { expect, test } from 'vitest';
import { reminderSchedule } from './muted-speech.js';
import { SpeechDetector } from './speech-detector.js';

/** Whether ten seconds of these levels, by the millisecond, count as speech. */
function isSpeech(levelAt: (ms: number) => number): boolean {
  const detector = new SpeechDetector();
  return Array.from({ length: 400 }, (_, step) => step * 25).some((ms) => detector.add(levelAt(ms), ms));
}

const bursts = (length: number, period: number, loud: number, quiet: number) => (ms: number) =>
  ms % period < length ? loud : quiet;

test.for([
  ['in a quiet room', bursts(175, 275, -25, -70)],
  ['over a fan', bursts(175, 275, -20, -35)],
  ['with digital silence between them', bursts(175, 275, -25, -Infinity)],
] as const)('syllables %s are speech', ([, levelAt]) => {
  expect(isSpeech(levelAt)).toBe(true);
});

test.for([
  ['silence', () => -Infinity],
  ['a loud fan', (ms: number) => -15 + 3 * Math.sin(ms / 40)],
  ['a machine that starts and stops', bursts(2000, 2500, -15, -60)],
  ['typing', bursts(50, 150, -20, -60)],
  ['a cough now and then', bursts(300, 2000, -15, -60)],
  ['distant voices', bursts(175, 275, -52, -70)],
] as const)('%s is not speech', ([, levelAt]) => {
  expect(isSpeech(levelAt)).toBe(false);
});

test('someone who talks on while muted is reminded less and less often', () => {
  const isDue = reminderSchedule(0);
  const seconds = Array.from({ length: 1500 }, (_, second) => second);
  expect(seconds.filter((second) => isDue(second * 1000))).toEqual([2, 62, 182, 422, 902, 1382]);
});
