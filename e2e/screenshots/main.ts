// Photographs every screen at phone and desktop size, light and dark, for a person to look at. It prints what axe
// finds, what does not fit, and what the keyboard does not reach.
// Usage: npm run screenshots -- <folder> [part…]. The parts are the files in ./parts.
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';
import type { Browser } from 'playwright-core';
import { launchChromium, Participant } from '../support/chromium.ts';
import { closeFederated, federate } from '../support/federation.ts';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { keyboardFaults, overflowFaults } from '../support/page-faults.ts';
import { accessibilityFaults } from '../support/web-app.ts';
import { drawnCamera } from './drawn-camera.ts';
import type { Setting } from './setting.ts';

const [folder = 'screenshots', ...chosen] = process.argv.slice(2);
const SIZES = [
  { width: 390, height: 780 },
  { width: 1440, height: 860 },
];
const HUES = [200, 20, 105, 290];

/** One picture of all four views: a row for each scheme. */
async function contactSheet(browser: Browser, views: Buffer[][], path: string) {
  const page = await browser.newPage({ viewport: { width: 1400, height: 1310 } });
  const row = (pictures: Buffer[]) =>
    pictures
      .map((png) => `<img style="zoom:.75" src="data:image/png;base64,${png.toString('base64')}">`)
      .join('');
  await page.setContent(
    `<body style="margin:6px;background:#888;display:grid;grid:auto-flow/auto auto;gap:8px">${views.map(row).join('')}`,
  );
  await page.screenshot({ path });
  await page.close();
}

async function photograph(part: string) {
  const script = await import(`./parts/${part}.ts`);
  const options = { env: LONG_LIFESPANS };
  const [[fleet, peer], browser] = await Promise.all([
    script.federated ? federate(options, options) : Fleet.start(options).then((one) => [one] as const),
    launchChromium(),
  ]);
  mkdirSync(join(folder, part, 'single'), { recursive: true });
  const sheets: [Buffer[][], string][] = [];
  let people = 0;

  const person: Setting['person'] = async ({ locale } = {}) => {
    const page = await Participant.newPage(browser, { tone: 400 }, undefined, locale);
    await page.addInitScript(drawnCamera, HUES[people++ % HUES.length]!);
    return new Participant(page);
  };
  const shoot: Setting['shoot'] = async (subject, name) => {
    const { page } = subject;
    const views: Buffer[][] = [[], []];
    const faults: string[] = [];
    for (const size of SIZES) {
      await page.setViewportSize(size);
      await page.waitForTimeout(500);
      faults.push(...(await overflowFaults(subject)));
      for (const [row, colorScheme] of (['light', 'dark'] as const).entries()) {
        await page.emulateMedia({ colorScheme });
        const png = await page.screenshot({ animations: 'disabled' });
        writeFileSync(join(folder, part, 'single', `${name}-${size.width}-${colorScheme}.png`), png);
        views[row]!.push(png);
      }
    }
    faults.push(...(await accessibilityFaults(subject)), ...(await keyboardFaults(subject)));
    for (const fault of faults) {
      console.error(`${part}/${name}: ${fault}`);
      process.exitCode = 1;
    }
    sheets.push([views, join(folder, part, `${String(sheets.length + 1).padStart(2, '0')}-${name}.png`)]);
  };

  try {
    await script.default({ fleet, peer, person, shoot } satisfies Setting);
  } finally {
    await Promise.all(browser.contexts().map((context) => context.close()));
    for (const [views, path] of sheets) await contactSheet(browser, views, path);
    await Promise.all([browser.close(), peer ? closeFederated(fleet, peer) : fleet.close()]);
  }
}

const all = readdirSync(join(import.meta.dirname, 'parts')).map((file) => parse(file).name);
for (const part of chosen.length > 0 ? chosen : all) await photograph(part);
