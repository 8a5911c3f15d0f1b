const YEAR_MS = 365 * 24 * 3_600_000;

/** A registration lapses a year after its last use. */
export function lapseDate(): Date {
  return new Date(Date.now() + YEAR_MS);
}
