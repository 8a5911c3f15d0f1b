/** A retry waits up to this share longer, so that items that failed together do not all come back at once. */
const JITTER = 0.2;

interface RetrySchedule {
  /** The wait after each failed attempt. There is one retry for each. */
  delaysSec: number[];
  jitter: boolean;
}

function withJitter(delaySec: number): number {
  return delaySec * (1 + Math.random() * JITTER);
}

/** The wait before the next attempt, or null to give up. It is never less than the server's `Retry-After`. */
export function retryDelaySec(
  { delaysSec, jitter }: RetrySchedule,
  attempts: number,
  retryAfterSec: number = 0,
): number | null {
  const delaySec = delaysSec[attempts - 1];
  if (delaySec === undefined) return null;
  return Math.max(jitter ? withJitter(delaySec) : delaySec, retryAfterSec);
}

/** Exponential back-off with no last attempt, for items that expire by themselves. */
export function doublingDelaySec(firstSec: number, attempts: number, retryAfterSec: number = 0): number {
  return Math.max(withJitter(firstSec * 2 ** (attempts - 1)), retryAfterSec);
}
