import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { Fleet, SHORT_LIFESPANS } from '../support/fleet.ts';
import { maintainResolution } from '../support/peer-connections.ts';
import { type SdkParticipant, everyPairHasMedia, SdkBrowser } from '../support/sdk-browser.ts';

let fleet: Fleet;
let sdkBrowser: SdkBrowser;

const [EAST, WEST] = [{ client: { region: 'east' } }, { client: { region: 'west' } }];

beforeAll(async () => {
  const sfus = { east: { CARILLON_REGION: 'east' }, west: { CARILLON_REGION: 'west' } };
  const env = {
    ...SHORT_LIFESPANS,
    CARILLON_MEMBER_LIFESPAN_SEC: '5',
    CARILLON_CALL_LIFESPAN_SEC: '5',
    CARILLON_SFU_LOUD_MICROPHONES: '2',
    // Some of these tests count a node's producers and consumers.
    CARILLON_STANDBY_CALL_LEGS: '0',
  };
  [fleet, sdkBrowser] = await Promise.all([Fleet.start({ sfus, env }), SdkBrowser.start({ fps: 10 })]);
  sdkBrowser.scripts.push(maintainResolution);
});
afterEach(async () => expect(await sdkBrowser.clear()).toEqual([]));
afterAll(() => Promise.all([sdkBrowser?.close(), fleet?.close()]));

const video = async (participant: SdkParticipant, type: string) =>
  (await participant.stats(type)).filter(({ kind }) => kind === 'video');
const activeLayers = async (participant: SdkParticipant) =>
  (await video(participant, 'outbound-rtp'))
    .filter(({ active }) => active)
    .map(({ rid }) => String(rid))
    .sort();

async function videoBytesArrive(participant: SdkParticipant) {
  const bytes = async () =>
    (await video(participant, 'inbound-rtp')).reduce((sum, { bytesReceived }) => sum + bytesReceived, 0);
  const before = await bytes();
  await sleep(500);
  return (await bytes()) > before;
}

test.for(['vp8', 'vp9', 'h264'] as const)(
  '%s and Opus with FEC and DTX cross between nodes',
  async (videoCodec) => {
    const { participants, ada, ben } = await sdkBrowser.meeting(fleet.tenant, {
      ada: { height: 360, client: { region: 'east', videoCodec } },
      ben: WEST,
    });
    await everyPairHasMedia(participants);
    expect([await ada.node(), await ben.node()]).toEqual(['east', 'west']);
    expect((await video(ben, 'inbound-rtp'))[0].codec.mimeType.toLowerCase()).toBe(`video/${videoCodec}`);
    const { codec } = (await ada.stats('outbound-rtp')).find(({ kind }) => kind === 'audio');
    expect(codec.mimeType).toBe('audio/opus');
    expect(codec.sdpFmtpLine.split(';')).toEqual(expect.arrayContaining(['useinbandfec=1', 'usedtx=1']));
  },
);

test('a tile gets the layer that fits it, and the sender encodes no more than that', async () => {
  const { ada, ben } = await sdkBrowser.meeting(fleet.tenant, {
    ada: { ...EAST, height: 720 },
    ben: { ...WEST, join: { video: false } },
  });
  await expect.poll(() => ben.sees()).toEqual(['ada']);
  const resize = (height: number) =>
    ben.evaluate(
      (app, px) => void Object.assign(app.tile('ada'), { height: px, width: (px * 16) / 9 }),
      height,
    );
  const received = () => ben.evaluate((app) => app.tile('ada').videoHeight);

  for (const [tile, layer, encoded] of [
    [150, 180, ['r0']],
    [700, 720, ['r0', 'r1', 'r2']],
    [330, 360, ['r0', 'r1']],
  ] as const) {
    await resize(tile);
    await expect.poll(() => activeLayers(ada)).toEqual(encoded);
    await expect.poll(received, { timeout: 60_000 }).toBe(layer);
  }
});

test('a tile out of view and a hidden tab get no video, and sound goes on', async () => {
  const { participants, ada, ben } = await sdkBrowser.meeting(fleet.tenant, { ada: EAST, ben: WEST });
  await everyPairHasMedia(participants);
  const scroll = (away: boolean) =>
    ben.evaluate((app, far) => void (app.tile('ada').style.marginTop = far ? '3000px' : ''), away);
  // Headless Chromium never hides a tab, so the page is told that it is hidden.
  const hide = (hidden: boolean) =>
    ben.evaluate(
      (_, state) => {
        Object.defineProperty(document, 'visibilityState', { value: state, configurable: true });
        document.dispatchEvent(new Event('visibilitychange'));
      },
      hidden ? 'hidden' : 'visible',
    );

  for (const conceal of [scroll, hide]) {
    await conceal(true);
    await expect.poll(() => videoBytesArrive(ben)).toBe(false);
    await expect.poll(() => activeLayers(ada)).toEqual([]);
    await expect.poll(() => ben.hears()).toEqual([400]);
    await conceal(false);
    await everyPairHasMedia(participants);
  }
});

test('a track crosses to another node only while someone there wants it', async () => {
  const { participants, ben } = await sdkBrowser.meeting(fleet.tenant, { ada: EAST, ben: WEST });
  await everyPairHasMedia(participants);
  await ben.evaluate((app) => app.call.hold());
  await expect.poll(() => fleet.resources('west')).toMatchObject({ producers: 2, pipes: 1 });
  await expect.poll(() => fleet.resources('east')).toMatchObject({ consumers: 2, pipes: 1 });
  await ben.evaluate((app) => app.call.resume());
  await everyPairHasMedia(participants);
});

test('only the loudest microphones are forwarded, from whichever node', async () => {
  const join = { video: false };
  const { ada, ben, cy, di } = await sdkBrowser.meeting(fleet.tenant, {
    ada: { ...EAST, join },
    ben: { ...WEST, join },
    cy: { ...EAST, join },
    di: { ...WEST, join: { video: false, audio: false } },
  });
  for (const [gains, tones] of [
    [
      [0.4, 0.3, 0.05],
      [400, 700],
    ],
    [
      [0.05, 0.3, 0.4],
      [700, 1100],
    ],
    [[0.05, 0, 0], [400]],
  ]) {
    await Promise.all([ada, ben, cy].map((participant, index) => participant.speak(gains![index]!)));
    await expect.poll(() => di.hears()).toEqual(tones);
  }
});

test('a tab whose timers are throttled stays in the call', async () => {
  const { callId, participants, ben } = await sdkBrowser.meeting(fleet.tenant, { ada: EAST, ben: EAST });
  await everyPairHasMedia(participants);
  await ben.page.evaluate(() => {
    const [timeout, last] = [setTimeout, Number(setTimeout(() => {}))];
    for (let id = 0; id <= last; id++) clearInterval(id);
    Object.assign(window, { setTimeout: (run: () => void) => timeout(run, 60_000), setInterval: () => 0 });
  });
  await sleep(7000);
  const { members } = await fleet.tenant.rest('listMembers', { call_id: callId });
  expect(members.map(({ state }) => state)).toEqual(['joined', 'joined']);
  for (const participant of participants)
    expect(await participant.evaluate((app) => app.states)).not.toContain('reconnecting');
});

test('a session gives its four streams with the one to show first, and switches cameras', async () => {
  const [ada, ben] = await Promise.all([
    sdkBrowser.participant(fleet.tenant, 'ada'),
    sdkBrowser.participant(fleet.tenant, 'ben'),
  ]);
  await ada.evaluate((app, identity) => app.client.inviteToCall(identity).then(() => {}), ben.identity);
  await expect.poll(() => ben.evaluate((app) => app.call?.state)).toBe('ringing');
  await ben.evaluate((app) => app.call.answer());
  await everyPairHasMedia([ada, ben]);
  const streams = () =>
    ben.evaluate(({ call }) => {
      const names = [
        'localUserMediaStream',
        'localScreenSharingStream',
        'remoteUserMediaStream',
        'remoteScreenSharingStream',
      ] as const;
      return {
        tracks: names.map((name) => call[name]?.getTracks().length ?? 0),
        first: names.find((name) => call[name] === call.primaryStream),
      };
    });
  expect(await streams()).toEqual({ tracks: [2, 0, 2, 0], first: 'remoteUserMediaStream' });
  for (const participant of [ada, ben]) await participant.evaluate((app) => app.call.setScreenShared(true));
  await expect.poll(streams).toEqual({ tracks: [2, 1, 2, 1], first: 'remoteScreenSharingStream' });

  const camera = () => ada.evaluate((app) => app.call.localUserMediaStream!.getVideoTracks()[0]!.label);
  const before = await camera();
  // Chromium's second test camera measures depth and has no picture, so this goes on to the third.
  for (let turn = 0; turn < 2; turn++) await ada.evaluate((app) => app.call.switchCamera());
  expect(await camera()).not.toBe(before);
  await expect.poll(() => ben.sees()).toEqual(['ada', 'ada screen']);
});

test('someone whose devices are denied still watches and listens, and one who hangs up at the prompt lets them go', async () => {
  const [ada, ben, cy] = await Promise.all(
    (['ada', 'ben', 'cy'] as const).map((name) => sdkBrowser.participant(fleet.tenant, name)),
  );
  const { channel } = await fleet.tenant.rest('createChannel', {
    members: [ada!, ben!, cy!].map(({ identity }) => identity),
  });
  await ben!.page.evaluate(() => {
    navigator.mediaDevices.getUserMedia = () => Promise.reject(new DOMException('No', 'NotAllowedError'));
  });
  await cy!.page.evaluate(() => {
    const capture = navigator.mediaDevices.getUserMedia.bind(navigator.mediaDevices);
    const allowed = new Promise((allow) => Object.assign(window, { allow }));
    navigator.mediaDevices.getUserMedia = (constraints) => allowed.then(() => capture(constraints));
  });
  for (const participant of [ada!, ben!, cy!])
    await participant.evaluate((app, id) => app.join(id, {}), channel.id);

  await expect.poll(async () => [await ben!.sees(), await ben!.hears()]).toEqual([['ada'], [400]]);
  expect(await ben!.evaluate((app) => app.errors[0]?.code)).toBe('permission_denied');
  await cy!.evaluate((app) => app.call.hangup());
  await cy!.page.evaluate('allow()');
  await expect.poll(() => cy!.devices()).toEqual(['ended', 'ended']);
});
