// Installs what would be published, as its users would.
// The git URL gives the last commit, and the tarballs give the working tree.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { freePort } from '@carillon/infra';
import { loadSettings } from '@carillon/service';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { Fleet } from '../support/fleet.ts';
import { until } from '../support/until.ts';
import { enter, visitor } from '../support/web-app.ts';
import { ROOT } from '../../infra/bootstrap/workspace.mjs';

const timeout = 15 * 60_000;
const scratch = mkdtempSync(join(tmpdir(), 'carillon-packages-'));
/** A user has the system's Node, and none of this checkout's tools. */
const outside = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_config_nodedir|NODE_ENV|CARILLON_|DATABASE_URL|NATS_URL)/.test(name),
    ),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((dir) => !dir.startsWith(ROOT))
    .join(delimiter),
};
let browser: Awaited<ReturnType<typeof launchChromium>>;

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(async () => {
  await browser?.close();
  rmSync(scratch, { recursive: true, force: true });
}, timeout);

async function run(cwd: string, command: string, ...args: string[]) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env: outside }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

async function pack(folder: string) {
  return join(scratch, await run(scratch, 'npm', 'pack', '--silent', join(ROOT, folder)));
}

async function serve(cwd: string, env: Record<string, string>, url: string, ...args: string[]) {
  const server = spawn('npx', args, {
    cwd,
    env: { ...outside, ...env },
    stdio: ['ignore', 'ignore', 'inherit'],
    detached: true,
  });
  const closed = once(server, 'close');
  onTestFinished(async () => {
    if (server.exitCode === null) process.kill(-server.pid!, 'SIGINT');
    await closed;
  });
  await until(`${url} answers`, async () => server.exitCode !== null || (await fetch(url)).ok, timeout);
  expect(server.exitCode).toBeNull();
}

/** With the programs of the usual cache, which take minutes to build, and no copy of Carillon. */
function freshCache(dir: string) {
  const usual = loadSettings().CARILLON_CACHE_DIR;
  mkdirSync(dir);
  for (const name of readdirSync(usual).filter((entry) => !entry.startsWith('carillon-')))
    symlinkSync(join(usual, name), join(dir, name));
  return dir;
}

const pair = () => Promise.all([visitor(browser, { tone: 400 }), visitor(browser, { tone: 700 })]);

test.for([
  ['the tarball', () => pack('.')],
  ['a git URL', () => `git+file://${ROOT}`],
] as const)('%s installs a command whose start holds a call', { timeout }, async ([, source]) => {
  const dir = mkdtempSync(join(scratch, 'empty-'));
  await run(dir, 'npm', 'install', await source());
  const port = await freePort();
  const env = {
    CARILLON_PORT: String(port),
    CARILLON_DATA_DIR: join(dir, 'data'),
    CARILLON_CACHE_DIR: freshCache(join(dir, 'cache')),
  };
  await serve(dir, env, `http://127.0.0.1:${port}/readyz`, 'carillon', 'start');

  const [ada, ben] = await pair();
  await ada.page.goto(`http://localhost:${port}`);
  await ada.page.getByLabel('Your name').fill('Ada');
  await ada.click('Start a meeting');
  await ada.click('Join');
  await enter(ben, ada.page.url(), 'Ben');
  await expect
    .poll(() => Promise.all([ada.hears(), ben.hears(), ada.sees()]))
    .toEqual([[700], [400], expect.arrayContaining(['Ben'])]);
  await Promise.all([ada.close(), ben.close()]);
});

test('the client and the protocol have types, and work in a new Vite app', { timeout }, async () => {
  const dir = mkdtempSync(join(scratch, 'app-'));
  cpSync(join(ROOT, 'examples/embed'), dir, { recursive: true });
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: 'es2023',
    module: 'preserve',
    jsx: 'react-jsx',
    types: ['vite/client'],
  };
  writeFileSync(join(dir, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  writeFileSync(join(dir, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  writeFileSync(
    join(dir, 'types.ts'),
    `import type { CarillonClient } from '@carillon/client';
     import { cloudEventSchema } from '@carillon/protocol';
     // @ts-expect-error
     export const ring = (client: CarillonClient) => client.inviteToCall('bob', 'smell');
     // @ts-expect-error
     export const sequence: string = cloudEventSchema.parse({}).sequence;`,
  );
  const tools = ['vite', 'typescript', 'react', 'react-dom', '@types/react', '@types/react-dom'];
  await run(dir, 'npm', 'install', await pack('packages/protocol'), await pack('packages/client'), ...tools);
  await run(dir, 'npx', 'tsc');
  await run(dir, 'npx', 'vite', 'build');

  const [fleet, port] = await Promise.all([Fleet.start(), freePort()]);
  onTestFinished(() => fleet.close());
  const url = `http://127.0.0.1:${port}/`;
  await serve(dir, {}, url, 'vite', 'preview', '--host', '127.0.0.1', '--port', String(port));
  const [ada, ben] = await pair();
  for (const [identity, { page }] of Object.entries({ ada, ben }))
    await page.goto(
      `${url}#${new URLSearchParams({ url: fleet.tenant.origin, token: fleet.tenant.token(identity, { room: 'standup' }) })}`,
    );
  await expect.poll(() => Promise.all([ada.hears(), ben.hears()])).toEqual([[700], [400]]);
  expect([...ada.faults, ...ben.faults]).toEqual([]);
});
