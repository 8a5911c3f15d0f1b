import { afterEach, expect, test, vi } from 'vitest';
import { doublingDelaySec, retryDelaySec } from './back-off.js';

const schedule = { delaysSec: [1, 5], jitter: false };

afterEach(() => vi.restoreAllMocks());

test('a schedule gives one retry for each delay, and then gives up whatever Retry-After says', () => {
  expect([1, 2, 3].map((attempts) => retryDelaySec(schedule, attempts))).toEqual([1, 5, null]);
  expect(retryDelaySec(schedule, 3, 60)).toBeNull();
});

test('jitter lengthens scheduled and doubling delays', () => {
  vi.spyOn(Math, 'random').mockReturnValue(0.5);
  expect(retryDelaySec({ ...schedule, jitter: true }, 2)).toBe(5.5);
  expect([1, 2, 3].map((attempts) => doublingDelaySec(1, attempts))).toEqual([1.1, 2.2, 4.4]);
});

test('Retry-After lengthens a delay, and never shortens it', () => {
  expect([2, 60].map((retryAfterSec) => retryDelaySec(schedule, 2, retryAfterSec))).toEqual([5, 60]);
  expect(doublingDelaySec(1, 1, 60)).toBe(60);
});
