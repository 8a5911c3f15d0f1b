import { expect, test } from 'vitest';
import { z } from 'zod';
import { SFU } from './internal/sfu.js';
import { parseInput } from './parse.js';
import { keepUnknown, orUnknown, skipUnknown, unknownAs } from './tolerant.js';

const colour = z.enum(['red', 'green']);
const shape = z.discriminatedUnion('is', [
  z.object({ is: z.literal('circle'), radius: z.int(), colour }),
  z.object({ is: z.enum(['dot', 'cross']) }),
]);
const circle = { is: 'circle', radius: 1, colour: 'red' };

test('unknownAs gives the fallback for an unknown name, and for nothing else', () => {
  const schema = z.object({ colour: unknownAs(colour, null) });
  expect(schema.parse({ colour: 'green' })).toEqual({ colour: 'green' });
  expect(schema.parse({ colour: 'blue' })).toEqual({ colour: null });
  for (const wrong of [undefined, null, 7, 'x'.repeat(65)])
    expect(schema.safeParse({ colour: wrong }).success).toBe(false);
});

test('orUnknown marks an unknown variant, and names the wrong field of a known one', () => {
  const schema = orUnknown(shape, { sequence: z.int() });
  expect(schema.parse(circle)).toEqual(circle);
  expect(schema.parse({ is: 'square', sequence: 3, side: 2 })).toEqual({ is: 'unknown', sequence: 3 });
  expect(schema.safeParse({ is: 'square' }).success).toBe(false);
  expect(() => parseInput(schema, { ...circle, sequence: 3, radius: 'big' })).toThrow(/radius/);
});

test('skipUnknown leaves out unknown items, and refuses malformed ones', () => {
  const shapes = skipUnknown(z.array(shape), 'is');
  expect(shapes.parse([{ is: 'square' }, circle, { is: 'dot' }])).toEqual([circle, { is: 'dot' }]);
  for (const wrong of [[{ is: 'circle' }], [{}], [null], 'none'])
    expect(shapes.safeParse(wrong).success).toBe(false);
  const pens = skipUnknown(z.array(z.object({ colour })), 'colour');
  expect(pens.parse([{ colour: 'blue' }, { colour: 'red' }])).toEqual([{ colour: 'red' }]);
});

test('keepUnknown keeps fields, values and variants at every depth, and leaves the strict schema strict', () => {
  const strict = z.object({
    shapes: z.array(shape).max(2).default([]),
    pens: z.record(z.string(), z.object({ colour }).nullable()).optional(),
  });
  const newer = {
    title: 'New',
    shapes: [
      { ...circle, colour: 'blue', filled: true },
      { is: 'square', side: 2 },
    ],
    pens: { first: { colour: 'blue', width: 2 }, second: null },
  };
  const schema = keepUnknown(strict);
  expect(schema.parse(newer)).toEqual(newer);
  expect(schema.parse({})).toEqual({ shapes: [] });
  expect(schema.safeParse({ shapes: [{ is: 'circle' }] }).success).toBe(false);
  expect(schema.safeParse({ shapes: [circle, circle, circle] }).success).toBe(false);
  expect(strict.safeParse(newer).success).toBe(false);
});

test("a newer SFU's transports and subscriptions keep their fields on the way to the client", () => {
  const transport = {
    id: 't',
    ice_parameters: {},
    ice_candidates: [],
    dtls_parameters: {},
    sctp_parameters: {},
  };
  const ref = { id: 's', leg_id: `CA${'0'.repeat(32)}`, track_id: 'a', rtp_parameters: {} };
  const camera = { ...ref, source: 'camera', layer: 2 };
  const subscriptions = [camera, { ...ref, source: 'hologram' }];
  const opened = { send: transport, receive: transport };
  expect(SFU.open.reply.parse({ ...opened, subscriptions })).toEqual({ ...opened, subscriptions: [camera] });
  expect(SFU.subscribe.reply.parse({ subscriptions })).toEqual({ subscriptions: [camera] });
});
