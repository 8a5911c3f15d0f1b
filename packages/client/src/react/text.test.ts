import { CarillonError, ERRORS } from '@carillon/protocol';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { describeError, english } from './text.js';

const describe = (error: unknown) => describeError(error, english);

let logged: unknown[];
beforeEach(() => {
  logged = [];
  vi.spyOn(console, 'warn').mockImplementation((_, error) => logged.push(error));
});
afterEach(() => void vi.restoreAllMocks());

test('no code, known or not, shows the words of the server', () => {
  for (const code of [...Object.keys(ERRORS), 'media_unreachable', 'closed', 'from_a_newer_server'])
    expect(describe(new CarillonError<string>(code, 'set CARILLON_X'))).toMatch(/^(?!.*CARILLON)[A-Z].+\.$/);
});

test("a browser's error gets a sentence of ours, and is logged once", () => {
  const errors = [new TypeError('x is not a function'), new DOMException('Aborted', 'AbortError'), {}];
  for (const error of [...errors, ...errors, undefined, null])
    expect(describe(error)).toBe(english.unexpectedError);
  expect(logged).toEqual(errors);
  expect(describe(new TypeError('Failed to fetch dynamically imported module: /a.js'))).toBe(
    english.pagePartFailed,
  );
  expect(describe(new Error('Unable to preload CSS for /a.css'))).toBe(english.pagePartFailed);
});

test("an application's own sentence is shown", () => {
  class Refusal extends Error {
    code = 'mine';
  }
  for (const error of [new Error('Ours.'), new Refusal('Ours.'), 'Ours.'])
    expect(describe(error)).toBe('Ours.');
});

test('a meeting that is not open gives its time', () => {
  const notOpen = (details?: object) => describe(new CarillonError('not_open', 'No.', { details }));
  expect(notOpen({ opens_at: '2099-03-04T12:00:00Z' })).toMatch(/^This meeting is not open yet.*2099/);
  expect(notOpen({ closes_at: '2001-03-04T12:00:00Z' })).toMatch(/^This meeting is over.*2001/);
  expect(notOpen()).toBe('This meeting is not open now.');
});

test('an overloaded server is told from one that is not answering', () => {
  const unavailable = (details?: object) => describe(new CarillonError('unavailable', 'No.', { details }));
  expect(unavailable({ reason: 'overloaded' })).toBe(english.overloaded);
  expect(unavailable()).toBe(english.errors.unavailable);
});
