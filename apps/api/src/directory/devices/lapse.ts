const YEAR_MS = 365 * 24 * 3_600_000;

/** When a registration that is used now will lapse. */
export function lapseDate(): Date {
  return new Date(Date.now() + YEAR_MS);
}
