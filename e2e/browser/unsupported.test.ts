import type { Browser, BrowserContextOptions } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium, Participant } from '../support/chromium.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { accessibilityFaults, newMeeting } from '../support/web-app.ts';

let fleet: SharedFleet;
let browser: Browser;
let link: string;

beforeAll(async () => {
  [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
  ({ link } = await newMeeting(fleet));
});
afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

async function open(script: string, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ viewport: { width: 390, height: 700 }, ...options });
  onTestFinished(() => context.close());
  await context.addInitScript(script);
  const person = new Participant(await context.newPage());
  await person.page.goto(link);
  await person.page.waitForLoadState('networkidle');
  return person;
}

const headings = ({ page }: Participant) => page.getByRole('heading').allInnerTexts();

test('an older browser is told which versions work, and the app does not start', async () => {
  const person = await open(`delete String.prototype.isWellFormed;
    localStorage.setItem('carillon.session', 'kept');
    window.fetch = () => (window.fetched = true);`);
  expect(await headings(person)).toEqual(['This browser is too old for Carillon']);
  expect(await person.page.getByRole('listitem').allInnerTexts()).toContain('Safari 16.4');
  expect(await person.page.evaluate('window.fetched')).toBeUndefined();
  expect(await accessibilityFaults(person)).toEqual([]);
});

test('a browser with no JavaScript is told so', async () => {
  const person = await open('', { javaScriptEnabled: false });
  expect(await headings(person)).toEqual(['Carillon needs JavaScript']);
});

test('a browser with no WebRTC is told so, and can still reach the console', async () => {
  const person = await open('delete window.RTCPeerConnection');
  await expect.poll(() => headings(person)).toEqual(['This browser cannot make calls']);
  expect(await accessibilityFaults(person)).toEqual([]);
  await person.page.goto(`${fleet.origins[0]}/console`);
  await person.page.getByLabel('Password').waitFor();
  expect(person.faults).toEqual([]);
});
