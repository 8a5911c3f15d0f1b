import { randomUUID } from 'node:crypto';
import { FLEET } from '@carillon/protocol/internal';
import { jetstreamManager } from '@nats-io/jetstream';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { stopAndAudit, startChaosFleet } from '../support/chaos/chaos-fleet.ts';
import { discrepancies } from '../support/chaos/checker.ts';
import { injectFaults } from '../support/chaos/faults.ts';
import { Traffic } from '../support/chaos/traffic.ts';
import type { Fleet } from '../support/fleet.ts';

const FAULTS = ['kill API 0', 'freeze API 1', 'kill SFU a', 'kill NATS 0', 'kill PostgreSQL'];
let fleet: Fleet;
let traffic: Traffic;

beforeAll(async () => {
  fleet = await startChaosFleet();
});
afterAll(() => fleet?.close());

test('through a fault of each kind of server, nothing acknowledged is lost and nothing is left behind', async () => {
  traffic = new Traffic(fleet, 7, 4);
  await injectFaults(fleet, 7, FAULTS.length, () => {}, FAULTS);
  const { calls, faults } = await stopAndAudit(fleet, traffic);
  expect(faults).toEqual([]);
  expect(calls).toBeGreaterThan(4);
}, 240_000);

test('the checker fails when one event is withheld from the stream', async () => {
  const { streams } = await jetstreamManager(fleet.bus.nc);
  const { callId } = traffic.acknowledged[0]!;
  const subject = `carillon.events.${fleet.tenant.keys.account_sid}.${callId}.call.joined`;
  await streams.purge('CARILLON_EVENTS', { filter: subject });
  await expect
    .poll(async () => (await discrepancies(fleet, traffic)).faults)
    .toEqual(
      expect.arrayContaining([
        expect.stringContaining(`${callId} is at version`),
        expect.stringContaining(`${callId} acknowledged call.joined`),
      ]),
    );
});

test('while PostgreSQL is away, a node that asks the API is told to try again, and no error is logged', async () => {
  await fleet.killPostgres();
  await expect(fleet.bus.request(FLEET.paths, '', { call_ids: [randomUUID()] })).rejects.toMatchObject({
    code: 'unavailable',
    message: expect.stringContaining('database'),
  });
  expect(fleet.errors()).toEqual([]);
});
