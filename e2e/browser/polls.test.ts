import { readFile } from 'node:fs/promises';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { accessibilityFaults, newMeeting, visitor } from '../support/web-app.ts';

// One meeting runs through these tests, in order.
describe('a poll', () => {
  const QUESTION = '<b>Lunch</b> 🍜?';
  let fleet: SharedFleet;
  let browser: Browser;
  let ada: Participant, ben: Participant;

  const press = async ({ page }: Participant, ...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const panel = ({ page }: Participant) => page.getByRole('region', { name: 'Polls' });
  const hasFocus = (person: Participant) =>
    panel(person).evaluate((element) => element.contains(document.activeElement));
  /** How much of its track each option's bar fills. */
  const bars = ({ page }: Participant) =>
    page
      .locator('.crl-poll-bar')
      .evaluateAll((tracks) =>
        tracks.map((track) => track.firstElementChild!.clientWidth / track.clientWidth),
      );

  beforeAll(async () => {
    [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
    const { link } = await newMeeting(fleet);
    const join = async (name: string, viewport: { width: number; height: number }) => {
      const person = await visitor(browser, { tone: 400 }, viewport);
      await person.page.goto(link);
      await person.click('Turn camera off');
      await person.page.getByLabel('Your name').fill(name);
      await person.click('Join');
      await person.page.getByRole('button', { name: 'People', exact: true }).waitFor();
      return person;
    };
    ada = await join('Ada', { width: 1000, height: 760 });
    ben = await join('=Ben', { width: 390, height: 700 });
  });
  afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

  test('is asked by keyboard, in a form that explains mistakes and keeps its draft', async () => {
    const { page } = ada;
    await page.getByRole('button', { name: 'More' }).press('Enter');
    await page.getByRole('menuitem', { name: 'Polls' }).press('Enter');
    await ada.shows('Ask everyone');
    expect(await hasFocus(ada)).toBe(true);
    await press(ada, 'Tab', 'Tab', 'Tab', 'Enter');
    for (const value of [QUESTION, 'Soup', 'Soup ']) {
      await page.keyboard.insertText(value);
      await press(ada, 'Tab');
    }
    await page.getByLabel('Question').press('Enter');
    await ada.shows('Another option says the same.');
    expect(await accessibilityFaults(ada)).toEqual([]);

    await press(ada, 'Escape');
    expect(await page.evaluate(() => document.activeElement?.ariaLabel)).toBe('More');
    await ada.choose('More', 'Polls');
    await page.getByLabel('Option 2').fill('Pie');
    await ada.click('Add an option');
    await press(ada, 'Enter');
    await page.getByRole('article', { name: QUESTION }).waitFor();
    expect(await bars(ada)).toEqual([0, 0]);
    await expect.poll(() => hasFocus(ada)).toBe(true);
  });

  test('is announced, and takes a vote that can be changed and survives a reload', async () => {
    await ben.shows(`New poll: ${QUESTION}`);
    await ben.click('Vote');
    await ben.shows('hosts can see your name');
    await ben.click('Vote');
    await ben.shows('Choose an option first.');
    await ben.page.getByRole('radio', { name: 'Soup' }).check();
    await press(ben, 'Enter');
    await expect.poll(() => bars(ada)).toEqual([1, 0]);
    await press(ben, 'ArrowDown', 'Tab', 'Enter');
    await expect.poll(() => bars(ada)).toEqual([0, 1]);
    expect(await hasFocus(ben)).toBe(true);
    expect(await accessibilityFaults(ben)).toEqual([]);

    await ben.page.reload();
    await ben.page.getByRole('button', { name: 'People', exact: true }).waitFor();
    await ben.choose('More', 'Polls');
    await ben.shows('Your vote is in.');
    expect(await ben.page.getByRole('radio', { name: 'Pie' }).isChecked()).toBe(true);
    expect(await panel(ben).getByRole('button').allTextContents()).toEqual(['', 'Withdraw vote']);
    await ben.click('Close');
  });

  test('announces its results, saves them, and is deleted for everyone', async () => {
    await ada.click('Close poll');
    await ben.click('See results');
    await expect.poll(() => bars(ben)).toEqual([0, 1]);
    await ada.page.getByText('Who voted').click();
    await panel(ada).getByText('=Ben').waitFor();
    expect(await accessibilityFaults(ada)).toEqual([]);

    const [file] = await Promise.all([ada.page.waitForEvent('download'), ada.click('Save results (CSV)')]);
    const csv = await readFile(await file.path(), 'utf8');
    expect(csv).toContain(`"${QUESTION}","Pie",1\r\n`);
    expect(csv).toContain(`"${QUESTION}","Pie","'=Ben",`);

    await ada.click('Delete poll');
    await ada.shows('Delete this poll and its votes');
    await ada.click('Delete poll');
    await ben.shows(`This poll was deleted: ${QUESTION}`);
    expect(await bars(ben)).toEqual([]);
  });
});
