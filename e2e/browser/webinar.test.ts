import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import {
  accessibilityFaults,
  addMembersWithoutMedia,
  enter,
  newWebinar,
  removeMember,
  signedUp,
  visitor,
} from '../support/web-app.ts';

let fleet: Fleet;
let browser: Browser;

beforeAll(async () => {
  [fleet, browser] = await Promise.all([Fleet.start({ env: LONG_LIFESPANS }), launchChromium()]);
});
afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

// One webinar runs through these tests, in order.
describe('a webinar', () => {
  const NAMES = Array.from({ length: 30 }, (_, index) => `Viewer ${index + 10}`);
  const QUESTION = '<b>Slides</b> afterwards?';
  let link: string, channelId: string, call_id: string;
  let ada: Participant, ben: Participant;
  let crowd: Awaited<ReturnType<typeof addMembersWithoutMedia>>;

  const listed = () => ada.page.locator('.crl-viewers li bdi').allTextContents();
  const totals = ({ page }: Participant) => page.locator('.crl-audience-bar > span').allTextContents();
  const questions = ({ page }: Participant) => page.locator('.crl-question p').allTextContents();
  const card = ({ page }: Participant, text: string) => page.getByRole('listitem').filter({ hasText: text });
  const press = (person: Participant, text: string, name: string | RegExp) =>
    card(person, text).getByRole('button', { name }).click();
  const ask = async (text: string) => {
    await ben.page.getByLabel('Your question').fill(text);
    await ben.click('Ask');
  };

  beforeAll(async () => {
    ada = await visitor(browser, { tone: 400 }, { width: 1100, height: 700 });
    ben = await visitor(browser, { tone: 700 }, { width: 390, height: 700 });
    await ben.page.addInitScript(() => {
      const capture = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
      navigator.mediaDevices.getUserMedia = (constraints) => {
        sessionStorage.setItem('asked for a device', 'yes');
        return capture(constraints);
      };
    });
  });
  afterAll(() => Promise.all([ada?.close(), ben?.close()]));

  test('keeps an early viewer waiting, and then plays them its host, with no device asked for', async () => {
    ({ link, channelId } = await newWebinar(ada, fleet, 'Ada'));
    await ada.shows('You host this webinar.');
    await enter(ben, link, 'Ben');
    await ben.page.getByRole('heading', { name: 'Nobody is on stage yet' }).waitFor();
    expect(await accessibilityFaults(ben)).toEqual([]);

    await ada.click('Join');
    await ada.shows('1 watching');
    await expect.poll(() => Promise.all([ben.sees(), ben.hears()])).toEqual([['Ada'], [400]]);
    expect(await ada.page.getByText('You are the only one here.').count()).toBe(0);
    await ben.page.reload();
    await expect.poll(() => Promise.all([ben.sees(), ben.hears()])).toEqual([['Ada'], [400]]);
    expect(await ben.page.evaluate(() => sessionStorage.getItem('asked for a device'))).toBeNull();
  });

  test('shows viewers, hands and reactions in totals', async () => {
    crowd = await addMembersWithoutMedia(fleet, channelId, NAMES);
    call_id = crowd[0]!.callId;
    for (const index of [25, 3]) await crowd[index]!.rpc('calls.raise_hand', { call_id });
    await ben.click('Raise hand');
    for (const person of [ada, ben]) await expect.poll(() => totals(person)).toEqual([' 31 watching', ' 3']);
    await expect.poll(() => ada.page.getByText('Hands are raised in the audience.').count()).toBe(1);

    await Promise.all([
      ada.shows('👏 30'),
      ben.shows('👏 30'),
      ...crowd.map((wire) => wire.rpc('calls.react', { call_id, reaction: '👏' })),
    ]);
    expect(await ada.page.locator('.crl-reactions > span').count()).toBe(0);
  });

  test('lets its host page through the audience, search it, lower a hand and remove a viewer', async () => {
    const hands = ['Viewer 35', 'Viewer 13', 'Ben'];
    const everyone = [...hands, ...NAMES.filter((name) => !hands.includes(name))];
    await ada.click('See who');
    await ada.shows('Audience (31)');
    await expect.poll(listed).toEqual(everyone.slice(0, 20));
    await ada.click('Show more');
    await expect.poll(listed).toEqual(everyone);
    expect(await ada.page.getByRole('button', { name: 'Show more' }).count()).toBe(0);
    expect(await accessibilityFaults(ada)).toEqual([]);

    await ada.choose('Actions for Viewer 35', 'Lower hand');
    await expect.poll(async () => (await listed()).slice(0, 3)).toEqual(['Viewer 13', 'Ben', 'Viewer 10']);
    await removeMember(ada, 'Viewer 39');
    crowd.pop();
    await ben.shows('30 watching');

    const search = ada.page.getByLabel('Find a viewer');
    await search.fill('nobody of that name');
    await ada.shows('Nobody was found.');
    await search.fill('ben');
    await expect.poll(listed).toEqual(['Ben']);
  });

  test('brings a viewer on stage and back, in the same page', async () => {
    const loadedAt = await ben.page.evaluate(() => performance.timeOrigin);
    await ada.choose('Actions for Ben', 'Bring on stage');
    await ben.shows('You are now on stage.');
    await ada.shows('In the call (2)');
    expect(await ben.devices()).toEqual([]);
    await ben.click('Unmute microphone');
    await ben.click('Turn camera on');
    await expect.poll(() => Promise.all([ada.sees(), ada.hears()])).toEqual([['Ada (you)', 'Ben'], [700]]);

    await ada.choose('Actions for Ben', 'Move to audience');
    await Promise.all([
      ben.shows('You were moved to the audience.'),
      ada.shows('Ben moved to the audience.'),
    ]);
    await expect.poll(() => ben.devices()).toEqual(['ended', 'ended']);
    await expect.poll(() => Promise.all([ada.hears(), listed()])).toEqual([[], ['Ben']]);
    await expect.poll(() => Promise.all([ben.sees(), ben.hears()])).toEqual([['Ada'], [400]]);
    expect(await ada.page.locator('[data-announcer] p').allTextContents()).not.toContain('Ben left');
    expect(await ben.page.evaluate(() => performance.timeOrigin)).toBe(loadedAt);
  });

  test('lets its host allow one viewer to write in the chat', async () => {
    await ada.choose('Actions for Ben', 'Role and permissions');
    await ada.page.getByRole('switch', { name: 'Write in the chat' }).click();
    await ada.page.getByRole('switch', { name: 'Write in the chat', checked: true }).waitFor();
    await ada.page.keyboard.press('Escape');
    await ben.click('Chat');
    await ben.page.getByRole('textbox', { name: 'Message' }).fill('Thank you');
    expect(await ben.page.getByLabel('Send to').count()).toBe(0);
    await ben.click('Send');
    await ada.shows('Thank you');
    await ben.click('Close');
  });

  test('counts the votes of its viewers in a poll', async () => {
    const { poll } = await fleet.tenant.rest('createPoll', {
      call_id,
      question: 'Pace?',
      options: ['Fine', 'Fast'],
    });
    for (const wire of crowd) await wire.rpc('polls.vote', { call_id, poll_id: poll.id, choices: [0] });
    await ben.click('Vote');
    await ben.page.getByRole('radio', { name: 'Fast' }).check();
    await ben.click('Vote');
    await ada.choose('More', 'Polls');
    await ada.shows('30 people voted');
    await ben.click('Close');
  });

  test('takes questions, sorts them by votes, and lets its host mark them', async () => {
    await crowd[0]!.rpc('questions.ask', { call_id, text: 'Is it recorded?' });
    await ben.click('Questions');
    await ben.page.getByLabel('Ask anonymously').check();
    await ask(QUESTION);
    const badge = ada.page.getByRole('button', { name: 'Questions' }).locator('.crl-badge');
    await expect.poll(() => badge.getAttribute('data-count')).toBe('2');
    await ada.click('Questions');
    await expect.poll(() => questions(ada)).toEqual(['Is it recorded?', QUESTION]);
    expect(await card(ada, QUESTION).locator('small').textContent()).toBe('Anonymous');

    await press(ben, QUESTION, 'Upvote (0)');
    await card(ben, QUESTION).getByRole('button', { name: 'Upvote (1)', pressed: true }).waitFor();
    await expect.poll(() => questions(ada)).toEqual([QUESTION, 'Is it recorded?']);
    expect([...(await accessibilityFaults(ada)), ...(await accessibilityFaults(ben))]).toEqual([]);

    await press(ada, QUESTION, 'Mark answered');
    await press(ada, 'Is it recorded?', 'Dismiss');
    await ben.shows('There are no open questions.');
    await ben.click('Answered');
    await expect.poll(() => questions(ben)).toEqual([QUESTION]);
    await ada.click('Dismissed');
    await press(ada, 'Is it recorded?', 'Reopen');
    await ben.click('Open');
    await expect.poll(() => questions(ben)).toEqual(['Is it recorded?']);
  });

  test('lets a viewer withdraw a question, and explains its limits', async () => {
    await ask('x'.repeat(501));
    await ben.page.getByRole('alert').getByText('500').waitFor();
    await ask('Never mind');
    await press(ben, 'Never mind', 'Withdraw');
    await expect.poll(() => questions(ben)).toEqual(['Is it recorded?']);

    await ask('A third');
    await card(ben, 'A third').waitFor();
    // However long the test has taken, all three were asked within the minute.
    await fleet.sql('UPDATE questions SET asked_at = now() WHERE call_id = $1', [call_id]);
    await ask('A fourth');
    await ben.shows('You can ask 3 questions a minute.');
    expect(await ben.page.getByLabel('Your question').inputValue()).toBe('A fourth');
  });

  test('goes on while its host is away, and does not take their leaving for a move to the audience', async () => {
    await ada.click('People');
    await ada.choose('Actions for Viewer 10', 'Bring on stage');
    await ada.shows('In the call (2)');
    await ada.click('Leave');
    await ada.click('Leave without choosing');
    await expect.poll(() => ben.page.locator('[data-announcer] p').allTextContents()).toContain('Ada left');
    expect(await ben.page.getByText('Ada moved to the audience.').count()).toBe(0);
    await ada.click('Back to the meeting');
    await ada.click('Join');
    await expect.poll(() => ben.hears()).toEqual([400]);
  });

  test('asks the last on stage before it ends, tells its viewers, and has them in its attendance', async () => {
    await ada.click('People');
    await ada.choose('Actions for Viewer 10', 'Move to audience');
    await Promise.all([ada.shows('In the call (1)'), ada.shows('30 watching')]);
    await ada.click('Leave');
    await ada.page.getByRole('dialog', { name: 'End the call for everyone?' }).waitFor();
    await ada.click('End for everyone');
    await ben.shows('The call was ended for everyone.');
    const attended = async () => {
      const { attendance } = await fleet.tenant.rest('getAttendance', { call_id });
      return [...new Set(attendance.map(({ name }) => name))].sort();
    };
    await expect.poll(attended).toEqual(['Ada', 'Ben', ...NAMES]);
    expect([...ada.faults, ...ben.faults]).toEqual([]);
  });
});

test('a signed-in user hosts the webinar that they start or plan, and can make it a meeting again', async () => {
  const cy = await signedUp(browser, fleet, 'Cy', { tone: 400 });
  const di = await signedUp(browser, fleet, 'Di', { tone: 700 });
  await cy.click('Start a webinar');
  await cy.shows('You host this webinar.');
  await cy.click('Join');
  await enter(di, cy.page.url(), 'Di');
  await cy.shows('1 watching');
  await expect.poll(() => di.hears()).toEqual([400]);
  expect(await di.devices()).toEqual([]);
  await cy.choose('More', 'End for everyone');
  await cy.click('End for everyone');
  await cy.click('Go to the home page');

  const choice = cy.page.getByLabel('Webinar: others join to watch');
  const setting = cy.page.getByRole('term').getByText('Webinar');
  await cy.click('Plan a meeting');
  await cy.page.getByLabel('Title').fill('Launch');
  await choice.check();
  await cy.click('Plan it');
  await setting.waitFor();
  await cy.click('Change meeting');
  await choice.uncheck();
  await cy.click('Save');
  await setting.waitFor({ state: 'detached' });
  expect([...cy.faults, ...di.faults]).toEqual([]);
});
