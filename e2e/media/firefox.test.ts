import { expect, onTestFinished, test } from 'vitest';
import { installFakeDevices, launchChromium } from '../support/chromium.ts';
import { launchFirefox } from '../support/firefox.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { enter, newMeeting, visitor } from '../support/web-app.ts';

/** Runs in the page. With no sound card Firefox starts no AudioContext, so its decoder's own meter is read instead. */
function meterAudio() {
  const connections: RTCPeerConnection[] = [];
  window.RTCPeerConnection = class extends RTCPeerConnection {
    constructor(configuration?: RTCConfiguration) {
      super(configuration);
      connections.push(this);
    }
  };
  const decodedEnergy = async () => {
    const reports = await Promise.all(
      connections
        .filter(({ connectionState }) => connectionState === 'connected')
        .map((one) => one.getStats()),
    );
    return Math.max(
      0,
      ...reports
        .flatMap((report) => [...report.values()])
        .map((entry) => (entry.type === 'inbound-rtp' && entry.totalAudioEnergy) || 0),
    );
  };
  const sentTracks = () =>
    connections
      .flatMap((one) => (one.connectionState === 'connected' ? one.getSenders() : []))
      .map(({ track }) => `${track?.kind} from ${track?.label || 'no device'}`);
  Object.assign(window, { decodedEnergy, sentTracks });
}

test('Chromium and Firefox see and hear each other', async () => {
  const [fleet, chromium, firefox] = await Promise.all([
    SharedFleet.join(),
    launchChromium(),
    launchFirefox(),
  ]);
  onTestFinished(async () => {
    await Promise.all([firefox.close(), chromium.close(), fleet.close()]);
  });
  const { link } = await newMeeting(fleet);
  const ada = await enter(await visitor(chromium, { tone: 400 }), link, 'Ada');

  const fox = await firefox.newPage();
  const faults: unknown[] = [];
  fox.on('pageerror', (error) => faults.push(error));
  await fox.evaluateOnNewDocument(installFakeDevices, { tone: 1000, native: true });
  await fox.evaluateOnNewDocument(meterAudio);
  await fox.goto(link);
  await fox.locator('input[name=name]').fill('Fox');
  await fox.keyboard.press('Enter');

  // Firefox's test microphone makes 1,000 Hz.
  await expect
    .poll(async () => [await ada.sees(), await ada.hears()])
    .toEqual([['Ada (you)', 'Fox'], [1000]]);
  await expect.poll(() => fox.evaluate('moving()')).toEqual(['Ada', 'Fox (you)']);
  await expect.poll(() => fox.evaluate('decodedEnergy()')).toBeGreaterThan(0);

  // Firefox has no MediaStreamTrackProcessor, so a background comes from a canvas.
  expect(await fox.evaluate('sentTracks()')).not.toContain('video from no device');
  await fox.locator('[aria-label="More"]').click();
  await fox.locator('::-p-text(Backgrounds and effects)').click();
  await fox.locator('::-p-text(Light blur)').click();
  await expect.poll(() => fox.evaluate('sentTracks()')).toContain('video from no device');
  await expect.poll(() => ada.sees()).toEqual(['Ada (you)', 'Fox']);
  await fox.locator('::-p-text(No effect)').click();
  await fox.keyboard.press('Escape');

  await fox.locator('[aria-label="Mute microphone"]').click();
  await expect.poll(() => ada.hears()).toEqual([]);
  await ada.click('Share screen');
  await expect.poll(() => fox.evaluate('moving()')).toContain('Ada (screen)');
  expect([...faults, ...ada.faults]).toEqual([]);
});
