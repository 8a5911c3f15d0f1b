const LONGEST_MS = 15_000;

/** Twilio's connection overrides, which come from a URL's fragment, as in `#rc=2&rp=ct,5xx`. */
export interface ConnectionOverrides {
  totalMs: number;
  attemptMs: number;
  retries: number;
  /** Of `ct` (no connection), `rt` (no answer in time), `4xx` and `5xx`. */
  retryOn: string[];
}

export function connectionOverridesOf(url: string): ConnectionOverrides {
  const given = new URLSearchParams(new URL(url).hash.slice(1));
  const number = (name: string, least: number, most: number, fallback: number): number =>
    /^\d+$/.test(given.get(name) ?? '') ? Math.min(most, Math.max(least, Number(given.get(name)))) : fallback;
  const policy = (given.get('rp') ?? 'ct').toLowerCase().split(',');
  return {
    totalMs: number('tt', 100, LONGEST_MS, LONGEST_MS),
    attemptMs: number('rt', 100, LONGEST_MS, LONGEST_MS),
    retries: number('rc', 0, 5, 1),
    retryOn: policy.includes('all') ? ['ct', 'rt', '4xx', '5xx'] : policy,
  };
}
