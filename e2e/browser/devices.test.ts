import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium, type Participant, type FakeDevices } from '../support/chromium.ts';
import { TcpRelay } from '../support/relay.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { accessibilityFaults, enter, newMeeting, visitor } from '../support/web-app.ts';

let fleet: SharedFleet;
let browser: Browser;
let link: string;
const present: Participant[] = [];

beforeAll(async () => {
  [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
  ({ link } = await newMeeting(fleet));
  await enter(await visitor(browser, { tone: 400 }), link, 'Ada');
});
afterEach(async () => {
  const people = present.splice(0);
  for (const person of people) {
    await person.click('Leave');
    await person.shows('You left the call.');
  }
  // The shared fleet would keep a member whose page closed before its hang-up arrived.
  await expect.poll(joinedNames).toEqual(['Ada']);
  for (const person of people) {
    await person.close();
    expect(person.faults).toEqual([]);
  }
});
afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

async function joinedNames() {
  const { calls } = await fleet.tenant.rest('listCalls', { status: 'ongoing' });
  const { members } = await fleet.tenant.rest('listMembers', { call_id: calls[0]!.id });
  return members.filter(({ state }) => state === 'joined').map(({ name }) => name);
}

async function arrival(fakeDevices: Partial<FakeDevices> = {}) {
  present.push(await visitor(browser, { tone: 700, ...fakeDevices }));
  return present.at(-1)!;
}

const inUse = ({ page }: Participant) =>
  page.evaluate<string[]>(
    "opened.filter((track) => track.readyState === 'live').map((track) => track.label).sort()",
  );
const choice = ({ page }: Participant, name: string) => page.getByRole('combobox', { name });

test('the preview has a level meter and a speaker test', async () => {
  const ben = await arrival();
  await ben.page.goto(link);
  const level = async () => Number(await ben.page.getByRole('meter').getAttribute('aria-valuenow'));
  await expect.poll(level).toBeGreaterThan(50);
  await ben.click('Mute microphone');
  await expect.poll(level).toBe(0);
  await ben.click('Test speaker');
  await expect.poll(() => ben.tunes()).toEqual(['ring']);
  expect(await accessibilityFaults(ben)).toEqual([]);

  await ben.page.getByLabel('Your name').fill('Ben');
  await ben.page.keyboard.press('Enter');
  await ben.page.getByRole('figure', { name: 'Ben (you)' }).getByLabel('Muted').waitFor();
});

test('devices are switched in mid-call, and remembered', async () => {
  const ben = await enter(await arrival({ native: true }), link, 'Ben');
  await expect.poll(() => ben.hears()).toEqual([400]);
  await ben.choose('More', 'Devices');
  await choice(ben, 'Microphone').selectOption({ label: 'Fake Audio Input 2' });
  await choice(ben, 'Camera').selectOption({ label: 'fake_device_2' });
  const [speaker] = await choice(ben, 'Speaker').selectOption({ label: 'Fake Audio Output 1' });
  const chosen = ['Fake Audio Input 2', 'fake_device_2'];
  await expect.poll(() => inUse(ben)).toEqual(chosen);
  await expect
    .poll(() => ben.page.locator('audio').evaluate((audio: HTMLAudioElement) => audio.sinkId))
    .toBe(speaker);
  expect(await accessibilityFaults(ben)).toEqual([]);

  await ben.page.reload();
  await expect.poll(() => inUse(ben)).toEqual(chosen);

  await ben.page.evaluate(() => localStorage.setItem('carillon.devices.camera', 'unplugged'));
  await ben.page.reload();
  await expect.poll(async () => (await inUse(ben)).at(-1)).toBe('fake_device_0');
});

test('another microphone takes over from one that is unplugged', async () => {
  const [ben, cy] = [
    await enter(await arrival(), link, 'Ben'),
    await enter(await arrival({ tone: 1100 }), link, 'Cy'),
  ];
  await expect.poll(() => cy.hears()).toEqual([400, 700]);
  const before = (await ben.devices()).length;
  // A page cannot unplug anything, so its microphone is ended as the browser would end it.
  await ben.page
    .getByRole('figure', { name: 'Ben (you)' })
    .locator('video')
    .evaluate((video: HTMLVideoElement) => {
      const [microphone] = (video.srcObject as MediaStream).getAudioTracks();
      microphone!.stop();
      microphone!.dispatchEvent(new Event('ended'));
    });
  await expect.poll(() => ben.devices()).toHaveLength(before + 1);
  await ben.speak(0);
  await expect.poll(() => cy.hears()).toEqual([400]);
  await ben.speak(0.2);
  await expect.poll(() => cy.hears()).toEqual([400, 700]);
});

test.for([
  ['NotAllowedError', /not allowed .* Allow it from the icon in the address bar/],
  ['NotReadableError', /is in use\. Close the other program/],
  ['NotFoundError', /No camera or microphone was found\. Plug one in/],
] as const)('%s is explained, and the visitor still watches and listens', async ([name, advice]) => {
  const ben = await arrival();
  await ben.page.addInitScript((error) => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('No', error));
  }, name);
  await ben.page.goto(link);
  await ben.shows(advice);
  await enter(ben, link, 'Ben');
  await expect.poll(async () => [await ben.sees(), await ben.hears()]).toEqual([['Ada'], [400]]);
  await ben.page.reload();
  await ben.click('Unmute microphone');
  await ben.shows(advice);
});

test('an insecure origin is explained, and the visitor still watches and listens', async () => {
  const ben = await arrival();
  // With no secure origin the browser is known by its user agent alone, which says HeadlessChrome here.
  await ben.page.addInitScript(() =>
    Object.defineProperty(navigator, 'userAgent', { value: navigator.userAgent.replace('Headless', '') }),
  );
  const insecure = link.replace('127.0.0.1', 'insecure.test');
  await ben.page.goto(insecure);
  await ben.shows(/not opened over HTTPS.* Open it at an https/);
  await enter(ben, insecure, 'Ben');
  await expect.poll(async () => [await ben.sees(), await ben.hears()]).toEqual([['Ada'], [400]]);
});

test('blocked sound offers a click', async () => {
  const ben = await arrival();
  // The test driver counts as a user, so the browser's own block cannot be provoked. This stands in for it.
  await ben.page.addInitScript(() => {
    const { play } = HTMLMediaElement.prototype; // oxlint-disable-line typescript/unbound-method
    let allowed = false;
    addEventListener(
      'click',
      ({ target }) => (allowed ||= (target as Element).textContent.includes('sound on')),
      true,
    );
    HTMLAudioElement.prototype.play = function () {
      return allowed ? play.call(this) : Promise.reject(new DOMException('No', 'NotAllowedError'));
    };
  });
  await enter(ben, link, 'Ben');
  await ben.shows('Turn sound on');
  expect(await ben.hears()).toEqual([]);
  await ben.click('Turn sound on');
  await expect.poll(() => ben.hears()).toEqual([400]);
});

test('a lost connection says so, and what to do, until it is back', async () => {
  const network = await TcpRelay.to(fleet.origins[0]!);
  // This runs after `afterEach`, whose hang-up needs the relay.
  onTestFinished(() => network.close());
  const ben = await enter(await arrival(), link.replace(fleet.origins[0]!, network.origin), 'Ben');
  await expect.poll(() => ben.hears()).toEqual([400]);
  network.open = false;
  network.drop();
  await ben.shows(/Reconnecting… If this goes on, check your network/);
  network.open = true;
  await ben.page.getByText('Reconnecting…').waitFor({ state: 'detached' });
});

test('every control of a call is reached with Tab, and the shortcuts are listed', async () => {
  const ben = await enter(await arrival(), link, 'Ben');
  await ben.page.getByRole('button', { name: 'Enlarge Ada' }).waitFor();
  // This button comes last, when the meeting's link has been fetched.
  await ben.page.getByRole('button', { name: 'Copy link' }).waitFor();
  const buttons = await ben.page.getByRole('button').elementHandles();
  const reached = await ben.page.evaluateHandle(() => new Set<Node | null>());
  for (let press = 0; press <= buttons.length + 1; press++) {
    await ben.page.keyboard.press('Tab');
    await reached.evaluate((elements) => void elements.add(document.activeElement));
  }
  const missed = await reached.evaluate(
    (elements, all) =>
      all.filter((button) => !elements.has(button)).map((button) => (button as Element).outerHTML),
    buttons,
  );
  expect(missed).toEqual([]);

  await ben.page.keyboard.press('Alt+v');
  await ben.page.getByRole('button', { name: 'Turn camera on' }).waitFor();
  await ben.page.keyboard.press('Alt+k');
  await ben.page.getByRole('dialog', { name: 'Keyboard shortcuts' }).waitFor();
  await ben.page.keyboard.press('Escape');
  await ben.choose('More', 'Devices');
  await ben.click('Close');
  await expect.poll(() => ben.page.evaluate(() => document.activeElement?.ariaLabel)).toBe('More');
});
