import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type Plugin } from 'vite';
import { classicScript } from './classic-script-plugin.ts';
import { BUILD_TARGETS, OLDEST_BROWSERS } from './src/compatibility/browsers.ts';

const listOldestBrowsers: Plugin = {
  name: 'list-oldest-browsers',
  transformIndexHtml: (html) =>
    html.replace(
      '<!-- OLDEST_BROWSERS -->',
      OLDEST_BROWSERS.map(({ name, version }) => `<li>${name} ${version}</li>`).join(''),
    ),
};

/** Not every browser takes a module as a service worker, whose scope and updates need a fixed name. */
const serviceWorker = classicScript({
  entry: fileURLToPath(new URL('src/push/worker/service-worker.ts', import.meta.url)),
  fileName: 'service-worker.js',
  globalName: 'worker',
});

const twilioPreset = classicScript({
  entry: fileURLToPath(import.meta.resolve('@carillon/client/twilio')),
  fileName: 'twilio-preset.js',
  globalName: 'Carillon',
});

export default defineConfig({
  // Relative to the page's <base> element, which the server sets.
  base: './',
  plugins: [react(), serviceWorker, twilioPreset, listOldestBrowsers],
  build: {
    target: BUILD_TARGETS,
    // The Content-Security-Policy allows no data: URL.
    assetsInlineLimit: 0,
  },
});
