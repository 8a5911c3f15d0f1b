import { defineConfig } from 'vitest/config';

const e2e = {
  globalSetup: 'e2e/support/global-setup.ts',
  setupFiles: 'e2e/support/file-setup.ts',
  // Files share a worker, which saves each two seconds of loading. So a file must close all that it opens.
  isolate: false,
  unstubEnvs: true,
  testTimeout: 120_000,
  hookTimeout: 120_000,
  // Node loads compiled code faster than Vite transforms it, and from its compile cache.
  server: { deps: { external: [/\/(infra|(apps|packages)\/[^/]+)\/dist\//] } },
  expect: { poll: { timeout: 30_000, interval: 100 } },
};

/** Groups run one after another. Each runs as many files at once as two cores can carry. */
const group = (groupOrder: number, maxWorkers: number) => ({ maxWorkers, sequence: { groupOrder } });

/** Tests of the servers spend much of their time waiting for timeouts. */
const withoutBrowsers = group(1, 3);

/** A flood that shares the cores with other files makes the API's database connections time out. */
const FLOODS = 'e2e/api/limits.test.ts';

/** It closes the API's list of SQL statements, to which another file in its process could then add none. */
const SQL_CHECK = 'e2e/api/sql.test.ts';

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...withoutBrowsers,
          name: 'unit',
          include: ['{apps,packages}/*/src/**/*.test.ts', 'infra/{src,bootstrap}/**/*.test.ts'],
          testTimeout: 60_000,
        },
      },
      {
        test: {
          ...e2e,
          ...withoutBrowsers,
          name: 'servers',
          include: ['e2e/**/*.test.ts'],
          exclude: ['e2e/{browser,media,packages}/**', FLOODS, SQL_CHECK, '**/node_modules/**'],
        },
      },
      { test: { ...e2e, ...withoutBrowsers, name: 'sql', include: [SQL_CHECK], isolate: true } },
      {
        test: {
          ...e2e,
          // Each spends most of its time installing and building, on one core.
          ...group(2, 2),
          name: 'packages',
          include: ['e2e/packages/**/*.test.ts'],
        },
      },
      {
        test: {
          ...e2e,
          // A call of three pages can take both cores. Media does not slow down to share them: a page that is short of
          // CPU loses video, and then misses its keep-alives.
          ...group(3, 1),
          name: 'alone',
          include: ['e2e/{browser,media}/**/*.test.ts', FLOODS],
        },
      },
    ],
  },
});
