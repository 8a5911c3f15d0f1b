import { LIMITS } from '@carillon/protocol';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { clientError } from '../../../core/errors.js';
import type { Mark } from './messages.js';
import { Outbox } from './outbox.js';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const point = (colour: number): Mark => ({ type: 'point', colour, points: '' });
const erase = (id: string): Mark => ({ type: 'erase', ids: [id] });

test("a pointer that never rests takes under half of a member's data messages, and ends where it stopped", async () => {
  const sent: Mark[] = [];
  const outbox = new Outbox(async (mark) => void sent.push(mark));
  for (let move = 1; move <= 1000; move++) {
    outbox.put('point', point(move));
    await vi.advanceTimersByTimeAsync(10);
  }
  await vi.runAllTimersAsync();
  expect(sent.length).toBeLessThan(LIMITS.dataMessagesPer10Sec / 2);
  expect(sent.at(-1)).toEqual(point(1000));
});

test('marks wait out an outage in order, but not a refusal', async () => {
  const failures = (['disconnected', 'rate_limited', undefined, 'forbidden'] as const).values();
  const sent: Mark[] = [];
  const outbox = new Outbox(async (mark) => {
    const code = failures.next().value;
    if (code) throw clientError(code, code);
    sent.push(mark);
  });
  for (const id of ['a', 'b', 'c']) outbox.put(id, erase(id));
  await vi.runAllTimersAsync();
  expect(sent).toEqual([erase('a'), erase('c')]);
});
