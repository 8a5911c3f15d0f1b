import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { cutOff, closeFederated, federate, type FederatedFleet } from '../support/federation.ts';
import {
  accessibilityFaults,
  enter,
  newMeeting,
  removeMember,
  signedUp,
  visitor,
} from '../support/web-app.ts';

// Ada and Ben sign up at two deployments and meet in several ways, so these tests run in order.
describe('the web app, across two deployments', () => {
  let a: FederatedFleet, b: FederatedFleet;
  let browser: Browser;
  let ada: Participant, ben: Participant, gus: Participant;
  const reachedByBen = new Set<string>();

  async function dial({ page }: Participant, address: string) {
    await page.getByLabel('Find people').fill(address);
    await page.getByRole('button', { name: /^Video call .*\(/ }).click();
  }

  beforeAll(async () => {
    [[a, b], browser] = await Promise.all([federate({}, {}), launchChromium()]);
    [ada, ben] = await Promise.all([
      signedUp(browser, a, 'Ada', { tone: 400 }),
      signedUp(browser, b, 'Ben', { tone: 700 }),
    ]);
    ben.page.on(
      'request',
      (request) => request.url().startsWith('http') && reachedByBen.add(new URL(request.url()).host),
    );
    ben.page.on('websocket', (socket) => reachedByBen.add(new URL(socket.url()).host));
  });
  afterAll(() => Promise.all([browser?.close(), closeFederated(a, b)]));

  test('says why an address cannot be called', async () => {
    await dial(ben, 'ada@nowhere.example');
    await ben.shows('This server is not linked to that one.');
    await dial(ben, `nobody@${a.domain}`);
    await ben.shows('That person, meeting or call was not found.');
    expect(await accessibilityFaults(ben)).toEqual([]);
  });

  test('rings name@domain, shows the domain, and connects', async () => {
    await dial(ben, ` ada@${a.domain} `);
    await ada.page.getByRole('alertdialog', { name: `Incoming call from Ben (${b.domain})` }).waitFor();
    await ada.click('Answer');
    await expect
      .poll(async () => [await ada.sees(), await ada.hears()])
      .toEqual([['Ada (you)', `Ben (${b.domain})`], [700]]);
    await expect
      .poll(async () => [await ben.sees(), await ben.hears()])
      .toEqual([[`Ada (${a.domain})`, 'Ben (you)'], [400]]);

    await ada.click('Leave');
    for (const person of [ada, ben]) await person.click('Done');
    await ada.page.getByRole('button', { name: `Call Ben (${b.domain}) back` }).waitFor();
  });

  test("joins the other's meeting by its link, through its lobby", async () => {
    const { link } = await newMeeting(a);
    await enter(ada, link, 'Ada');
    await ada.click('People');
    await ada.page.getByRole('switch', { name: 'lobby' }).click();
    await ada.shows('Newcomers wait');

    await ben.click('Join with a link');
    await ben.page.getByLabel('Meeting link').fill(`http://${a.domain}${new URL(link).pathname}?from=mail`);
    await ben.click('Continue');
    await ben.shows(`This meeting is at ${a.domain}.`);
    await ben.click('Mute microphone');
    await ben.click('Join');
    await ben.shows('Waiting for the host');
    await ada.click('Admit');
    await expect.poll(() => ben.hears()).toEqual([400]);
    await ada.page.getByRole('switch', { name: 'lobby' }).click();
    gus = await enter(await visitor(browser, { tone: 1100 }), link, 'Gus');
    await expect.poll(() => ada.hears()).toEqual([1100]);
  });

  test('lets the federated guest unmute, share a screen and chat', async () => {
    await ben.click('Unmute microphone');
    await expect.poll(() => ada.hears()).toEqual([700, 1100]);
    await ben.click('Share screen');
    await expect.poll(() => gus.sees()).toContain(`Ben (${b.domain}) (screen)`);
    await ben.click('Stop sharing screen');

    await ben.click('Chat');
    await ben.page.getByLabel('Message').fill('Hello from next door');
    await ben.click('Send');
    await gus.page.getByRole('button', { name: 'Chat' }).click();
    await gus.page
      .locator('.crl-message', { hasText: `Ben (${b.domain})` })
      .getByText('Hello from next door')
      .waitFor();
    expect(await accessibilityFaults(ada)).toEqual([]);
  });

  test('shows both sides that the link is down, and that it is back', async () => {
    const heal = cutOff(a, b);
    await Promise.all([
      ada.shows(`The link to ${b.domain} is down`),
      ben.shows(`The link to ${a.domain} is down`),
    ]);
    await expect.poll(() => ada.hears()).toContain(1100);
    heal();
    await Promise.all(
      [ada, ben].map(({ page }) => page.getByText('The link to').waitFor({ state: 'hidden' })),
    );
    await expect.poll(() => ben.hears()).toEqual([400, 1100]);
  });

  test('lets the host mute and remove the guest, who has talked to their own deployment alone', async () => {
    await ada.choose(`Actions for Ben (${b.domain})`, 'Mute');
    await ben.shows('The host has muted you.');
    await expect.poll(() => gus.hears()).toEqual([400]);
    await removeMember(ada, `Ben (${b.domain})`);
    await ben.shows('You were removed from the call.');

    await expect
      .poll(async () => [(await a.resources('a')).pipes, (await b.resources('a')).routers])
      .toEqual([0, 0]);
    expect([...reachedByBen]).toEqual([new URL(b.origins[0]!).host]);
    expect([...ada.faults, ...ben.faults, ...gus.faults, ...a.errors(), ...b.errors()]).toEqual([]);
  });
});
