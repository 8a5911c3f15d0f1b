import { expect, test } from 'vitest';
import { UplinkHistory } from './uplink-history.js';

/** Takes Mbit/s, the first being when the standby was opened. Gives the check at which a fall is reported, or -1. */
function fallIn(...rates: (number | undefined)[]) {
  const [first, ...later] = rates.map((rate) => rate && rate * 1e6);
  const history = new UplinkHistory(first);
  return later.findIndex((rate) => history.hasFallen(rate));
}

test('an uplink that stays under half of its highest has fallen', () => {
  expect(fallIn(3, 1, 1, 1)).toBe(2);
  expect(fallIn(0.3, 3, 1, 1, 1)).toBe(3);
});

test('a dip, a small fall, a fall that leaves enough and a browser with no estimate are no fall', () => {
  expect(fallIn(3, 1, 1, 3, 1, 1)).toBe(-1);
  expect(fallIn(3, 1.6, 1.6, 1.6)).toBe(-1);
  expect(fallIn(20, 3, 3, 3)).toBe(-1);
  expect(fallIn(undefined, undefined, undefined, undefined)).toBe(-1);
});
