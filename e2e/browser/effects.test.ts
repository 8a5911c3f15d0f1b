// Ada has the effects. Everything is measured in Ben's browser, on each frame that it decodes and on what it plays.
import type { Browser } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import {
  installNoisyVoice,
  installScene,
  type Measures,
  type NoisyVoice,
  spokenSentence,
} from '../support/effects-scene.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { accessibilityFaults, enter, newMeeting, visitor } from '../support/web-app.ts';

declare const received: Measures[];
declare const voice: Promise<NoisyVoice>;

const EFFECTS = 'Backgrounds and effects';
/** The contrast of the wall's squares above which a frame shows the room. */
const BARE = 0.3;

let fleet: SharedFleet;
let browser: Browser;
let link: string;
let ada: Participant;
let ben: Participant;
const requested: string[] = [];

/** Runs in Ada's page. The wall is in phase -1 whenever it should be hidden. */
function useScene() {
  scene.phase = -1;
  const pen = document.createElement('canvas').getContext('2d', { willReadFrequently: true })!;
  setInterval(() => scene.paint(pen), 125);
  const sound = noisyVoice(0);
  Object.assign(window, { voice: sound });
  navigator.mediaDevices.getUserMedia = async ({ audio, video } = {}) => {
    scene.paint(pen);
    return new MediaStream([
      ...(audio ? [(await sound).track()] : []),
      ...(video ? pen.canvas.captureStream().getTracks() : []),
    ]);
  };
}

/** Runs in Ben's page. */
function measureEveryFrame() {
  const frames: Measures[] = [];
  Object.assign(window, { received: frames });
  const write = (frame: VideoFrame) => {
    frames.push(scene.measure(frame));
    frame.close();
  };
  window.RTCPeerConnection = class extends RTCPeerConnection {
    constructor(configuration?: RTCConfiguration) {
      super(configuration);
      this.addEventListener('track', ({ track }) => {
        if (track.kind !== 'video') return;
        const { readable } = new MediaStreamTrackProcessor<VideoFrame>({ track, maxBufferSize: 100 });
        void readable.pipeTo(new WritableStream({ write }));
      });
    }
  };
}

beforeAll(async () => {
  [fleet, browser] = await Promise.all([SharedFleet.join(), launchChromium()]);
  ({ link } = await newMeeting(fleet));
  [ada, ben] = await Promise.all([
    visitor(browser, { tone: 400 }),
    visitor(browser, { tone: 700, native: true }),
  ]);
  const sentence = await spokenSentence();
  for (const { page } of [ada, ben]) {
    await page.addInitScript(installScene);
    await page.addInitScript(installNoisyVoice, sentence);
  }
  await ada.page.addInitScript(useScene);
  await ben.page.addInitScript(measureEveryFrame);
  await ben.page.addInitScript(() => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('', 'NotFoundError'));
  });
  ada.page.context().on('request', (request) => requested.push(request.url()));
  await Promise.all([enter(ben, link, 'Ben'), ada.page.goto(link)]);
});
afterEach(async () => {
  const frames = await ben.page.evaluate(() => received);
  expect(frames.filter(({ room }) => room < -BARE)).toEqual([]);
  expect([...ada.faults, ...ben.faults]).toEqual([]);
});
afterAll(() => Promise.all([browser?.close(), fleet?.close()]));

/** Waits until Ben gets a new frame of this kind. */
async function benSees(kind: (frame: Measures) => boolean) {
  const from = await ben.page.evaluate(() => received.length);
  await expect
    .poll(() => ben.page.evaluate((start) => received.slice(start).slice(-2), from))
    .toSatisfy((frames: Measures[]) => frames.length === 2 && frames.every(kind));
}

const hidden = ({ room }: Measures) => Math.abs(room) < BARE;
const grey = ({ colour }: Measures) => colour.every((channel) => Math.abs(channel - 190) < 20);
const blurred = (frame: Measures) => hidden(frame) && grey(frame) && frame.person > 0.6;
const onRed = ({ colour: [red, green], person }: Measures) => red! > 180 && green! < 60 && person > 0.6;
const closeDialog = () => ada.page.getByRole('dialog').getByRole('button', { name: 'Close' }).click();

async function chooseBackground(name: string) {
  await ada.choose('More', EFFECTS);
  await ada.click(name);
  await closeDialog();
}

const inWorker = (script: string) => ada.page.workers().at(-1)!.evaluate(script);

test('blur is loaded when it is chosen in the preview, and the call starts with it', async () => {
  await ada.click(EFFECTS);
  await ada.page.getByRole('button', { name: 'Hills' }).waitFor();
  expect(requested.filter((url) => /\.(wasm|tflite)$|worklet|background-worker/.test(url))).toEqual([]);
  await ada.click('Strong blur');
  expect(await accessibilityFaults(ada)).toEqual([]);
  await closeDialog();
  await ada.page.getByLabel('Your name').fill('Ada');
  await ada.click('Join');
  await benSees(blurred);
  expect(requested.filter((url) => !url.startsWith(new URL(link).origin))).toEqual([]);
});

test('no frame from after the choice of a background shows the room', async () => {
  await ada.choose('More', EFFECTS);
  await ada.page.evaluate('scene.phase = 1');
  await benSees(hidden);
  await ada.click('No effect');
  await benSees(({ room }) => room > 0.7);
  await ada.page.evaluate(
    "addEventListener('click', () => (scene.phase = -1), { capture: true, once: true })",
  );
  await ada.click('Light blur');
  await benSees(blurred);
  await ada.click('Shapes');
  await benSees(({ colour: [red, green], person }) => green! > red! + 25 && person > 0.6);
});

test("the user's own picture is used, and is there again after a reload", async () => {
  const file = ada.page.locator('input[type=file]');
  await file.setInputFiles({
    name: 'notes.png',
    mimeType: 'image/png',
    buffer: Buffer.from('not a picture'),
  });
  await ada.shows('That file is not a picture');
  const red = await ben.page.evaluate(() => {
    const pen = document.createElement('canvas').getContext('2d')!;
    pen.fillStyle = '#e01010';
    pen.fillRect(0, 0, 300, 150);
    return pen.canvas.toDataURL().split(',')[1]!;
  });
  await file.setInputFiles({ name: 'red.png', mimeType: 'image/png', buffer: Buffer.from(red, 'base64') });
  await benSees(onRed);
  await ada.page.reload();
  await ada.page.getByRole('button', { name: 'Turn camera off' }).waitFor();
  await benSees(onRed);
});

test('it stays through another camera, a turned camera and hold', async () => {
  await ada.choose('More', 'Devices');
  await ada.page.evaluate('Object.assign(scene, { width: 360, height: 640 })');
  await benSees(({ portrait, colour: [, green] }) => portrait && green! < 60);
  await ada.page.getByRole('combobox', { name: 'Camera' }).selectOption({ index: 1 });
  await ada.page.evaluate('Object.assign(scene, { width: 640, height: 360 })');
  await benSees(onRed);
  await closeDialog();
  await ada.choose('More', 'Hold');
  await ben.shows('On hold');
  await ada.page.getByRole('button', { name: 'Resume' }).first().click();
  await benSees(onRed);
});

test('a worker that crashes, or a model that cannot be loaded, turns the camera off and says so', async () => {
  await inWorker("void setTimeout(() => { throw new Error('Crash'); })");
  await ada.shows('your camera was turned off');
  await ada.page.context().route('**/*.tflite', (route) => route.fulfill({ status: 404 }), { times: 1 });
  const refused = ada.page.context().waitForEvent('response', (response) => response.status() === 404);
  await ada.click('Turn camera on');
  await refused;
  await ada.shows('your camera was turned off');
  await ada.page.getByRole('button', { name: 'Turn camera on' }).waitFor();
});

test('it works without MediaStreamTrackProcessor, as in Firefox and Safari', async () => {
  await ada.page.evaluate('delete window.MediaStreamTrackGenerator');
  await chooseBackground('Strong blur');
  await ada.click('Turn camera on');
  await benSees(blurred);
});

test('a device that cannot keep up says so, and ends by blurring the whole picture', async () => {
  await inWorker(`{
    const { getImageData } = OffscreenCanvasRenderingContext2D.prototype;
    OffscreenCanvasRenderingContext2D.prototype.getImageData = function (...area) {
      for (const end = performance.now() + 300; performance.now() < end; );
      return getImageData.apply(this, area);
    };
  }`);
  await ada.shows('your whole picture is blurred');
  await benSees((frame) => hidden(frame) && grey(frame) && frame.person < 0.2);
  await ada.click('Turn camera off');
});

/** The mean level that Ben hears, in decibels, while `during` runs. */
async function heard(during: () => Promise<unknown> = () => ben.page.waitForTimeout(400)) {
  const read = await ben.page.evaluateHandle(() => {
    const streams = [...document.querySelectorAll('audio')].map(
      ({ srcObject }) => srcObject as MediaStream | null,
    );
    return meter(streams.flatMap((stream) => stream?.getAudioTracks() ?? [])[0]!);
  });
  await during();
  return read.evaluate((stop) => stop());
}

const speak = () => ada.page.evaluate(async () => (await voice).say());
const noiseSwitch = () => ada.page.getByRole('switch', { name: 'Noise suppression' });

test('noise suppression that cannot be loaded says so, and leaves the plain microphone', async () => {
  await ada.page.context().route('**/noise-*.wasm', (route) => route.abort(), { times: 1 });
  await ada.choose('More', 'Devices');
  await noiseSwitch().click();
  await ada.shows('Noise suppression could not run');
  expect(await noiseSwitch().isChecked()).toBe(false);
  await expect.poll(() => heard()).toBeGreaterThan(-45);
});

test('noise suppression takes 15 dB off steady noise, and keeps speech', async () => {
  const plain = await heard();
  await noiseSwitch().click();
  await expect.poll(() => heard()).toBeLessThan(plain - 15);
  const { speechDb } = await ada.page.evaluate(async () => ({ speechDb: (await voice).speechDb }));
  await expect.poll(() => heard(speak)).toBeGreaterThan(speechDb - 4);
  await expect.poll(() => heard()).toBeLessThan(plain - 15);
});
