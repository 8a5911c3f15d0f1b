import { defineConfig } from 'vitest/config';

const e2e = {
  globalSetup: 'e2e/support/global-setup.ts',
  testTimeout: 120_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000, interval: 100 } },
};

/** Tests of the servers mostly wait, for deadlines and for each other. */
const inPairs = { maxWorkers: 2, sequence: { groupOrder: 1 } };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...inPairs,
          name: 'unit',
          include: ['{apps,packages}/*/src/**/*.test.ts', 'infra/{src,bootstrap}/**/*.test.ts'],
          testTimeout: 60_000,
        },
      },
      {
        test: {
          ...e2e,
          ...inPairs,
          name: 'servers',
          include: ['e2e/**/*.test.ts'],
          exclude: ['e2e/{browser,packages}/**', '**/node_modules/**'],
        },
      },
      {
        test: {
          ...e2e,
          name: 'browsers',
          include: ['e2e/{browser,packages}/*.test.ts'],
          // Browsers and servers compete for the processor, and a starved one looks like a dead one.
          maxWorkers: 1,
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
});
