import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { installResizableSources, type Size } from '../support/resizable-sources.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { enter, newMeeting, visitor } from '../support/web-app.ts';

const [UPRIGHT, WIDE]: [Size, Size] = [
  [180, 320],
  [320, 180],
];

let fleet: SharedFleet;
let browser: Browser;

beforeAll(async () => {
  [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
});
afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

async function person(camera: Size, width: number, height: number) {
  const someone = await visitor(browser, { tone: 400 }, { width, height });
  await someone.page.addInitScript(installResizableSources, { camera, screen: WIDE });
  return someone;
}

/** For each video: the share of its picture that is visible, and the share of its tile that the picture fills. */
function shares({ page }: Participant) {
  return page.locator('video').evaluateAll((videos: HTMLVideoElement[]) =>
    videos.map((video) => {
      const ratio = video.videoWidth / video.videoHeight / (video.clientWidth / video.clientHeight);
      const overlap = Math.min(ratio, 1 / ratio) || 0;
      const cropped = getComputedStyle(video).objectFit === 'cover' || overlap === 0;
      return { visible: cropped ? overlap : 1, filled: cropped ? 1 : overlap };
    }),
  );
}

async function expectWholePictures(viewers: Participant[], count: number) {
  for (const viewer of viewers) {
    await expect
      .poll(async () => (await shares(viewer)).map(({ visible }) => (visible >= 0.9 ? 'whole' : visible)))
      .toEqual(Array.from({ length: count }, () => 'whole'));
  }
}

const leastFilled = async (viewer: Participant) =>
  Math.min(...(await shares(viewer)).map(({ filled }) => filled));

test('upright and wide cameras are seen whole, on a wide screen and on a phone, in every layout', async () => {
  const { link } = await newMeeting(fleet);
  const [desk, phone] = [await person(WIDE, 1440, 860), await person(UPRIGHT, 390, 780)];
  const both = [desk, phone];

  for (const viewer of both) await viewer.page.goto(link);
  await expectWholePictures(both, 1);

  await enter(desk, link, 'Desk');
  await enter(phone, link, 'Phone');
  await expectWholePictures(both, 2);
  await Promise.all([desk.click('Enlarge Phone'), phone.click('Enlarge Desk')]);
  await expectWholePictures(both, 2);
  await Promise.all([desk.click('Enlarge Desk (you)'), phone.click('Enlarge Phone (you)')]);
  await expectWholePictures(both, 2);

  const third = await enter(await person(WIDE, 800, 520), link, 'Third');
  await expectWholePictures(both, 3);
  for (const viewer of both) await viewer.choose('More', 'Speaker layout');
  await expectWholePictures(both, 3);

  // Once the phone is turned all the pictures are wide, and the grid's tiles take that shape.
  for (const viewer of both) await viewer.choose('More', 'Grid layout');
  await phone.page.evaluate(`resizeSource('camera', [${WIDE.join()}])`);
  for (const viewer of both) await expect.poll(() => leastFilled(viewer)).toBe(1);
  await expectWholePictures(both, 3);
  expect([desk, phone, third].flatMap(({ faults }) => faults)).toEqual([]);
});
