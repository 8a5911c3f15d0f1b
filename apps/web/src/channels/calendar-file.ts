// Writes one event as iCalendar (RFC 5545).

export interface CalendarEvent {
  /** With `sequence`, it lets a calendar replace the event that it has with a later version. */
  uid: string;
  sequence: number;
  title: string;
  description: string;
  link: string;
  start: Date;
  durationSec: number;
}

const LINE_OCTETS = 75;

/** Section 3.3.11. No control character is allowed but a tab. */
function escapeText(value: string): string {
  return value
    .replace(/[\\;,]/g, '\\$&')
    .replace(/\r\n|[\r\n]/g, '\\n')
    .replace(/(?!\t)\p{Cc}/gu, '');
}

/** Section 3.3.5, in UTC. */
function utc(time: number): string {
  return new Date(time).toISOString().replace(/[-:]|\.\d+/g, '');
}

/** Section 3.1. The limit is in octets, and no character is split. */
function fold(line: string): string {
  const encoder = new TextEncoder();
  let [folded, octets] = ['', 0];
  for (const character of line) {
    const { length } = encoder.encode(character);
    if (octets + length > LINE_OCTETS) [folded, octets] = [`${folded}\r\n `, 1];
    folded += character;
    octets += length;
  }
  return folded;
}

export function calendarFile(event: CalendarEvent): string {
  const start = event.start.getTime();
  const lines = [
    'BEGIN:VCALENDAR',
    'VERSION:2.0',
    'PRODID:-//Carillon//Web app//EN',
    'BEGIN:VEVENT',
    `UID:${escapeText(event.uid)}`,
    `SEQUENCE:${event.sequence}`,
    `DTSTAMP:${utc(Date.now())}`,
    `DTSTART:${utc(start)}`,
    `DTEND:${utc(start + event.durationSec * 1000)}`,
    `SUMMARY:${escapeText(event.title)}`,
    `DESCRIPTION:${escapeText(event.description)}`,
    `LOCATION:${escapeText(event.link)}`,
    `URL:${event.link}`,
    'STATUS:CONFIRMED',
    'END:VEVENT',
    'END:VCALENDAR',
  ];
  return lines.map((line) => `${fold(line)}\r\n`).join('');
}
