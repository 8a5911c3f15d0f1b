import type { Browser, Locator } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium, Participant } from '../support/chromium.ts';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { type Colour, png } from '../support/png.ts';
import { accessibilityFaults, signedUp, visitor } from '../support/web-app.ts';

let fleet: Fleet;
let browser: Browser;
/** Two tabs of one browser, and another browser. */
let ada: Participant, tab: Participant, phone: Participant;

beforeAll(async () => {
  [fleet, browser] = await Promise.all([Fleet.start({ env: LONG_LIFESPANS }), launchChromium()]);
  [ada, phone] = await Promise.all([
    signedUp(browser, fleet, 'Ada', { tone: 400 }),
    visitor(browser, { tone: 700 }),
  ]);
  tab = new Participant(await ada.page.context().newPage());
  await Promise.all([tab, phone].map(({ page }) => page.goto(fleet.origins[0]!)));
});
afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

const field = ({ page }: Participant, label: string) => page.getByLabel(label, { exact: true });
const sessionCount = async () => (await fleet.sql('SELECT FROM visitor_sessions')).length;

/** The sentence that describes a field that is marked as wrong. */
function problemOf(person: Participant, label: string) {
  return field(person, label)
    .and(person.page.locator('[aria-invalid=true]'))
    .evaluate((input) => document.getElementById(input.getAttribute('aria-describedby')!)!.textContent);
}

async function signIn(person: Participant, password: string) {
  await field(person, 'Username').fill('ada');
  await field(person, 'Password').fill(password);
  await person.click('Sign in');
}

/** Which of red, green and blue is the strongest near the left and the right of the picture. */
function coloursIn(place: Locator) {
  return place.locator('.crl-avatar img').evaluate(async (image: HTMLImageElement) => {
    await image.decode();
    const pen = new OffscreenCanvas(10, 10).getContext('2d')!;
    pen.drawImage(image, 0, 0, 10, 10);
    return [1, 8].map((x) => {
      const channels = pen.getImageData(x, 5, 1, 1).data.slice(0, 3);
      return ['red', 'green', 'blue'][channels.indexOf(Math.max(...channels))];
    });
  });
}

test('the welcome, sign-up and sign-in forms say what is wrong beside the field', async () => {
  await phone.click('Start a meeting');
  expect(await problemOf(phone, 'Your name')).toBe('Fill this in.');
  await phone.click('Sign in');
  await phone.click('Sign up');
  await field(phone, 'Username').fill('ADA');
  await field(phone, 'Password').fill('short');
  await phone.click('Create account');
  expect(await problemOf(phone, 'Password')).toBe('Use at least 8 characters.');
  await field(phone, 'Password').fill('long enough');
  await phone.click('Create account');
  expect(await problemOf(phone, 'Username')).toBe('That username is taken.');
  await phone.click('I have an account');
  await signIn(phone, 'correct horse');
  await phone.shows('Hello, ');
});

test("a name and a cropped picture follow on the user's other devices, and show in a call", async () => {
  await ada.page.getByRole('link', { name: 'Your account' }).click();
  await field(ada, 'Display name').fill('Ada Lovelace');
  await ada.click('Save name');
  await phone.shows('Ada Lovelace');

  const choose = (buffer: Buffer) =>
    ada.page.locator('[type=file]').setInputFiles({ name: 'me.png', mimeType: 'image/png', buffer });
  await choose(Buffer.from('no picture'));
  await ada.shows('This file cannot be read as a picture.');
  const thirds: Colour[] = [
    [255, 0, 0],
    [0, 255, 0],
    [0, 0, 255],
  ];
  await choose(png(900, 300, (x) => thirds[Math.floor(x / 300)]!));
  // The frame starts on the green third, and ten steps are half its width.
  for (let step = 0; step < 10; step++) await ada.page.getByRole('application').press('ArrowLeft');
  expect(await accessibilityFaults(ada)).toEqual([]);
  await ada.click('Save picture');
  expect(await coloursIn(phone.page.getByRole('link', { name: 'Your account' }))).toEqual(['green', 'blue']);
  await ada.shows('This device');
  expect(await accessibilityFaults(ada)).toEqual([]);

  const ben = await fleet.tenant.wire('ben');
  await ben.rpc('users.update', { avatar_url: 'http://127.0.0.1:9/tracker.png' });
  await ben.ring('ada');
  await phone.click('Answer');
  await phone.click('Turn camera off');
  expect(await coloursIn(phone.page.getByRole('figure', { name: 'Ada Lovelace' }))).toEqual([
    'green',
    'blue',
  ]);
  expect(await phone.page.getByRole('figure', { name: 'ben' }).locator('img').count()).toBe(0);
});

test('a new password takes the other device out of its call, and tells it why', async () => {
  await field(ada, 'Current password').fill('wrong horse');
  for (const label of ['New password', 'Repeat the new password'])
    await field(ada, label).fill('another horse');
  await ada.click('Change password');
  expect(await problemOf(ada, 'Current password')).toBe('That is not your password.');
  await field(ada, 'Current password').fill('correct horse');
  await ada.click('Change password');
  await phone.shows('Your password was changed on another device.');
  expect(await accessibilityFaults(phone)).toEqual([]);
  await expect.poll(() => phone.devices()).toEqual(['ended', 'ended']);
  await expect.poll(() => fleet.sql('SELECT status FROM calls')).toEqual([{ status: 'finished' }]);
  await phone.click('OK');
  await signIn(phone, 'another horse');
  await phone.shows('Hello, ');
});

test('signing out offline takes effect in every tab, and on the server after a reload', async () => {
  const context = ada.page.context();
  await context.route('**/v1/auth/sign-out', (route) => route.abort('internetdisconnected'));
  await ada.page.getByRole('banner').getByRole('button', { name: 'Sign out' }).click();
  await ada.shows('This browser will tell it');
  await tab.shows('You signed out in another tab.');
  expect(await sessionCount()).toBe(2);

  // With no page open, only what was stored can finish the sign-out.
  await Promise.all([ada, tab].map(({ page }) => page.goto('about:blank')));
  await context.unrouteAll();
  await Promise.all([ada, tab].map(({ page }) => page.goto(`${fleet.origins[0]}/account`)));
  await expect.poll(sessionCount).toBe(1);
});

test('signing in is picked up by the other tab, which can end a session and delete the account', async () => {
  await signIn(ada, 'another horse');
  await tab.page.getByRole('button', { name: /^Sign out Chrome on \w+$/ }).click();
  await phone.shows('This browser was signed out from another of your devices.');

  await tab.click('Delete account');
  await tab.page.getByRole('dialog').getByLabel('Current password').fill('another horse');
  await tab.click('Delete for good');
  for (const person of [ada, tab]) await person.shows('Your account has been deleted.');
  await expect.poll(() => fleet.sql('SELECT FROM passwords')).toEqual([]);
  expect([ada, tab, phone].flatMap(({ faults }) => faults)).toEqual([]);
});
