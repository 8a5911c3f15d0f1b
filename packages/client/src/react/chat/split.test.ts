import { LIMITS, RPCS } from '@carillon/protocol';
import { expect, test } from 'vitest';
import { lengthOf, splitMessage } from './split.js';

const MOST = LIMITS.messageLength;
const isTaken = (text: string) => RPCS['calls.say'].args.shape.text.safeParse(text).success;

test.for(['a', '😀', '字'])('%s is counted as the server counts it', (character) => {
  const [full, over] = [` ${character.repeat(MOST)}\n`, character.repeat(MOST + 1)];
  expect([full, over].map((text) => [lengthOf(text), splitMessage(text).length, isTaken(text)])).toEqual([
    [MOST, 1, true],
    [MOST + 1, 2, false],
  ]);
});

test.for([
  ['lines', 'A line of some words.\n', '\n'],
  ['words', 'bell ', ' '],
  ['emoji', '👩🏽‍🔬', ''],
  ['accented letters', 'e\u0323\u0302', ''],
] as const)('a long text is cut between %s, and loses nothing', ([, unit, separator]) => {
  const text = `xx${unit.repeat(3000)}`.trim();
  const parts = splitMessage(text);
  expect(parts.join(separator)).toBe(text);
  expect(parts.length).toBeGreaterThan(2);
  expect(parts.filter((part) => !isTaken(part) || !part.endsWith(unit.trim()))).toEqual([]);
});

test('no message is only spaces', () => {
  expect([splitMessage(' \n'), splitMessage(`a${' '.repeat(3 * MOST)}b`)]).toEqual([[], ['a', 'b']]);
});
