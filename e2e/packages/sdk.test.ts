// Packs the SDKs, and installs them with npm outside the checkout, as their users do. npm asks its usual registry.
import { execFile } from 'node:child_process';
import { cpSync, globSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { servePage } from '../support/serve-page.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';
import { visitor } from '../support/web-app.ts';

const ROOT = join(import.meta.dirname, '../..');
const timeout = 5 * 60_000;
const scratch = mkdtempSync(join(tmpdir(), 'carillon-sdk-'));
let tarballs: Record<'protocol' | 'client' | 'effects' | 'server', string>;
let fleet: SharedFleet;
let browser: Browser;

async function run(cwd: string, command: string, ...args: string[]) {
  const { stdout } = await promisify(execFile)(command, args, { cwd }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout.trim();
}

/** A new application that has one SDK and these packages. */
async function install(sdk: 'client' | 'server', ...packages: string[]) {
  const app = mkdtempSync(join(scratch, 'app-'));
  writeFileSync(join(app, 'package.json'), JSON.stringify({ private: true, type: 'module' }));
  const flags = ['--prefer-offline', '--no-audit', '--no-fund', '--strict-peer-deps', '--loglevel=error'];
  await run(app, 'npm', 'install', ...flags, tarballs.protocol, tarballs[sdk], ...packages);
  return app;
}

beforeAll(async () => {
  // The packages' only script builds them, which the test run has done.
  const folders = ['protocol', 'client', 'effects', 'server'].map((name) => join(ROOT, 'packages', name));
  const names = await run(scratch, 'npm', 'pack', '--silent', '--ignore-scripts', ...folders);
  const [protocol, client, effects, server] = names.split('\n').map((name) => join(scratch, name));
  tarballs = { protocol: protocol!, client: client!, effects: effects!, server: server! };
  [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
}, timeout);
afterAll(async () => {
  await Promise.all([browser?.close(), fleet?.close()]);
  rmSync(scratch, { recursive: true, force: true });
});

test('by itself it takes under 25 MB, brings no UI library, and connects', { timeout }, async () => {
  const app = await install('client');
  const { packages } = JSON.parse(readFileSync(join(app, 'package-lock.json'), 'utf8'));
  expect(Object.keys(packages)).toContain('node_modules/@carillon/client');
  expect(Object.keys(packages).filter((name) => /react|radix|lucide|floating-ui/.test(name))).toEqual([]);

  // In whole blocks of 4 KiB, as `du` counts on most file systems.
  const sizes = globSync('node_modules/**', { cwd: app }).map((path) => statSync(join(app, path)).size);
  const bytes = sizes.reduce((sum, size) => sum + Math.ceil(size / 4096) * 4096, 0);
  expect(bytes).toBeGreaterThan(1e6);
  expect(bytes).toBeLessThan(25e6);

  const options = { url: fleet.origins[0], token: fleet.tenant.token('ada') };
  const script = `
    import { connect } from '@carillon/client';
    import '@carillon/client/operator';
    import '@carillon/client/twilio';
    const client = await connect(${JSON.stringify(options)});
    console.log(client.user.identity);
    await client.close();`;
  expect(await run(app, process.execPath, '--input-type=module', '--eval', script)).toBe('ada');

  const notices = readFileSync(join(app, 'node_modules/@carillon/client/dist/vendor/LICENSES.md'), 'utf8');
  for (const name of ['lucide-react', '@radix-ui/react-dialog', '@floating-ui/dom'])
    expect(notices).toMatch(new RegExp(`^## ${name} .*\\n[^#]*Copyright`, 'm'));
});

test("the server SDK's types check, and it runs on the system's Node", { timeout }, async () => {
  const app = await install('server');
  cpSync(join(import.meta.dirname, 'backend.ts'), join(app, 'backend.ts'));
  const compilerOptions = { strict: true, skipLibCheck: false, target: 'es2022', module: 'nodenext' };
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  await run(app, join(ROOT, 'node_modules/.bin/tsc'));

  const { account_sid: accountSid, api_key: apiKey, api_secret: apiSecret } = fleet.tenant.keys;
  const settings = JSON.stringify({ url: fleet.origins[0], accountSid, apiKey, apiSecret });
  const script = `import { main } from './backend.js'; console.log(await main(${settings}));`;
  // The Node that started `npm test`, which can be as old as 20. The tests themselves run on the toolchain's.
  const node = process.env.npm_node_execpath ?? process.execPath;
  const token = await run(app, node, '--input-type=module', '--eval', script);
  const { user } = await fleet.tenant.sdk('', { token });
  expect(user).toMatchObject({
    identity: 'installed',
    name: '2100-01-01T00:00:00.000Z 404 invalid_signature',
  });
});

test.for([
  { react: '18.3.1', types: '18.3.33', domTypes: '18.3.7' },
  { react: '19.3.1', types: '19.3.4', domTypes: '19.3.0' },
])('beside React $react its types check, and its components hold a call', { timeout }, async (versions) => {
  const { react, types, domTypes } = versions;
  const app = await install(
    'client',
    tarballs.effects,
    `react@${react}`,
    `react-dom@${react}`,
    `@types/react@${types}`,
    `@types/react-dom@${domTypes}`,
  );
  cpSync(join(import.meta.dirname, 'react-page'), app, { recursive: true });
  // With skipLibCheck, a declaration that imports a missing package would pass as `any`.
  const compilerOptions = {
    strict: true,
    noEmit: true,
    skipLibCheck: false,
    noUncheckedSideEffectImports: false,
    target: 'es2023',
    module: 'preserve',
    jsx: 'react-jsx',
  };
  writeFileSync(join(app, 'tsconfig.json'), JSON.stringify({ compilerOptions }));
  await run(app, join(ROOT, 'node_modules/.bin/tsc'));

  const site = await servePage(app);
  const [ada, ben] = await Promise.all([visitor(browser, { tone: 400 }), visitor(browser, { tone: 700 })]);
  onTestFinished(async () => {
    await Promise.all([ada.close(), ben.close(), site.close()]);
  });
  const logged: string[] = [];
  const [adaId, benId] = [someone('ada'), someone('ben')];
  for (const [person, identity] of [
    [ada, adaId],
    [ben, benId],
  ] as const) {
    person.page.on('console', (message) => logged.push(`${message.type()}: ${message.text()}`));
    const given = { url: fleet.origins[0]!, token: fleet.tenant.token(identity), ring: benId };
    await person.page.goto(`${site.url}#${new URLSearchParams(given)}`);
    await person.shows(`React ${react}`);
  }
  const hasFocus = (role: 'alertdialog' | 'menu' | 'dialog', { page } = ada) =>
    page.getByRole(role).evaluate((element) => element.contains(document.activeElement));

  await expect.poll(() => ada.sees()).toEqual(['Your camera']);
  // The application's bundler has found the worker, the model and the pictures in the installed package.
  await ada.click('Backgrounds and effects');
  await ada.click('Hills');
  await expect
    .poll(() =>
      ada.page
        .getByRole('dialog')
        .locator('video')
        .evaluate(
          ({ srcObject }: HTMLVideoElement) => (srcObject as MediaStream).getTracks()[0]!.constructor.name,
        ),
    )
    .toBe('MediaStreamTrackGenerator');
  await ada.click('No effect');
  await ada.click('Close');
  await ada.click('Ring');
  await expect.poll(() => hasFocus('alertdialog', ben)).toBe(true);
  await ben.click('Answer');
  await expect
    .poll(() => Promise.all([ada.hears(), ben.hears(), ada.sees()]))
    .toEqual([[700], [400], [`${adaId} (you)`, benId]]);

  // A menu that has no ref to its button stays outside the viewport.
  await ada.click('More');
  await expect.poll(async () => (await ada.page.getByRole('menu').boundingBox())?.y).toBeGreaterThan(0);
  await expect.poll(() => hasFocus('menu')).toBe(true);
  await ada.page.getByRole('menuitem', { name: 'Devices' }).click();
  await expect.poll(() => hasFocus('dialog')).toBe(true);
  await ada.page.keyboard.press('Escape');
  await ada.page.getByRole('dialog').waitFor({ state: 'detached' });

  // The second press must act on the state that the first one left.
  for (const label of ['Unmute microphone', 'Mute microphone']) {
    await ada.page.keyboard.press('Alt+M');
    await ada.page.getByRole('button', { name: label, exact: true }).waitFor();
  }
  await ada.click('People');
  await ada.shows('In the call (2)');
  await ben.click('Leave');
  await ada.shows('The call has ended.');

  // Only React's development build warns, and only it advertises the DevTools.
  expect(logged.join()).toContain('React DevTools');
  expect(logged.filter((line) => /^(error|warning):/.test(line))).toEqual([]);
  expect([...ada.faults, ...ben.faults]).toEqual([]);
});
