import { CLOSE_CODES } from '@carillon/protocol';
import { expect, test } from 'vitest';
import { header, inCall, member } from './scripted-server.fixture.js';

const REFUSED = { error: { code: 'token_invalid', message: 'The token has been revoked.' } };
const GREETING = { result: { user: member('ada'), keep_alive_period_sec: 600 } };
const NETWORK_LOST = 1006;
/** The client waits a second after a revocation. */
const PATIENT = { timeout: 20_000 };

/** The token function gives `old`, and then whatever `next` does. The server takes only `fresh` from now on. */
async function revocable(next: () => string) {
  const source = { asked: 0 };
  const script = await inCall(() => (source.asked++ === 0 ? 'old' : next()));
  script.replies['hello'] = ({ token }: Record<string, unknown>) => (token === 'fresh' ? GREETING : REFUSED);
  const syncs = () => script.requests.filter((action) => action === 'get_calls').length;
  return { ...script, source, reconnected: () => expect.poll(syncs, PATIENT).toBe(2) };
}

test('a revoked socket ends its call, and signs in again with one fresh token', async () => {
  const { client, call, closeWith, requests, source, reconnected } = await revocable(() => 'fresh');
  closeWith(CLOSE_CODES.revoked);
  await reconnected();
  expect([client.state, call.end?.reason, client.calls, source.asked]).toEqual([
    'connected',
    'removed',
    [],
    2,
  ]);
  expect(requests).not.toContain('join');

  closeWith(CLOSE_CODES.revoked);
  await expect.poll(() => client.state, PATIENT).toBe('closed');
  expect(source.asked).toBe(2);
});

const fails = (): string => {
  throw new Error('403 from the backend');
};

test.for([
  ['a revoked socket', 'is refused', CLOSE_CODES.revoked, () => 'old'],
  ['a revoked socket', 'cannot be had', CLOSE_CODES.revoked, fails],
  ['a refused hello', 'is refused', NETWORK_LOST, () => 'old'],
] as const)('after %s, the client closes if the next token %s', async ([, , code, next]) => {
  const { client, call, closeWith, errors, source } = await revocable(next);
  closeWith(code);
  await expect.poll(() => client.state, PATIENT).toBe('closed');
  expect([call.state, source.asked]).toEqual(['ended', 2]);
  expect(errors).toMatchObject([{ code: 'token_invalid', message: expect.stringContaining('revoked') }]);
});

test('a client with a fixed token closes at once', async () => {
  const { client, closeWith, errors, requests } = await inCall('fixed');
  closeWith(CLOSE_CODES.revoked);
  await expect.poll(() => client.state, PATIENT).toBe('closed');
  expect(errors).toMatchObject([{ code: 'token_invalid', message: 'The access token has been revoked.' }]);
  expect(requests.filter((action) => action === 'hello')).toHaveLength(1);
});

test('a member who was dropped and then revoked does not rejoin with a fresh token', async () => {
  const { call, closeWith, replies, requests } = await revocable(() => 'fresh');
  const dropped = member('ada', { state: 'left', reason: 'connection_lost', legs: [] });
  replies['get_calls'] = {
    result: { calls: [{ ...header(2), members: [dropped] }], leg_ids: [], params: {} },
  };
  replies['alive'] = { error: { code: 'not_joined', message: 'This device is not in the call.' } };
  replies['get'] = { result: { call: { ...header(2), members: [dropped] } } };
  closeWith(NETWORK_LOST);
  await expect.poll(() => call.end?.reason).toBe('connection_lost');
  expect(requests).not.toContain('join');
});

test('a call whose leg is still there outlasts a token that was refused, as when its key is deleted, and a fetch that fails', async () => {
  let fetches = 0;
  const { call, closeWith, reconnected } = await revocable(() => (fetches++ === 0 ? fails() : 'fresh'));
  closeWith(NETWORK_LOST);
  await reconnected();
  expect(call.state).toBe('connected');
});
