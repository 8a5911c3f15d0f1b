/** One element of a list. A comma inside a quoted string does not end it (RFC 9110, section 5.6.4). */
const ELEMENT = /(?:"(?:[^"\\]|\\.?)*(?:"|$)|[^,"])+/g;
const HANDLING = /^handling\s*(?:=\s*("(?:[^"\\]|\\.)*"|[^\s;"]*)\s*)?(?:;|$)/i;

/** The `handling` of a `Prefer` header (RFC 7240, section 4.4). Only the first counts, as section 2 says. */
export function preferredHandling(header: string = ''): 'strict' | 'lenient' | undefined {
  for (const [element] of header.matchAll(ELEMENT)) {
    const match = HANDLING.exec(element.trim());
    if (!match) continue;
    const value = match[1]?.replace(/\\(.)|"/g, '$1').toLowerCase();
    return value === 'strict' || value === 'lenient' ? value : undefined;
  }
  return undefined;
}
