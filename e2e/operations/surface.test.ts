import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { builtReleases, WORKING_TREE } from '../release/releases.ts';
import { surface } from './surface.ts';

const now = await surface(WORKING_TREE);
const promised = readFileSync(new URL('releases/surface.txt', import.meta.url), 'utf8')
  .split('\n')
  .filter(Boolean);

// release/types.test.ts compares the types behind the exported names.
test.for(await builtReleases())('every public name of $version is still there', async ({ root }) => {
  const released = await surface(root);
  expect(released).toContain('route /2010-04-01/Accounts/:account/Calls post');
  expect([...released].filter((line) => !now.has(line))).toEqual([]);
});

test('every name in surface.txt, released or not, is still there', () => {
  expect(promised.filter((line) => !now.has(line))).toEqual([]);
});

test('all that is public has been promised (npm run docs adds to the list, and never takes from it)', async () => {
  await expect(`${[...new Set([...promised, ...now])].sort().join('\n')}\n`).toMatchFileSnapshot(
    'releases/surface.txt',
  );
});

test.for([
  'export @carillon/client CarillonClient.inviteToCall',
  'export @carillon/client/react CallScreenProps.call',
  'export @carillon/server TokenOptions.permissions',
  'socket calls.hangup.args .call_id',
  'socket CallEvent .event=call.joined',
  'route /v1/calls post .channel_id',
  'route /2010-04-01/Accounts/:account/Calls post',
  'setting CARILLON_PORT',
  'metric carillon_api_sockets',
  'subject carillon.events.{account_sid}.{call_id}.call.joined',
  'command carillon keys rotate --grace',
])('the list reaches %s', (line) => {
  expect(now).toContain(line);
});
