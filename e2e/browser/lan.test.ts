import { expect, onTestFinished, test } from 'vitest';
import { launchChromium } from '../support/chromium.ts';
import { Site } from '../support/command.ts';
import { freePort } from '../support/ports.ts';
import { enter, visitor } from '../support/web-app.ts';

test('lan holds a call over HTTPS, for browsers that accept its certificate', async () => {
  const [site, port] = [await Site.create(), await freePort()];
  const browser = await launchChromium({ args: ['--ignore-certificate-errors'] });
  onTestFinished(async () => {
    await Promise.all([browser.close(), site.close()]);
  });
  const url = `https://127.0.0.2:${port}`;
  await site
    .withDatabase()
    .run(['lan', '--port', String(port)], { CARILLON_HOST: '127.0.0.2', CARILLON_VOICE_NODES: '0' })
    .printed(`ready at ${url}`);

  const [ada, ben] = [await visitor(browser, { tone: 400 }), await visitor(browser, { tone: 700 })];
  await ada.page.goto(url);
  await ada.page.getByLabel('Your name').fill('Ada');
  await ada.click('Start a meeting');
  await ada.click('Join');
  await enter(ben, ada.page.url(), 'Ben');
  await expect.poll(() => Promise.all([ada.hears(), ben.hears()])).toEqual([[700], [400]]);
});
