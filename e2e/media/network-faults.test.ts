import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Fleet } from '../support/fleet.ts';
import { addNode, addNodeBehindNat } from '../support/nodes.ts';
import { TcpRelay } from '../support/relay.ts';
import { type SdkParticipant, everyPairHasMedia, SdkBrowser } from '../support/sdk-browser.ts';

let fleet: Fleet;
let sdkBrowser: SdkBrowser;

beforeAll(async () => {
  [fleet, sdkBrowser] = await Promise.all([
    Fleet.start({ sfus: { near: { CARILLON_REGION: 'default' } } }),
    SdkBrowser.start(),
  ]);
});
afterEach(async () => expect(await sdkBrowser.clear()).toEqual([]));
afterAll(() => Promise.all([sdkBrowser?.close(), fleet?.close()]));

/** It listens on one loopback address and announces another, where nothing answers. */
const MISANNOUNCED = {
  CARILLON_HOST: '127.0.0.5',
  CARILLON_ANNOUNCED_ADDRESS: '127.0.0.6',
  CARILLON_PIPE_ADDRESS: '127.0.0.5',
};

const errors = (participant: SdkParticipant) => participant.evaluate((app) => app.errors);
const pathsOf = ({ identity }: SdkParticipant) =>
  fleet.sql(
    'SELECT p.id FROM paths p JOIN legs l ON l.id = p.leg_id JOIN users u ON u.id = l.user_id WHERE identity = $1 AND standby_tracks IS NULL',
    [identity],
  );

test('after a change of address, media returns both ways on the same path, and a mute holds', async () => {
  const { nat, client } = await addNodeBehindNat(fleet, 'natted');
  const signalling = await TcpRelay.to(fleet.origins[0]!);
  onTestFinished(() => signalling.close());
  const { participants, ada } = await sdkBrowser.meeting(fleet.tenant, {
    ada: { client: { ...client, url: signalling.origin } },
    ben: {},
  });
  await everyPairHasMedia(participants);
  const before = await pathsOf(ada);

  // About one in four leaves the bandwidth estimate too low for any video.
  for (const muted of [false, true, true, true, true]) {
    nat.silence();
    signalling.silence();
    await ada.evaluate((app, mute) => app.call.setMicrophoneMuted(mute), muted);
    await expect.poll(() => ada.evaluate((app) => app.call.state)).toBe('connected');
    // Nothing that was on its way is left after this, so any media has come by the new address.
    await sleep(500);
    await everyPairHasMedia(participants, muted ? [ada] : []);
    if (!muted) expect(await pathsOf(ada)).toEqual(before);
  }
});

test('everyone is told whose connection is poor, and when it is good again', async () => {
  const { nat, client } = await addNodeBehindNat(fleet, 'lossy');
  const { participants, ben } = await sdkBrowser.meeting(fleet.tenant, { ada: { client }, ben: {} });
  await everyPairHasMedia(participants);
  let packets = 0;
  nat.pass = (direction, _, deliver) => (direction === 'down' && ++packets % 3 === 0 ? undefined : deliver());
  await expect.poll(() => ben.evaluate((app) => app.qualities())).toEqual({ ada: 'poor', ben: 'good' });
  nat.pass = (_, __, deliver) => deliver();
  await expect
    .poll(() => ben.evaluate((app) => app.qualities()), { timeout: 90_000 })
    .toEqual({ ada: 'good', ben: 'good' });
});

test('a wrong announced address is told to the participant and the operator, and the call goes on elsewhere', async () => {
  const wrong = await addNode(fleet, 'wrong', MISANNOUNCED);
  const { callId, participants, ada } = await sdkBrowser.meeting(fleet.tenant, { ada: wrong, ben: {} });
  await expect
    .poll(() => errors(ada))
    .toEqual([
      {
        code: 'media_unreachable',
        message: expect.stringMatching(/127\.0\.0\.6:\d+ .*CARILLON_ANNOUNCED_ADDRESS/),
      },
    ]);
  const warning = fleet.sfus
    .wrong!.stdout.split('\n')
    .find((line) => line.includes('did not reach 127.0.0.6'));
  expect(JSON.parse(warning!)).toMatchObject({
    level: 'warn',
    call_id: callId,
    msg: expect.stringContaining('CARILLON_ANNOUNCED_ADDRESS'),
  });
  await everyPairHasMedia(participants);
});

test('a drain onto a node that cannot be reached keeps the old path until another works', async () => {
  // A standby would have been tried before it was needed.
  await fleet.startApi(1, { CARILLON_STANDBY_CALL_LEGS: '0' });
  const old = await addNode(fleet, 'old', { CARILLON_REGION: 'far' });
  const { participants, ada, ben } = await sdkBrowser.meeting(fleet.tenant, {
    ada: { client: { ...old.client, region: 'far', url: fleet.origins[1] } },
    ben: {},
  });
  await everyPairHasMedia(participants);
  await addNode(fleet, 'broken', { ...MISANNOUNCED, CARILLON_REGION: 'far' });
  fleet.sfus.old!.child.kill('SIGTERM');
  await expect.poll(() => ada.node()).toBe('broken');
  // Longer than a handover lasts.
  await sleep(4000);
  await expect.poll(() => Promise.all([ben.hears(), ada.hears()]), { timeout: 2000 }).toEqual([[400], [700]]);
  expect(await fleet.sfus.old!.done).toBe(0);
  expect(await ada.node()).toBe('near');
  await everyPairHasMedia(participants);
});
