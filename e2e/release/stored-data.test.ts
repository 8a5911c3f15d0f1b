import { CLI_ENTRY } from '@carillon/infra';
import { describe, expect, onTestFinished, test } from 'vitest';
import { makeSampleData, readSampleData, settledSampleData } from '../operations/sample-data.ts';
import { Site } from '../support/command.ts';
import { Providers } from '../support/push/providers.ts';
import { Tenant } from '../support/tenant.ts';
import { builtReleases } from './releases.ts';

async function newSite() {
  const site = await Site.create();
  onTestFinished(() => site.close());
  return site;
}

describe.for(await builtReleases())('release $version', ({ entry }) => {
  test('its data folder and its backup open whole, and take new calls', async () => {
    const [upgraded, restored] = [await newSite(), await newSite()];
    const backup = `${upgraded.root}/backup.gz`;
    upgraded.entry = entry;
    const release = await upgraded.start();
    await makeSampleData(upgraded);
    const written = await settledSampleData(upgraded);
    expect(written.recordings[0]!.bytes).toBeGreaterThan(8000);
    await upgraded.run(['backup', backup]).output();
    await release.stop();

    upgraded.entry = CLI_ENTRY;
    await restored.run(['restore', backup]).output();
    for (const site of [upgraded, restored]) {
      const running = await site.start({ CARILLON_VOICE_NODES: '0' });
      await expect.poll(() => readSampleData(site)).toMatchObject(written);
      const tenant = Tenant.at(site.dataDir, site.origin);
      const [zoe, ben] = [await tenant.wire('zoë'), await tenant.wire('ben')];
      await ben.event('call.incoming', await zoe.ring(ben.identity));
      await tenant.close();
      await running.stop();
    }
  }, 240_000);

  test('the push credentials and devices in its external database still ring', async () => {
    const providers = await Providers.start({ entry });
    onTestFinished(() => providers.close());
    const { fleet, tenant } = providers;
    const identity = await providers.offlineUser(
      providers.apns.phone(),
      providers.fcm.phone(),
      providers.browser(),
    );
    await fleet.apis[0]!.stop();

    fleet.entry = CLI_ENTRY;
    await fleet.startApi(0);
    const [caller] = await tenant.wires('caller');
    const { pushes } = await providers.settled(await caller.ring(identity));
    expect(pushes.map(({ via, state }) => `${via} ${state}`).sort()).toEqual([
      'apns sent',
      'fcm sent',
      'web sent',
    ]);
    expect([...providers.takeRefusals(), ...fleet.errors()]).toEqual([]);
  });
});
