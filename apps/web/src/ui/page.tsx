import type { ReactNode } from 'react';
import { text } from '../text.ts';
import { LanguageChoice } from './language-choice.tsx';

interface Props {
  children: ReactNode;
  /** Shown after the product's name, or on a narrow screen below it. */
  nav?: ReactNode;
  /** Shown at the end of the header. */
  aside?: ReactNode;
  /** Aligns the content to the top. By default it is centred. */
  top?: boolean;
  /** False leaves out the choice of language. */
  translated?: boolean;
}

export function Page({ children, nav, aside, top = false, translated = true }: Props): ReactNode {
  return (
    <div className="page">
      <header className="page-header">
        <a className="brand" href="./">
          <img src="icon.svg" alt="" width={30} height={30} />
          <span>{text.product}</span>
        </a>
        {nav}
        {aside}
      </header>
      <main className="page-body" data-top={top}>
        {children}
      </main>
      {translated && (
        <footer className="page-footer">
          <LanguageChoice />
        </footer>
      )}
    </div>
  );
}
