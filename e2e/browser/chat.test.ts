import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import {
  accessibilityFaults,
  addMembersWithoutMedia,
  enter,
  newMeeting,
  visitor,
} from '../support/web-app.ts';

// One meeting runs through these tests, in order. Ada has the browser, and the others are sockets.
let fleet: SharedFleet;
let browser: Browser;
let ada: Participant;
type Other = Awaited<ReturnType<typeof addMembersWithoutMedia>>[number];
let ben: Other, cy: Other, dee: Other;
let call_id: string;
let adaIdentity: string;

const field = () => ada.page.getByLabel('Message', { exact: true });
const chooser = () => ada.page.getByRole('combobox', { name: 'Send to' });
const log = () => ada.page.getByRole('log');
const shown = () =>
  log()
    .locator('.crl-message:not(.crl-unsent)')
    .evaluateAll((messages) =>
      messages.map(
        (each) => `${each.dataset.private === 'true' ? '🔒' : ''}${each.querySelector('p')!.textContent}`,
      ),
    );
const notices = async () =>
  (await ada.page.locator('.crl-notice').allTextContents()).join().replace(/[\u2068\u2069]/g, '');
const publicTexts = async () =>
  (await cy.rpc('calls.messages', { call_id })).messages.map(({ text }) => text);
const privateTexts = async (wire: Other) =>
  (await wire.rpc('calls.open_private_chat', { call_id })).messages.map(({ text }) => text);
const whisper = (text: string) => ben.send('calls.say_privately', { call_id, identity: adaIdentity, text });

async function send(text: string) {
  await ada.page.keyboard.insertText(text);
  await ada.page.keyboard.press('Enter');
}

beforeAll(async () => {
  [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
  const { link, channelId } = await newMeeting(fleet);
  ada = await enter(await visitor(browser, { tone: 400 }, { width: 1000, height: 600 }), link, 'Ada');
  await ada.click('Turn camera off');
  [ben, cy, dee] = (await addMembersWithoutMedia(fleet, channelId, ['Ben', 'Cy', 'Dee'])) as [
    Other,
    Other,
    Other,
  ];
  call_id = ben.callId;
  adaIdentity = (await ben.rpc('calls.get', { call_id })).call.members[0]!.identity;
  // Dee's client is of an older release.
  await Promise.all([ben, cy].map(privateTexts));
});
afterEach(() => expect(ada.faults).toEqual([]));
afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

test('a closed panel previews a message, but not a private one while the screen is shared', async () => {
  await cy.rpc('calls.say', { call_id, text: 'Hello' });
  await expect.poll(async () => (await whisper('Psst')).error).toBeUndefined();
  await expect.poll(notices).toMatch(/Ben, only to you: Psst.*Cy: Hello/);
  await ada.click('Share screen');
  await expect.poll(notices).not.toContain('Psst');
  await whisper('Second thoughts');
  await expect.poll(notices).toContain('You have a private message.');
  expect(await ada.page.content()).not.toContain('Second thoughts');
  expect(await ada.page.locator('.crl-badge').getAttribute('data-count')).toBe('3');
  await ada.click('Stop sharing screen');
});

test('a private reply reaches one person, and keeps its place and its recipient through a reload', async () => {
  await ada.click('Chat');
  await ada.click('Reply privately to Ben');
  await send('Tell me later');
  await expect.poll(() => privateTexts(ben)).toContain('Tell me later');
  await cy.rpc('calls.say', { call_id, text: 'Next item' });
  const all = ['Hello', '🔒Psst', '🔒Second thoughts', '🔒Tell me later', 'Next item'];
  await expect.poll(shown).toEqual(all);
  await ada.page.keyboard.insertText('Between us');

  await ada.page.reload();
  await ada.click('Chat');
  await expect.poll(shown).toEqual(all);
  expect([await field().inputValue(), await chooser().locator(':checked').textContent()]).toEqual([
    'Between us',
    'Ben',
  ]);
  expect([await publicTexts(), await privateTexts(cy)]).toEqual([['Hello', 'Next item'], []]);
});

test('a draft whose recipient leaves goes to nobody else', async () => {
  await ben.rpc('calls.hangup', { call_id });
  await ada.shows('is no longer in the call');
  await field().press('Enter');
  expect(await field().inputValue()).toBe('Between us');
  await ben.rpc('calls.join', { call_id });
  await privateTexts(ben);
  await ada.page.getByText('is no longer in the call').waitFor({ state: 'hidden' });
  await field().press('Enter');
  await expect.poll(() => privateTexts(ben)).toContain('Between us');
  expect(await publicTexts()).toEqual(['Hello', 'Next item']);
});

test('a message that fails stays with its reason, and is sent again to the same person', async () => {
  await ada.click('People');
  await ada.click('Write privately to Dee');
  await send('Are you there?');
  await ada.shows('Their app cannot show private messages.');
  expect(await accessibilityFaults(ada)).toEqual([]);
  await chooser().selectOption({ label: 'Everyone' });
  await privateTexts(dee);
  await ada.click('Try again');
  await expect.poll(() => privateTexts(dee)).toEqual(['Are you there?']);
  await log().locator('.crl-unsent').waitFor({ state: 'detached' });
});

test('Shift+Enter breaks a line, an input method keeps its Enter, and an address is a link', async () => {
  const { keyboard } = ada.page;
  await keyboard.insertText('See (www.example.com/plan).');
  await keyboard.press('Shift+Enter');
  const devtools = await ada.page.context().newCDPSession(ada.page);
  await devtools.send('Input.imeSetComposition', { text: 'かね', selectionStart: 2, selectionEnd: 2 });
  for (const key of ['Enter', 'Escape'])
    await devtools.send('Input.dispatchKeyEvent', { type: 'rawKeyDown', key });
  await send('鐘');
  const text = 'See (www.example.com/plan).\n鐘';
  await expect.poll(publicTexts).toEqual(['Hello', 'Next item', text]);
  expect(
    await log()
      .getByRole('link')
      .evaluate(({ href, rel, target, textContent }: HTMLAnchorElement) => [href, rel, target, textContent]),
  ).toEqual(['https://www.example.com/plan', 'noopener noreferrer', '_blank', 'www.example.com/plan']);
  expect((await shown()).at(-1)).toBe(text);
});

test('5,000 pasted characters are kept, and can be sent as two messages', async () => {
  const pasted = `${'bell '.repeat(999)}bells`;
  await send(pasted);
  await ada.shows('This has 5,000 characters, and a message can have 4,000.');
  expect(await field().inputValue()).toBe(pasted);
  await ada.click('Send as 2 messages');
  await expect.poll(async () => (await publicTexts()).slice(3).join(' ')).toBe(pasted);
  await expect.poll(async () => (await shown()).slice(-2).join(' ')).toBe(pasted);
  await log().locator('.crl-unsent').waitFor({ state: 'detached' });
});

test('the list follows new messages, except while older ones are read', async () => {
  const belowView = () =>
    log().evaluate((box) => Math.floor(box.scrollHeight - box.scrollTop - box.clientHeight));
  await expect.poll(belowView).toBeLessThan(2);
  await log().evaluate((box) => box.scrollTo(0, 200));
  await cy.rpc('calls.say', { call_id, text: 'One more' });
  await ada.shows('New messages');
  expect(await log().evaluate((box) => box.scrollTop)).toBe(200);
  await ada.click('New messages');
  await cy.rpc('calls.say', { call_id, text: 'And\nthe\nlast' });
  await log().getByText('the last').waitFor();
  await expect.poll(belowView).toBeLessThan(2);
});
