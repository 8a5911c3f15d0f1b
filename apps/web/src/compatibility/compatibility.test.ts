import { globSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';
import { runInNewContext } from 'node:vm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { OLDEST_BROWSERS } from './browsers.ts';
import { needsNewerSyntax, unsupportedInScript, unsupportedInStyles } from './build-features.fixture.ts';
import { compareVersions, firstVersion } from './mdn.fixture.ts';
import { unsupportedInSource } from './source-features.fixture.ts';

const ROOT = join(import.meta.dirname, '../../../..');
const read = (path: string) => readFileSync(join(ROOT, path), 'utf8');

function readAll(...patterns: string[]) {
  return patterns.flatMap((pattern) => {
    const paths = globSync(pattern, { cwd: ROOT });
    if (paths.length === 0) throw new Error(`No file matches ${pattern}.`);
    return paths.map((path) => ({ path, text: read(path) }));
  });
}

// These lists name the features that the code uses although a listed browser lacks them. Add one only if the code
// checks for it first, or if such a browser can ignore it.

const OPTIONAL_IN_SOURCE: Record<string, string[]> = {
  'apps/web/src/account/page/crop.ts': ['api.CanvasRenderingContext2D.imageSmoothingQuality'],
  'apps/web/src/push/worker/service-worker.ts': [
    'api.Notification.actions',
    'api.NotificationEvent.action',
    'api.NotificationEvent.notification',
  ],
  'packages/client/src/calls/attach-video.ts': [
    'api.Document.pictureInPictureElement',
    'api.HTMLVideoElement.playsInline',
  ],
  'packages/client/src/media/local-media.ts': ['api.MediaStreamTrack.contentHint'],
  'packages/client/src/react/devices/preferences.ts': [
    'api.HTMLMediaElement.setSinkId',
    'api.HTMLMediaElement.sinkId',
  ],
  'packages/client/src/react/components/avatar.tsx': ['javascript.builtins.Intl.Segmenter'],
  'packages/client/src/react/stage/pip/floating-call.tsx': [
    'api.Document.pictureInPictureElement',
    'api.HTMLVideoElement.requestPictureInPicture',
    'api.MediaSession.setCameraActive',
    'api.MediaSession.setMicrophoneActive',
  ],
  'packages/client/src/react/stage/pip/picture-in-picture.tsx': [
    'api.Document.exitPictureInPicture',
    'api.Document.pictureInPictureElement',
    'api.Document.pictureInPictureEnabled',
    'api.DocumentPictureInPicture.requestWindow',
    'api.HTMLVideoElement.requestPictureInPicture',
  ],
  'packages/client/src/react/stage/pip/video.ts': ['api.Document.pictureInPictureElement'],
  'packages/client/src/react/stage/wake-lock.ts': [
    'api.Navigator.wakeLock',
    'api.WakeLock.request',
    'api.WakeLockSentinel.release',
  ],
};

const OPTIONAL_IN_BUNDLE = [
  // The background worker makes one only where it is given a stream of them.
  'api.VideoFrame',
  // mediasoup-client tests for it.
  'javascript.builtins.Error.captureStackTrace',
  'javascript.builtins.Intl.Segmenter',
  // The SDK's own `View.resize` has this name.
  'javascript.builtins.ArrayBuffer.resize',
].sort();

const OPTIONAL_IN_STYLES = [
  'css.properties.cursor.crosshair',
  'css.properties.cursor.grab',
  'css.properties.cursor.move',
  'css.properties.cursor.pointer',
  'css.properties.cursor.progress',
  'css.properties.field-sizing',
  'css.properties.field-sizing.content',
  'css.properties.resize',
  'css.properties.resize.none',
  'css.properties.text-wrap',
  'css.properties.text-wrap.balance',
  // Safari gets the prefixed one beside it.
  'css.properties.user-select',
];

describe('the oldest browsers', () => {
  test('have every API that the web app, its service worker and the SDK use', () => {
    const projects = ['apps/web', 'apps/web/src/push/worker', 'packages/client', 'packages/protocol'];
    const found = [...unsupportedInSource(projects.map((folder) => join(ROOT, folder, 'tsconfig.json')))]
      .filter(([, keys]) => keys.length > 0)
      .map(([path, keys]) => [relative(ROOT, path), keys]);
    expect(Object.fromEntries(found)).toEqual(OPTIONAL_IN_SOURCE);
  });

  test('have the built-ins that the bundle uses, with its dependencies', () => {
    const found = readAll('apps/web/dist/**/*.js').flatMap(({ text }) => unsupportedInScript(text));
    expect([...new Set(found)].sort()).toEqual(OPTIONAL_IN_BUNDLE);
  });

  test('can parse the bundle and the SDK as it is published', async () => {
    const scripts = readAll(
      'apps/web/dist/**/*.js',
      'packages/client/dist/**/*.js',
      'packages/protocol/dist/**/*.js',
    );
    const tooNew = [];
    for (const { path, text } of scripts) if (await needsNewerSyntax(text)) tooNew.push(path);
    expect(tooNew).toEqual([]);
  });

  test('have the CSS of the web app and of the components', () => {
    const sheets = readAll('apps/web/dist/assets/*.css', 'packages/client/styles/*.css');
    const found = sheets.flatMap(({ text }) => unsupportedInStyles(text));
    expect([...new Set(found)].sort()).toEqual(OPTIONAL_IN_STYLES);
  });

  test('are those that the manual lists', () => {
    const table = read('docs/browsers.md').split('\n## ')[1] ?? '';
    const rows = [...table.matchAll(/^\| (.*?) +\| ([\d.]+) +\|/gm)].map(([, name, version]) => ({
      name,
      version,
    }));
    expect(rows).toEqual(OLDEST_BROWSERS.map(({ name, version }) => ({ name, version })));
  });
});

describe('the check at the top of the page', () => {
  const PROBES = {
    'color-mix': 'css.types.color.color-mix',
    ':has': 'css.selectors.has',
    isWellFormed: 'javascript.builtins.String.isWellFormed',
  };

  function showsMessage(lacking: string) {
    let shown = false;
    const element = { parentNode: { removeChild() {} }, removeAttribute: () => (shown = true) };
    const CSS = { supports: (condition: string) => !condition.includes(lacking) };
    const script = `delete String.prototype['${lacking}'];\n${read('apps/web/public/browser-check.js')}`;
    runInNewContext(script, { CSS, window: { CSS }, document: { getElementById: () => element } });
    return shown;
  }

  test('turns away a browser that lacks any of its features, and no other', () => {
    expect([...Object.keys(PROBES), 'nothing'].map(showsMessage)).toEqual([true, true, true, false]);
  });

  test.for(OLDEST_BROWSERS)('lets in $name from version $version', (browser) => {
    const needed = Object.values(PROBES).map((key) => firstVersion(key, browser)!);
    expect(needed.sort(compareVersions).at(-1)).toBe(browser.version);
  });
});

describe('what is too new is found', () => {
  test('in source', () => {
    const folder = mkdtempSync(join(tmpdir(), 'carillon-compatibility-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const source = `
      export const found = [URL.canParse(''), Promise.withResolvers(), new Set().union(new Set())];
      export const more = [new Response().bytes(), new Map().keys().map(String), requestIdleCallback];
      export const { userActivation, wakeLock } = navigator;
      export const fine = [[1].at(0), [1].map(String), { union: 1 }.union];`;
    writeFileSync(join(folder, 'sample.ts'), source);
    writeFileSync(
      join(folder, 'tsconfig.json'),
      '{ "compilerOptions": { "lib": ["esnext", "dom"], "types": [] } }',
    );
    expect([...unsupportedInSource([join(folder, 'tsconfig.json')]).values()].flat()).toEqual([
      'api.Navigator.wakeLock',
      'api.Response.bytes',
      'api.URL.canParse_static',
      'api.Window.requestIdleCallback',
      'javascript.builtins.Iterator.map',
      'javascript.builtins.Promise.withResolvers',
      'javascript.builtins.Set.union',
    ]);
  });

  test('in a script', async () => {
    expect(unsupportedInScript('URL.canParse(a); Promise.withResolvers(); a.isSubsetOf(b); a.at(0)')).toEqual(
      [
        'api.URL.canParse_static',
        'javascript.builtins.Promise.withResolvers',
        'javascript.builtins.Set.isSubsetOf',
      ],
    );
    const samples = ['{ using file = open(); }', 'x = /[a--b]/v', 'x ??= y?.z'];
    expect(await Promise.all(samples.map((code) => needsNewerSyntax(code)))).toEqual([true, true, false]);
  });

  test('in a style sheet', () => {
    const css = `@starting-style { a:popover-open { --ink: light-dark(red, blue); grid-template-rows: subgrid; top: 1cap } }
      b { text-wrap: balance; & i { color: red } }`;
    expect(unsupportedInStyles(css)).toEqual([
      'css.at-rules.starting-style',
      'css.properties.grid-template-rows.subgrid',
      'css.properties.text-wrap',
      'css.properties.text-wrap.balance',
      'css.selectors.nesting',
      'css.selectors.popover-open',
      'css.types.color.light-dark',
      'css.types.length.cap',
    ]);
  });
});
