import { readCredentials } from '@carillon/infra';
import { expect, onTestFinished, test } from 'vitest';
import { isRunning, Site } from '../support/command.ts';
import { freePort } from '../support/ports.ts';
import { Tenant } from '../support/tenant.ts';

test('one command runs two deployments whose users can ring each other, and stops them both', async () => {
  const site = await Site.create();
  onTestFinished(() => site.close());
  const port = await freePort();
  // A database of the operator's own is left alone.
  const pair = await site
    .run(['pair'], { CARILLON_PORT: String(port), DATABASE_URL: 'postgres://127.0.0.1:9/none' })
    .printed('Both are ready');

  const [one, two] = [port, port + 1].map(
    (own) => new Tenant(readCredentials(`${site.dataDir}-pair-${own}`), `http://127.0.0.1:${own}`),
  );
  const [alice, bob] = [await one!.wire('alice'), await two!.wire('bob')];
  const call_id = await alice.ring('bob', { domain: `localhost:${port + 1}` });
  expect((await bob.event('call.incoming', call_id)).author).toMatchObject({
    identity: 'alice',
    domain: `localhost:${port}`,
  });

  const processes = pair.descendants();
  expect(await pair.stop('SIGINT')).toBe(0);
  await expect.poll(() => processes.filter(isRunning)).toEqual([]);
});
