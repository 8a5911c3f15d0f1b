import { readFile } from 'node:fs/promises';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { accessibilityFaults, signUp, visitor } from '../support/web-app.ts';

describe('channels, planned meetings and history', () => {
  let fleet: Fleet;
  let browser: Browser;
  let ada: Participant, ben: Participant;
  /** The RPC that fails on Ben's socket. */
  let failing: string | undefined;

  const follow = ({ page }: Participant, name: string | RegExp) =>
    page.getByRole('link', { name }).first().click();
  const dialogOf = ({ page }: Participant) => page.getByRole('dialog');
  const confirm = (person: Participant, name: string) =>
    dialogOf(person).getByRole('button', { name, exact: true }).click();
  const focused = ({ page }: Participant) => page.evaluate(() => document.activeElement?.textContent?.trim());
  /** Without the marks that isolate names. */
  const plain = (texts: string[]) => texts.map((text) => text.replace(/[\u2068\u2069]/g, ''));
  const problemAt = ({ page }: Participant, label: string) =>
    page
      .getByLabel(label, { exact: true })
      .and(page.locator('[aria-invalid=true]'))
      .evaluate((input) => document.getElementById(input.getAttribute('aria-describedby')!)?.textContent);

  beforeAll(async () => {
    [fleet, browser] = await Promise.all([Fleet.start({ env: LONG_LIFESPANS }), launchChromium()]);
    [ada, ben] = await Promise.all([visitor(browser, { tone: 400 }), visitor(browser, { tone: 700 })]);
    await ben.page.routeWebSocket(/v1\/ws/, (socket) => {
      const server = socket.connectToServer();
      socket.onMessage((message) => {
        const { id, ns, action } = JSON.parse(String(message));
        if (`${ns}.${action}` !== failing) server.send(message);
        else socket.send(JSON.stringify({ id, error: { code: 'internal', message: 'See the log.' } }));
      });
    });
    await Promise.all([signUp(ada, fleet, 'Ada'), signUp(ben, fleet, 'Ben')]);
  });
  afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

  test('Enter in the search picks the person, and the new channel appears for them', async () => {
    await ada.click('New channel');
    await ada.click('Create channel (1 member)');
    expect(await problemAt(ada, 'Channel name')).toBe('Fill this in.');
    await ada.page.getByLabel('Channel name').fill('Design');
    await dialogOf(ada).getByLabel('Find people').fill('ben');
    await ada.page.keyboard.press('Enter');
    await ada.page.getByRole('button', { name: 'Take Ben off the list' }).waitFor();
    await ada.page.keyboard.press('Enter');
    expect(await fleet.sql('SELECT id FROM channels')).toEqual([]);
    await ada.click('Create channel (2 members)');

    await expect.poll(() => ada.page.title()).toBe('Design · Carillon');
    await expect.poll(() => focused(ada)).toBe('Design');
    await follow(ben, 'Design 2 members');
    await ben.shows('The owner and the hosts can change');
  });

  test("a bad setting is explained, and a good one reaches the other member's page", async () => {
    await ada.click('Change settings');
    await ada.page.getByLabel('Channel name').fill('Studio');
    await ada.page.getByLabel('Closes').fill('2020-01-01T09:00');
    await ada.page.getByLabel('Longest call').fill('0');
    await ada.click('Save');
    expect(await problemAt(ada, 'Closes')).toBe('That time has passed. Choose a later one.');
    expect(await problemAt(ada, 'Longest call, in minutes')).toMatch(/^Enter a whole number from 1 to/);
    expect(await accessibilityFaults(ada)).toEqual([]);
    await ada.page.getByLabel('Closes').fill('');
    await ada.page.getByLabel('Longest call').fill('90');
    await ada.click('Save');
    await ben.shows('1 hr 30 min');
    expect(await ben.page.title()).toBe('Studio · Carillon');
    await ada.click('Make Ben a host');
    await ben.page.getByRole('button', { name: 'Change settings' }).waitFor();
    expect(await accessibilityFaults(ben)).toEqual([]);
  });

  test('a voice call opens no camera, and a member who is removed meanwhile is taken out and told', async () => {
    await ada.click('Voice call');
    await confirm(ada, 'Start the call');
    await ben.page.getByRole('status').getByRole('button', { name: 'Join' }).click();
    await confirm(ben, 'Join');
    await expect.poll(() => ada.hears()).toEqual([700]);
    for (const { page } of [ada, ben])
      expect(await page.evaluate('opened.map(({ kind }) => kind)')).not.toContain('video');

    for (const button of ['Leave', 'Done', 'Remove Ben']) await ada.click(button);
    await confirm(ada, 'Remove');
    await expect.poll(() => focused(ada)).toBe('Add people');
    await ben.shows(/You were removed from the call/);
    await ben.click('Done');
    await ben.shows(/You were removed from .Studio/);
    await ben.shows('This channel is not available');
    await ben.click('Dismiss');
    await follow(ben, 'Go to the home page');

    await ada.click('Delete channel');
    await confirm(ada, 'Delete channel');
    await ada.shows(/Studio. was deleted/);
    await ada.shows('A channel is a group');
  });

  test('a planned meeting gives a calendar file, follows its changes, and is cancelled for its invitees', async () => {
    async function calendar() {
      const [download] = await Promise.all([ada.page.waitForEvent('download'), ada.click('Add to calendar')]);
      const lines = (await readFile(await download.path(), 'utf8')).replaceAll('\r\n ', '').split('\r\n');
      return {
        file: download.suggestedFilename(),
        ...Object.fromEntries(lines.map((line) => line.split(/:(.*)/))),
      };
    }
    const utcOf = async (local: string) =>
      (await ada.page.evaluate((time) => new Date(time).toISOString(), local)).replace(/[-:]|\.000/g, '');

    await ada.click('Plan a meeting');
    await ada.page.getByLabel('Title').fill('Budget, 2041');
    await ada.page.getByLabel('Start', { exact: true }).fill('2040-03-01T09:00');
    await dialogOf(ada).getByLabel('Find people').fill('Ben');
    await ada.click('Add Ben');
    expect(await accessibilityFaults(ada)).toEqual([]);
    await ada.click('Plan it');
    await ben.shows(/Mar 1, 2040, 9:00\s.\s9:30/);
    const first = await calendar();
    expect(first).toMatchObject({
      file: 'Budget-2041.ics',
      SUMMARY: 'Budget\\, 2041',
      DTSTART: await utcOf('2040-03-01T09:00'),
      URL: await ada.page.getByLabel('Meeting link').inputValue(),
      SEQUENCE: '0',
    });

    await ada.click('Change meeting');
    await ada.page.getByLabel('Length').fill('45');
    await ada.click('Save');
    await Promise.all([ben.shows(/9:00\s.\s9:45/), ada.shows('This meeting has been changed')]);
    expect(await calendar()).toMatchObject({
      UID: first.UID,
      SEQUENCE: '1',
      DTEND: await utcOf('2040-03-01T09:45'),
    });

    await ada.click('Cancel meeting');
    await confirm(ada, 'Cancel meeting');
    await ben.shows(/Budget, 2041. was cancelled/);
    await ben.shows('Plan a meeting to get its link');
  });

  test('an invitation, its banner and its missed call each say who, where and when', async () => {
    const callers = await Promise.all([fleet.tenant.wire('cy'), fleet.tenant.wire('di')]);
    const callIds = [];
    for (const wire of callers) {
      const { channel } = await wire.rpc('channels.create', { name: `Room of ${wire.identity}` });
      const call_id = (await wire.rpc('calls.call', { channel_id: channel.id })).call.id;
      await wire.rpc('calls.invite', { call_id, identity: 'ben' });
      await ben.shows(new RegExp(`Invites you to a call in .Room of ${wire.identity}`));
      if (wire === callers[0]) await ben.click('Decline');
      else await wire.rpc('calls.cancel_invitation', { call_id, identity: 'ben' });
      callIds.push(call_id);
    }
    await expect
      .poll(async () => plain(await ben.page.locator('.banner[role=status]').allTextContents()))
      .toEqual([expect.stringMatching(/^Room of cycy invited you to this call\. It started at \d+:\d\d/)]);
    for (const call_id of callIds) await fleet.tenant.rest('endCall', { call_id });

    await follow(ben, 'History');
    await expect.poll(() => focused(ben)).toBe('History');
    await expect
      .poll(async () => plain(await ben.page.locator('.call-list .crl-who').allTextContents()))
      .toEqual([
        expect.stringMatching(/^Room of diMissed · \d+:\d\d.*Invited by di/),
        expect.stringMatching(/^Room of cyYou declined · \d+:\d\d.*Invited by cy/),
        expect.stringMatching(/^AdaRemoved · /),
      ]);
  });

  test('history is paged, and calls back', async () => {
    const caller = await fleet.tenant.wire('eve');
    await ben.page.getByLabel('Status').selectOption('dnd');
    await expect.poll(() => fleet.sql("SELECT FROM users WHERE status = 'dnd'")).toHaveLength(1);
    for (let count = 0; count < 30; count++) await caller.ring('ben', { type: 'voice' });
    const entries = ben.page.locator('.call-list li');
    await expect.poll(() => entries.filter({ hasText: 'eveMissed' }).count()).toBe(30);
    await ben.click('Show more');
    await expect.poll(() => entries.count()).toBe(33);
    expect(await accessibilityFaults(ben)).toEqual([]);
    await ben.page.getByRole('button', { name: 'Call eve back' }).first().click();
    await expect
      .poll(() => caller.events.find(({ event }) => event === 'call.incoming')?.member?.identity)
      .toBe('eve');
    for (const button of ['Cancel', 'Done']) await ben.click(button);
    await ben.shows(/^Cancelled · /);
  });

  test('a list that fails says so, and all of 205 channels can be found', async () => {
    await fleet.sql(`
      WITH made AS (
        INSERT INTO channels (id, account_sid, kind, name)
        SELECT gen_random_uuid(), account_sid, 'group', 'Team ' || n FROM users, generate_series(1, 205) n
        WHERE identity = 'ben' RETURNING id)
      INSERT INTO channel_members (channel_id, user_id) SELECT made.id, users.id FROM made, users WHERE identity = 'ben'`);
    failing = 'channels.summaries';
    await follow(ben, 'Channels');
    await ben.page.getByRole('heading', { name: 'Channels' }).waitFor();
    await ben.shows('This list could not be loaded.');
    failing = undefined;
    await ben.click('Try again');
    await ben.page.getByLabel('Find a channel').fill('205 TEAM');
    await expect.poll(() => ben.page.locator('.row-link bdi').allTextContents()).toEqual(['Team 205']);
    expect(await accessibilityFaults(ben)).toEqual([]);
    await follow(ben, 'Home');
    await ben.shows('All 205 channels');
  });

  test('a bad link is explained beside its field, and a page that cannot be fetched says so', async () => {
    await ada.click('Join with a link');
    await ada.page.getByLabel('Meeting link').fill('next tuesday');
    await ada.click('Continue');
    expect(await problemAt(ada, 'Meeting link')).toMatch(/^That is not a meeting link/);
    await ada.click('Close');
    expect([...ada.faults, ...ben.faults]).toEqual([]);

    await ada.page.route(/history-page/, (route) => route.abort());
    await follow(ada, 'History');
    await ada.shows('This could not be loaded.');
    await follow(ada, 'Home');
    await ada.shows('Recent calls');
  });
});
