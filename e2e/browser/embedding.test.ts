import { readFileSync } from 'node:fs';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { servePage } from '../support/serve-page.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { visitor } from '../support/web-app.ts';

let fleet: SharedFleet;
let browser: Browser;

beforeAll(async () => {
  [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
});
afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

/** Two people open the page in a folder, from an origin that is not Carillon's. */
async function twoAt(folder: string) {
  const site = await servePage(folder);
  const people = await Promise.all([visitor(browser, { tone: 400 }), visitor(browser, { tone: 700 })]);
  onTestFinished(async () => {
    await Promise.all([...people.map((person) => person.close()), site.close()]);
  });
  for (const [index, identity] of ['ada', 'ben'].entries()) {
    const given = new URLSearchParams({
      url: fleet.origins[0]!,
      token: fleet.tenant.token(identity, { room: folder }),
    });
    await people[index]!.page.goto(`${site.url}#${given}`);
  }
  return people;
}

test('the documented example embeds a themed call', async () => {
  expect(readFileSync('docs/react.md', 'utf8')).toContain(readFileSync('examples/embed/main.tsx', 'utf8'));
  const [ada, ben] = await twoAt('examples/embed');
  await expect.poll(async () => [await ada.sees(), await ada.hears()]).toEqual([['ada (you)', 'ben'], [700]]);
  await ada.click('Raise hand');
  const colour = () =>
    ada.page
      .getByRole('button', { name: 'Lower hand' })
      .evaluate((button) => getComputedStyle(button).backgroundColor);
  expect(await colour()).toBe('rgb(109, 63, 192)');
  await ben.click('Leave');
  await ben.shows('You left the call.');
  expect([...ada.faults, ...ben.faults]).toEqual([]);
});

test('the tile, the controls, the whole screen and the words can each be replaced', async () => {
  const [ada] = await twoAt('e2e/support/renderers-page');
  await expect.poll(() => ada.sees()).toEqual(['custom ada', 'custom ben']);
  await ada.page.getByRole('button', { name: 'Personnes' }).waitFor();
  expect(await ada.page.getByRole('button', { name: 'Leave' }).count()).toBe(0);
  await ada.click('Hush');
  await ada.shows('Listening only');
  await expect.poll(async () => [await ada.sees(), await ada.hears()]).toEqual([[], [700]]);
});
