import { RING_TONES } from '@carillon/protocol/internal';
import { expect, test } from 'vitest';
import { amplitudeOf } from '../dsp/tone.fixture.js';
import { voicesFor } from './espeak.js';
import { sentences } from './sentences.js';
import { dtmfTone, ringback } from './tones.js';

test('each country rings and falls silent, and a DTMF digit is its two tones', () => {
  for (const country of RING_TONES) {
    const samples = ringback(country);
    expect(
      [Math.max(...samples.subarray(0, 4000)) > 3000, Math.max(...samples.subarray(-16_000))],
      country,
    ).toEqual([true, 0]);
  }
  expect([852, 941, 1336, 1477].filter((hertz) => amplitudeOf(dtmfTone('#', 160), hertz) > 1000)).toEqual([
    941, 1477,
  ]);
});

test('a text is cut at its sentences, and loses nothing', () => {
  expect(
    sentences('Hello. You have reached the office of Dr. Lee. Please hold the line, and we will answer.'),
  ).toEqual(['Hello. You have reached the office of Dr. Lee.', 'Please hold the line, and we will answer.']);
  const long = 'word '.repeat(500) + 'x'.repeat(700);
  expect(sentences(long).join('').replaceAll(' ', '')).toBe(long.replaceAll(' ', ''));
  expect(Math.max(...sentences(long).map(({ length }) => length))).toBeLessThanOrEqual(600);
  expect(sentences('123456789012 '.repeat(20))).toHaveLength(10);
});

test('a language is never taken for an option or a path', () => {
  expect(['pt-BR', 'zh-CN', '--help', '../fr'].map(voicesFor)).toEqual([
    ['pt-br', 'pt'],
    ['zh-cn', 'cmn'],
    [],
    [],
  ]);
});
