import { expect, test } from 'vitest';
import { VideoLimits } from './video-limits.js';

function link() {
  const limits = new VideoLimits();
  const sent = { media: 0, retransmitted: 0 };
  limits.check({ ...sent });
  const check = (share: number) => {
    sent.media += 100_000;
    sent.retransmitted += 100_000 * share;
    return limits.check({ ...sent });
  };
  return { limits, check };
}

test('random loss of a tenth sheds nothing', () => {
  const { limits, check } = link();
  for (let round = 0; round < 20; round++) check(0.12);
  expect(limits.active).toBe(false);
});

test("the other cameras stop before the speaker's is touched, and that one never stops", () => {
  const { limits, check } = link();
  check(0.5);
  check(0.5);
  expect([limits.of('main'), limits.of('other')]).toEqual([{}, 'paused']);
  for (let round = 0; round < 10; round++) check(5);
  expect(limits.of('main')).toEqual({ spatial: 0, temporal: 0 });
});

test('everything returns within five checks of a link that has healed', () => {
  const { limits, check } = link();
  for (let round = 0; round < 10; round++) check(5);
  for (let round = 0; round < 5; round++) check(0);
  expect(limits.active).toBe(false);
});

test('on a link that stays narrow, it tries less and less often', () => {
  const { limits, check } = link();
  const attempts = [];
  for (let round = 0; round < 100; round++) {
    if (!limits.active) attempts.push(round);
    check(limits.active ? 0.05 : 0.5);
  }
  expect(attempts).toEqual([0, 3, 8, 17, 34, 67]);
});
