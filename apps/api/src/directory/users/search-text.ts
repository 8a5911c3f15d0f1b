/** Without letter case, accents or doubled spaces. */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/\s+/g, ' ');
}

/** Letters that Unicode does not split into a base and an accent, as a keyboard without them spells them. */
const PLAIN_LETTERS: Record<string, string> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ħ: 'h',
  ı: 'i',
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
};

/** It ends with the identity, on a line of its own. The plain spelling is added, since release 0.1.0 searches for the other. */
export function searchTextOf(identity: string, name?: string | null): string {
  const text = `${fold(name ?? '')}\n${fold(identity)}`;
  const plain = Array.from(text, (letter) => PLAIN_LETTERS[letter] ?? letter).join('');
  return plain === text ? text : `${plain}\n${text}`;
}

/** The words that a user's search text must all contain. A comma after one is dropped, as in "Chen, Carol". */
export function wordsOf(query: string): string[] {
  return [...new Set(fold(query).split(/(?<=\S), ?| /))].filter(Boolean);
}

/** Prisma passes `contains` and `endsWith` to LIKE unescaped. */
export function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, '\\$&');
}
