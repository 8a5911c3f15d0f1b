import { VOICE_SLOT_LEGS } from '@carillon/protocol';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { SdkBrowser, type SdkParticipant, TONES } from '../support/sdk-browser.ts';
import { addSilentMembers } from '../support/silent-members.ts';

let fleet: Fleet;
let sdkBrowser: SdkBrowser;

beforeAll(async () => {
  const sfus = { east: { CARILLON_REGION: 'east' }, west: { CARILLON_REGION: 'west' } };
  [fleet, sdkBrowser] = await Promise.all([Fleet.start({ sfus, env: LONG_LIFESPANS }), SdkBrowser.start()]);
});
afterEach(async () => expect(await sdkBrowser.clear()).toEqual([]));
afterAll(() => Promise.all([sdkBrowser?.close(), fleet?.close()]));

const voicesOf = (listener: SdkParticipant) =>
  listener.evaluate((app) =>
    app.call.voices.map(({ person, track }) => ({ identity: person?.identity, trackId: track.id })),
  );

/** The energy that has been played of the slot which `call.voices` says is the speaker's. */
async function energyOf(listener: SdkParticipant, speaker: SdkParticipant): Promise<number> {
  const voice = (await voicesOf(listener)).find(({ identity }) => identity === speaker.identity);
  const received = await listener.stats('inbound-rtp');
  return received.find(({ trackIdentifier }) => trackIdentifier === voice?.trackId)?.totalAudioEnergy ?? 0;
}

async function hearsThroughSlot(listener: SdkParticipant, speaker: SdkParticipant) {
  await expect.poll(() => energyOf(listener, speaker)).toBeGreaterThan(0.01);
  await expect.poll(() => listener.hears()).toEqual([TONES[speaker.name as keyof typeof TONES]]);
}

test('voices come through five slots while a room is large, and through their own tracks before and after', async () => {
  const { channel } = await fleet.tenant.rest('createChannel', { guests: true });
  const link = { code: channel.meeting_code!, domain: '' };
  const join = (name: keyof typeof TONES, region: string) =>
    sdkBrowser.joinByLink(fleet.tenant, name, link, { client: { region }, join: { video: false } });
  const ada = await join('ada', 'east');
  const leaves = await addSilentMembers(fleet.tenant, channel.id, VOICE_SLOT_LEGS.from - 1, 'east');
  expect(await voicesOf(ada)).toEqual([]);

  // Ben's is the leg that makes the room large, so Ada changes over and he begins with slots.
  const ben = await join('ben', 'west');
  await Promise.all([hearsThroughSlot(ada, ben), hearsThroughSlot(ben, ada)]);
  for (const listener of [ada, ben]) expect(await voicesOf(listener)).toHaveLength(5);
  // Each node also has one tap for each microphone, and a pipe's consumer for each of its own.
  const legs = VOICE_SLOT_LEGS.from + 1;
  await expect.poll(() => fleet.resources('west')).toMatchObject({ consumers: 5 + legs + 1 });

  await ada.speak(0);
  await expect.poll(() => ben.hears()).toEqual([]);
  await ada.speak(0.2);
  await expect.poll(() => ben.hears()).toEqual([TONES.ada]);

  // The slots play until the microphones have come.
  await ben.evaluate(
    (app, identity) =>
      void app.call.on('streams', () => {
        const feed = app.call.feeds.find(({ person }) => person.identity === identity);
        if (feed?.stream.getAudioTracks().length === 0)
          app.errors.push({ code: 'gap', message: 'Ada has no track.' });
      }),
    ada.identity,
  );
  for (const leave of leaves.slice(0, legs - VOICE_SLOT_LEGS.until)) await leave();
  for (const [listener, tone] of [
    [ada, TONES.ben],
    [ben, TONES.ada],
  ] as const) {
    await expect.poll(() => voicesOf(listener)).toEqual([]);
    await expect.poll(() => listener.hears()).toEqual([tone]);
    expect(await listener.evaluate((app) => app.errors)).toEqual([]);
  }
  // The slots' own producers close once nobody listens to them.
  await expect.poll(() => fleet.resources('west')).toMatchObject({ producers: VOICE_SLOT_LEGS.until });
});
