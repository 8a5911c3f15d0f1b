const LONGEST_QUOTE = 300;

/** Shortens text from another server and removes its control characters, so that it is safe to store and show. */
export function sanitizeRemoteText(words: unknown): string {
  return typeof words === 'string'
    ? words
        .slice(0, LONGEST_QUOTE)
        .toWellFormed()
        .replace(/[\p{Cc}\s]+/gu, ' ')
        .trim()
    : '';
}

/** A reply that is not a JSON object, as from a proxy, counts as an empty one. */
export function parseJsonObject(body: Buffer): Record<string, unknown> {
  try {
    return { ...(JSON.parse(body.toString()) as object) };
  } catch {
    return {};
  }
}
