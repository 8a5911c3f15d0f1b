import ICAL from 'ical.js';
import { expect, test } from 'vitest';
import { calendarFile } from './calendar-file.ts';

const EVENT = {
  uid: '0198c0de-0000-7000-8000-000000000001',
  sequence: 3,
  title: 'Review',
  description: 'Join the meeting',
  link: `https://calls.example.com/a,b;c/m/${'0f'.repeat(32)}`,
  start: new Date('2031-12-31T23:45:00.250-01:00'),
  durationSec: 5400,
};

function parse(file: string) {
  // As UTF-8 and back, which would spoil a character that a fold had split.
  const calendar = new ICAL.Component(ICAL.parse(Buffer.from(file).toString()));
  return new ICAL.Event(calendar.getFirstSubcomponent('vevent')!);
}

test('another parser reads the id, the sequence, the link, and the times in UTC', () => {
  const { uid, sequence, location, startDate, endDate, component } = parse(calendarFile(EVENT));
  expect([uid, sequence, location, component.getFirstPropertyValue('url')]).toEqual([
    EVENT.uid,
    3,
    EVENT.link,
    EVENT.link,
  ]);
  expect([startDate.toString(), endDate.toString()]).toEqual([
    '2032-01-01T00:45:00Z',
    '2032-01-01T02:15:00Z',
  ]);
  expect(component.hasProperty('dtstamp')).toBe(true);
});

test.for([
  'Plan; cost, and C:\\new\\notes',
  'x\nEND:VEVENT\nBEGIN:VEVENT\nSUMMARY:another',
  'a'.repeat(67),
  'a'.repeat(68),
  `${'a'.repeat(67)} b`,
  '🔔é会'.repeat(80),
  'اجتماع الفريق الأسبوعي '.repeat(10).trim(),
])('the title %j is read back as typed, from lines of at most 75 octets that end in CRLF', (title) => {
  const file = calendarFile({ ...EVENT, title, description: title });
  expect([parse(file).summary, parse(file).description]).toEqual([title, title]);
  const lines = file.split('\r\n');
  expect(lines.pop()).toBe('');
  expect(lines.filter((line) => /[\r\n]/.test(line) || Buffer.byteLength(line) > 75)).toEqual([]);
});

test('escapes what a lenient parser would let pass, and drops control characters', () => {
  expect(calendarFile({ ...EVENT, title: 'a,b;c\u0007\td\r\ne' })).toContain(
    '\r\nSUMMARY:a\\,b\\;c\td\\ne\r\n',
  );
});
