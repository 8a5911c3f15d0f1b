import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { Fleet } from '../support/fleet.ts';
import { signedUp, signUp, visitor } from '../support/web-app.ts';

/** Stands between a page and its server. What it is told to lose, it loses until the page is reloaded. */
async function tap({ page }: Participant) {
  let rule: { after: string; loses: 'requests' | 'replies'; began: () => void } | undefined;
  await page.routeWebSocket(/./, (socket) => {
    const server = socket.connectToServer();
    let losing: string | undefined;
    socket.onMessage((frame) => {
      const { ns, action } = JSON.parse(String(frame));
      if (rule?.after === `${ns}.${action}`) {
        losing = rule.loses;
        rule.began();
        rule = undefined;
      }
      if (losing !== 'requests') server.send(frame);
    });
    server.onMessage((frame) => losing === 'replies' || socket.send(frame));
  });
  return (loses: 'requests' | 'replies', after: string) =>
    new Promise<void>((began) => (rule = { after, loses, began }));
}

describe('a page that is reloaded before it and the server agree', () => {
  let fleet: Fleet;
  let browser: Browser;
  let ada: Participant, ben: Participant;
  let lose: Awaited<ReturnType<typeof tap>>;

  async function ring(button: string) {
    await ada.page.getByLabel('Find people').fill('Ben');
    await ada.page.getByRole('button', { name: button, exact: true }).first().click();
    await ben.shows(/^Incoming/);
  }

  async function connect() {
    await ring('Video call Ben');
    await ben.click('Answer');
    await expect.poll(received).toEqual([[400], ['Ada']]);
  }

  const received = async () => [await ben.hears(), (await ben.sees()).filter((name) => name === 'Ada')];

  beforeAll(async () => {
    [fleet, browser] = await Promise.all([Fleet.start(), launchChromium()]);
    ada = await visitor(browser, { tone: 400 });
    lose = await tap(ada);
    [, ben] = await Promise.all([signUp(ada, fleet, 'Ada'), signedUp(browser, fleet, 'Ben', { tone: 700 })]);
  });
  afterEach(async () => {
    await ben.click('Leave');
    await Promise.all([ada.click('Done'), ben.click('Done')]);
  });
  afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

  test('opens the devices that were still opening', async () => {
    await ada.page.evaluate('navigator.mediaDevices.getUserMedia = () => new Promise(() => {}), 0');
    await ring('Video call Ben');
    await ada.shows('Calling…');
    await ada.page.reload();
    await ben.click('Answer');
    await expect.poll(received).toEqual([[400], ['Ada']]);
  });

  test('opens the devices for a call whose calls.call reply was lost', async () => {
    await Promise.all([lose('replies', 'calls.call'), ring('Call Ben')]);
    await ada.page.reload();
    await ben.click('Answer');
    await expect.poll(received).toEqual([[400], []]);
    expect(await ada.devices()).toEqual(['live']);
  });

  test('stays muted, with its camera off', async () => {
    await connect();
    await Promise.all([lose('requests', 'media.publish'), ada.click('Mute microphone')]);
    await ada.click('Turn camera off');
    await ada.page.reload();
    await expect.poll(() => ada.hears()).toEqual([700]);
    expect(await ada.page.evaluate('opened.map(({ kind, enabled }) => [kind, enabled])')).toEqual([
      ['audio', false],
    ]);
    await expect.poll(received).toEqual([[], []]);
  });

  test('stays on hold', async () => {
    await connect();
    await Promise.all([lose('requests', 'calls.hold'), ada.click('Hold')]);
    await ada.page.reload();
    await ben.shows('You are on hold');
    await ada.click('Resume');
    await expect.poll(received).toEqual([[400], ['Ada']]);
  });
});
