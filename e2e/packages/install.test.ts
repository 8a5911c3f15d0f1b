// Installs what would be published, as its users would.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { loadSettings } from '@carillon/service';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { freePort } from '../support/ports.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { until } from '../support/until.ts';
import { enter, visitor } from '../support/web-app.ts';
import { ROOT } from '../../infra/bootstrap/workspace.mjs';

const timeout = 15 * 60_000;
const scratch = mkdtempSync(join(tmpdir(), 'carillon-packages-'));
const cache = join(scratch, 'cache');
/** A user has the system's Node, and none of this checkout's tools. */
const outside = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_config_nodedir|NODE_ENV|NODE_COMPILE_CACHE|CARILLON_|DATABASE_URL|NATS_URL)/.test(name),
    ),
  ),
  PATH: process.env
    .PATH!.split(delimiter)
    .filter((dir) => !dir.startsWith(ROOT))
    .join(delimiter),
};
let browser: Awaited<ReturnType<typeof launchChromium>>;

beforeAll(async () => {
  fillCache();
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

/** The packages' only script builds them, which would rewrite files that other tests are using. */
async function pack(folder: string) {
  return join(scratch, await run(scratch, 'npm', 'pack', '--silent', '--ignore-scripts', join(ROOT, folder)));
}

/** The URL of a new repository whose one commit is the working tree, so that uncommitted changes are tested too. */
async function commitWorkingTree() {
  const repository = join(scratch, 'repository.git');
  await run(scratch, 'git', 'init', '--bare', repository);
  const options = [
    `--git-dir=${repository}`,
    `--work-tree=${ROOT}`,
    '-c',
    'user.name=Test',
    '-c',
    'user.email=test@example.com',
  ];
  await run(ROOT, 'git', ...options, 'add', '--all');
  await run(ROOT, 'git', ...options, 'commit', '--quiet', '--no-gpg-sign', '--message=Test');
  return `git+file://${repository}`;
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

/**
 * Links the usual cache's programs, which take minutes to build, but no copy of Carillon. A copy is named by its content,
 * so the second install reuses the first one's build only if npm has given it the same files.
 */
function fillCache() {
  const usual = loadSettings().CARILLON_CACHE_DIR;
  mkdirSync(cache);
  for (const name of readdirSync(usual).filter((entry) => !entry.startsWith('carillon-')))
    symlinkSync(join(usual, name), join(cache, name));
}

const pair = () => Promise.all([visitor(browser, { tone: 400 }), visitor(browser, { tone: 700 })]);

test.for([
  ['the tarball', () => pack('.')],
  ['a git URL', commitWorkingTree],
] as const)('%s installs a command whose start holds a call', { timeout }, async ([, source]) => {
  const dir = mkdtempSync(join(scratch, 'empty-'));
  await run(dir, 'npm', 'install', '--no-audit', '--no-fund', await source());
  const port = await freePort();
  const env = {
    CARILLON_PORT: String(port),
    CARILLON_DATA_DIR: join(dir, 'data'),
    CARILLON_CACHE_DIR: cache,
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
  // The workspace's versions, so that somebody else's release cannot fail this test.
  const { resolve } = createRequire(join(ROOT, 'apps/web/package.json'));
  const tools = ['vite', 'typescript', 'react', 'react-dom', '@types/react', '@types/react-dom'].map(
    (name) => `${name}@${JSON.parse(readFileSync(resolve(`${name}/package.json`), 'utf8')).version}`,
  );
  await run(
    dir,
    'npm',
    'install',
    '--prefer-offline',
    '--no-audit',
    '--no-fund',
    await pack('packages/protocol'),
    await pack('packages/client'),
    ...tools,
  );
  await run(dir, 'npx', 'tsc');
  await run(dir, 'npx', 'vite', 'build');

  const [fleet, port] = await Promise.all([SharedFleet.join(), freePort()]);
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
