import { randomBytes, randomUUID } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { verifyWebhook } from './index.js';

const [secret, other] = [1, 2].map(() => `whsec_${randomBytes(32).toString('base64')}`) as [string, string];
const [id, time] = [randomUUID(), '2030-01-01T00:00:00.000Z'];
const newer = { type: 'weather.changed', id, time, data: { sky: 'grün' } };
const body = JSON.stringify(newer);

function sign(text = body, at = new Date()) {
  return {
    'Webhook-Id': id,
    'webhook-timestamp': String(Math.floor(at.getTime() / 1000)),
    'webhook-signature': new Webhook(secret).sign(id, at, text),
  };
}

test("it takes text or bytes, Node's or fetch's headers, and any one of several secrets", () => {
  const bytes = new TextEncoder().encode(body);
  const distinct = Object.fromEntries(Object.entries(sign()).map(([name, value]) => [name, [value]]));
  expect(verifyWebhook(body, sign(), secret)).toEqual(newer);
  expect(verifyWebhook(Buffer.from(body), distinct, [other, secret])).toEqual(newer);
  expect(verifyWebhook(bytes.buffer, new Headers(sign()), [secret, other])).toEqual(newer);
});

test("a known event keeps a newer release's fields and values, and gains those that an older one lacks", () => {
  // oxfmt-ignore
  const call = {
    id, channel_id: id, kind: 'group', type: 'hologram', status: 'finished', end_reason: null, version: 1,
    started_by: null, host: null, lobby: false, locked: false, home: null, cut_off: [], started_at: time,
    answered_at: null, finished_at: null, mood: 'calm',
  };
  const type = 'call.finished';
  const data = {
    event: type,
    id,
    time,
    call,
    author: null,
    affected_user: null,
    member: null,
    reason: 'bored',
  };
  const envelope = { specversion: '1.0', source: '/', subject: id, datacontenttype: 'application/json' };
  const event = { ...envelope, id, type, time, sequence: 1, traceparent: '00', data };
  const text = JSON.stringify(event);
  expect(verifyWebhook(text, sign(text), secret)).toMatchObject({
    ...event,
    data: { ...data, call: { ...call, metadata: {}, external_id: null } },
  });
});

test.for<[string, () => unknown, string, string]>([
  ['a changed body', () => verifyWebhook(`${body} `, sign(), secret), 'invalid_signature', 'No matching'],
  ['another secret', () => verifyWebhook(body, sign(), [other]), 'invalid_signature', 'No matching'],
  [
    'an old request',
    () => verifyWebhook(body, sign(body, new Date(1e12)), secret),
    'invalid_signature',
    'too old',
  ],
  ['no headers', () => verifyWebhook(body, {}, secret), 'invalid_signature', 'no webhook-id header'],
  ['parsed JSON', () => verifyWebhook(newer as never, sign(), secret), 'invalid_argument', 'raw text'],
  ['no secrets', () => verifyWebhook(body, sign(), []), 'invalid_argument', 'whsec_'],
  ['an unset secret', () => verifyWebhook(body, sign(), undefined as never), 'invalid_argument', 'whsec_'],
  ['a broken secret', () => verifyWebhook(body, sign(), 'whsec_!'), 'invalid_argument', 'whsec_'],
  ['what is no event', () => verifyWebhook('[]', sign('[]'), secret), 'invalid_argument', 'not an event'],
])('it refuses %s', ([, verify, code, message]) => {
  expect(verify).toThrow(expect.objectContaining({ code, message: expect.stringContaining(message) }));
});
