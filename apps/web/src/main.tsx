// First, since it stops the other modules from running in a browser that is too old.
import { root } from './compatibility/root.ts';
// Before any module that can open the camera, so that a remembered background is in place.
import './effects.ts';
import { CallUiProvider, Themed } from '@carillon/client/react';
import '@carillon/client/react.css';
import '@fontsource-variable/figtree';
import { createRoot } from 'react-dom/client';
import { App } from './app.tsx';
import { BASE_URL } from './base-url.ts';
import { text } from './text.ts';
import './ui/base.css';

const theme = { font: "'Figtree Variable', system-ui, sans-serif" };

createRoot(root).render(
  <CallUiProvider url={BASE_URL} text={text} theme={theme}>
    <Themed className="app">
      <App />
    </Themed>
  </CallUiProvider>,
);
