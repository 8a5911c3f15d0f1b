import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { readEnvFile } from '@carillon/service';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { startCoturn } from '../support/coturn.ts';
import { Fleet } from '../support/fleet.ts';
import { addNodeBehindNat } from '../support/nodes.ts';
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

const routes = async (participant: SdkParticipant) =>
  (await participant.stats('transport')).map(
    ({ local, remote }) => `${local.candidateType} to ${remote.protocol}`,
  );

test('a browser that can use only a relay gets video through coturn, with credentials that expire', async () => {
  // The files are those of a public server, whose relay reaches its own SFU and nothing else.
  await fleet.run(['init', 'calls.example.com', '--address', '127.0.0.1']).output();
  const secret = readEnvFile(join(fleet.dir, '.env')).CARILLON_TURN_SECRET!;
  rmSync(join(fleet.dir, '.env'));
  const port = await startCoturn(fleet.dir, ['-c', join(fleet.dir, 'turnserver.conf')]);
  const turn = {
    CARILLON_TURN_URLS: `turn:127.0.0.1:${port}?transport=udp`,
    CARILLON_TURN_SECRET: secret,
  };
  await fleet.startApi(1, { ...turn, CARILLON_TURN_TTL_SEC: '600' });
  await fleet.ready();

  const { callId, participants, ada } = await sdkBrowser.meeting(fleet.tenant, {
    ada: { client: { url: fleet.origins[1], iceTransportPolicy: 'relay' } },
    ben: {},
  });
  await everyPairHasMedia(participants);
  expect(await routes(ada)).toEqual(['relay to udp', 'relay to udp']);

  const wire = await fleet.tenant.wire(ada.identity, { origin: fleet.origins[1], device: 'second' });
  const { path } = await wire.rpc('calls.join', {
    call_id: callId,
    media: await wire.rpc('media.capabilities'),
  });
  const expiry = Number(path!.ice_servers[0]!.username!.split(':')[0]);
  expect(Math.abs(expiry - Date.now() / 1000 - 600)).toBeLessThan(60);
  expect(JSON.stringify(path)).not.toContain(secret);
});

test('where UDP is blocked, video comes over TCP', async () => {
  const { nat, port, client } = await addNodeBehindNat(fleet, 'walled');
  nat.pass = () => {};
  const tcp = await TcpRelay.at('127.0.0.4', port, [`tcp://127.0.0.3:${port}`]);
  onTestFinished(() => tcp.close());
  const { participants, ada } = await sdkBrowser.meeting(fleet.tenant, { ada: { client }, ben: {} });
  await everyPairHasMedia(participants);
  expect((await routes(ada)).map((route) => route.split(' ').at(-1))).toEqual(['tcp', 'tcp']);
});
