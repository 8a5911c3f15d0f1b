import { expect, test } from 'vitest';
import { preferredHandling } from './prefer.js';

test.for([
  [undefined, undefined],
  ['handling=strict', 'strict'],
  ['Handling = "Str\\ict" ; why="a, b"', 'strict'],
  ['respond-async, wait=10,,handling=strict', 'strict'],
  ['handling=lenient, handling=strict', 'lenient'],
  ['handling, handling=strict', undefined],
  ['note="a, handling=strict"', undefined],
  ['note="a\\", handling=strict", handling=lenient', 'lenient'],
  ['note="unclosed, handling=strict', undefined],
  ['return=minimal; handling=strict', undefined],
  ['mishandling=strict', undefined],
  ['handling=stricter', undefined],
] as const)('Prefer: %s asks for the handling %s', ([header, handling]) => {
  expect(preferredHandling(header)).toBe(handling);
});
