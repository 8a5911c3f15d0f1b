import { expect, test } from 'vitest';
import { parseSettings } from '../settings/load.js';
import { mayConnect } from './address-guard.js';
import { Outbound } from './outbound.js';

const STRICT = { allow: [], loopback: false };

test.for(['93.184.215.14', '2606:4700::1111', '::ffff:93.184.215.14'])(
  'the public address %s passes',
  (address) => {
    expect(mayConnect(address, STRICT)).toBe(true);
  },
);

test.for([
  '0.0.0.0',
  '10.1.2.3',
  '100.64.0.1',
  '127.0.0.1',
  '169.254.169.254',
  '172.16.0.1',
  '192.168.1.1',
  '224.0.0.1',
  '255.255.255.255',
  '::',
  '::1',
  'fe80::1',
  'fd00::1',
  'fec0::1',
  '::ffff:10.0.0.1',
  '::7f00:1',
  '64:ff9b::a00:1',
  '2002:a00:1::',
])('%s is refused', (address) => {
  expect(mayConnect(address, STRICT)).toBe(false);
});

test("the operator's list allows exactly the addresses and ranges in it", () => {
  const policy = { allow: ['10.1.0.0/16', '192.168.1.5', 'fd00::/8'], loopback: false };
  const addresses = ['10.1.9.9', '::ffff:10.1.0.1', '192.168.1.5', 'fd00::2', '10.2.0.1', '192.168.1.6'];
  expect(addresses.map((address) => mayConnect(address, policy))).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
});

test('loopback passes only while Carillon itself listens there', () => {
  const refused = (host: string, url: string) =>
    new Outbound(parseSettings({ CARILLON_HOST: host })).refusalOf(new URL(url).hostname) !== undefined;
  for (const url of ['http://127.0.0.1/', 'http://[::1]/', 'http://2130706433/', 'http://0x7f.1/']) {
    expect([refused('127.0.0.1', url), refused('0.0.0.0', url)], url).toEqual([false, true]);
  }
});
