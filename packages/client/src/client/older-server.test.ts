import { RPCS } from '@carillon/protocol';
import { expect, test } from 'vitest';
import { camel } from '../core/model.js';
import { header, inCall, member } from './scripted-server.fixture.js';

/** What a schema fills in for the fields that are missing. */
function defaultsOf({
  shape,
}: {
  shape: Record<string, { safeParse: (value: unknown) => { data?: unknown } }>;
}) {
  const entries = Object.entries(shape).map(([name, field]) => [name, field.safeParse(undefined).data]);
  return camel(Object.fromEntries(entries.filter(([, value]) => value !== undefined))) as object;
}

const callSchema = RPCS['calls.get'].result.shape.call;

test("what a server of 0.1.0 leaves out has the protocol's defaults, in snapshots, events and channels", async () => {
  const { client, call, push, replies } = await inCall();
  const memberDefaults = defaultsOf(callSchema.shape.members.element);
  expect(memberDefaults).toHaveProperty('permissions.publishAudio', true);
  expect(call.info).toMatchObject(defaultsOf(callSchema));
  push({ event: 'call.joined', call: header(2), member: member('cy') });
  expect(call.info).toMatchObject({ ...defaultsOf(callSchema), version: 2 });
  expect(call.members).toMatchObject([memberDefaults, memberDefaults, memberDefaults]);

  replies['list'] = { result: { channels: [{ id: 'team' }] } };
  expect((await client.directory.channels()).channels).toMatchObject([
    defaultsOf(RPCS['channels.enter'].result.shape.channel),
  ]);
  expect([client.hasDirectory, client.nameFixed, call.supports('roles')]).toEqual([true, false, false]);
});

test('its host is whom the header names, and its phones are known by their address', async () => {
  const { call, push } = await inCall();
  const roles = () => call.members.map(({ role }) => role);
  push({ event: 'call.updated', call: header(2, { host: member('ada') }), member: null });
  expect([call.isHost, roles()]).toEqual([true, ['host', 'participant']]);
  push({
    event: 'call.joined',
    call: header(3, { host: member('ben') }),
    member: member('+1', { address: '+1' }),
  });
  expect([call.isHost, roles()]).toEqual([false, ['participant', 'host', 'participant']]);
  expect(call.members.at(-1)?.kind).toBe('phone');
});
