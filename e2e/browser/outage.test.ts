import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { breakableFleet } from '../support/outage.ts';
import { enter, visitor } from '../support/web-app.ts';

test('a participant is told in our words that media or the network is down, until it is back', async () => {
  const [network, browser] = await Promise.all([breakableFleet(), launchChromium()]);
  onTestFinished(async () => {
    await Promise.all([browser.close(), network.close()]);
  });
  network.passMedia(false);
  const ada = await enter(await visitor(browser, { tone: 400 }), network.link, 'Ada');
  const notices = () => ada.page.locator('.crl-notice').allTextContents();
  await ada.shows('Sound and video cannot get through.');
  expect(await ada.page.locator('body').textContent()).not.toMatch(/CARILLON_|127\.0/);
  network.passMedia(true);
  await expect.poll(notices).toEqual(['You are the only one here.']);

  network.cut();
  await ada.shows('Your connection was interrupted.');
  network.heal();
  await expect.poll(notices).toEqual(['You are the only one here.']);
  expect(ada.faults).toEqual([]);
});
