import { text } from '../text.ts';

export const TIME: Intl.DateTimeFormatOptions = { hour: 'numeric', minute: '2-digit' };
export const DATE_AND_TIME: Intl.DateTimeFormatOptions = { month: 'short', day: 'numeric', ...TIME };

/** One of a list's times. It gets seconds if another is in the same minute, so that no two entries look alike. */
export function timeAmong(time: string, all: readonly string[], format: Intl.DateTimeFormatOptions): string {
  const minute = time.slice(0, 'YYYY-MM-DDThh:mm'.length);
  const second = all.filter((other) => other.startsWith(minute)).length > 1 ? '2-digit' : undefined;
  return new Date(time).toLocaleString(text.locale, { ...format, second });
}

/** As in "1 hr 5 min" or "2 min 10 sec". */
export function lengthOf(seconds: number): string {
  const parts: [string, number][] = [
    ['hour', Math.floor(seconds / 3600)],
    ['minute', Math.floor(seconds / 60) % 60],
    ['second', seconds < 3600 ? seconds % 60 : 0],
  ];
  const shown = parts.filter(([unit, count]) => count > 0 || (seconds === 0 && unit === 'second'));
  return new Intl.ListFormat(text.locale, { type: 'unit', style: 'narrow' }).format(
    shown.map(([unit, count]) => count.toLocaleString(text.locale, { style: 'unit', unit })),
  );
}

/** Each name is isolated, so that one in a right-to-left script does not reorder the others. */
export function namesOf(names: readonly string[]): string {
  return new Intl.ListFormat(text.locale).format(names.map((name) => `\u2068${name}\u2069`));
}
