import { isIP } from 'node:net';
import { parseSettings } from '../settings/load.js';
import { expect, test } from 'vitest';
import { chooseAddresses } from './media-addresses.js';

const machine = {
  addresses: [{ address: '10.0.0.5', internal: false, family: 'IPv4' }],
  resolve: async (name: string) =>
    isIP(name) ? name : name === 'sfu.example' ? '203.0.113.9' : Promise.reject(new Error()),
};

test.for([
  [{}, '127.0.0.1 127.0.0.1 127.0.0.1 127.0.0.1'],
  [{ CARILLON_HOST: '0.0.0.0' }, '0.0.0.0 10.0.0.5 10.0.0.5 10.0.0.5'],
  [{ CARILLON_ANNOUNCED_ADDRESS: '10.0.0.5' }, '10.0.0.5 10.0.0.5 10.0.0.5 10.0.0.5'],
  [{ CARILLON_ANNOUNCED_ADDRESS: 'SFU.example' }, '0.0.0.0 203.0.113.9 0.0.0.0 203.0.113.9'],
  [
    { CARILLON_ANNOUNCED_ADDRESS: '203.0.113.9', CARILLON_PIPE_ADDRESS: '10.0.0.5' },
    '0.0.0.0 203.0.113.9 10.0.0.5 10.0.0.5',
  ],
] as const)('with %j, media and pipes listen and are announced at %s', async ([given, expected]) => {
  const { listen, announced, pipeListen, pipeAnnounced } = await chooseAddresses(
    parseSettings(given),
    machine,
  );
  expect([listen, announced, pipeListen, pipeAnnounced].join(' ')).toBe(expected);
});

test('an announced name that does not resolve is refused by its setting', async () => {
  const settings = parseSettings({ CARILLON_ANNOUNCED_ADDRESS: 'typo.example' });
  await expect(chooseAddresses(settings, machine)).rejects.toThrow(
    'CARILLON_ANNOUNCED_ADDRESS (typo.example)',
  );
});
