import { LIMITS } from '@carillon/protocol';
import type { Prompt } from '@carillon/protocol/internal';
import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { Fields } from './fields.js';
import { type TwimlAlert, CODES, TwimlError } from './verbs.js';

export interface Source {
  url: string | null;
  /** Returns the prompt that plays the file at a URL. */
  file: (url: string) => Prompt;
}

interface Reading extends Source {
  warnings: TwimlAlert[];
  lineAt: (offset: number) => number;
}

/** An XML element of a TwiML document. Its errors and warnings give its line number. */
export class Element {
  readonly name: string;
  readonly fields: Fields;
  readonly reading: Reading;
  /** Text and elements, in order. */
  readonly content: (string | Element)[];
  readonly #start: number;

  constructor(xml: XmlElement, reading: Reading, depth: number) {
    this.name = xml.name.replace(/^.*:/, '');
    this.reading = reading;
    this.#start = xml.start;
    if (depth > LIMITS.twimlNesting) this.fail(`is nested more than ${LIMITS.twimlNesting} deep`);
    const attributes = Object.entries(xml.attributes).filter(([name]) => !/^(xmlns|xml:|xsi:)/.test(name));
    this.fields = new Fields(attributes, {
      base: reading.url,
      warn: (name, problem) => this.warn(`${name} ${problem}`),
      refuse: (name, problem) => this.fail(`${name} ${problem}`),
    });
    this.content = xml.children.flatMap((child): (string | Element)[] =>
      child instanceof XmlElement
        ? [new Element(child, reading, depth + 1)]
        : child instanceof XmlText
          ? [child.text]
          : [],
    );
  }

  get children(): Element[] {
    return this.content.filter((part) => part instanceof Element);
  }

  /** Its direct text, trimmed. */
  get text(): string {
    return this.content
      .filter((part) => typeof part === 'string')
      .join('')
      .trim();
  }

  /** Returns the one of `names` that the element has, in any letter case. */
  oneOf<const Name extends string>(...names: Name[]): Name | undefined {
    return names.find((name) => name.toLowerCase() === this.name.toLowerCase());
  }

  describe(problem: string): string {
    return `Line ${this.reading.lineAt(this.#start)}: <${this.name.slice(0, 60)}> ${problem}.`;
  }

  warn(problem: string): void {
    const { warnings } = this.reading;
    if (warnings.length < LIMITS.alertsPerLine)
      warnings.push({ code: CODES.schemaWarning, message: this.describe(problem), warning: true });
  }

  fail(problem: string): never {
    throw new TwimlError(CODES.brokenDocument, this.describe(problem));
  }

  /** Warns of every attribute that has not been read, except those in `harmless`, which Carillon can ignore. */
  finish<T>(result: T, harmless: string[] = []): T {
    for (const name of harmless) this.fields.text(name, Infinity);
    for (const name of this.fields.unread) this.warn(`has ${name.slice(0, 60)}, which is not supported`);
    return result;
  }
}

/** Returns the root element. Only XML's five entities and character references are expanded. */
export function parse(text: string, source: Source): Element {
  const whole = text.replace(/\r\n?/g, '\n');
  // Templates leave blank lines, byte-order marks and comments before the declaration, where XML allows nothing.
  const blank = (part: string): string => part.replace(/[^\n]/g, ' ');
  const xml = whole.replace(/^[\s\uFEFF]+/, blank).replace(/<\?xml\s[^>]{0,200}\?>/i, blank);
  const lineAt = (offset: number): number => xml.slice(0, offset).split('\n').length;
  try {
    const { root } = parseXml(xml, { includeOffsets: true });
    return new Element(root!, { ...source, warnings: [], lineAt }, 1);
  } catch (cause) {
    if (cause instanceof RangeError)
      throw new TwimlError(
        CODES.brokenDocument,
        `Elements are nested more than ${LIMITS.twimlNesting} deep.`,
        { cause },
      );
    if (!(cause instanceof XmlError)) throw cause;
    const problem = cause.message.split(' (line ')[0]?.slice(0, 200);
    const hint = /reference|entity/i.test(problem ?? '') ? ' A plain & is written &amp;.' : '';
    throw new TwimlError(
      CODES.brokenDocument,
      `Line ${cause.line}, column ${cause.column}: ${problem}.${hint}`,
      { cause },
    );
  }
}
