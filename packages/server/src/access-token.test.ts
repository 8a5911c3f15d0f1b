import { jwtVerify } from 'jose';
import { expect, test } from 'vitest';
import { mintAccessToken, type TokenOptions } from './index.js';
import { KEY } from './key.fixture.js';

const rings = { incoming: { allow: true } };
const member = {
  name: 'Ada',
  kind: 'agent',
  role: 'viewer',
  permissions: { chat: true },
  directory: false,
} as const;

test.for<[Partial<TokenOptions>, object]>([
  [{ name: undefined }, { voice: rings }],
  [{ room: 'standup' }, { video: { room: 'standup' } }],
  [member, { voice: rings, carillon: member }],
  [{ voice: { incoming: false } }, { voice: {} }],
  [
    { voice: { outgoing: { applicationSid: 'AP1', params: { a: 'b' } }, pushCredentialSid: 'CR1' } },
    {
      voice: {
        ...rings,
        outgoing: { application_sid: 'AP1', params: { a: 'b' } },
        push_credential_sid: 'CR1',
      },
    },
  ],
])('%j gives its grants, for an hour from now', async ([options, grants]) => {
  const token = await mintAccessToken(KEY, { identity: 'ada', ...options });
  const { payload } = await jwtVerify(token, Buffer.from(KEY.apiSecret), { maxTokenAge: 60 });
  expect(payload).toMatchObject({ iss: KEY.apiKey, sub: KEY.accountSid, exp: payload.iat! + 3600 });
  expect(payload['grants']).toEqual({ identity: 'ada', ...grants });
});

test.for<[string, object]>([
  ['permissions: Unrecognized key: "publishAudio"', { permissions: { publishAudio: false } }],
  ['permissions.chat', { permissions: { chat: 'false' } }],
  ['"directroy"', { directroy: false }],
  ['role', { role: 'admin' }],
  ['room', { room: '' }],
  ['identity', { identity: undefined }],
  ['from 1 to 86400 seconds', { ttlSec: 86_401 }],
  ['the limit is 8192', { voice: { outgoing: { applicationSid: 'AP1', params: { a: 'b'.repeat(8192) } } } }],
])('a refusal names %s', async ([cause, options]) => {
  await expect(mintAccessToken(KEY, { identity: 'ada', ...options })).rejects.toMatchObject({
    code: 'invalid_argument',
    message: expect.stringContaining(cause),
  });
});
