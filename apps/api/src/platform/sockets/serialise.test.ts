import { expect, test } from 'vitest';
import { serialise } from './serialise.js';

const people = (count: number) =>
  Array.from({ length: count }, (_, index) => ({ name: `"Zoë" ${index} 👋`, absent: undefined }));

test.for([0, 1, 50, 300])('a frame with lists of %i reads as JSON.stringify writes it', (count) => {
  const [one, other] = [Object.freeze(people(count)), Object.freeze(people(count + 1))];
  const frame = {
    id: 1,
    result: { calls: [{ members: one }, { members: other, metadata: { members: 3 } }] },
  };
  expect(String(serialise(frame))).toBe(JSON.stringify(frame));
  const reordered = { members: Object.freeze(one.toReversed()) };
  expect(String(serialise(reordered))).toBe(JSON.stringify(reordered));
});

test('an entry is serialised once, and only if its list is frozen', () => {
  let count = 0;
  const members = [{ toJSON: () => ++count }, ...people(60)];
  for (const list of [members, members, Object.freeze([...members]), Object.freeze([...members])])
    serialise({ members: list });
  expect(count).toBe(3);
});
