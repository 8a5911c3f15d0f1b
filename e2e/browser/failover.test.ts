import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { Fleet } from '../support/fleet.ts';
import { enter, newMeeting, visitor } from '../support/web-app.ts';

test('after its SFU has drained, the web app plays each voice once, and shows no notice', async () => {
  const [fleet, browser] = await Promise.all([Fleet.start({ sfus: { a: {} } }), launchChromium()]);
  onTestFinished(async () => {
    await Promise.all([browser.close(), fleet.close()]);
  });
  const { link } = await newMeeting(fleet);
  const ada = await enter(await visitor(browser, { tone: 400 }), link, 'Ada');
  const ben = await enter(await visitor(browser, { tone: 700 }), link, 'Ben');
  const hear = () => expect.poll(() => Promise.all([ada.hears(), ben.hears()])).toEqual([[700], [400]]);
  await hear();

  await fleet.startSfu('b');
  expect(await fleet.sfus.a!.stop()).toBe(0);
  await hear();
  await expect.poll(() => ada.sees()).toContainEqual(expect.stringContaining('Ben'));
  expect(await ada.page.locator('.crl-notice').allTextContents()).toEqual([]);
  expect([...ada.faults, ...ben.faults]).toEqual([]);
});
