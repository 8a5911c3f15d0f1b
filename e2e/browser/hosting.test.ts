import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, Participant } from '../support/chromium.ts';
import { noticeFaults } from '../support/notices.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { accessibilityFaults, enter, knock, leave, newMeeting, visitor } from '../support/web-app.ts';

// One meeting runs through these tests, in order.
describe('a hosted meeting', () => {
  let fleet: SharedFleet;
  let browser: Browser;
  let link: string;
  let channelId: string;
  let ada: Participant, ben: Participant, cy: Participant;

  const flip = (setting: string) => ada.page.getByRole('switch', { name: setting }).click();
  const announced = ({ page }: Participant) => page.locator('[data-announcer] p').allTextContents();
  const tiles = ({ page }: Participant) =>
    page.locator('figure').evaluateAll((figures) => figures.map(({ ariaLabel }) => ariaLabel));
  const chat = ({ page }: Participant) => page.getByRole('log').locator('.crl-message p').allTextContents();

  beforeAll(async () => {
    [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
    ({ link, channelId } = await newMeeting(fleet));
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
    await ben.shows('A host lowered your hand.');
  });

  test('keeps a newcomer in the lobby with nothing to see or hear, and denies them', async () => {
    await flip('Newcomers wait in the lobby');
    await ada.page.getByRole('switch', { checked: true }).waitFor();
    await ben.shows('Newcomers now wait until a host lets them in.');
    expect(await ada.page.getByText('Newcomers now wait').count()).toBe(0);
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
    await ben.shows('The call is now locked');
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

  test('closes a device whose permission is withdrawn, says why, and leaves it off when it returns', async () => {
    await ada.click('People');
    await ada.choose('Actions for Ben', 'Role and permissions');
    await flip('Use the microphone');
    await ben.shows('The host does not allow you to use your microphone.');
    await expect.poll(() => ada.hears()).toEqual([1100]);
    expect(await ben.page.getByRole('button', { name: 'Unmute microphone' }).isDisabled()).toBe(true);
    expect(await accessibilityFaults(ada)).toEqual([]);

    await ada.page.getByRole('combobox', { name: 'Role' }).selectOption('Viewer');
    await Promise.all([ben.shows('You are a viewer'), cy.shows('Ben moved to the audience.')]);
    await expect.poll(() => tiles(cy)).toEqual(['Ada', 'Cy (you)']);
    await expect.poll(() => ben.hears()).toEqual([400, 1100]);

    await ada.page.getByRole('combobox', { name: 'Role' }).selectOption('Participant');
    await ben.shows('You are now on stage.');
    await flip('Use the microphone');
    await ben.shows('You can now turn your microphone on.');
    expect(await ben.devices()).not.toContain('live');
    await ben.click('Unmute microphone');
    await ben.click('Turn camera on');
    await expect.poll(() => cy.hears()).toEqual([400, 700]);
    await ada.page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();
  });

  test('splits into rooms that see and hear only themselves, on the same devices, and comes back', async () => {
    const devicesBefore = await ben.devices();
    await ada.click('Breakout rooms');
    await flip('Split at random');
    for (const name of ['Ben', 'Cy']) await ada.page.getByLabel(`Room for ${name}`).selectOption('Room 1');
    await ada.page.getByLabel('Number of rooms').fill('0');
    await ada.page.keyboard.press('Enter');
    await ada.shows(/^Enter a whole number from 1 to/);
    await ada.page.getByLabel('Number of rooms').fill('2');
    await ada.page.keyboard.press('Enter');
    await ben.shows('You are now in Room 1.');
    await expect
      .poll(() => Promise.all([ada.hears(), ben.hears(), tiles(ada)]))
      .toEqual([[], [1100], ['Ada (you)']]);
    await expect.poll(() => ben.sees()).toEqual(['Ben (you)', 'Cy']);

    await ada.page.getByLabel('Tell every room').fill('Two more minutes');
    await ada.click('Broadcast');
    await cy.shows('to every room: Two more minutes');
    await ada.page.getByLabel('Timer, in minutes').fill('1');
    await ada.click('Set timer');
    await ben.page.getByRole('timer').getByText('Back to the main room in').waitFor();
    await ada.click('Clear timer');
    expect(await accessibilityFaults(ada)).toEqual([]);

    await ada.page.getByLabel('Room for Cy').selectOption('Room 2');
    await ada.click('Visit Room 1');
    await expect.poll(() => Promise.all([ada.hears(), ben.hears(), cy.hears()])).toEqual([[700], [400], []]);
    await expect.poll(() => ada.sees()).toEqual(['Ada (you)', 'Ben']);

    await ada.click('Breakout rooms');
    await ada.click('Bring everyone back');
    await cy.shows(/You are back in the main room|everyone is back/);
    await expect.poll(() => cy.hears()).toEqual([400, 700]);
    await expect.poll(() => ben.sees()).toEqual(['Ada', 'Ben (you)', 'Cy']);
    expect(await ben.devices()).toEqual(devicesBefore);
    await ada.click('Close');
  });

  test('keeps many notices compact, reachable and clear of every control on a phone', async () => {
    const closeAt = (closes_at: string | null) =>
      fleet.tenant.rest('updateChannel', { channel_id: channelId, closes_at });
    const { calls } = await fleet.tenant.rest('listCalls', { channel_id: channelId });
    const call_id = calls[0]!.id;
    await closeAt(new Date(Date.now() + 280_000).toISOString());
    await ben.page.getByRole('timer').waitFor();
    const more = ben.page.getByRole('button', { name: /^Show \d+ more notice/ });
    for (const [width, on] of [
      [390, false],
      [320, true],
    ] as const) {
      await ben.page.setViewportSize({ width, height: 640 });
      // With the broadcast, which stays, these make three or more.
      await fleet.tenant.rest('updateCall', { call_id, lobby: on, locked: !on });
      await more.waitFor();
      expect(await ben.page.locator('.crl-notice-list > *').count()).toBe(2);
      for (const panel of ['People', 'Chat', 'Close']) {
        await ben.click(panel);
        expect(await noticeFaults(ben)).toEqual([]);
      }
    }
    await fleet.tenant.rest('updateCall', { call_id, lobby: false, locked: true });
    await more.click();
    await ben.shows('to every room: Two more minutes');
    expect([...(await noticeFaults(ben)), ...(await accessibilityFaults(ben))]).toEqual([]);
    await Promise.all([
      closeAt(null),
      fleet.tenant.rest('updateCall', { call_id, lobby: true, locked: false }),
    ]);

    await ben.page.setViewportSize({ width: 640, height: 260 });
    await ben.click('More');
    const menu = await ben.page.getByRole('menu').boundingBox();
    expect([menu!.y >= 0, menu!.y + menu!.height <= 260]).toEqual([true, true]);
    await ben.page.getByRole('menuitem', { name: 'Keyboard shortcuts' }).click();
    await ben.page.keyboard.press('Escape');
    await ben.page.setViewportSize({ width: 1100, height: 640 });
  });

  test('asks the last host who follows them, by keyboard alone, and tells everyone', async () => {
    await ada.page.getByRole('button', { name: 'Leave' }).press('Enter');
    // Ben came first, but his role was stated.
    await ada.shows('If you do not choose, Cy becomes the host.');
    expect(await accessibilityFaults(ada)).toEqual([]);
    for (const key of ['ArrowUp', 'Tab', 'Enter']) await ada.page.keyboard.press(key);
    await Promise.all([
      ada.shows('You left the call.'),
      ben.shows('You are now a host.'),
      cy.shows('Ben is now the host.'),
    ]);

    await ada.click('Back to the meeting');
    await ada.click('Join');
    await ada.page.getByRole('button', { name: 'People', exact: true }).waitFor();
    await ben.click('People');
    await ben.choose('Actions for Ada', 'Make host');
    await Promise.all([ben.shows('Ada is now the host.'), cy.shows('Ada is now the host.')]);
    await ben.click('Close');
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

  test('removes someone after a confirmation, tells everyone, and gives them a way on', async () => {
    await ada.choose('Actions for Cy', 'Remove from call');
    await ada.page.getByRole('dialog', { name: 'Remove Cy?' }).waitFor();
    expect(await accessibilityFaults(ada)).toEqual([]);
    await ada.click('Cancel');
    await ada.choose('Actions for Cy', 'Remove from call');
    await ada.click('Remove from call');
    await ben.shows('Cy was removed from the call.');
    for (const reloads of [false, true]) {
      if (reloads) await cy.page.reload();
      await cy.shows('You were removed from the call.');
      expect(await cy.page.getByRole('button').allTextContents()).toEqual(['Go to the home page']);
    }
    await cy.click('Go to the home page');
    await cy.shows('Start a meeting');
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

  test('says in its own words that it is not open, full, out of time or deleted', async () => {
    const change = (settings: object) =>
      fleet.tenant.rest('updateChannel', { channel_id: channelId, ...settings });
    await change({ opens_at: '2099-03-04T12:00:00Z', max_members: 1 });
    for (const person of [ada, ben]) await person.click('Back to the meeting');
    await ada.click('Join');
    await ada.shows(/^This meeting is not open yet\. It opens on March \d, 2099/);
    await change({ opens_at: null, max_duration_sec: 280 });
    await ada.click('Join');
    await ada.page.getByRole('timer').getByText('This call ends in').waitFor();
    await ben.click('Join');
    await ben.shows('This meeting is full.');

    await change({ closes_at: new Date().toISOString() });
    await ada.shows('The time for this call is up.');
    await ben.click('Join');
    await ben.shows('This meeting is over. It closed on');
    await fleet.tenant.rest('deleteChannel', { channel_id: channelId });
    await ben.click('Join');
    await ben.shows('This meeting no longer exists.');
  });

  test('that a guest created keeps its host and its lobby after their tab is closed', async () => {
    async function reopen() {
      const page = await ada.page.context().newPage();
      await ada.page.close();
      ada = new Participant(page);
      await page.goto(link);
    }
    await Promise.all([ben.close(), cy.close()]);
    await ada.page.goto(fleet.origins[0]!);
    await ada.click('Start a meeting');
    await ada.click('Join');
    link = ada.page.url();
    await ada.click('People');
    await flip('Newcomers wait in the lobby');
    await ada.page.getByRole('switch', { checked: true }).waitFor();

    // The closed tab's leg is still in the call, and the preview's choice outranks what it had.
    await reopen();
    await ada.click('Mute microphone');
    await ada.click('Join');
    await ada.click('People');
    await ada.shows('You · Host');
    await ada.page.getByRole('button', { name: 'Unmute microphone' }).waitFor();
    await leave(ada);
    await ada.shows('You left the call.');

    // Someone else at the same browser is a stranger, and comes first to the next call.
    const stranger = await knock(new Participant(await ada.page.context().newPage()), link, 'Di');
    await stranger.shows('The host is not here yet.');
    await reopen();
    expect(await ada.page.getByLabel('Your name').inputValue()).toBe('Ada');
    await ada.click('Join');
    await ada.click('Admit');
    await expect.poll(() => ada.sees()).toEqual(['Ada (you)', 'Di']);
    await leave(ada);
    await stranger.shows('You are now a host.');
    await ada.click('Back to the meeting');
    await ada.click('Join');
    await Promise.all([stranger.shows('Ada is now the host.'), ada.shows('You are the host.')]);
    await ada.choose('More', 'End for everyone');
    await ada.click('End for everyone');
    await stranger.shows('The call was ended for everyone.');
  });
});
