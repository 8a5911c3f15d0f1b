import { expect, test } from 'vitest';
import { DtmfFilter } from './dtmf-filter.js';

/** A word is one report: a digit, and `r` for RTP or `i` for INFO. A dot is a pause of ten seconds. */
test.for([
  ['4r 4r 7r', '447'],
  ['4i 4i 7i', '447'],
  ['4r 4i 4r 4i 7r 7i', '447'],
  ['4r 4r 7r 4i 4i 7i', '447'],
  ['4i 4r 4r 4i', '44'],
  ['4r 7i', '47'],
  ['4r . 4i', '44'],
])('%s gives %s', ([reports, digits]) => {
  const filter = new DtmfFilter();
  let now = 0;
  const passed = reports!.split(' ').filter(([digit, source]) => {
    now += digit === '.' ? 10_000 : 100;
    return digit !== '.' && filter.isNew(digit!, source === 'r' ? 'rtp' : 'info', now);
  });
  expect(passed.map(([digit]) => digit).join('')).toBe(digits);
});
