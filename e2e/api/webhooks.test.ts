import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { type CallEventName, type CloudEvent, cloudEventSchema } from '@carillon/protocol';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';

let fleet: Fleet;

beforeAll(async () => {
  fleet = await Fleet.start({ apis: 2, sfus: {}, env: LONG_LIFESPANS });
});
afterAll(() => fleet?.close());

/** Registers an endpoint on loopback, which verifies each request with the standard's own library. */
async function endpoint(
  answer: (response: ServerResponse, count: number) => void,
  events: CallEventName[] = [],
) {
  const received: CloudEvent[] = [];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      const event = cloudEventSchema.parse(
        new Webhook(secret).verify(body, request.headers as Record<string, string>),
      );
      expect(request.headers['webhook-id']).toBe(event.id);
      answer(response, received.push(event));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://localhost:${(server.address() as AddressInfo).port}/hook`;
  const { webhook, secret } = await fleet.tenant.rest('createWebhook', { url, events });
  onTestFinished(async () => {
    await fleet.tenant.rest('deleteWebhook', { webhook_id: webhook.id });
    server.closeAllConnections();
    server.close();
  });
  const deliveries = async () =>
    (await fleet.tenant.rest('listDeliveries', { webhook_id: webhook.id })).deliveries.reverse();
  return { received, deliveries };
}

async function shortCall() {
  const [alice] = await fleet.tenant.wires('alice');
  const { id: call_id } = await alice.meet([]);
  await alice.rpc('calls.hangup', { call_id });
  return call_id;
}

test('each event arrives signed, once and in order, as the stream has it', async () => {
  const all = await endpoint((response) => response.end());
  const endings = await endpoint((response) => response.writeHead(204).end(), ['call.finished']);
  const stored = await fleet.history(await shortCall());
  await expect.poll(() => all.received).toEqual(stored);
  await expect.poll(() => endings.received).toEqual(stored.slice(-1));
});

test('a refused event is sent again after a wait, and its call stays in order', async () => {
  const flaky = await endpoint((response, count) => response.writeHead(count === 1 ? 500 : 200).end());
  await shortCall();
  await expect.poll(() => flaky.received.map(({ sequence }) => sequence)).toEqual([1, 1, 2, 3, 4]);
  await expect
    .poll(async () => (await flaky.deliveries()).map(({ state, attempts }) => `${state} ${attempts}`))
    .toEqual(['delivered 2', 'delivered 1', 'delivered 1', 'delivered 1']);
});

test('waits grow, a redirect is not followed, and 410 ends a delivery', async () => {
  const moved = await endpoint(
    (response) => response.writeHead(302, { location: '/elsewhere' }).end(),
    ['call.started'],
  );
  const gone = await endpoint((response) => response.writeHead(410).end(), ['call.started']);
  await shortCall();
  await expect
    .poll(gone.deliveries)
    .toMatchObject([{ state: 'failed', attempts: 1, last_outcome: 'HTTP 410' }]);
  await expect.poll(() => moved.received.length).toBe(3);
  await expect
    .poll(moved.deliveries)
    .toMatchObject([{ state: 'pending', attempts: 3, last_outcome: 'HTTP 302' }]);
  const [{ next_attempt_at }] = (await moved.deliveries()) as [{ next_attempt_at: string }];
  expect(Date.parse(next_attempt_at) - Date.parse(moved.received[0]!.time)).toBeGreaterThan(20_000);
});

test('an endpoint that never answers delays nobody else', async () => {
  const dead = await endpoint(() => {});
  const healthy = await endpoint((response) => response.end());
  await Promise.all(Array.from({ length: 20 }, shortCall));
  await expect.poll(() => healthy.received.length).toBe(80);
  // Its first requests are still hanging.
  expect((await dead.deliveries()).filter(({ last_outcome }) => last_outcome !== null)).toEqual([]);
  expect(dead.received.length).toBeGreaterThan(0);
});

test('deliveries need no NATS, and outlive the replicas', async () => {
  let open = false;
  const { received, deliveries } = await endpoint((response) => response.writeHead(open ? 200 : 503).end());
  await fleet.nats.kill();
  await shortCall();
  await expect.poll(async () => (await deliveries())[0]?.last_outcome).toBe('HTTP 503');
  await Promise.all(fleet.apis.map((api) => api.stop('SIGKILL')));
  open = true;
  await fleet.nats.revive();
  await fleet.startApi(0);
  await expect.poll(() => [...new Set(received.map(({ sequence }) => sequence))]).toEqual([1, 2, 3, 4]);
});
