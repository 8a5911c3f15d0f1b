import { isUtf8 } from 'node:buffer';
import { TextDecoder } from 'node:util';
import { CODES, TwimlError } from './verbs.js';

function byFirstBytes(bytes: Buffer): string | undefined {
  const [first, second] = bytes;
  if (first === 0xef && second === 0xbb) return 'utf-8';
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  return (first === 0xfe && second === 0xff) || (first === 0 && second) ? 'utf-16be' : undefined;
}

function decoderFor(label: string): TextDecoder {
  try {
    return new TextDecoder(label);
  } catch (cause) {
    throw new TwimlError(CODES.brokenDocument, `The encoding ${JSON.stringify(label)} is not known.`, {
      cause,
    });
  }
}

/** Templates can mix UTF-8 with Windows-1252, so each run of high bytes is decoded by itself. */
function decodeMixed(bytes: Buffer): string {
  const codePage = decoderFor('windows-1252');
  return bytes.toString('latin1').replaceAll(/[\x80-\xFF]+/g, (high) => {
    const run = Buffer.from(high, 'latin1');
    return isUtf8(run) ? run.toString() : codePage.decode(run);
  });
}

/**
 * A document's text. Labels are often wrong: frameworks add a charset by default, and .NET declares UTF-16 over bytes
 * that are not. So what is valid UTF-8 is taken as that, and a label counts only for the rest.
 */
export function decodeText(bytes: Buffer, contentType: string): string {
  const marked = byFirstBytes(bytes);
  if (marked) return new TextDecoder(marked).decode(bytes);
  const text = bytes.toString();
  if (isUtf8(bytes)) return text;
  const labels = [
    /<\?xml[^>]*encoding\s*=\s*["']([\w.:-]{1,40})/i.exec(text)?.[1],
    /charset\s*=\s*"?([\w.:-]{1,40})/i.exec(contentType)?.[1],
  ];
  const label = labels.find((one) => one && !/^utf/i.test(one));
  return label ? decoderFor(label).decode(bytes) : decodeMixed(bytes);
}
