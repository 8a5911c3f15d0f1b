import { LIMITS } from '@carillon/protocol';
import type { VoiceWebhook, StatusCallback } from './verbs.js';

const LONGEST_URL = 4000;

export interface FieldsContext {
  /** What relative URLs are relative to. */
  base: string | null;
  /** Reports a bad value that has a default. In the REST API it throws. */
  warn: (name: string, problem: string) => void;
  refuse: (name: string, problem: string) => never;
}

const shown = (value: string): string => JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);

/** The attributes of an element, or the parameters of a REST request. Names and keywords are taken in any letter case. */
export class Fields {
  readonly #values = new Map<string, { name: string; values: string[]; read: boolean }>();
  readonly #context: FieldsContext;

  constructor(pairs: Iterable<[string, string]>, context: FieldsContext) {
    this.#context = context;
    for (const [name, value] of pairs) {
      const entry = this.#values.get(name.toLowerCase()) ?? { name, values: [], read: false };
      entry.values.push(value.trim());
      this.#values.set(name.toLowerCase(), entry);
    }
  }

  /** The names that no method has read. */
  get unread(): string[] {
    return [...this.#values.values()].filter(({ read }) => !read).map(({ name }) => name);
  }

  refuse(name: string, problem: string): never {
    return this.#context.refuse(name, problem);
  }

  /** Empty where it is given with no value. */
  text(name: string, most: number = LIMITS.textLength): string | undefined {
    const value = this.#all(name).at(-1);
    if (value?.includes('\0')) this.refuse(name, 'must not hold NUL');
    return value !== undefined && value.length > most
      ? this.refuse(name, `must be at most ${most} characters`)
      : value;
  }

  choice<const Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    const value = this.text(name);
    return value ? this.#match(name, value, choices) : undefined;
  }

  flag(name: string): boolean | undefined {
    const value = this.choice(name, ['true', 'false']);
    return value && value === 'true';
  }

  /** A number that is out of range is clamped, with a warning. */
  number(name: string, least: number, most: number): number | undefined {
    const value = this.text(name);
    if (!value) return undefined;
    const number = /^[+-]?\d+(\.\d+)?$/.test(value) ? Number(value) : Number.NaN;
    if (!(number >= least && number <= most))
      this.#context.warn(name, `must be from ${least} to ${most}, not ${shown(value)}`);
    return Number.isNaN(number) ? undefined : Math.min(most, Math.max(least, number));
  }

  count(name: string, least: number, most: number): number | undefined {
    const number = this.number(name, least, most);
    return number && Math.round(number);
  }

  /** Reads seconds and returns milliseconds. */
  ms(name: string, leastSec: number, mostSec: number): number | undefined {
    const seconds = this.number(name, leastSec, mostSec);
    return seconds && Math.round(seconds * 1000);
  }

  url(name: string, value: string | undefined = this.text(name, LONGEST_URL)): string | undefined {
    if (!value) return undefined;
    const url = URL.parse(value, this.#context.base ?? undefined);
    if (url && /^https?:$/.test(url.protocol) && url.href.length <= LONGEST_URL * 2) return url.href;
    // A call can go on without a callback, but not without the document that was to steer it.
    this.#context[/Callback$/i.test(name) ? 'warn' : 'refuse'](
      name,
      `must be an ${this.#context.base ? '' : 'absolute '}http or https URL`,
    );
    return undefined;
  }

  method(name: string, usual: VoiceWebhook['method'] = 'POST'): VoiceWebhook['method'] {
    return this.choice(name, ['GET', 'POST']) ?? usual;
  }

  webhook(
    urlName: string,
    methodName: string = `${urlName}Method`,
    usual?: VoiceWebhook['method'],
  ): VoiceWebhook | null {
    const [url, method] = [this.url(urlName), this.method(methodName, usual)];
    return url ? { url, method } : null;
  }

  /** A URL, with its `…Method` and its `…Event`. */
  subscription(name: string, choices: readonly string[], fallback: string[]): StatusCallback | null {
    const words = this.#all(`${name}Event`).flatMap((value) => value.split(/[\s,]+/).filter(Boolean));
    const events = words.flatMap((word) => this.#match(`${name}Event`, word, choices) ?? []);
    const webhook = this.webhook(name);
    return webhook && { ...webhook, events: events.length > 0 ? [...new Set(events)] : fallback };
  }

  #all(name: string): string[] {
    const entry = this.#values.get(name.toLowerCase());
    if (entry) entry.read = true;
    return entry?.values ?? [];
  }

  #match<Choice extends string>(name: string, value: string, choices: readonly Choice[]): Choice | undefined {
    const found = choices.find((choice) => choice.toLowerCase() === value.toLowerCase());
    if (!found) this.#context.warn(name, `must be one of ${choices.join(', ')}, not ${shown(value)}`);
    return found;
  }
}
