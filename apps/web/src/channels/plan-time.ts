import type { ChannelSummary } from '@carillon/client';
import { text } from '../text.ts';
import { DATE_AND_TIME } from '../ui/format.ts';

export type Plan = NonNullable<ChannelSummary['plan']>;

/** As in "Mon, Jan 4, 9:00 – 9:30 AM". The year is given unless it is this one. */
export function timeOfPlan({ startsAt, durationSec }: Plan): string {
  const start = new Date(startsAt);
  const year = start.getFullYear() === new Date().getFullYear() ? undefined : 'numeric';
  const format = new Intl.DateTimeFormat(text.locale, { ...DATE_AND_TIME, weekday: 'short', year });
  return format.formatRange(start, new Date(start.getTime() + durationSec * 1000));
}
