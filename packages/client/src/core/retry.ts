/** How long to wait, in milliseconds, after this many failures in a row. */
export type RetryPolicy = (failures: number) => number;

/** Backs off to about 1.5 s at most, because the server drops a leg whose keep-alives stop for the member lifespan. */
export const defaultRetry: RetryPolicy = (failures) =>
  Math.min(50 * 2 ** failures, 1500) * (0.75 + Math.random() / 2);

export function sleep(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}
