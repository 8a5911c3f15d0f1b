import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { launchChromium, type Participant, type FakeDevices } from '../support/chromium.ts';
import { Fleet } from '../support/fleet.ts';
import { listPeerConnections, videoSendParameters } from '../support/peer-connections.ts';
import { claimToBeSafari, demandGestureForSound } from '../support/safari.ts';
import { accessibilityFaults, enter, newMeeting, signUp, visitor } from '../support/web-app.ts';

declare const peerConnections: RTCPeerConnection[];

let fleet: Fleet;
let browser: Browser;

beforeAll(async () => {
  [fleet, browser] = await Promise.all([Fleet.start(), launchChromium()]);
});
afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

async function person(fakeDevices: FakeDevices, ...scripts: (() => void)[]) {
  const someone = await visitor(browser, fakeDevices, { width: 900, height: 640 });
  for (const script of scripts) await someone.page.addInitScript(script);
  onTestFinished(async () => {
    await someone.close();
    expect(someone.faults).toEqual([]);
  });
  return someone;
}

const videoSenders = async ({ page }: Participant) =>
  (await videoSendParameters(page)).map(({ encodings, headerExtensions }) => ({
    layers: encodings.length,
    leavesRotationToViewers: headerExtensions.some(({ uri }) => uri === 'urn:3gpp:video-orientation'),
  }));

test('in a meeting of three, one with the user agent of an iPhone, every camera and screen reaches everyone', async () => {
  const { link } = await newMeeting(fleet);
  const participants = {
    Ada: await person({ tone: 400, height: 360 }, claimToBeSafari, listPeerConnections),
    Ben: await person({ tone: 700 }),
    Cy: await person({ tone: 1100 }),
  };
  const names = Object.keys(participants);
  for (const [name, member] of Object.entries(participants)) await enter(member, link, name);

  for (const [sharer, { page }] of Object.entries(participants)) {
    await page.getByRole('button', { name: 'Share screen' }).click();
    for (const [name, member] of Object.entries(participants)) {
      const others = names.filter((other) => other !== name);
      const tiles = [`${name} (you)`, ...others, `${sharer} (screen)`];
      await expect.poll(() => member.sees()).toEqual(tiles.sort());
    }
    if (sharer === 'Ada') {
      const layered = { layers: 2, leavesRotationToViewers: false };
      expect(await videoSenders(participants.Ada)).toEqual([layered, layered]);
    }
    await page.getByRole('button', { name: 'Stop sharing screen' }).click();
  }
  // A phone with an earlier SDK still leaves the rotation to its viewers.
  const offers = await participants.Ada.page.evaluate(() =>
    peerConnections.map(
      ({ remoteDescription }) => remoteDescription?.type === 'offer' && remoteDescription.sdp,
    ),
  );
  expect(offers.join()).toContain('urn:3gpp:video-orientation');
  await expect.poll(() => participants.Ada.hears()).toEqual([700, 1100]);
  await expect.poll(() => participants.Ben.hears()).toEqual([400, 1100]);
  expect(await participants.Ada.page.locator('.crl-notice[role=alert]').count()).toBe(0);
});

test('where sound needs a gesture, a ring sounds after any earlier click, and otherwise says that it is silent', async () => {
  const di = await signUp(await person({ tone: 400 }, demandGestureForSound), fleet, 'Di');
  const caller = await signUp(await person({ tone: 700 }), fleet, 'Ed');
  const audible = () => di.page.evaluate<boolean>('tuneIsAudible()');
  const notice = di.page.getByText('This ring is silent');

  await caller.page.getByLabel('Find people').fill('Di');
  await caller.click('Call Di');
  await expect.poll(audible).toBe(true);
  expect(await notice.count()).toBe(0);

  await di.page.reload();
  await notice.waitFor();
  expect(await audible()).toBe(false);
  expect(await accessibilityFaults(di)).toEqual([]);
  await di.click('Turn sound on');
  await expect.poll(audible).toBe(true);
  await notice.waitFor({ state: 'detached' });

  await di.click('Decline');
  await expect.poll(() => di.tunes()).toEqual([]);
});

test('a guest joins from a browser that blocks storage, and sound comes back after an interruption', async () => {
  const blockStorage = () => {
    const get = () => {
      throw new DOMException('The operation is insecure.', 'SecurityError');
    };
    Object.defineProperties(window, { localStorage: { get }, sessionStorage: { get } });
  };
  const { link } = await newMeeting(fleet);
  const ada = await enter(await person({ tone: 400 }, blockStorage), link, 'Ada');
  await enter(await person({ tone: 700 }), link, 'Ben');
  const media = async () => [await ada.sees(), await ada.hears()];
  await expect.poll(media).toEqual([['Ada (you)', 'Ben'], [700]]);

  // iOS pauses every element for a phone call or Siri.
  await ada.page.evaluate(() => {
    for (const element of document.querySelectorAll<HTMLMediaElement>('audio, video')) element.pause();
  });
  await expect.poll(media).toEqual([['Ada (you)', 'Ben'], [700]]);
});
