import { expect, test } from 'vitest';
import { MAX_QUIET, QuietMicrophones } from './quiet-microphones.js';

function send(quiet: QuietMicrophones, key: string, from: number, packets: number, everyMs: number) {
  for (let at = 0; at < packets; at++) quiet.recordPacket(key, from + at * everyMs);
}

test('a microphone in DTX is forwarded, one that streams is not, and it is again once it falls quiet', () => {
  const quiet = new QuietMicrophones();
  quiet.add('ada');
  send(quiet, 'ada', 0, 20, 400);
  send(quiet, 'ada', 10_000, 7, 20);
  expect(quiet.has('ada')).toBe(true);
  expect(quiet.recordPacket('ada', 10_140)).toBe(true);
  expect(quiet.has('ada')).toBe(false);
  expect(quiet.recordPacket('ada', 10_540)).toBe(true);
  expect(quiet.has('ada')).toBe(true);
});

test('only so many are forwarded, and the next takes the place of one that leaves', () => {
  const quiet = new QuietMicrophones();
  const keys = Array.from({ length: MAX_QUIET + 1 }, (_, index) => String(index));
  for (const key of keys) quiet.add(key);
  expect(keys.filter((key) => !quiet.has(key))).toEqual([String(MAX_QUIET)]);
  quiet.delete('0');
  send(quiet, String(MAX_QUIET), 0, 1, 400);
  expect(keys.filter((key) => !quiet.has(key))).toEqual(['0']);
});
