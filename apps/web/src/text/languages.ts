import { english, type Text, type Translation } from './english.ts';

interface Language {
  /** In the language itself. */
  name: string;
  direction: 'ltr' | 'rtl';
  load: () => Promise<{ translation: Translation }>;
}

export type LanguageCode = 'en' | 'de' | 'es' | 'fr' | 'ar';

export const LANGUAGES: Record<LanguageCode, Language> = {
  en: { name: 'English', direction: 'ltr', load: async () => ({ translation: english }) },
  de: { name: 'Deutsch', direction: 'ltr', load: () => import('./de/index.ts') },
  es: { name: 'Español', direction: 'ltr', load: () => import('./es/index.ts') },
  fr: { name: 'Français', direction: 'ltr', load: () => import('./fr/index.ts') },
  ar: { name: 'العربية', direction: 'rtl', load: () => import('./ar/index.ts') },
};

export interface Selection {
  code: LanguageCode;
  /** For dates and numbers. It keeps the browser's region, as in de-CH. Undefined is the browser's own. */
  locale: string | undefined;
}

const codeOf = (tag: string): string => tag.toLowerCase().split(/[-_]/)[0]!;

export function isLanguageCode(code: string): code is LanguageCode {
  return Object.hasOwn(LANGUAGES, code);
}

/** Clocks, counts and phone numbers have Western digits in every language, so dates get them too. */
function localeOf(tag: string): string | undefined {
  try {
    return new Intl.Locale(tag.replaceAll('_', '-'), { numberingSystem: 'latn' }).toString();
  } catch {
    // Some systems report a tag that is not well formed, such as en-US@posix.
    return undefined;
  }
}

/** The language that the user chose, or else the first of the browser's that the app has, or else English. */
export function selectLanguage(chosen: string, preferred: readonly string[]): Selection {
  const code = [chosen, ...preferred.map(codeOf)].find(isLanguageCode);
  if (!code) return { code: 'en', locale: undefined };
  return { code, locale: localeOf(preferred.find((tag) => codeOf(tag) === code) ?? code) ?? code };
}

export async function loadText({ code, locale }: Selection): Promise<Text> {
  const { load, direction } = LANGUAGES[code];
  return { ...(await load()).translation, locale, direction };
}
