// First, since it stops the other modules from running in a browser that is too old.
import { root } from './compatibility/root.ts';
// Before any module that can open the camera, so that a remembered background is in place.
import './effects.ts';
import { CallUiProvider, Themed } from '@carillon/client/react';
import '@carillon/client/react.css';
import '@fontsource-variable/figtree';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';
import { BASE_URL } from './base-url.ts';
import { text } from './text.ts';
import { followLanguage, useLanguage } from './ui/language.ts';
import './ui/base.css';

const theme = { font: "'Figtree Variable', system-ui, sans-serif" };

function Root(): ReactNode {
  useLanguage();
  return (
    <CallUiProvider url={BASE_URL} text={text} theme={theme}>
      <Themed className="app">
        <App />
      </Themed>
    </CallUiProvider>
  );
}

void followLanguage().then(() => createRoot(root).render(<Root />));
