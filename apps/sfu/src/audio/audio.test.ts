import { expect, test } from 'vitest';
import { ActiveSpeaker } from './active-speaker.js';
import { audioLevel } from './audio-level.js';
import { LoudestSelector } from './loudest-selector.js';

function twoOf(...keys: string[]) {
  const loudest = new LoudestSelector(2);
  for (const key of keys) loudest.add(key);
  return loudest;
}

test('a first packet takes the slot of whoever has been quiet longest, and never of someone speaking', () => {
  const loudest = twoOf('a', 'b', 'c', 'd');
  loudest.recordLevel('a', -30, 1000);
  expect(loudest.recordPacket('c', -50, 1100)).toEqual(['c', 'b']);
  expect(loudest.recordPacket('d', -5, 1200)).toEqual([]);
  expect(loudest.recordPacket('d', -5, 1750)).toEqual(['d', 'a']);
});

test('a voice displaces one that is still speaking only if it is clearly louder', () => {
  const loudest = twoOf('a', 'b', 'c');
  loudest.recordLevel('a', -20, 0);
  loudest.recordLevel('b', -40, 0);
  expect(loudest.recordLevel('c', -36, 0)).toEqual([]);
  expect(loudest.recordLevel('c', -30, 0)).toEqual(['c', 'b']);
  // `c` has not had its slot for `MIN_HOLD_MS` yet.
  expect(loudest.recordLevel('b', -18, 300)).toEqual([]);
});

test('the slot of a microphone that closes goes to one that was not forwarded', () => {
  const loudest = twoOf('a', 'b', 'c');
  expect([loudest.delete('a'), loudest.has('c'), loudest.delete('b')]).toEqual([['c'], true, []]);
});

test('the active speaker stays through silence and a cough, and changes to someone who keeps talking', () => {
  const activeSpeaker = new ActiveSpeaker();
  const intervals = [
    { a: -30 },
    {},
    { b: -10 },
    { a: -30 },
    { a: -30, b: -29 },
    { a: -30, b: -29 },
    { b: -30 },
    { b: -30 },
  ];
  const speakers = intervals.map((levels) => {
    activeSpeaker.update(Object.entries(levels).map(([leg_id, level]) => ({ leg_id, level })));
    return activeSpeaker.current;
  });
  expect(speakers.join('')).toBe('aaaaaaab');
});

test.for([
  ['one-byte extensions', [0xbe, 0xde, 0, 2, 0x12, 1, 2, 3, 0, 0xa0, 0x9e, 0], -30],
  ['two-byte extensions', [0x10, 0, 0, 2, 1, 2, 7, 7, 10, 1, 0x7f, 0], -127],
  ['no such extension', [0xbe, 0xde, 0, 1, 0x10, 5, 0, 0], undefined],
  ['a header that is cut short', [0xbe, 0xde, 0, 9, 0xa0], undefined],
] as const)('the level of a packet with %s is read', ([, extensions, level]) => {
  expect(audioLevel(Buffer.from([0x90, ...Array<number>(11).fill(0), ...extensions]), 10)).toBe(level);
});
