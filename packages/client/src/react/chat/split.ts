import { LIMITS } from '@carillon/protocol';

/** More would bury the conversation, and use up the rate limit. */
export const MAX_PARTS = 10;

/** Where to cut, best first. Each is given the characters before and after the cut. */
const BOUNDARIES: ((before: string, after: string) => boolean)[] = [
  (before) => before === '\n',
  (before) => /\s/.test(before),
  (before, after) => before !== '\u200d' && !/\p{M}|\p{Emoji_Modifier}|\u200d/u.test(after),
];

/** As the server counts: in code points, without the space around it. */
export function lengthOf(text: string): number {
  return Array.from(text.trim()).length;
}

function cutOf(characters: string[], start: number): number {
  const end = start + LIMITS.messageLength;
  if (end >= characters.length) return end;
  for (const isBoundary of BOUNDARIES)
    for (let cut = end; cut > end - LIMITS.messageLength / 4; cut--)
      if (isBoundary(characters[cut - 1] ?? '', characters[cut] ?? '')) return cut;
  return end;
}

/** The messages that a text needs. Only the space between two of them is left out. */
export function splitMessage(text: string): string[] {
  const characters = Array.from(text.trim());
  const parts = [];
  for (let start = 0; start < characters.length;) {
    const cut = cutOf(characters, start);
    parts.push(characters.slice(start, cut).join('').trim());
    start = cut;
  }
  return parts.filter(Boolean);
}
