import { describe, expect, test } from 'vitest';
import { english } from './english.ts';
import { LANGUAGES, type LanguageCode, loadText, selectLanguage } from './languages.ts';

test.for([
  ['', ['de-CH', 'en'], 'de', 'de-CH-u-nu-latn'],
  ['', ['nl', 'FR_ca', 'en'], 'fr', 'fr-CA-u-nu-latn'],
  ['', ['en-GB', 'de'], 'en', 'en-GB-u-nu-latn'],
  ['', ['ja'], 'en', undefined],
  ['', [], 'en', undefined],
  ['', ['en-US@posix'], 'en', 'en'],
  ['es', ['de', 'es-MX'], 'es', 'es-MX-u-nu-latn'],
  ['ar', ['de'], 'ar', 'ar-u-nu-latn'],
  ['constructor', ['de'], 'de', 'de-u-nu-latn'],
] as const)('the choice "%s" in a browser for %j gives %s', ([chosen, preferred, code, locale]) => {
  expect(selectLanguage(chosen, preferred)).toEqual({ code, locale });
});

const ARGUMENTS: Record<string, unknown[]> = { dialIn: [['71'], '72'], calledAt: ['video', '72'] };

/** Every sentence by its path. A function is called with 71, 72 and so on, which no sentence has of its own. */
function sentencesOf(value: unknown, path = ''): [string, string][] {
  if (typeof value === 'function') return [[path, value(...(ARGUMENTS[path] ?? [71, 72]))]];
  if (typeof value !== 'object') return [[path, value as string]];
  return Object.entries(value!).flatMap(([key, inner]) => sentencesOf(inner, path ? `${path}.${key}` : key));
}

const { locale: _locale, direction: _direction, ...original } = english;
const originals = new Map(sentencesOf(original));

describe.for(['de', 'es', 'fr', 'ar'] as LanguageCode[])('%s', (code) => {
  const translated = async () => new Map(sentencesOf((await LANGUAGES[code].load()).translation));

  test('has every sentence, with the same values in it', async () => {
    const valuesIn = (sentences: Map<string, string>) =>
      Object.fromEntries([...sentences].map(([path, sentence]) => [path, sentence.match(/7\d/g)?.sort()]));
    expect(valuesIn(await translated())).toStrictEqual(valuesIn(originals));
  });

  test('leaves no sentence empty, and none of several words in English', async () => {
    const untranslated = [...(await translated())].filter(
      ([path, sentence]) => !sentence || (sentence === originals.get(path) && /[a-z] [a-z]/i.test(sentence)),
    );
    expect(untranslated).toEqual([]);
  });
});

test('Arabic runs right to left, and has a form for each kind of number', async () => {
  const { direction, peopleCount } = await loadText(selectLanguage('', ['ar-EG']));
  expect(direction).toBe('rtl');
  expect([1, 2, 3, 11, 100].map(peopleCount)).toEqual(['شخص واحد', 'شخصان', '3 أشخاص', '11 شخصًا', '100 شخص']);
});
