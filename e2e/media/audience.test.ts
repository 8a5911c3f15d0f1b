import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { Fleet } from '../support/fleet.ts';
import { listPeerConnections, maintainResolution } from '../support/peer-connections.ts';
import { installResizableSources, type Size } from '../support/resizable-sources.ts';
import { SdkBrowser, type SdkParticipant, TONES } from '../support/sdk-browser.ts';
import { SignallingLeg } from '../support/signalling-leg.ts';
import { someone } from '../support/tenant.ts';

declare const peerConnections: RTCPeerConnection[];

let fleet: Fleet;
let sdkBrowser: SdkBrowser;

beforeAll(async () => {
  const sfus = Object.fromEntries(['near', 'middle', 'far'].map((id) => [id, { CARILLON_REGION: id }]));
  [fleet, sdkBrowser] = await Promise.all([
    Fleet.start({ sfus, env: { CARILLON_SFU_FAN_OUT: '1' } }),
    SdkBrowser.start(),
  ]);
  sdkBrowser.scripts.push(listPeerConnections, maintainResolution);
});
afterEach(async () => expect(await sdkBrowser.clear()).toEqual([]));
afterAll(() => Promise.all([sdkBrowser?.close(), fleet?.close()]));

function expectPicture(viewer: SdkParticipant, size: Size) {
  const resize = () =>
    viewer.evaluate((app, [width, height]) => {
      const { videoWidth, videoHeight } = Object.assign(app.tile('ada'), { width, height });
      return [videoWidth, videoHeight];
    }, size);
  return expect.poll(resize).toEqual(size);
}

test("a viewer behind a relay gets the layer that fits the tile, and plays on when the relay's node is killed", async () => {
  const { channel } = await fleet.tenant.rest('createChannel', { guests: true });
  const asViewer = { room: channel.id, carillon: { role: 'viewer' } };
  const ada = await sdkBrowser.joinByLink(
    fleet.tenant,
    'ada',
    { code: channel.meeting_code!, domain: '' },
    { client: { region: 'near' }, join: { video: false } },
  );
  await ada.page.evaluate(installResizableSources, {
    camera: [640, 360] as Size,
    screen: [640, 360] as Size,
  });
  await ada.evaluate((app) => app.call.setCameraEnabled(true));
  const first = new SignallingLeg(await fleet.tenant.wire(someone('first'), asViewer));
  await first.join(channel.id, 'middle');
  first.wire.stayAlive(first.callId);
  await first.receivesAll(2);

  const token = fleet.tenant.token(someone('ben'), asViewer);
  const ben = await sdkBrowser.participant(fleet.tenant, 'ben', { client: { region: 'far', token } });
  await ben.evaluate((app, id) => app.join(id, {}), channel.id);
  // mediasoup changes layers only with sender reports, which must have come through the audience's copy.
  for (const size of [
    [320, 180],
    [640, 360],
    [320, 180],
  ] as Size[])
    await expectPicture(ben, size);
  await expect.poll(() => ben.hears()).toEqual([TONES.ada]);
  expect(await fleet.resources('middle')).toMatchObject({ legs: 0, pipes: 2 });
  // A viewer has no connection for sending, and the stream of the SFU's bandwidth probes is negotiated once.
  const probators = () =>
    peerConnections
      .filter(({ signalingState }) => signalingState !== 'closed')
      .map((connection) => connection.getTransceivers().filter(({ mid }) => mid === 'probator').length);
  expect(await ben.page.evaluate(probators)).toEqual([1]);

  process.kill(-fleet.sfus['middle']!.child.pid!, 'SIGKILL');
  await fleet.sfus['middle']!.done;
  await expectPicture(ben, [640, 360]);
  await expect.poll(() => Promise.all([ben.sees(), ben.hears()])).toEqual([['ada'], [TONES.ada]]);
  expect([await ben.node(), await ben.evaluate((app) => app.errors)]).toEqual(['far', []]);
});
