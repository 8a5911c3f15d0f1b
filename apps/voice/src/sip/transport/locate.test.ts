import { Outbound, parseSettings, parseUri } from '@carillon/service';
import { expect, test } from 'vitest';
import { inOrder, locate, refusalFrom, type Resolver } from './locate.js';

const record = (name: string, priority: number, weight = 0) => ({ name, port: 5080, priority, weight });
const SERVICES: Record<string, ReturnType<typeof record>[]> = {
  '_sip._tcp.carrier.example': [
    record('spare', 20),
    record('gone', 5),
    record('main', 10),
    record('inside', 1),
  ],
  '_sips._tcp.carrier.example': [record('main', 0)],
};
const ADDRESSES: Record<string, string[]> = {
  main: ['8.8.4.1'],
  spare: ['8.8.4.2'],
  inside: ['10.0.0.1'],
  'carrier.example': ['8.8.4.3'],
};

// Only decisions are tested: nothing here looks a name up or opens a socket.
const guard = new Outbound(parseSettings({}));
const resolver: Resolver = {
  srv: (name) => Promise.resolve(SERVICES[name] ?? []),
  addresses: (name) => Promise.resolve(ADDRESSES[name] ?? []),
  refusalOf: (ip) => guard.refusalOf(ip),
};
const find = async (uri: string) =>
  (await locate(parseUri(uri)!, resolver)).map((flow) => Object.values(flow).join(' '));

test.for([
  ['sip:carrier.example', ['tcp 8.8.4.1 5080', 'tcp 8.8.4.2 5080']],
  ['sips:carrier.example', ['tls 8.8.4.1 5080 carrier.example']],
  ['sip:carrier.example;transport=UDP', ['udp 8.8.4.3 5060']],
  ['sip:carrier.example:5070', ['udp 8.8.4.3 5070']],
] as const)('%s is tried at %j', async ([uri, flows]) => {
  expect(await find(uri)).toEqual(flows);
});

test('a private address is refused by name or by number, and so is a name that leads nowhere', async () => {
  for (const uri of ['sip:inside', 'sip:10.0.0.1'])
    await expect(find(uri)).rejects.toThrow('CARILLON_OUTBOUND_ALLOW');
  await expect(find('sip:gone')).rejects.toThrow('does not resolve');
});

test('records of one priority share the calls by their weights', () => {
  let state = 1;
  const random = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const firsts = Array.from(
    { length: 1000 },
    () => inOrder([record('light', 1, 1), record('heavy', 1, 3)], random)[0]!.name,
  );
  expect(firsts.filter((name) => name === 'heavy').length / 1000).toBeCloseTo(0.75, 1);
});

test('a node on loopback says which setting it lacks, before it sends to another machine', () => {
  expect(refusalFrom('127.0.0.1', '192.0.2.1')?.message).toMatch(/cannot reach 192.0.2.1. Set CARILLON_HOST/);
  expect([refusalFrom('127.0.0.1', '127.0.0.2'), refusalFrom('0.0.0.0', '192.0.2.1')]).toEqual([
    undefined,
    undefined,
  ]);
});
