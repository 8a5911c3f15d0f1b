import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { type SdkParticipant, SdkBrowser, TONES } from '../support/sdk-browser.ts';
import type { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { TelephonyFixture } from '../support/voice/telephony-fixture.ts';
import { peakOf, secondsOf, toneWav } from '../support/voice/audio.ts';

/** Both beeps are these two notes: rising for one who enters, and falling for one who leaves. */
const [LOW, HIGH] = [523, 784];
const ANNOUNCEMENT = 1900;

let telephony: TelephonyFixture<SharedFleet>;
let sdkBrowser: SdkBrowser;

beforeAll(async () => {
  [telephony, sdkBrowser] = await Promise.all([TelephonyFixture.shared(), SdkBrowser.start()]);
});
afterAll(async () => {
  expect(await sdkBrowser.clear()).toEqual([]);
  await sdkBrowser.close();
  expect(await telephony.close()).toEqual([]);
});

/** Notes each of these tones as it begins in the streams that the SDK gives an application to play. */
function listen(participant: SdkParticipant, tones: number[]) {
  return participant.evaluate(
    async (app, { worklet, candidates }) => {
      const context = new AudioContext();
      await context.audioWorklet.addModule(
        URL.createObjectURL(new Blob([worklet], { type: 'text/javascript' })),
      );
      const detector = new AudioWorkletNode(context, 'onsets', {
        numberOfOutputs: 0,
        channelCount: 1,
        channelCountMode: 'explicit',
        processorOptions: candidates,
      });
      const [sources, heard] = [new Map<string, AudioNode>(), [] as number[]];
      Object.assign(window, { heard });
      detector.port.addEventListener('message', ({ data }) => heard.push(data));
      detector.port.start();
      setInterval(() => {
        for (const track of app.call.feeds.flatMap(({ local, stream }) =>
          local ? [] : stream.getAudioTracks(),
        )) {
          if (sources.has(track.id)) continue;
          sources.set(track.id, context.createMediaStreamSource(new MediaStream([track])));
          sources.get(track.id)!.connect(detector);
        }
      }, 10);
    },
    {
      worklet: readFileSync(join(import.meta.dirname, '../support/onset-worklet.js'), 'utf8'),
      candidates: tones,
    },
  );
}

test("a user in a browser hears a conference's beeps and announcements, and a phone hears them once", async () => {
  const { tenant, client } = telephony;
  const [room, identity, status, recorded] = [
    someone('room'),
    someone('ada'),
    telephony.hook(),
    telephony.hook(),
  ];
  const ada = await sdkBrowser.participant(
    tenant,
    'ada',
    { client: { token: tenant.token(identity, { room }) } },
    identity,
  );
  await ada.evaluate((app) => app.join(app.client.meetingId!, {}));
  await listen(ada, [LOW, HIGH, ANNOUNCEMENT]);
  const hears = async (tones: number[]) => {
    await expect.poll(() => ada.page.evaluate('heard')).toEqual(tones);
    await ada.page.evaluate('heard.length = 0');
  };
  const enter = () =>
    telephony.connect(
      `<Dial><Conference waitUrl="" statusCallback="${status.url}" statusCallbackEvent="start announcement">${room}</Conference></Dial>`,
    );

  const first = await enter();
  await hears([LOW, HIGH]);
  const second = await enter();
  await hears([LOW, HIGH]);

  // The announcer comes again to a call that has been locked meanwhile.
  await until('the announcer has left', () =>
    ada.evaluate(({ call }) =>
      call.members.some(({ address, state }) => address === 'announcer:' && state === 'left'),
    ),
  );
  await ada.evaluate(({ call }) => call.host.configure({ locked: true }));
  const conference = client.conferences((await status.asked()).ConferenceSid!);
  const { sid } = await client
    .calls(first.sid)
    .recordings.create({ recordingTrack: 'outbound', recordingStatusCallback: recorded.url });
  await conference.update({ announceUrl: telephony.hook(toneWav(ANNOUNCEMENT, 1)).url });
  await hears([ANNOUNCEMENT]);
  await status.asked({ StatusCallbackEvent: 'announcement-end' });
  // One participant's announcement is private, so the next that the user hears is the beep.
  await conference
    .participants(second.sid)
    .update({ announceUrl: telephony.hook(toneWav(ANNOUNCEMENT, 0.5)).url });
  await expect
    .poll(() => status.values('StatusCallbackEvent'))
    .toEqual(['conference-start', 'announcement-end', 'announcement-end']);
  await client.calls(first.sid).recordings(sid).update({ status: 'stopped' });
  await second.hangUp();
  await hears([HIGH, LOW]);
  await first.hangUp();
  await hears([HIGH, LOW]);

  // A second copy would make the tone last longer, or change its level where the two overlap.
  const [audio] = await telephony.recording((await recorded.asked()).RecordingUrl!);
  expect(secondsOf(audio!, TONES.ada)).toBeGreaterThan(0.5);
  expect(Math.abs(secondsOf(audio!, ANNOUNCEMENT) - 1)).toBeLessThan(0.15);
  expect(Math.abs(peakOf(audio!, ANNOUNCEMENT) - 0.3)).toBeLessThan(0.015);
  await until('the announcer has left', () => ada.evaluate(({ call }) => call.feeds.length === 1));
});
