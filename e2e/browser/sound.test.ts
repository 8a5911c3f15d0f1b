import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { launchChromium, type Participant } from '../support/chromium.ts';
import { listPeerConnections } from '../support/peer-connections.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { captureTabSound, launchWithTabSound } from '../support/tab-sound.ts';
import { accessibilityFaults, enter, newMeeting, visitor } from '../support/web-app.ts';

declare const peerConnections: RTCPeerConnection[];
declare const opened: MediaStreamTrack[];
declare const setVolume: (gain: number) => void;

const [ADA, BEN, SCREEN] = [400, 700, 1500];
const [AUDIBLE_DB, SILENT_DB] = [-50, -90];

/** Runs in the page. A shared screen comes with a tone. */
function shareWithSound(frequency: number) {
  const share = navigator.mediaDevices.getDisplayMedia.bind(navigator.mediaDevices);
  navigator.mediaDevices.getDisplayMedia = async () => {
    const [stream, context] = [await share(), new AudioContext()];
    const [tone, output] = [
      new OscillatorNode(context, { frequency }),
      context.createMediaStreamDestination(),
    ];
    tone.connect(new GainNode(context, { gain: 0.2 })).connect(output);
    tone.start();
    stream.addTrack(output.stream.getAudioTracks()[0]!);
    return stream;
  };
}

/** The bytes a second of video that a page sends or receives, over one second. */
function videoRate({ page }: Participant, direction: 'inbound-rtp' | 'outbound-rtp') {
  return page.evaluate(async (type) => {
    const sample = async () => {
      const reports = await Promise.all(peerConnections.map((connection) => connection.getStats()));
      // The SFU probes the bandwidth on a stream of its own.
      const streams = reports
        .flatMap((report) => [...report.values()])
        .filter((stats) => stats.type === type && stats.kind === 'video' && stats.mid !== 'probator');
      const bytes = streams.reduce((sum, stats) => sum + (stats.bytesReceived ?? stats.bytesSent), 0);
      return { bytes, at: performance.now() };
    };
    const before = await sample();
    await new Promise((resolve) => setTimeout(resolve, 1000));
    const after = await sample();
    return ((after.bytes - before.bytes) * 1000) / (after.at - before.at);
  }, direction);
}

const button = ({ page }: Participant, name: string) => page.getByRole('button', { name, exact: true });
const heightOf = ({ page }: Participant, name: string) =>
  page
    .getByRole('figure', { name, exact: true })
    .locator('video')
    .evaluate((video: HTMLVideoElement) => video.videoHeight);
const sending = ({ page }: Participant) =>
  page.evaluate(() =>
    opened.some(({ kind, enabled, readyState }) => kind === 'audio' && enabled && readyState === 'live'),
  );

// Ada is the host, has no camera, and is measured at her tab's output. These tests run in order.
describe('sound and camera', () => {
  let fleet: SharedFleet;
  let browsers: Browser[] = [];
  let link: string;
  let ada: Participant, ben: Participant;
  let played: (tone: number) => Promise<number>;
  const plays = (tone: number) => expect.poll(() => played(tone)).toBeGreaterThan(AUDIBLE_DB);
  const lacks = (tone: number) => expect.poll(() => played(tone)).toBeLessThan(SILENT_DB);

  beforeAll(async () => {
    [fleet, ...browsers] = await Promise.all([SharedFleet.join(), launchWithTabSound(), launchChromium()]);
    ({ link } = await newMeeting(fleet));
    [ada, ben] = await Promise.all([
      visitor(browsers[0]!, { tone: ADA }),
      visitor(browsers[1]!, { tone: BEN, height: 360 }),
    ]);
    await ada.page.addInitScript(() => localStorage.setItem('carillon.cameraOn', 'off'));
    await ben.page.addInitScript(shareWithSound, SCREEN);
    for (const { page } of [ada, ben]) await page.addInitScript(listPeerConnections);
    await Promise.all([ada.page.goto(link), ben.page.goto(link)]);
    played = await captureTabSound(ada.page);
  });
  afterAll(() => Promise.all([...browsers.map((browser) => browser.close()), fleet?.close()]));

  test('the microphone test plays back what it recorded, or says that it heard nothing', async () => {
    await ben.speak(0);
    for (const person of [ada, ben]) {
      await expect.poll(() => sending(person)).toBe(true);
      await person.click('Test microphone');
    }
    await ada.shows('Say a few words');
    expect(await accessibilityFaults(ben)).toEqual([]);
    await ada.shows('Playing it back');
    await ada.speak(0);
    await plays(ADA);
    await ada.click('Stop the test');
    await lacks(ADA);
    await ben.shows('The microphone picked up nothing.');
    await ben.speak(0.2);
  });

  test('both devices are still off on a return, and the camera is never opened', async () => {
    await ben.click('Mute microphone');
    await ben.click('Turn camera off');
    await ada.page.getByLabel('Your name').fill('Ada');
    await ada.click('Join');
    await button(ada, 'People').waitFor();
    await enter(ben, link, 'Ben');
    await ada.page.getByRole('figure', { name: 'Ben' }).getByLabel('Muted').waitFor();
    await expect.poll(() => ben.page.evaluate(() => opened.map(({ kind }) => kind))).toEqual(['audio']);
  });

  test('Space unmutes while it is held, until a blur, and not while typing', async () => {
    const { keyboard } = ben.page;
    await keyboard.down('Space');
    await plays(BEN);
    await keyboard.up('Space');
    await lacks(BEN);

    await keyboard.down('Space');
    await button(ben, 'Mute microphone').waitFor();
    await ben.page.evaluate(() => dispatchEvent(new Event('blur')));
    await keyboard.down('Space');
    await button(ben, 'Unmute microphone').waitFor();
    await keyboard.up('Space');

    await ben.click('Chat');
    await ben.page.getByRole('textbox', { name: 'Message' }).focus();
    await keyboard.down('Space');
    await expect.poll(() => ben.page.getByRole('textbox', { name: 'Message' }).inputValue()).toBe(' ');
    expect(await button(ben, 'Unmute microphone').count()).toBe(1);
    await keyboard.up('Space');
    await ben.click('Close');
  });

  test('a long touch on the microphone unmutes until the finger lifts', async () => {
    const input = await ben.page.context().newCDPSession(ben.page);
    const { x, y } = (await button(ben, 'Unmute microphone').boundingBox())!;
    await input.send('Input.dispatchTouchEvent', {
      type: 'touchStart',
      touchPoints: [{ x: x + 25, y: y + 25 }],
    });
    // Sound from the last test may still be playing, and a touch that ends too soon is a tap, which unmutes.
    await button(ben, 'Mute microphone').waitFor();
    await plays(BEN);
    await input.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
    await button(ben, 'Unmute microphone').waitFor();
    await lacks(BEN);
  });

  test('speech while muted gets a reminder that unmutes, and is not sent', async () => {
    const syllables = await ben.page.evaluate(() => {
      let step = 0;
      return window.setInterval(() => setVolume(step++ % 3 ? 0.2 : 0.005), 120);
    });
    await ben.shows('Are you talking? You are muted.');
    expect(await played(BEN)).toBeLessThan(SILENT_DB);
    await ben.page.evaluate((timer) => clearInterval(timer), syllables);
    await ben.speak(0.2);
    await ben.click('Unmute');
    await plays(BEN);
  });

  test("Space does not lift a host's mute", async () => {
    await ada.click('People');
    await ada.choose('Actions for Ben', 'Mute');
    await button(ben, 'Unmute microphone').waitFor();
    await ben.page.keyboard.down('Space');
    await ben.shows('use the microphone button to speak');
    expect(await button(ben, 'Unmute microphone').count()).toBe(1);
    await ben.page.keyboard.up('Space');
    await ben.click('Unmute microphone');
    await plays(BEN);
  });

  test("a person's volume and mute cover their screen, and outlast their rejoin", async () => {
    await ben.click('Share screen');
    await ada.click('Volume of Ben');
    const slider = ada.page.getByRole('slider', { name: 'Volume of Ben' });
    for (const tone of [BEN, SCREEN]) {
      // A tone of amplitude 0.2 reads -27.5 dB, and a quarter of that is 12 dB less.
      await slider.fill('1');
      await expect.poll(async () => Math.abs((await played(tone)) + 28)).toBeLessThan(2);
      await slider.fill('0.25');
      await expect.poll(async () => Math.abs((await played(tone)) + 40)).toBeLessThan(2);
    }
    await ada.page.getByRole('switch', { name: 'Mute for me' }).click();
    await Promise.all([lacks(BEN), lacks(SCREEN)]);
    expect(await accessibilityFaults(ada)).toEqual([]);

    await ben.click('Leave');
    await ben.click('Back to the meeting');
    await ben.click('Join');
    await ada.page.getByRole('figure', { name: 'Ben' }).getByLabel('Muted for you').waitFor();
    const audio = ada.page.locator('audio:not([data-tune])');
    await expect
      .poll(() => audio.evaluate((element: HTMLAudioElement) => element.currentTime))
      .toBeGreaterThan(0.5);
    expect(await played(BEN)).toBeLessThan(SILENT_DB);
    await ada.click('Volume of Ben');
    await ada.page.getByRole('switch', { name: 'Mute for me' }).click();
    await expect.poll(async () => Math.abs((await played(BEN)) + 40)).toBeLessThan(2);
    await ada.click('Close');
  });

  test('a hidden own picture still reaches the others', async () => {
    await ben.click('Turn camera on');
    await ben.choose('More', 'Hide my picture');
    await ben.page.getByRole('figure', { name: 'Ben (you)' }).waitFor({ state: 'detached' });
    await expect.poll(() => ada.sees()).toEqual(['Ben']);
    await ben.click('Show my picture');
    await expect.poll(() => ben.sees()).toEqual(['Ben (you)']);
  });

  test('low-data mode sends the smallest layer, and receives a screen but no camera', async () => {
    await ada.click('Enlarge Ben');
    await expect.poll(() => heightOf(ada, 'Ben')).toBe(360);
    await expect.poll(() => videoRate(ben, 'outbound-rtp')).toBeGreaterThan(15_000);
    await ben.choose('More', 'Low-data mode');
    await expect.poll(() => heightOf(ada, 'Ben')).toBeLessThanOrEqual(180);
    await expect.poll(() => videoRate(ben, 'outbound-rtp')).toBeLessThan(10_000);

    await ada.choose('More', 'Low-data mode');
    await expect.poll(() => videoRate(ada, 'inbound-rtp')).toBe(0);
    await plays(BEN);
    await ben.click('Share screen');
    await expect.poll(() => ada.sees()).toEqual(['Ben (screen)']);
    await expect.poll(() => heightOf(ada, 'Ben (screen)')).toBe(400);
    await ada.click('Turn off low data');
    await expect.poll(() => ada.sees()).toEqual(['Ben', 'Ben (screen)']);
  });

  test('an unplugged device is announced, and the choices outlast a reload', async () => {
    await ben.choose('More', 'Speaker layout');
    await ben.page.reload();
    await button(ben, 'Turn off low data').waitFor();
    await expect.poll(() => ben.sees()).toEqual(['Ben (you)']);
    // A page cannot unplug anything, so its devices are ended as the browser would end them.
    await ben.page.evaluate(() => {
      for (const track of opened.slice()) {
        track.stop();
        track.dispatchEvent(new Event('ended'));
      }
    });
    await ben.shows('Your microphone was disconnected. You are now using');
    await ben.shows('Your camera was disconnected');
    await plays(BEN);
    await ben.choose('More', 'Grid layout');
    await Promise.all([ada.click('Leave'), ben.click('Leave')]);
    await Promise.all([ada.shows('You left the call.'), ben.shows('You left the call.')]);
    expect([...ada.faults, ...ben.faults]).toEqual([]);
  });
});
