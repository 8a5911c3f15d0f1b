import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { accessibilityFaults, enter, knock, newMeeting, visitor } from '../support/web-app.ts';

// One meeting runs through these tests, in order.
describe('a hosted meeting', () => {
  let fleet: SharedFleet;
  let browser: Browser;
  let link: string;
  let ada: Participant, ben: Participant, cy: Participant;

  const flip = (setting: string) => ada.page.getByRole('switch', { name: setting }).click();
  const announced = ({ page }: Participant) => page.locator('[data-announcer] p').allTextContents();
  const chat = ({ page }: Participant) => page.getByRole('log').locator('.crl-message p').allTextContents();

  beforeAll(async () => {
    [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
    ({ link } = await newMeeting(fleet));
    const wide = { width: 1100, height: 640 };
    [ada, ben, cy] = await Promise.all([
      visitor(browser, { tone: 400 }, wide),
      visitor(browser, { tone: 700 }, wide),
      visitor(browser, { tone: 1100 }, wide),
    ]);
    await enter(ada, link, 'Ada');
    await enter(ben, link, 'Ben');
  });
  afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

  test('carries chat in any script as typed, by keyboard alone', async () => {
    const lines = ['<img src=x onerror=alert(1)> &amp; **bold**', 'שלום 你好 👩🏽‍🔬'];
    await ben.page.keyboard.press('Alt+c');
    for (const line of lines) {
      await ben.page.keyboard.insertText(line);
      await ben.page.keyboard.press('Enter');
    }
    await expect.poll(() => ada.page.locator('.crl-badge').getAttribute('data-count')).toBe('2');
    await ada.click('Chat');
    await expect.poll(() => Promise.all([chat(ada), chat(ben)])).toEqual([lines, lines]);
    expect(await announced(ada)).toEqual(['Ben joined', ...lines.map((line) => `Ben wrote: ${line}`)]);
    expect(await accessibilityFaults(ada)).toEqual([]);

    await ada.page.keyboard.press('Escape');
    expect(await ada.page.evaluate(() => document.activeElement?.ariaLabel)).toBe('Chat');
    expect(await ada.page.locator('.crl-badge').count()).toBe(0);
  });

  test('shows a raised hand until the host lowers it, and a reaction', async () => {
    await ben.page.keyboard.press('Escape');
    await ben.page.keyboard.press('Alt+r');
    await ada.page.getByRole('figure', { name: 'Ben' }).getByLabel('Hand raised').waitFor();
    await ben.choose('React', '🎉');
    await expect
      .poll(() => announced(ada))
      .toEqual(expect.arrayContaining(['Ben raised a hand', 'Ben reacted with 🎉']));

    await ada.click('People');
    await ada.click('Actions for Ben');
    expect(await accessibilityFaults(ada)).toEqual([]);
    await ada.page.getByRole('menuitem', { name: 'Lower hand' }).click();
    await ben.page.getByRole('button', { name: 'Raise hand' }).waitFor();
  });

  test('keeps a newcomer in the lobby with nothing to see or hear, and denies them', async () => {
    await flip('Newcomers wait in the lobby');
    await ada.page.getByRole('switch', { checked: true }).waitFor();
    await knock(cy, link, 'Cy');
    await cy.shows('Waiting for the host');
    await ada.shows('In the lobby (1)');
    await cy.page.reload();
    await cy.shows('Waiting for the host');
    await expect.poll(() => ada.hears()).toEqual([700]);
    expect([await cy.sees(), await cy.hears()]).toEqual([[], []]);
    expect([...(await accessibilityFaults(cy)), ...(await accessibilityFaults(ada))]).toEqual([]);

    await ada.click('Deny');
    await cy.shows('The host did not let you in.');
  });

  test('refuses them while it is locked, and admits them after, with the chat so far', async () => {
    await flip('Lock the call');
    await ben.page.getByLabel('Locked').waitFor();
    await cy.click('Back to the meeting');
    await cy.click('Join');
    await cy.shows('The host has locked this call.');
    await flip('Lock the call');
    await ben.page.getByLabel('Locked').waitFor({ state: 'detached' });
    await ada.click('Close');

    await cy.click('Join');
    await ada.shows('Cy is asking to come in');
    // Nothing is published from the lobby, so only the page knows which devices to open again.
    await cy.page.reload();
    await ada.click('Admit');
    await expect.poll(() => cy.hears()).toEqual([400, 700]);
    await expect.poll(() => ada.hears()).toEqual([700, 1100]);
    await cy.click('Chat');
    await expect.poll(() => chat(cy)).toHaveLength(2);
  });

  test('mutes someone at the server, even if their page goes on sending', async () => {
    await cy.page.evaluate(() =>
      Object.defineProperty(MediaStreamTrack.prototype, 'enabled', { get: () => true, set: () => {} }),
    );
    await cy.page.evaluate(() => {
      const { send } = WebSocket.prototype; // oxlint-disable-line typescript/unbound-method
      WebSocket.prototype.send = function (frame) {
        send.call(this, (frame as string).replaceAll('"muted":true', '"muted":false'));
      };
    });
    await ada.click('People');
    await ada.choose('Actions for Cy', 'Mute');
    await cy.shows('The host has muted you.');
    await expect.poll(() => ben.hears()).toEqual([400]);
    await cy.page.keyboard.press('Alt+m');
    await expect.poll(() => ben.hears()).toEqual([400, 1100]);
  });

  test('removes someone, who cannot come back', async () => {
    await ada.choose('Actions for Cy', 'Remove from call');
    await cy.shows('You were removed from the call.');
    await cy.click('Back to the meeting');
    await cy.click('Join');
    await cy.shows('Ask the host to invite you back.');
  });

  test('is handed over, and ended for everyone by the new host', async () => {
    await ada.choose('Actions for Ben', 'Make host');
    await ada.page.getByRole('switch').first().waitFor({ state: 'detached' });
    await ben.choose('More', 'End for everyone');
    expect(await accessibilityFaults(ben)).toEqual([]);
    await ben.click('End for everyone');
    await ada.shows('The call was ended for everyone.');
    expect([ada, ben, cy].flatMap(({ faults }) => faults)).toEqual([]);
  });
});
