import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { Fleet } from '../support/fleet.ts';
import { accessibilityFaults, enter, signedUp, visitor } from '../support/web-app.ts';

describe('the home page', () => {
  let fleet: Fleet;
  let browser: Browser;
  let ada: Participant, ben: Participant;

  beforeAll(async () => {
    [fleet, browser] = await Promise.all([Fleet.start(), launchChromium()]);
    [ada, ben] = await Promise.all([
      signedUp(browser, fleet, 'Ada', { tone: 400 }),
      signedUp(browser, fleet, 'Ben', { tone: 700 }),
    ]);
  });
  afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

  test('is accessible before and after signing in', async () => {
    const guest = await visitor(browser, { tone: 400 });
    await guest.page.goto(fleet.origins[0]!);
    await guest.shows('Start a meeting');
    expect(await accessibilityFaults(guest)).toEqual([]);
    await guest.click('Sign in');
    expect([...(await accessibilityFaults(guest)), ...(await accessibilityFaults(ada))]).toEqual([]);
  });

  test('finds people, and follows their presence', async () => {
    await ada.page.getByLabel('Find people').fill('BE');
    await ada.shows('Online · ben');
    await ben.page.getByLabel('Status').selectOption('away');
    await ada.shows('Away · ben');
  });

  test("makes a channel, and shows its members a banner to join the channel's call", async () => {
    await ada.click('New channel');
    const dialog = ada.page.getByRole('dialog');
    await dialog.getByLabel('Channel name').fill('<Design>');
    await dialog.getByRole('button', { name: 'Add' }).click();
    expect(await accessibilityFaults(ada)).toEqual([]);
    await ada.click('Create channel (2 members)');
    await ada.page.getByRole('heading', { name: '<Design>' }).waitFor();
    await ada.page.getByRole('link', { name: 'Home' }).click();
    for (const button of ['Start a call in <Design>', 'Start the call']) await ada.click(button);

    await ben.page
      .getByRole('status')
      .filter({ hasText: /<Design>.*Ada.* started this call at/ })
      .waitFor();
    expect(await accessibilityFaults(ben)).toEqual([]);
    await ben.click('Join');
    await ben.page.getByRole('dialog').getByRole('button', { name: 'Join' }).click();
    await expect.poll(() => ada.hears()).toEqual([700]);
    await ben.page.getByRole('heading', { name: '<Design>' }).waitFor();
    for (const person of [ada, ben]) for (const button of ['Leave', 'Done']) await person.click(button);
    await expect.poll(() => ben.page.getByText('Call in progress').count()).toBe(0);
  });

  test('lists a missed call, and calls back from it', async () => {
    await ada.click('Call Ben');
    await ben.shows('Incoming voice call');
    for (const button of ['Cancel', 'Done']) await ada.click(button);
    await ben.click('Missed only');
    const recent = ben.page.locator('section', { hasText: 'Recent calls' }).getByRole('listitem');
    await expect.poll(() => recent.allTextContents()).toEqual([expect.stringContaining('AdaMissed')]);
    await ben.click('Call Ada back');
    await ada.click('Answer');
    await expect.poll(() => ben.hears()).toEqual([400]);
    await ben.click('Leave');
    await ada.shows(/^It lasted 0:\d\d\.$/);
    for (const person of [ada, ben]) await person.click('Done');
  });

  test('starts a meeting in one click, which a guest can join', async () => {
    await ada.click('Start a meeting');
    await ada.page.waitForURL(/\/m\//);
    await ada.click('Join');
    await enter(await visitor(browser, { tone: 1100 }), ada.page.url(), 'Guest');
    await expect.poll(() => ada.hears()).toEqual([1100]);
    expect([...ada.faults, ...ben.faults]).toEqual([]);
  });
});
