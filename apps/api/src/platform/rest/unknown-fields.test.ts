import { LIMITS } from '@carillon/protocol';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { z } from 'zod';
import { ignoredHeader, refusalMessage, unknownFields } from './unknown-fields.js';

const person = z.object({ name: z.string() });
const schema = z.object({
  channel_id: z.string().optional(),
  owner: person.nullish(),
  people: z.array(z.union([z.string(), person])).default([]),
  by_room: z.record(z.string(), person).optional(),
  piped: person.transform(({ name }) => name).optional(),
  metadata: z.record(z.string(), z.unknown()).optional(),
  loose: z.looseObject({ owner: person }).optional(),
});

test.for([
  [{ channel_id: 'a', metadata: { any: { thing: 1 } }, people: ['a', { name: 'b' }], owner: null }, ''],
  [{ owner: { name: 'a', age: 1 }, piped: { name: 'a', age: 1 } }, 'owner.age, piped.age'],
  [{ people: ['a', { name: 'b', age: 1 }, { nmae: 'c' }] }, 'people.1.age, people.2.nmae'],
  [{ by_room: { blue: { name: 'a', age: 1 } } }, 'by_room.blue.age'],
  [{ loose: { free: 1, owner: { name: 'a', age: 1 } } }, 'loose.owner.age'],
  [{ owner: ['of the wrong type'] }, ''],
  [JSON.parse('{"__proto__": 1, "constructor": {"a": 1}}') as object, '__proto__, constructor'],
  [{ 'a.b, c\r\n': 1, é: 1, '': 1, '\ud800': 1 }, 'a%2Eb%2C%20c%0D%0A, %C3%A9, %22%22, %EF%BF%BD'],
] as const)('of %j, the header names "%s"', ([value, header]) => {
  expect(ignoredHeader(unknownFields(schema, value))).toBe(header);
});

test('the header is short printable ASCII, whatever the names', async () => {
  const names = fc.string({ unit: 'binary', minLength: 1, maxLength: 200, size: 'max' });
  await fc.assert(
    fc.property(fc.dictionary(names, fc.constant(1), { minKeys: 1 }), (value) => {
      const header = ignoredHeader(unknownFields(z.object({}), value));
      expect(header).toMatch(/^[ -~]+$/);
      expect(header.length).toBeLessThanOrEqual(LIMITS.ignoredHeaderLength);
      expect(header.endsWith('...') || header.split(', ').length === Object.keys(value).length).toBe(true);
    }),
    { seed: 1 },
  );
});

test.for([
  [{ channelId: 1 }, 'channelId: is not a known field. Did you mean channel_id?'],
  [{ owner: { nmae: 1 } }, 'owner.nmae: is not a known field. Did you mean name?'],
  [{ colour: 1 }, 'colour: is not a known field.'],
  [{ ['x'.repeat(1000)]: 1 }, `${'x'.repeat(64)}…: is not a known field.`],
] as const)('a refusal suggests a name only if one is close (%#)', ([value, message]) => {
  expect(refusalMessage(unknownFields(schema, value))).toBe(message);
});
