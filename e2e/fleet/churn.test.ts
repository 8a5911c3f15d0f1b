import { setTimeout as sleep } from 'node:timers/promises';
import * as fc from 'fast-check';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { SignallingLeg } from '../support/signalling-leg.ts';
import { Fleet, NO_RESOURCES, LONG_LIFESPANS } from '../support/fleet.ts';
import { someone } from '../support/tenant.ts';

const NODES = ['a', 'b', 'c'];
const ROUNDS = 200;
const AT_ONCE = 4;

let fleet: Fleet;

beforeAll(async () => {
  fleet = await Fleet.start({
    apis: 2,
    sfus: Object.fromEntries(NODES.map((id) => [id, { CARILLON_REGION: id }])),
    env: LONG_LIFESPANS,
  });
});
afterAll(() => fleet?.close());

test(`after ${ROUNDS} rounds of join, move and leave, no track has been missed and every node holds nothing`, async () => {
  const wires = await Promise.all(
    Array.from({ length: AT_ONCE + 2 }, (_, index) =>
      fleet.tenant.wire(someone('p'), { origin: fleet.origins[index % 2] }),
    ),
  );
  const { channel } = await fleet.tenant.rest('createChannel', {
    members: wires.map(({ identity }) => identity),
  });
  const [first, second, ...passing] = wires.map((wire) => new SignallingLeg(wire)) as [
    SignallingLeg,
    SignallingLeg,
    ...SignallingLeg[],
  ];
  await (await first.join(channel.id, 'a')).publish();
  await (await second.join(channel.id, 'b')).publish();

  const node = fc.constantFrom(...NODES);
  const round = fc.record({
    from: node,
    to: node,
    hasty: fc.boolean(),
    closesOld: fc.boolean(),
    pauseMs: fc.nat(8),
  });
  const rounds = (await fc.sample(round, { seed: 20_261_220, numRuns: ROUNDS })).values();
  let running = true;
  let done = 0;

  async function comeAndGo(leg: SignallingLeg) {
    for (const { from, to, hasty, closesOld, pauseMs } of rounds) {
      await (await leg.join(channel.id, from)).publish();
      await leg.subscribe();
      const old = await leg.move(to);
      expect([old.node, leg.path.node]).toEqual([from, to]);
      if (closesOld) await leg.wire.rpc('media.close', { path_id: old.id });
      // A hasty one leaves while its pipes are still being built.
      const subscribing = leg.subscribe().catch(({ code }) => expect(code).toBe('path_gone'));
      await (hasty ? sleep(pauseMs) : subscribing);
      await Promise.all([leg.leave(), subscribing]);
      done++;
    }
  }
  async function follow(leg: SignallingLeg) {
    while (running) await leg.subscribe();
  }

  const following = Promise.all([follow(first), follow(second)]);
  await Promise.all(passing.map(comeAndGo)).finally(() => (running = false));
  await following;
  expect(done).toBe(ROUNDS);

  // The two who stayed have each other's tracks through one pipe each way, and nothing of those who left.
  for (const leg of [first, second]) await leg.receivesAll(2);
  const staying = { legs: 1, routers: 1, transports: 2, pipes: 2, producers: 4, consumers: 4 };
  await expect
    .poll(() => Promise.all(NODES.map((id) => fleet.resources(id))))
    .toEqual([staying, staying, NO_RESOURCES]);

  await Promise.all([first.leave(), second.leave()]);
  await expect
    .poll(() => Promise.all(NODES.map((id) => fleet.resources(id))))
    .toEqual([NO_RESOURCES, NO_RESOURCES, NO_RESOURCES]);
  expect(await fleet.sql('SELECT 1 FROM paths')).toEqual([]);
  expect(fleet.errors()).toEqual([]);
});

test('a node closes a path that the database does not have, even if the request to close it was lost', async () => {
  const [wire] = await fleet.tenant.wires('p');
  const { channel } = await wire.rpc('channels.create', { name: 'Solo' });
  const leg = await new SignallingLeg(wire).join(channel.id, 'c');
  await leg.publish();
  await fleet.nats.kill();
  await leg.leave();
  await expect.poll(() => fleet.sql('SELECT 1 FROM paths')).toEqual([]);
  await fleet.nats.revive();
  await expect.poll(() => fleet.resources('c')).toEqual(NO_RESOURCES);
  await fleet.sfus.c!.printed(`"call_id":"${leg.callId}"`);
});
