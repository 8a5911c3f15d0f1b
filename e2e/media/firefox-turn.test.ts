import { setTimeout as sleep } from 'node:timers/promises';
import type { Browser } from 'puppeteer-core';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { installFakeDevices } from '../support/chromium.ts';
import { startCoturn } from '../support/coturn.ts';
import { launchFirefox } from '../support/firefox.ts';
import { Fleet } from '../support/fleet.ts';
import { addNodeBehindNat } from '../support/nodes.ts';
import { listPeerConnections } from '../support/peer-connections.ts';
import type { App } from '../support/sdk-page/main.ts';
import { SdkBrowser } from '../support/sdk-browser.ts';
import { someone } from '../support/tenant.ts';

declare const app: App;
declare const peerConnections: RTCPeerConnection[];

const SECRET = 'a secret that only this test uses';

let fleet: Fleet;
let sdkBrowser: SdkBrowser;
let firefox: Browser;

beforeAll(async () => {
  [fleet, sdkBrowser, firefox] = await Promise.all([
    Fleet.start({ sfus: { near: { CARILLON_REGION: 'default' } } }),
    SdkBrowser.start(),
    launchFirefox(),
  ]);
});
afterEach(async () => expect(await sdkBrowser.clear()).toEqual([]));
afterAll(() => Promise.all([firefox?.close(), sdkBrowser?.close(), fleet?.close()]));

/** Firefox in a call with Chromium, behind a NAT, with TURN credentials that last `ttlSec`. */
async function callWithTurn(replica: number, ttlSec: number, iceTransportPolicy: 'all' | 'relay') {
  const flags = ['-n', '--no-tls', '--no-dtls', '--no-cli', '--realm=test', '--relay-ip=127.0.0.1'];
  const port = await startCoturn(fleet.dir, [
    ...flags,
    '--use-auth-secret',
    `--static-auth-secret=${SECRET}`,
  ]);
  const [{ nat, client }, ben, page] = await Promise.all([
    addNodeBehindNat(fleet, `nat${replica}`),
    sdkBrowser.participant(fleet.tenant, 'ben'),
    firefox.newPage(),
    fleet.startApi(replica, {
      CARILLON_TURN_URLS: `turn:127.0.0.1:${port}?transport=udp`,
      CARILLON_TURN_SECRET: SECRET,
      CARILLON_TURN_TTL_SEC: String(ttlSec),
      // A standby would take over with the credentials that it has, and no path would be opened.
      CARILLON_STANDBY_CALL_LEGS: '0',
    }),
  ]);
  onTestFinished(() => page.close());
  await fleet.ready();
  await fleet.node(client.region);

  const identity = someone('fox');
  const { channel } = await fleet.tenant.rest('createChannel', { members: [identity, ben.identity] });
  await ben.evaluate((app, id) => app.join(id, {}), channel.id);
  // A screen's stream has no sound, so its video is its only track.
  await ben.evaluate((app) => app.call.setScreenShared(true));
  await page.evaluateOnNewDocument(installFakeDevices, { tone: 1000, native: true });
  await page.evaluateOnNewDocument(listPeerConnections);
  await page.goto(sdkBrowser.url);
  const options = {
    ...client,
    iceTransportPolicy,
    url: fleet.origins[replica],
    token: fleet.tenant.token(identity),
  };
  await page.evaluate((given) => app.connect(given), options);
  await page.evaluate((id) => app.join(id, { video: { width: 320, height: 180 } }), channel.id);

  const mediaFlows = () =>
    expect
      .poll(async () => [await page.evaluate('moving()'), await ben.sees(), await ben.hears()], {
        timeout: 60_000,
      })
      .toEqual([['ben', 'ben screen'], ['fox'], [1000]]);
  await mediaFlows();
  expect(await page.evaluate(async () => (await app.call.diagnostics()).node)).toBe(client.region);
  return {
    page,
    paths: () =>
      fleet.sql(
        `SELECT p.id FROM paths p JOIN legs l ON l.id = p.leg_id JOIN users u ON u.id = l.user_id
         WHERE u.identity = $1 AND p.retired_at IS NULL`,
        [identity],
      ),
    changeAddress: async () => {
      nat.silence();
      // Nothing that was on its way is left after this, so any media has come by the new address.
      await sleep(1000);
      await mediaFlows();
      expect(await page.evaluate(() => app.errors)).toEqual([]);
    },
  };
}

test('Firefox on a TURN relay restarts ICE when its address changes, and keeps its path', async () => {
  const { page, paths, changeAddress } = await callWithTurn(1, 600, 'relay');
  const before = await paths();
  await changeAddress();
  expect(before).toHaveLength(1);
  expect(await paths()).toEqual(before);
  expect(await page.evaluate(() => app.call.state)).toBe('connected');
});

test('Firefox whose TURN credentials have expired opens a path with fresh ones', async () => {
  // Credentials this brief may expire before they are used, so the direct route stays allowed.
  const { page, paths, changeAddress } = await callWithTurn(2, 1, 'all');
  const expiries = () =>
    page.evaluate(() =>
      peerConnections
        .filter(({ connectionState }) => connectionState === 'connected')
        .map((connection) => Number.parseInt(connection.getConfiguration().iceServers![0]!.username!)),
    );
  const [before, expiry] = [await paths(), Math.max(...(await expiries()))];
  await expect.poll(() => Date.now() / 1000).toBeGreaterThan(expiry);
  await changeAddress();
  await expect.poll(paths).not.toEqual(before);
  // The old path stays open until the new one has taken over.
  await expect
    .poll(async () => new Set((await expiries()).map((later) => later > expiry)))
    .toEqual(new Set([true]));
});
