import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { Fleet } from '../support/fleet.ts';
import { PipeRelay } from '../support/pipe-relay.ts';
import { everyPairHasMedia, SdkBrowser } from '../support/sdk-browser.ts';

let fleet: Fleet;
let sdkBrowser: SdkBrowser;
let link: PipeRelay;

beforeAll(async () => {
  [fleet, sdkBrowser] = await Promise.all([Fleet.start({ sfus: {} }), SdkBrowser.start()]);
  link = await PipeRelay.start(fleet);
  await Promise.all(
    ['a', 'b'].map((id, index) => fleet.startSfu(id, { ...link.settings[index], CARILLON_REGION: id })),
  );
});
afterEach(async () => expect(await sdkBrowser.clear()).toEqual([]));
afterAll(async () => {
  await Promise.all([sdkBrowser?.close(), fleet?.close()]);
  link?.close();
});

/** Ada is on `a` and Ben on `b`, and then the link between those is blocked. */
async function splitCall() {
  link.blocked = false;
  await fleet.ready();
  const { participants } = await sdkBrowser.meeting(fleet.tenant, {
    ada: { client: { region: 'a' } },
    ben: { client: { region: 'b' } },
  });
  const nodes = () => Promise.all(participants.map((participant) => participant.node()));
  await everyPairHasMedia(participants);
  expect(await nodes()).toEqual(['a', 'b']);
  link.blocked = true;
  return { participants, nodes };
}

test('two SFUs that cannot reach each other pass their tracks through a third, and no leg moves', async () => {
  await fleet.startSfu('c', { CARILLON_REGION: 'c' });
  const { participants, nodes } = await splitCall();
  for (const id of ['a', 'b'])
    await expect.poll(() => fleet.sfus[id]!.stdout).toContain('tracks now come through another SFU');
  await everyPairHasMedia(participants);
  expect(await nodes()).toEqual(['a', 'b']);
  expect(fleet.sfus.a!.stdout).toContain('CARILLON_PIPE_ADDRESS');
});

test('with no third, one side of the call moves to the other', async () => {
  await fleet.sfus.c!.stop();
  const { participants, nodes } = await splitCall();
  await expect.poll(async () => new Set(await nodes()).size).toBe(1);
  await everyPairHasMedia(participants);
});
