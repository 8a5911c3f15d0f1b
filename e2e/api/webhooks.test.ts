import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { createAccount } from '@carillon/api/setup';
import { type CallEventName, type CloudEvent, cloudEventSchema } from '@carillon/protocol';
import { type CloudEvent as SdkEvent, HTTP } from 'cloudevents';
import pg from 'pg';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { Tenant } from '../support/tenant.ts';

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
  const requests: { headers: IncomingHttpHeaders; body: string }[] = [];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      const event = cloudEventSchema.parse(
        new Webhook(receiver.secret).verify(body, request.headers as Record<string, string>),
      );
      expect(request.headers['webhook-id']).toBe(event.id);
      requests.push({ headers: request.headers, body });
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
  const states = async () => (await deliveries()).map(({ state, attempts }) => `${state} ${attempts}`);
  const sequences = () => received.map(({ sequence }) => sequence);
  const receiver = { webhook_id: webhook.id, url, secret, received, requests, deliveries, states, sequences };
  return receiver;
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
  await expect.poll(() => flaky.sequences()).toEqual([1, 1, 2, 3, 4]);
  await expect.poll(flaky.states).toEqual(['delivered 2', 'delivered 1', 'delivered 1', 'delivered 1']);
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

test('the CloudEvents SDK accepts the content type that a webhook can opt in to', async () => {
  const { webhook_id, url, requests, received } = await endpoint((response) => response.end());
  await shortCall();
  await expect.poll(() => requests.length).toBe(4);
  expect(requests[0]!.headers['content-type']).toBe('application/json');
  expect(() => HTTP.toEvent(requests[0]!)).toThrow('no cloud event detected');

  const content_type = 'application/cloudevents+json';
  await fleet.tenant.rest('updateWebhook', { webhook_id, content_type });
  expect((await fleet.tenant.rest('createWebhook', { url })).webhook).toMatchObject({
    id: webhook_id,
    content_type,
  });
  await shortCall();
  await expect.poll(() => requests.length).toBe(8);
  const events = requests.slice(4).map((request) => HTTP.toEvent(request) as SdkEvent);
  expect(events.map((event) => event.validate())).toEqual([true, true, true, true]);
  expect(events).toMatchObject(received.slice(4));
});

test('a webhook can be read and changed', async () => {
  const { webhook_id, url, sequences } = await endpoint((response) => response.end());
  const { tenant } = fleet;
  await tenant.rest('updateWebhook', { webhook_id, url: `${url}/new`, events: ['call.finished'] });
  expect((await tenant.route('updateWebhook', { webhook_id, url: 'ftp://127.0.0.1/' })).status).toBe(400);
  expect((await tenant.rest('getWebhook', { webhook_id })).webhook).toMatchObject({
    url: `${url}/new`,
    events: ['call.finished'],
    content_type: 'application/json',
  });
  await shortCall();
  await expect.poll(sequences).toEqual([4]);
});

test('another account can neither see, change nor replay a webhook', async () => {
  const { webhook_id, url, secret, deliveries, states } = await endpoint(
    (response) => response.end(),
    ['call.started'],
  );
  await shortCall();
  await expect.poll(states).toEqual(['delivered 1']);
  const { event_id, time } = (await deliveries())[0]!;
  const rival = new Tenant(await createAccount(fleet.postgres.url, 'Rival'), fleet.tenant.origin);
  for (const [name, input] of [
    ['getWebhook', {}],
    ['updateWebhook', { events: [] }],
    ['rotateWebhookSecret', {}],
    ['listDeliveryAttempts', { event_id }],
    ['replayDelivery', { event_id }],
    ['replayDeliveries', { from: time }],
  ] as const)
    expect((await rival.route(name, { webhook_id, ...input })).body.error.code, name).toBe('not_found');
  expect(await states()).toEqual(['delivered 1']);
  expect((await fleet.tenant.rest('createWebhook', { url, events: ['call.started'] })).secret).toBe(secret);
});

test('every attempt is kept, and a replay starts the waits again', async () => {
  const { webhook_id, deliveries, states } = await endpoint(
    (response, count) =>
      count === 2 ? response.destroy() : response.writeHead(count === 1 ? 410 : 200).end(),
    ['call.started'],
  );
  await shortCall();
  await expect.poll(states).toEqual(['failed 1']);
  const delivery = { webhook_id, event_id: (await deliveries())[0]!.event_id };
  // As if it had used up its retries, on a replica that keeps no attempts.
  await fleet.sql('UPDATE deliveries SET attempts = 11 WHERE webhook_id = $1', [webhook_id]);
  await fleet.tenant.rest('replayDelivery', delivery);
  await expect.poll(states).toEqual(['delivered 13']);

  const first = await fleet.tenant.rest('listDeliveryAttempts', { ...delivery, limit: 3 });
  const rest = await fleet.tenant.rest('listDeliveryAttempts', { ...delivery, cursor: first.next_cursor });
  expect(first.attempts).toMatchObject([
    {
      number: 13,
      status: 200,
      outcome: 'HTTP 200',
      started_at: expect.any(String),
      duration_ms: expect.any(Number),
    },
    { number: 12, status: null, outcome: expect.stringContaining('closed') },
    { number: 11, started_at: null, outcome: null },
  ]);
  expect([rest.attempts.length, rest.attempts.at(-1)?.status, rest.next_cursor]).toEqual([10, 410, null]);
});

test('a range is replayed in order: by time, by state, and a page at a time', async () => {
  const { webhook_id, received, sequences, states } = await endpoint((response, count) =>
    response.writeHead(count === 2 || count === 4 ? 410 : 200).end(),
  );
  await shortCall();
  await expect.poll(states).toEqual(['delivered 1', 'failed 1', 'delivered 1', 'failed 1']);
  // The first two events share one time, and the last two another.
  const [from, end] = [received[0]!.time, received[3]!.time];
  const replay = (input: object) => fleet.tenant.rest('replayDeliveries', { webhook_id, from, ...input });
  expect(
    (await fleet.tenant.rest('listDeliveries', { webhook_id, state: 'failed' })).deliveries,
  ).toMatchObject([{ time: end }, { time: from }]);

  expect(await replay({ state: 'failed' })).toEqual({ replayed: 2, next_cursor: null });
  await expect.poll(states).toEqual(['delivered 1', 'delivered 2', 'delivered 1', 'delivered 2']);
  await replay({ to: end });
  await expect.poll(states).toEqual(['delivered 2', 'delivered 3', 'delivered 1', 'delivered 2']);
  const page = await replay({ limit: 3 });
  expect([page.replayed, await replay({ cursor: page.next_cursor })]).toEqual([
    3,
    { replayed: 1, next_cursor: null },
  ]);
  await expect.poll(() => sequences().slice(4)).toEqual([2, 4, 1, 2, 1, 2, 3, 4]);
  await expect(replay({ from: end, to: from })).rejects.toThrow('to: must be later than from');
});

test('a replay waits for an attempt in flight, and is not undone by its result', async () => {
  let held: ServerResponse | undefined;
  const slow = await endpoint((response, count) => (count === 3 ? (held = response) : response.end()));
  const other = await endpoint((response) => response.end());
  await shortCall();
  await expect.poll(slow.sequences).toEqual([1, 2, 3]);
  await expect.poll(other.states).toEqual(Array.from({ length: 4 }, () => 'delivered 1'));
  for (const { webhook_id } of [slow, other])
    await fleet.tenant.rest('replayDeliveries', { webhook_id, from: slow.received[0]!.time });
  // The claims that sent these passed over the slow endpoint's deliveries.
  await expect.poll(() => other.received.length).toBe(8);
  expect(await slow.states()).toEqual(['pending 1', 'pending 1', 'pending 1', 'pending 0']);

  held!.end();
  await expect.poll(slow.states).toEqual(['delivered 2', 'delivered 2', 'delivered 2', 'delivered 1']);
  expect(slow.sequences()).toEqual([1, 2, 3, 1, 2, 3, 4]);
});

test('after a rotation both secrets sign, until the overlap ends', async () => {
  const receiver = await endpoint((response) => response.end(), ['call.started']);
  const { webhook_id, requests } = receiver;
  const secrets = [receiver.secret];
  const rotate = async (overlap_sec?: number) => {
    const { webhook, secret } = await fleet.tenant.rest('rotateWebhookSecret', { webhook_id, overlap_sec });
    secrets.push((receiver.secret = secret));
    return webhook.previous_secret_expires_at;
  };
  const whichVerify = async () => {
    await shortCall();
    await expect.poll(() => requests.length).toBe(1);
    const { body, headers } = requests.pop()!;
    const verdicts = secrets.map(async (secret) =>
      new Webhook(secret).verify(body, headers as Record<string, string>),
    );
    return (await Promise.allSettled(verdicts)).map(({ status }) => status === 'fulfilled');
  };

  expect((Date.parse((await rotate())!) - Date.now()) / 3_600_000).toBeCloseTo(24, 1);
  expect(await whichVerify()).toEqual([true, true]);
  await fleet.sql("UPDATE webhooks SET previous_secret_expires_at = now() - interval '1 s'");
  expect(await whichVerify()).toEqual([false, true]);
  expect(await rotate(0)).toBeNull();
  expect(await whichVerify()).toEqual([false, false, true]);
});

test('repeats of a rotation with one Idempotency-Key rotate once, on any replica', async () => {
  const { webhook_id, secret } = await endpoint((response) => response.end());
  const replicas = fleet.origins.map((origin) => new Tenant(fleet.tenant.keys, origin));
  const replies = await Promise.all(
    [...replicas, ...replicas].map((replica) =>
      replica.route('rotateWebhookSecret', { webhook_id }, { 'idempotency-key': 'together' }),
    ),
  );
  const [row] = await fleet.sql('SELECT secret, previous_secret FROM webhooks');
  expect(row.previous_secret).toBe(secret);
  expect(replies.map(({ body }) => body.secret)).toEqual(replies.map(() => row.secret));
});

test('an Idempotency-Key is held while its request runs, and not once its replica has died', async () => {
  const { url } = await endpoint((response) => response.end());
  const create = (origin: string) =>
    new Tenant(fleet.tenant.keys, origin).route('createWebhook', { url }, { 'idempotency-key': 'crash' });
  const blocker = new pg.Client(fleet.postgres.url);
  await blocker.connect();
  onTestFinished(() => blocker.end());
  await blocker.query('BEGIN; LOCK TABLE webhooks');
  const first = create(fleet.origins[1]!).catch(() => 'no reply');
  const age = (seconds: number) =>
    fleet.sql(
      'UPDATE idempotent_requests SET created_at = now() - make_interval(secs => $1) WHERE status IS NULL RETURNING 1',
      [seconds],
    );
  await expect.poll(() => age(60)).toHaveLength(1);
  await expect
    .poll(() =>
      fleet.sql(
        "SELECT FROM idempotent_requests WHERE status IS NULL AND created_at > now() - interval '60 s'",
      ),
    )
    .toHaveLength(1);
  await fleet.apis[1]!.stop('SIGKILL');
  await blocker.query('ROLLBACK');
  expect(await first).toBe('no reply');

  const repeat = create(fleet.origins[0]!);
  await age(16);
  expect((await repeat).status).toBe(201);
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
