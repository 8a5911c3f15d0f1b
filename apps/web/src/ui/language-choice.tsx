import { Problem } from '@carillon/client/react';
import { Languages } from 'lucide-react';
import type { ReactNode } from 'react';
import { text } from '../text.ts';
import { LANGUAGES } from '../text/languages.ts';
import { chooseLanguage, useLanguage } from './language.ts';

export function LanguageChoice(): ReactNode {
  const { chosen, failed } = useLanguage();
  return (
    <>
      <label className="crl-row">
        <Languages size={18} aria-hidden />
        <select
          aria-label={text.language}
          value={chosen}
          onChange={({ target }) => chooseLanguage(target.value)}
        >
          <option value="">{text.browserLanguage}</option>
          {Object.entries(LANGUAGES).map(([code, { name }]) => (
            <option key={code} value={code} lang={code}>
              {name}
            </option>
          ))}
        </select>
      </label>
      {text.translationNote && <small>{text.translationNote}</small>}
      <Problem>{failed ? text.languageNotLoaded : undefined}</Problem>
    </>
  );
}
