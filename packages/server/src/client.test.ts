// What a real server does not do on demand: lose replies, stall, or answer as a proxy would.
import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { ROUTES } from '@carillon/protocol';
import { expect, onTestFinished, test } from 'vitest';
import { type ClientOptions, createClient, isError } from './index.js';
import { KEY } from './key.fixture.js';

type Answer = (response: ServerResponse) => void;

const reply =
  (status: number, body: unknown, headers = {}): Answer =>
  (response) =>
    response.writeHead(status, headers).end(typeof body === 'string' ? body : JSON.stringify(body));
const refuse = (status: number, code: string, headers = {}) =>
  reply(status, { error: { code, message: 'No.' } }, headers);
const ok = reply(200, {});
const drop: Answer = (response) => response.destroy();
const stall: Answer = (response) => response.writeHead(200).write('{');

/** Gives the answers in turn, and then repeats the last. */
async function serve(answers: Answer[], options: Partial<ClientOptions> = {}, path = '') {
  const seen: { line: string; headers: IncomingHttpHeaders; body: string; at: number }[] = [];
  const server = createServer((request, response) => {
    void text(request).then((body) => {
      const line = `${request.method} ${request.url}`;
      const count = seen.push({ line, headers: request.headers, body, at: Date.now() });
      (answers[count - 1] ?? answers.at(-1)!)(response);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`;
  return { seen, client: createClient({ url, ...KEY, ...options }) };
}

test('it has a method for each route that takes an account, and no other', async () => {
  const { client } = await serve([ok]);
  const names = Object.entries(ROUTES).flatMap(([name, { access }]) => (access === 'account' ? [name] : []));
  expect(Object.keys(client)).toEqual(names);
});

test("it keeps the base URL's path, and puts each field in the path, the query or the body", async () => {
  const { client, seen } = await serve([ok], {}, '/calls/');
  await client.listCalls({ identity: 'a+b &c', cursor: null, status: undefined, limit: 2 });
  await client.updateChannel({ channel_id: 'a/b?', opens_at: new Date(0), closes_at: null });
  expect(seen).toMatchObject([
    { line: 'GET /calls/v1/calls?identity=a%2Bb%20%26c&limit=2', body: '' },
    {
      line: 'PATCH /calls/v1/channels/a%2Fb%3F',
      body: '{"opens_at":"1970-01-01T00:00:00.000Z","closes_at":null}',
    },
  ]);
});

test('a POST is retried with one key, and the next POST has another', async () => {
  const { client, seen } = await serve([drop, refuse(503, 'unavailable'), reply(502, 'Bad Gateway'), ok]);
  await client.createChannel({ name: 'One' });
  await client.createChannel({ name: 'Two' });
  await client.createChannel({ name: 'Three' }, { idempotencyKey: 'visit 7' });
  const [first, ...later] = seen.map(({ headers }) => headers['idempotency-key']);
  expect(first).toHaveLength(36);
  expect(later).toEqual([first, first, first, expect.not.stringContaining(first as string), 'visit 7']);
});

test('it waits for Retry-After, and gives up at once if that is past the deadline', async () => {
  const limited = (seconds: string) => refuse(429, 'rate_limited', { 'retry-after': seconds });
  const { client, seen } = await serve([limited('1'), limited('3600')]);
  await expect(client.getAccount()).rejects.toMatchObject({ code: 'rate_limited', status: 429 });
  expect(seen).toHaveLength(2);
  expect(seen[1]!.at - seen[0]!.at).toBeGreaterThan(900);
});

test.for<[string, Answer, number, string, number | undefined]>([
  ['a lost connection', drop, 2, 'unreachable', undefined],
  ['503', refuse(503, 'fleet_full'), 2, 'fleet_full', 503],
  ['500', refuse(500, 'internal'), 1, 'internal', 500],
  ["a newer server's code", refuse(402, 'unpaid'), 1, 'unpaid', 402],
  ['a redirect', reply(301, '', { location: '/elsewhere' }), 1, 'invalid_response', 301],
  ['a web page', reply(200, '<html>'), 1, 'invalid_response', 200],
])('with one retry allowed, %s', async ([, answer, requests, code, status]) => {
  const { client, seen } = await serve([answer], { retries: 1 });
  await expect(client.getAccount()).rejects.toMatchObject({ name: 'CarillonError', code, status });
  expect(seen).toHaveLength(requests);
});

test('the deadline covers a reply that stalls', async () => {
  const { client } = await serve([stall]);
  await expect(client.getAccount({}, { timeoutMs: 200 })).rejects.toMatchObject({ code: 'timeout' });
});

test.for<[string, Answer]>([
  ['a reply', stall],
  ['its next retry', refuse(503, 'unavailable', { 'retry-after': '20' })],
])('a signal stops a request that waits for %s, and any later one', async ([, answer]) => {
  const { client, seen } = await serve([answer]);
  const [abort, reason] = [new AbortController(), new Error('Enough.')];
  const outcome = client.getAccount({}, { signal: abort.signal }).catch((error: unknown) => error);
  await expect.poll(() => seen.length, { timeout: 20_000 }).toBe(1);
  abort.abort(reason);
  expect(await outcome).toBe(reason);
  await expect(client.getAccount({}, { signal: abort.signal })).rejects.toBe(reason);
  expect(seen).toHaveLength(1);
});

test('a page is fetched only when it is needed, and its failure ends the loop', async () => {
  const page = reply(200, { users: ['a', 'b'], next_cursor: 'next' });
  const { client, seen } = await serve([page, page, refuse(403, 'forbidden')]);
  for await (const _ of client.listUsers()) break;
  expect(seen).toHaveLength(1);
  await expect(Array.fromAsync(client.listUsers({ query: 'q' }))).rejects.toMatchObject({
    code: 'forbidden',
  });
  expect(seen.at(-1)!.line).toBe('GET /v1/users?query=q&cursor=next');
});

test.for<[object, object, string]>([
  [{ identity: '.' }, {}, 'identity: cannot be "."'],
  [{ identity: '..' }, {}, 'identity: cannot be ".."'],
  [{ identity: '' }, {}, 'identity: is missing'],
  [{ identity: undefined }, {}, 'identity: is missing'],
  [{ identity: ['..'] }, {}, 'identity: must be text'],
  [{ identity: '\ud800' }, {}, 'identity: must be Unicode'],
  [{ metadata: { at: new Date(NaN) } }, {}, 'at: is an invalid Date'],
  [{ metadata: { size: NaN } }, {}, 'size: must be a finite number'],
  [{ metadata: { size: 1n } }, {}, 'BigInt'],
  [{}, { idempotencyKey: 'é\n' }, 'idempotencyKey: must be'],
  [{}, { timeout: 5 }, '"timeout"'],
])('%o with %o is refused, and nothing is sent', async ([input, options, message]) => {
  const { client, seen } = await serve([ok]);
  await expect(
    client.updateMember({ call_id: 'c', identity: 'ada', ...input }, options),
  ).rejects.toMatchObject({
    code: 'invalid_argument',
    message: expect.stringContaining(message),
  });
  expect(seen).toEqual([]);
});

test.for<[object, string]>([
  [{ url: undefined }, 'url: is missing'],
  [{ url: 'localhost:8080' }, 'url: must be an http or https URL'],
  [{ url: `http://me:${KEY.apiSecret}@localhost` }, 'url: must be an http or https URL'],
  [{ apiKey: KEY.apiSecret }, 'apiKey: must be SK'],
  [{ apiSecret: undefined }, 'apiSecret: is missing'],
])('the options %o are refused without being quoted', ([options, message]) => {
  const create = () => createClient({ url: 'http://localhost', ...KEY, ...options });
  expect(create).toThrow(message);
  expect(create).not.toThrow(KEY.apiSecret);
});

test('neither the client nor its errors show the secret', async () => {
  const echo: Answer = (response) => response.writeHead(400).end(JSON.stringify(response.req.headers));
  const leaky: typeof fetch = (_, init) => Promise.reject(Object.assign(new Error('Down.'), { init }));
  const { client, seen } = await serve([echo]);
  const other = await serve([ok], { fetch: leaky, retries: 0 });
  const errors = await Promise.all(
    [client, other.client].map((one) => one.getAccount().catch((e: unknown) => e)),
  );
  expect([isError(errors[0], 'invalid_response'), isError(errors[1], 'unreachable')]).toEqual([true, true]);
  const shown = inspect([client, errors], { depth: null, showHidden: true });
  expect(shown).not.toContain(KEY.apiSecret);
  expect(shown).not.toContain(seen[0]!.headers.authorization!.slice('Basic '.length));
});
