import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, Participant } from '../support/chromium.ts';
import { Fleet } from '../support/fleet.ts';
import { accessibilityFaults, enter, leave, newMeeting, signedUp } from '../support/web-app.ts';

// Three people sign up and ring each other, so these tests run in order.
describe('the web app as a phone', () => {
  let fleet: Fleet;
  let browser: Browser;
  let ada: Participant, ben: Participant, cy: Participant;

  async function ring({ page }: Participant, name: string, button = 'Call') {
    await page.getByLabel('Find people').fill(name);
    await page
      .getByRole('button', { name: `${button} ${name}`, exact: true })
      .first()
      .click();
  }

  beforeAll(async () => {
    [fleet, browser] = await Promise.all([Fleet.start(), launchChromium()]);
    [ada, ben, cy] = await Promise.all([
      signedUp(browser, fleet, 'Ada', { tone: 400 }),
      signedUp(browser, fleet, 'Ben', { tone: 700 }),
      signedUp(browser, fleet, 'Cy', { tone: 1100 }),
    ]);
  });
  afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

  test('refuses a wrong password, and takes the right one', async () => {
    await cy.click('Sign out');
    await cy.click('Sign in');
    await cy.page.getByLabel('Username').fill('CY');
    await cy.page.getByLabel('Password').fill('wrong');
    await cy.click('Sign in');
    await cy.shows('The username or the password is wrong.');
    await cy.page.getByLabel('Password').fill('correct horse');
    await cy.click('Sign in');
    await cy.shows('Recent calls');
  });

  test('tells the caller of a decline, and shows a cancelled call as missed', async () => {
    await ring(ada, 'Ben');
    await ben.click('Decline');
    await ada.shows('The call was declined.');
    expect(await ada.devices()).not.toContain('live');
    await ada.click('Done');

    await ring(ada, 'Ben');
    await ben.page.getByRole('alertdialog', { name: 'Incoming call from Ada' }).waitFor();
    await expect.poll(async () => [await ada.tunes(), await ben.tunes()]).toEqual([['ringback'], ['ring']]);
    expect([...(await accessibilityFaults(ada)), ...(await accessibilityFaults(ben))]).toEqual([]);
    await ada.click('Cancel');
    await ada.shows('The call was cancelled.');
    expect(await accessibilityFaults(ada)).toEqual([]);
    await ada.click('Done');
    await ben.shows(/^Missed ·/);
    expect([await ada.tunes(), await ben.tunes()]).toEqual([[], []]);
    expect(await ben.page.getByRole('alertdialog').count()).toBe(0);
  });

  test('keeps ringing through a reload on both sides, and connects a voice call', async () => {
    await ring(ada, 'Ben');
    await ben.shows('Incoming voice call');
    await Promise.all([ada.page.reload(), ben.page.reload()]);
    await ada.shows('Calling…');
    expect(await ben.hears()).toEqual([]);
    await ben.click('Answer');
    await expect.poll(() => ben.hears()).toEqual([400]);
    await ada.page.getByRole('button', { name: 'Mute microphone', exact: true }).waitFor();
    await expect.poll(() => ada.hears()).toEqual([700]);
    expect([await ada.sees(), await ada.page.locator('figure .crl-avatar').count()]).toEqual([[], 2]);
  });

  test('turns voice into video', async () => {
    await ada.click('Turn camera on');
    await expect.poll(() => ben.sees()).toEqual(['Ada']);
    expect((await fleet.tenant.rest('listCalls', { status: 'ongoing' })).calls).toMatchObject([
      { type: 'video' },
    ]);
  });

  test('carries nothing either way on hold, also after a reload, and resumes', async () => {
    await ben.click('Hold');
    await ada.shows('You are on hold');
    await ben.page.reload();
    await ben.shows('You have put this call on hold');
    await expect
      .poll(async () => [await ada.hears(), await ben.hears(), await ben.sees()])
      .toEqual([[], [], []]);

    await ben.click('Resume');
    await expect.poll(() => ben.sees()).toEqual(['Ada']);
    await expect.poll(() => ben.hears()).toEqual([400]);
    await expect.poll(() => ada.hears()).toEqual([700]);
  });

  test('takes a second call, and switches back', async () => {
    await ring(cy, 'Ben', 'Video call');
    await ben.shows('Answering puts your call on hold.');
    await expect.poll(() => ben.tunes()).toEqual(['waiting']);
    const ringBox = (await ben.page.getByRole('alertdialog').boundingBox())!;
    expect((await ben.page.getByRole('main').boundingBox())!.y).toBeGreaterThanOrEqual(
      ringBox.y + ringBox.height,
    );
    expect(await accessibilityFaults(ben)).toEqual([]);
    await ben.click('Answer');
    await expect.poll(() => ben.hears()).toEqual([1100]);
    await ada.shows('You are on hold');
    await expect.poll(() => ada.hears()).toEqual([]);

    await ben.click('Switch');
    await expect.poll(() => ben.hears()).toEqual([400]);
    await expect.poll(async () => [await ada.hears(), await cy.hears()]).toEqual([[700], []]);
    await cy.click('Leave');
    await ben.shows('Cy: The call has ended.');
    await cy.click('Done');
  });

  async function inviteCy() {
    await ada.click('People');
    await ada.page.getByLabel('Find people').fill('cy');
    await ada.page
      .getByRole('listitem')
      .filter({ hasText: 'Cy' })
      .getByRole('button', { name: 'Invite' })
      .click();
  }

  test('tells the inviter of a decline, and is still a call of two', async () => {
    await inviteCy();
    await cy.click('Decline');
    await ada.shows('Cy declined.');
    expect(
      await Promise.all([ada, ben].map(({ page }) => page.getByRole('heading', { level: 1 }).textContent())),
    ).toEqual(['Ben', 'Ada']);
    expect(
      await ada.page
        .getByRole('switch')
        .or(ada.page.getByRole('button', { name: 'Raise hand' }))
        .count(),
    ).toBe(0);
    await ada.click('Close');
  });

  test('adds a third person with no break in media', async () => {
    const paths = () => fleet.sql('SELECT id FROM paths WHERE retired_at IS NULL');
    await expect.poll(paths).toHaveLength(2);
    const before = await paths();
    await inviteCy();
    await cy.click('Answer');
    await expect.poll(() => cy.hears()).toEqual([400, 700]);
    await expect.poll(() => ada.hears()).toEqual([700, 1100]);
    expect(await paths()).toEqual(expect.arrayContaining(before));
  });

  test("moves a call to another of the user's devices, and finds it there after a restart", async () => {
    const tab = new Participant(await ben.page.context().newPage());
    await ben.click('Mute microphone');
    await tab.page.goto(fleet.origins[0]!);
    await tab.click('Move it here');
    await ben.shows('The call moved to another of your devices.');
    await expect.poll(() => tab.hears()).toEqual([400, 1100]);
    await expect
      .poll(() => tab.page.evaluate('opened.map(({ kind, enabled }) => [kind, enabled])'))
      .toEqual([['audio', false]]);

    // Starting the app again, after its tab was closed in mid-call, goes straight to the call.
    await tab.page.close();
    // The browser frees the closed tab's lock on its device id a moment later.
    await expect
      .poll(() => ben.page.evaluate(async () => (await navigator.locks.query()).held))
      .toHaveLength(1);
    const again = new Participant(await ben.page.context().newPage());
    await again.page.goto(fleet.origins[0]!);
    await expect.poll(() => again.hears()).toEqual([400, 1100]);
    expect([ada, ben, cy, tab].flatMap(({ faults }) => faults)).toEqual([]);
  });

  test('keeps a name that is typed in a meeting to that meeting', async () => {
    const { calls } = await fleet.tenant.rest('listCalls', { status: 'ongoing' });
    await fleet.tenant.rest('endCall', { call_id: calls[0]!.id });
    await enter(cy, (await newMeeting(fleet)).link, 'Dr C');
    await cy.page.reload();
    await cy.page.getByRole('figure', { name: 'Dr C (you)' }).waitFor();
    await leave(cy);
    await cy.click('Back to the meeting');
    expect(await cy.page.getByLabel('Your name').inputValue()).toBe('Dr C');
    expect(await fleet.sql("SELECT name FROM users WHERE identity = 'cy'")).toEqual([{ name: 'Cy' }]);
  });
});
