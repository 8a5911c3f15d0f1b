import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrangeConference, arrangePair, type Rect } from './arrange.js';
import { TileOrder } from './tile-order.js';

const overlap = (a: Rect, b: Rect) =>
  a.left < b.left + b.width &&
  b.left < a.left + a.width &&
  a.top < b.top + b.height &&
  b.top < a.top + a.height;

test('on any screen, tiles stay inside it and apart, and the pages hold everyone once', async () => {
  const screen = fc.record({
    width: fc.integer({ min: 280, max: 3840 }),
    height: fc.integer({ min: 200, max: 2160 }),
  });
  const property = fc.property(
    screen,
    fc.integer({ min: 1, max: 120 }),
    fc.boolean(),
    fc.array(fc.constantFrom(9 / 16, 3 / 4, 4 / 3, 16 / 9, 3), { maxLength: 4 }),
    (box, count, featuring, cameras) => {
      const ratios = new Map(cameras.map((ratio, index) => [`${index}`, ratio]));
      const ids = Array.from({ length: count }, (_, index) => `${index}`);
      const featured = featuring ? ids.at(-1) : undefined;
      const seen: string[] = [];
      for (let page = 0; page < arrangeConference(ids, featured, 0, box, ratios).pages; page++) {
        const { rects: byId } = arrangeConference(ids, featured, page, box, ratios);
        const rects = [...byId.values()];
        const inside = ({ left, top, width, height }: Rect) =>
          Math.min(left, top) >= 0 &&
          left + width <= box.width &&
          top + height <= box.height &&
          Math.max(width, height) >= 60 &&
          Math.min(width, height) >= (cameras.length > 0 ? 40 : 60);
        expect(
          rects.filter(
            (rect, index) => !inside(rect) || rects.slice(index + 1).some((other) => overlap(rect, other)),
          ),
        ).toEqual([]);
        seen.push(...[...byId.keys()].filter((id) => id !== featured));
      }
      expect(seen).toEqual(ids.filter((id) => id !== featured));
    },
  );
  await fc.assert(property, { seed: 20_261_220, numRuns: 300 });
});

test.for([9 / 16, 4 / 3, 16 / 9])('tiles take the shape of cameras whose aspect ratio is %d', (ratio) => {
  const ratios = new Map([
    ['a', ratio],
    ['b', ratio],
  ]);
  for (const box of [
    { width: 1416, height: 720 },
    { width: 374, height: 640 },
  ]) {
    const tiles = [
      ...arrangePair(['a', 'b'], undefined, box, ratios).rects.values(),
      arrangePair(['a', 'b'], 'a', box, ratios).rects.get('b')!,
      arrangeConference(['a', 'b'], 'a', 0, box, ratios).rects.get('b')!,
    ];
    for (const { width, height } of tiles) expect(width / height).toBeCloseTo(ratio, 1);
  }
});

test('a speaker from a later page swaps tiles with whoever has been quiet longest, and nobody else moves', () => {
  const order = new TileOrder();
  const ids = ['me', 'a', 'b', 'c', 'd', 'e'];
  order.update(ids);
  order.bringForward('c', 4);
  order.bringForward('e', 4);
  expect(order.update([...ids, 'f']).join(' ')).toBe('me a e c d b f');
});
