const MAX_LENGTH = 300;
/** Shorter pieces are joined, since each is spoken with a pause after it. */
const MIN_LENGTH = 20;
/** A full stop that ends no sentence. */
const TITLE = /\b(Mr|Mrs|Ms|Dr|Prof|St|No|[A-Z])\.\s$/;

const segmenter = new Intl.Segmenter(undefined, { granularity: 'sentence' });

/** A digit or a symbol is spoken as a word or two, so it counts as several letters. */
const spokenLength = (text: string): number => text.replace(/[^\p{L}\p{M}\s.,]/gu, 'ten letters').length;

/** Splits between words if it can, and otherwise within one. */
function cut(sentence: string): string[] {
  const pieces = [''];
  for (const word of sentence.match(/\S{1,24}\s*/gu) ?? []) {
    if (spokenLength(pieces.at(-1) + word) > MAX_LENGTH) pieces.push('');
    pieces[pieces.length - 1] += word;
  }
  return pieces;
}

/** Splits a text into pieces that are quick to synthesise, so that the first plays while the rest are made. */
export function sentences(text: string): string[] {
  const pieces: string[] = [];
  for (const { segment } of segmenter.segment(text)) {
    for (const piece of cut(segment)) {
      const last = pieces.at(-1);
      if (
        last !== undefined &&
        (last.length < MIN_LENGTH || TITLE.test(last)) &&
        spokenLength(last) < MAX_LENGTH
      )
        pieces[pieces.length - 1] += piece;
      else pieces.push(piece);
    }
  }
  return pieces.map((piece) => piece.trim()).filter(Boolean);
}
