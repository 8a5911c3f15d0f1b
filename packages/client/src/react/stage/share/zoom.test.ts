import { expect, test } from 'vitest';
import { FITTED, MAX_SCALE, pictureOf, pointAt, transform } from './zoom.js';

const frame = { width: 800, height: 600, ratio: 2 };

test('a picture is letterboxed, at either pair of sides', () => {
  expect(pictureOf(frame, FITTED)).toEqual({ left: 0, top: 100, width: 800, height: 400 });
  expect(pictureOf({ ...frame, ratio: 0.5 }, FITTED)).toEqual({ left: 250, top: 0, width: 300, height: 600 });
});

test('zooming holds the point under the cursor', () => {
  const cursor = { left: 200, top: 260 };
  const { x, y } = pointAt(pictureOf(frame, transform(frame, FITTED, 4, cursor)), cursor);
  expect([x, y]).toEqual([expect.closeTo(0.25), expect.closeTo(0.4)]);
});

test('panning stops at the edge, and comes back at once', () => {
  const origin = { left: 0, top: 0 };
  const atEdge = transform(frame, { ...FITTED, scale: 2 }, 1, origin, { left: 5000, top: -5000 });
  expect(pictureOf(frame, atEdge)).toMatchObject({ left: 0, top: -200 });
  const back = transform(frame, atEdge, 1, origin, { left: -10, top: 0 });
  expect(pictureOf(frame, back).left).toBeCloseTo(-10);
});

test('the scale has limits, and at the lowest the picture is centred again', () => {
  const corner = { left: 0, top: 100 };
  const closest = transform(frame, FITTED, 1000, corner);
  expect(closest.scale).toBe(MAX_SCALE);
  expect(transform(frame, closest, 0.001, corner)).toEqual(FITTED);
});
