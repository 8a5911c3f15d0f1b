import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { closeFederated, federate, type FederatedFleet } from '../support/federation.ts';
import { listPeerConnections, maintainResolution, videoSendParameters } from '../support/peer-connections.ts';
import { installResizableSources, type Size } from '../support/resizable-sources.ts';
import { type SdkParticipant, everyPairHasMedia, SdkBrowser } from '../support/sdk-browser.ts';

let fleet: FederatedFleet, peer: FederatedFleet;
let sdkBrowser: SdkBrowser;

beforeAll(async () => {
  const sfus = { east: { CARILLON_REGION: 'east' }, west: { CARILLON_REGION: 'west' } };
  [[fleet, peer], sdkBrowser] = await Promise.all([federate({ sfus }, {}), SdkBrowser.start()]);
  sdkBrowser.scripts.push(listPeerConnections, maintainResolution);
});
afterEach(async () => expect(await sdkBrowser.clear()).toEqual([]));
afterAll(() => Promise.all([sdkBrowser?.close(), closeFederated(fleet, peer)]));

const sentVideo = async (participant: SdkParticipant) =>
  (await participant.stats('outbound-rtp')).filter(({ kind }) => kind === 'video');

/** For each video that is being sent, the factors by which its layers are set to be scaled down. */
const encodingScales = async ({ page }: SdkParticipant) =>
  (await videoSendParameters(page)).map(({ encodings }) =>
    encodings.map((layer) => layer.scaleResolutionDownBy ?? 1),
  );

/** Ada sends. Ben watches on her node, Cy through a pipe, and Di from another deployment. */
async function audience(camera: Size) {
  const role = (region: string) => ({ client: { region }, join: { video: false, audio: false } });
  const { channel } = await fleet.tenant.rest('createChannel', { guests: true });
  const link = { code: channel.meeting_code!, domain: fleet.domain };
  const ada = await sdkBrowser.joinByLink(fleet.tenant, 'ada', link, role('east'));
  const ben = await sdkBrowser.joinByLink(fleet.tenant, 'ben', link, role('east'));
  const cy = await sdkBrowser.joinByLink(fleet.tenant, 'cy', link, role('west'));
  const di = await sdkBrowser.joinByLink(peer.tenant, 'di', link, role('east'));
  await ada.page.evaluate(installResizableSources, { camera, screen: [1280, 720] as Size });
  return {
    ada,
    resize: (source: string, size: Size) => ada.page.evaluate(`resizeSource('${source}', [${size.join()}])`),
    /** Waits until a tile of this size gets a picture of that size, for one viewer after another. */
    expectPicture: async (label: string, tile: Size, picture: Size) => {
      for (const viewer of [ben, cy, di]) {
        await expect
          .poll(
            () =>
              viewer.evaluate(
                (app, [name, [width, height]]) => {
                  const { videoWidth, videoHeight } = Object.assign(app.tile(name), { width, height });
                  return [videoWidth, videoHeight];
                },
                [label, tile] as const,
              ),
            { timeout: 60_000 },
          )
          .toEqual(picture);
      }
    },
  };
}

test('a shared window that is dragged to another size arrives at that size', async () => {
  const { ada, resize, expectPicture } = await audience([320, 180]);
  await ada.evaluate((app) => app.call.setScreenShared(true));
  await expectPicture('ada screen', [900, 400], [640, 360]);
  const [{ ssrc }] = await sentVideo(ada);

  await resize('screen', [900, 334]);
  await expectPicture('ada screen', [900, 400], [900, 334]);
  // It has as many layers as before, so it was not negotiated again.
  expect((await sentVideo(ada)).map((layer) => layer.ssrc)).toContain(ssrc);

  await resize('screen', [300, 200]);
  await expectPicture('ada screen', [900, 400], [300, 200]);
  await resize('screen', [1280, 720]);
  await expectPicture('ada screen', [640, 360], [640, 360]);
  expect(await ada.evaluate((app) => app.errors)).toEqual([]);
});

test('a phone that is turned gives each tile the layer that fits it', async () => {
  const { ada, resize, expectPicture } = await audience([360, 640]);
  await ada.evaluate((app) => app.call.setCameraEnabled(true));
  await expectPicture('ada', [640, 360], [180, 320]);
  await resize('camera', [640, 360]);
  await expectPicture('ada', [640, 360], [640, 360]);
  await resize('camera', [360, 640]);
  await expectPicture('ada', [640, 360], [180, 320]);
  await expect.poll(async () => (await sentVideo(ada)).filter(({ active }) => active).length).toBe(1);
});

test('a video that is refused in layers is sent in one, at the first join and later', async () => {
  // This handler throws on two encodings, after it has added a transceiver.
  const { participants, ada, ben } = await sdkBrowser.meeting(fleet.tenant, {
    ada: { height: 360, handlerName: 'Safari12' },
    ben: {},
  });
  await everyPairHasMedia(participants);
  await ada.evaluate((app) => app.call.setScreenShared(true));
  await expect.poll(() => ben.sees()).toEqual(['ada', 'ada screen']);
  // The frames themselves may be smaller, since the browser shrinks a lone layer when CPU or bandwidth is short.
  await expect.poll(() => encodingScales(ada)).toEqual([[1], [1]]);
  await expect.poll(async () => [await ada.sees(), await ben.hears()]).toEqual([['ben'], [400]]);
  expect(await ada.evaluate((app) => app.errors)).toEqual([]);
});

test('a video that is refused outright is reported once, and costs no other track', async () => {
  const { participants, ada, ben } = await sdkBrowser.meeting(fleet.tenant, {
    ada: { join: { video: false } },
    ben: {},
  });
  await expect.poll(() => ben.hears()).toEqual([400]);
  await ada.page.evaluate(() => {
    const createOffer = Reflect.get(RTCPeerConnection.prototype, 'createOffer');
    Reflect.set(RTCPeerConnection.prototype, 'createOffer', function (this: RTCPeerConnection) {
      const hasScreen = this.getSenders().some(({ track }) => track?.contentHint === 'detail');
      return hasScreen ? Promise.reject(new Error('No encoder.')) : Reflect.apply(createOffer, this, []);
    });
  });
  await ada.evaluate((app) => app.call.setScreenShared(true));
  const refusal = [{ code: 'media_failed', message: 'The browser cannot send the screen: No encoder.' }];
  await expect.poll(() => ada.evaluate((app) => app.errors)).toEqual(refusal);
  await ada.evaluate((app) => app.call.setCameraEnabled(true));
  await everyPairHasMedia(participants);
  expect(await ada.evaluate((app) => app.errors)).toEqual(refusal);
});
