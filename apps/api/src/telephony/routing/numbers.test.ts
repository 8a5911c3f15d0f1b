import { expect, test } from 'vitest';
import { e164, inFormat, e164Candidates } from './numbers.js';

test.for([
  ['(415) 555-1212', 'US', '+14155551212'],
  [' 1.415.555.1212\r\n', 'US', '+14155551212'],
  ['011 44 20 7946 0000', 'US', '+442079460000'],
  ['020 7946 0000', 'GB', '+442079460000'],
  ['tel:+44 (0)20 7946 0000', 'DE', '+442079460000'],
  ['\u202A＋１ ４１５ ５５５ １２１２\u202C', 'JP', '+14155551212'],
  ['911', 'US', undefined],
  ['+1 415 555 1212 ext. 3', 'US', undefined],
  ['call +14155551212 now', 'US', undefined],
  ['+14155551212@elsewhere', 'US', undefined],
] as const)('%j in %s is %s', ([text, region, number]) => {
  expect(e164(text, region)).toBe(number);
});

test("a carrier's number with no + is read as national first, and then as international", () => {
  expect(e164Candidates('442079460000', 'US')).toEqual(['+442079460000']);
  expect(e164Candidates('4930123456', 'US')).toEqual(['+14930123456', '+4930123456']);
});

test.for([
  ['+14155551212', 'e164', 'US', '+14155551212'],
  ['+14155551212', 'digits', 'US', '14155551212'],
  ['+14155551212', 'national', 'US', '4155551212'],
  ['+442079460000', 'national', 'GB', '02079460000'],
  ['+442079460000', 'national', 'US', '011442079460000'],
  ['+14155551212', 'national', 'DE', '0014155551212'],
  ['anonymous', 'digits', 'US', 'anonymous'],
] as const)('%s is sent in the format %s from %s as %s', ([number, format, region, sent]) => {
  expect(inFormat(number, format, region)).toBe(sent);
});
