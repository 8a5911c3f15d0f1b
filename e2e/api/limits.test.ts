// Each limit is run into on a replica whose heap is capped. A bystander must still be served, and the replica must live.
import { once } from 'node:events';
import { connect } from 'node:net';
import { LIMITS } from '@carillon/protocol';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, test } from 'vitest';
import { publication } from '../support/signalling-leg.ts';
import { Fleet, LONG_LIFESPANS } from '../support/fleet.ts';
import { mapLimit, LoadSocket } from '../support/load-socket.ts';
import { residentBytes } from '../support/processes.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';

const HEAP_MB = 192;
/** With the buffers of sockets, which are outside the heap. */
const RESIDENT_MB = 640;
let fleet: Fleet;
let sockets: LoadSocket[] = [];

async function open(identity?: string) {
  const socket = await LoadSocket.open(fleet.tenant.origin);
  sockets.push(socket);
  if (identity) await socket.rpc('auth.hello', { token: fleet.tenant.token(identity) });
  return socket;
}
const outcome = (request: Promise<unknown>) =>
  request.then(
    () => 'ok',
    ({ code }) => code as string,
  );
const closed = ({ socket }: LoadSocket) => socket.readyState === socket.CLOSED;

beforeAll(async () => {
  fleet = await Fleet.start({ env: { ...LONG_LIFESPANS, NODE_OPTIONS: `--max-old-space-size=${HEAP_MB}` } });
});
afterEach(async () => {
  const [ada, ben] = await fleet.tenant.wires('ada', 'ben');
  await ben.event('call.incoming', await ada.ring(ben.identity));
  expect(residentBytes(fleet.apis[0]!.child.pid!) / 2 ** 20).toBeLessThan(RESIDENT_MB);
  for (const socket of sockets) socket.close();
  sockets = [];
});
afterAll(async () => {
  const errors = fleet.errors();
  await fleet.close();
  expect(errors).toEqual([]);
});

test('of sockets that never sign in, the oldest give way, and one that sends too much is closed', async () => {
  const idlers = await mapLimit(LIMITS.strangers + 50, 10, () => open());
  await until('the first fifty are closed', () => idlers.slice(0, 40).every(closed));
  expect(idlers.slice(-50).some(closed)).toBe(false);
  const { socket } = await open();
  socket.send('x'.repeat(LIMITS.frameBytes), { fin: false });
  expect((await once(socket, 'close'))[0]).toBeOneOf([4408, 1006]);
});

test('a user has so many sockets, and a flood of the largest frames from all of them is refused', async () => {
  const identity = someone('loud');
  const own = await mapLimit(LIMITS.socketsPerUser, 1, () => open(identity));
  await expect(open(identity)).rejects.toThrow(`at most ${LIMITS.socketsPerUser} sockets`);
  const args = { query: 'a', padding: 'x'.repeat(LIMITS.frameBytes - 200) };
  const outcomes = await Promise.all(
    own.flatMap((socket) => Array.from({ length: 24 }, () => outcome(socket.rpc('users.search', args)))),
  );
  expect(new Set(outcomes)).toEqual(new Set(['ok', 'rate_limited']));
});

test('a bystander is answered ahead of a flood that came first', async () => {
  const [loud, quiet] = [await open(someone('loud')), await open(someone('quiet'))];
  let answered = 0;
  const flood = Promise.all(
    Array.from({ length: LIMITS.requestsInFlight }, () =>
      loud.rpc('channels.create', { name: 'Flood' }).then(() => answered++),
    ),
  );
  await quiet.rpc('channels.create', { name: 'Quiet' });
  expect(answered).toBeLessThan(LIMITS.requestsInFlight / 4);
  await flood;
});

test('a socket that does not read is closed', async () => {
  const [deaf, name] = [await open(someone('deaf')), 'n'.repeat(LIMITS.textLength)];
  await mapLimit(100, 10, () => deaf.rpc('channels.create', { name }));
  deaf.socket.pause();
  const count = async () =>
    (await fleet.sql(`SELECT 1 FROM connections JOIN users u ON u.id = user_id WHERE identity LIKE 'deaf-%'`))
      .length;
  await until('it is dropped', async () => {
    for (let request = 0; request < 50; request++) void outcome(deaf.rpc('channels.list', { limit: 100 }));
    return (await count()) === 0;
  });
});

test('a body that is too large is refused, and so are more large bodies than may be under way', async () => {
  const { tenant } = fleet;
  expect((await tenant.http('POST', '/v1/channels', { body: 'x'.repeat(LIMITS.bodyBytes + 1) })).status).toBe(
    413,
  );
  const statuses: string[] = [];
  const allowed = LIMITS.bodyBytesUnderWay / LIMITS.bodyBytes;
  for (let count = 0; count < allowed + 4; count++) {
    const upload = connect(Number(new URL(tenant.origin).port), '127.0.0.1').on('error', () => {});
    onTestFinished(() => void upload.destroy());
    upload.once('data', (reply) => statuses.push(String(reply).slice(9, 12)));
    upload.write(`POST /v1/channels HTTP/1.1\r\nHost: c\r\nContent-Length: ${LIMITS.bodyBytes}\r\n\r\n{`);
  }
  await expect.poll(() => statuses).toEqual(['429', '429', '429', '429']);
  expect((await tenant.route('getAccount')).status).toBe(200);
});

test('a leg has one track of each source, and a call has so many members', async () => {
  const [host, late] = await fleet.tenant.wires('host', 'late');
  const { id: call_id } = await host.meet([late.identity]);
  const { path } = await host.rpc('calls.join', { call_id, media: await host.rpc('media.capabilities') });
  const { error } = await host.send('media.publish', {
    path_id: path!.id,
    tracks: [publication('camera'), publication('camera')],
  });
  expect(error.message).toContain('at most one track of each source');

  await fleet.sql(
    `WITH crowd AS (
       INSERT INTO users (id, account_sid, identity, search_text) SELECT gen_random_uuid(), $1, 'crowd' || n, '' FROM generate_series(2, $3::int) n RETURNING id)
     INSERT INTO members (call_id, user_id, position, state, lost_leg_ids) SELECT $2, id, row_number() OVER (), 'joined', '{}' FROM crowd`,
    [fleet.tenant.keys.account_sid, call_id, LIMITS.membersPerCall],
  );
  expect((await late.send('calls.join', { call_id })).error).toEqual({
    code: 'limit_exceeded',
    message: expect.stringContaining(String(LIMITS.membersPerCall)),
  });
});
