import { LIMITS, type RouteInput } from '@carillon/protocol';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { checkEventSequence } from '../../apps/api/src/calls/lifecycle/event-sequence.fixture.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { brief } from '../support/stream.ts';
import { someone, type Tenant } from '../support/tenant.ts';

let fleet: SharedFleet;
let tenant: Tenant;

beforeAll(async () => {
  fleet = await SharedFleet.join();
  tenant = fleet.tenant;
});
afterAll(() => fleet?.close());

const inMs = (ms: number) => new Date(Date.now() + ms).toISOString();

/** A channel whose one host is the doctor. */
async function clinic(settings: RouteInput<'createChannel'> = {}) {
  const [doctor, patient, nurse] = await tenant.wires('doctor', 'patient', 'nurse');
  const members = [patient.identity, nurse.identity];
  const { channel } = await tenant.rest('createChannel', { hosts: [doctor.identity], members, ...settings });
  const channel_id = channel.id;
  const enter = async (wire: typeof doctor) => (await wire.rpc('calls.call', { channel_id })).call;
  return { doctor, patient, nurse, channel, channel_id, enter };
}

async function roster(call_id: string) {
  const { members } = await tenant.rest('listMembers', { call_id });
  return members.map(({ identity, role, state }) => `${identity.split('-')[0]} ${role} ${state}`);
}

async function eventLog(call_id: string) {
  const events = (await fleet.history(call_id)).map(({ data }) => data);
  checkEventSequence(events);
  return events;
}

describe.concurrent('a channel with hosts', () => {
  test('is inherited by nobody', async ({ expect }) => {
    const { doctor, patient, enter } = await clinic();
    const { id: call_id, host } = await enter(patient);
    expect(host).toBeNull();
    expect((await enter(doctor)).host?.identity).toBe(doctor.identity);
    expect(await patient.outcome('calls.remove', { call_id, identity: doctor.identity })).toBe('forbidden');
    await doctor.rpc('calls.hangup', { call_id });
    expect(await roster(call_id)).toEqual(['patient participant joined', 'doctor host left']);
  });

  test('makes the first to come wait, in every call, until a host or the backend lets them in', async ({
    expect,
  }) => {
    const { doctor, patient, nurse, enter } = await clinic({ lobby: true });
    const first = await enter(patient);
    await enter(doctor);
    expect(await roster(first.id)).toEqual(['patient participant waiting', 'doctor host joined']);
    await doctor.rpc('calls.invite', { call_id: first.id, identity: patient.identity });
    await doctor.rpc('calls.configure', { call_id: first.id, lobby: false });
    await doctor.rpc('calls.end', { call_id: first.id });
    expect((await eventLog(first.id)).slice(0, 4).map(brief)).toEqual([
      'started',
      'knocked patient',
      'joined doctor',
      'joined patient',
    ]);

    const { id: call_id } = await enter(patient);
    await enter(nurse);
    await tenant.rest('inviteMember', { call_id, identity: patient.identity });
    const { member } = await tenant.rest('updateMember', {
      call_id,
      identity: nurse.identity,
      admitted: false,
    });
    expect(member).toMatchObject({ state: 'rejected', reason: 'denied' });
    expect(await roster(call_id)).toEqual(['patient participant joined', 'nurse participant rejected']);
  });

  test('ends a call whose only member gives up waiting', async ({ expect }) => {
    const { patient, enter } = await clinic({ lobby: true });
    const { id: call_id } = await enter(patient);
    await patient.rpc('calls.hangup', { call_id });
    expect((await eventLog(call_id)).map(brief).slice(2)).toEqual([
      'turned_away patient hangup',
      'finished hangup',
    ]);
  });

  test('can have several, and only the backend acts against one that it lists', async ({ expect }) => {
    const { doctor, nurse, enter } = await clinic();
    const { id: call_id } = await enter(doctor);
    await enter(nurse);
    await doctor.rpc('calls.update_member', { call_id, identity: nurse.identity, role: 'host' });
    const against = { call_id, identity: doctor.identity };
    expect(await nurse.outcome('calls.remove', against)).toBe('forbidden');
    expect(await nurse.outcome('calls.update_member', { ...against, role: 'viewer' })).toBe('forbidden');
    const { call } = await tenant.rest('updateMember', { ...against, role: 'viewer' });
    expect([call.host?.identity, call.viewer_count]).toEqual([nurse.identity, 1]);
  });

  test('is unlocked when its last host leaves', async ({ expect }) => {
    const { doctor, patient, nurse, enter } = await clinic();
    const { id: call_id } = await enter(patient);
    await enter(doctor);
    await doctor.rpc('calls.configure', { call_id, locked: true });
    expect(await nurse.outcome('calls.join', { call_id })).toBe('locked');
    await doctor.rpc('calls.hangup', { call_id });
    expect(await nurse.outcome('calls.join', { call_id })).toBe('ok');
  });

  test("keeps the backend's lock when its last host leaves", async ({ expect }) => {
    const { doctor, patient, nurse, enter } = await clinic();
    const { id: call_id } = await enter(patient);
    await enter(doctor);
    await tenant.rest('updateCall', { call_id, locked: true });
    await doctor.rpc('calls.hangup', { call_id });
    expect(await nurse.outcome('calls.join', { call_id })).toBe('locked');
  });

  test('has its host back, who handed over, when they next join', async ({ expect }) => {
    const { doctor, nurse, enter } = await clinic();
    const { id: call_id } = await enter(doctor);
    await enter(nurse);
    await doctor.rpc('calls.hand_over', { call_id, identity: nurse.identity });
    expect(await roster(call_id)).toEqual(['doctor participant joined', 'nurse host joined']);
    await doctor.rpc('calls.hangup', { call_id });
    await enter(doctor);
    expect(await roster(call_id)).toEqual(['doctor host joined', 'nurse host joined']);
  });

  test('keeps those who wait while its host steps out, and shows them nothing of each other', async ({
    expect,
  }) => {
    const { doctor, patient, nurse, enter } = await clinic({ lobby: true });
    const { id: call_id } = await enter(patient);
    const seen = await enter(nurse);
    await enter(doctor);
    await doctor.rpc('calls.hangup', { call_id });
    expect((await enter(doctor)).members.map(({ state }) => state)).toEqual(['waiting', 'waiting', 'joined']);
    await nurse.event('call.started', call_id);
    expect(JSON.stringify([seen, nurse.events])).not.toContain(patient.identity);
  });
});

describe.concurrent("a token's grant", () => {
  test('keeps its holder from inheriting, or makes them host in place of an heir', async ({ expect }) => {
    const room = someone('room');
    const enter = async (name: string, carillon?: object) => {
      const wire = await tenant.socket();
      const { meeting_id } = await wire.rpc('auth.hello', {
        token: tenant.token(someone(name), { room, carillon }),
      });
      return (await wire.rpc('calls.call', { channel_id: meeting_id! })).call;
    };
    const { id, host } = await enter('patient', { role: 'participant' });
    expect(host).toBeNull();
    expect((await enter('friend')).host?.identity).toMatch(/^friend/);
    await enter('doctor', { role: 'host' });
    expect(await roster(id)).toEqual([
      'patient participant joined',
      'friend participant joined',
      'doctor host joined',
    ]);
  });

  test('does not undo what the backend set, when its holder joins again', async ({ expect }) => {
    const { doctor, patient, enter } = await clinic();
    const { id: call_id } = await enter(doctor);
    const wire = await tenant.wire(patient.identity, {
      carillon: { permissions: { chat: true, send_data: false } },
    });
    await enter(wire);
    const them = { call_id, identity: patient.identity };
    await tenant.rest('updateMember', {
      ...them,
      permissions: { chat: false },
      metadata: { seat_no: 4 },
      muted: true,
    });
    await wire.rpc('calls.hangup', { call_id });
    expect((await enter(wire)).members[1]).toMatchObject({
      permissions: { chat: false, send_data: false, publish_audio: true },
      metadata: { seat_no: 4 },
      muted_by_host: true,
    });
    await tenant.rest('updateMember', { ...them, permissions: { chat: null } });
    expect(await wire.outcome('calls.say', { call_id, text: 'Hello' })).toBe('ok');
  });

  test('with a misspelt permission is refused, by name', async ({ expect }) => {
    const token = tenant.token('x', { carillon: { permissions: { publish_vidoe: false } } });
    const { error } = await (await tenant.socket()).send('auth.hello', { token });
    expect(error).toMatchObject({ code: 'token_invalid', message: expect.stringContaining('publish_vidoe') });
  });

  test('with no directory answers a direct call, and cannot start one', async ({ expect }) => {
    const [doctor] = await tenant.wires('doctor');
    const patient = await tenant.wire(someone('patient'), { carillon: { directory: false } });
    const { channel } = await doctor.rpc('channels.direct', { identity: patient.identity });
    expect(await patient.outcome('calls.call', { channel_id: channel.id })).toBe('forbidden');
    const call_id = await doctor.ring(patient.identity);
    expect((await patient.rpc('calls.join', { call_id })).call.status).toBe('ongoing');
  });

  test('for an agent never makes a host, and keeps no call going', async ({ expect }) => {
    const [ada] = await tenant.wires('ada');
    const agent = await tenant.wire(someone('agent'), { carillon: { kind: 'agent' } });
    const { channel } = await tenant.rest('createChannel', { members: [ada.identity, agent.identity] });
    const { call } = await agent.rpc('calls.call', { channel_id: channel.id });
    expect(call).toMatchObject({ host: null, members: [{ kind: 'agent', role: 'participant' }] });
    await ada.rpc('calls.join', { call_id: call.id });
    await ada.rpc('calls.hangup', { call_id: call.id });
    expect((await eventLog(call.id)).map(brief).slice(-2)).toEqual([
      'hungup agent hangup',
      'finished hangup',
    ]);
  });
});

describe.concurrent("a channel's settings", () => {
  test('are repeated in every event, and a change reaches the live call', async ({ expect }) => {
    const metadata = { visit_type: 'check-up', tags: ['é', { a: null }] };
    const { patient, nurse, channel, channel_id, enter } = await clinic({
      lobby: true,
      external_id: 'v/1',
      metadata,
    });
    expect((await tenant.rest('listChannels', { external_id: 'v/1' })).channels).toEqual([channel]);
    const { id: call_id } = await enter(patient);
    await enter(nurse);
    const changed = await tenant.rest('updateChannel', {
      channel_id,
      hosts: [nurse.identity],
      external_id: null,
    });
    expect(changed.channel).toMatchObject({
      hosts: [nurse.identity],
      external_id: null,
      lobby: true,
      metadata,
    });
    expect(await roster(call_id)).toEqual(['patient participant waiting', 'nurse host joined']);
    await tenant.rest('endCall', { call_id });
    const headers = (await eventLog(call_id)).map(({ call }) => call);
    expect(headers.map((call) => call.metadata)).toEqual(headers.map(() => metadata));
    expect(headers.map((call) => call.external_id).slice(0, 4)).toEqual(['v/1', 'v/1', 'v/1', null]);
  });

  test('open and close it, with a warning before the end', async ({ expect }) => {
    const opens_at = inMs(3_600_000);
    const { doctor, channel_id, enter } = await clinic({ opens_at });
    expect((await doctor.send('calls.call', { channel_id })).error).toEqual({
      code: 'not_open',
      message: `This room opens at ${opens_at}.`,
      details: { opens_at },
    });
    await tenant.rest('updateChannel', { channel_id, opens_at: null, closes_at: inMs(3_600_000) });
    const { id: call_id } = await enter(doctor);
    await tenant.rest('updateChannel', { channel_id, closes_at: inMs(-1) });
    expect((await eventLog(call_id)).map(brief).slice(-1)).toEqual(['finished expired']);
    expect((await tenant.route('startCall', { channel_id })).body.error.message).toMatch(
      /^This room closed at/,
    );
  });

  test('time a call from when the first person gets in', async ({ expect }) => {
    const { doctor, patient, enter } = await clinic({ lobby: true, max_duration_sec: 6 });
    expect((await enter(patient)).ends_at).toBeNull();
    const { id, ends_at, members } = await enter(doctor);
    expect(Date.parse(ends_at!) - Date.parse(members[1]!.joined_at!)).toBe(6000);
    const events = await eventLog(id);
    expect(events.map(brief).slice(3)).toEqual([
      'ending',
      'turned_away patient expired',
      'hungup doctor expired',
      'finished expired',
    ]);
    expect(events.at(-1)!.time >= ends_at!).toBe(true);
  });

  test('limit the members who are there, and never keep out a host', async ({ expect }) => {
    const { doctor, patient, nurse, enter } = await clinic({ max_members: 1 });
    const { id: call_id } = await enter(patient);
    expect(await nurse.outcome('calls.join', { call_id })).toBe('limit_exceeded');
    await enter(doctor);
    await tenant.rest('updateChannel', { channel_id: (await enter(doctor)).channel_id, max_members: 2 });
    await tenant.rest('removeMember', { call_id, identity: patient.identity });
    expect(await nurse.outcome('calls.join', { call_id })).toBe('ok');
  });

  test('take a time in any zone', async ({ expect }) => {
    const { channel } = await tenant.rest('createChannel', { opens_at: ' 2030-01-31 09:00:00+01:00' });
    expect(channel.opens_at).toBe('2030-01-31T08:00:00.000Z');
    const late = await tenant.route('updateChannel', {
      channel_id: channel.id,
      closes_at: '2030-01-31t07:00:00z',
    });
    expect(late.body.error.message).toBe('closes_at: must be after opens_at, 2030-01-31T08:00:00.000Z');
    expect((await tenant.rest('getChannel', { channel_id: channel.id })).channel).toEqual(channel);
  });

  test.for([
    [{ opens_at: '2030-01-31T09:00:00' }, /^opens_at: must be a time with its zone/],
    [{ metadata: ['a'] }, /^metadata: must be a JSON object/],
    [{ metadata: { a: '\0' } }, /^metadata: must be Unicode text/],
    [
      { metadata: { a: 'é'.repeat(LIMITS.channelMetadataBytes / 2) } },
      /^metadata: must be at most 16384 bytes/,
    ],
    [{ default_role: 'admin' }, /^default_role: .*"viewer"/],
    [{ kind: 'direct', members: ['a', 'b'], lobby: true }, /^lobby: is only for a group channel/],
  ] as const)('are refused with the cause: %#', async ([settings, message], { expect }) => {
    expect((await tenant.route('createChannel', settings)).body.error.message).toMatch(message);
  });
});

test("a deleted channel's call ends, its link and tokens open nothing, and its history stays", async ({
  expect,
}) => {
  const { doctor, channel, channel_id, enter } = await clinic({ guests: true });
  const { id: call_id } = await enter(doctor);
  await tenant.rest('deleteChannel', { channel_id });
  expect((await tenant.rest('getCall', { call_id })).call.end_reason).toBe('ended');
  for (const name of ['getChannel', 'deleteChannel', 'startCall'] as const)
    expect((await tenant.route(name, { channel_id })).status, name).toBe(404);
  expect((await tenant.route('getMeeting', { meeting_code: channel.meeting_code })).status).toBe(404);
  for (const room of [channel_id, channel.meeting_code!]) {
    const wire = await tenant.socket();
    const { meeting_id } = await wire.rpc('auth.hello', { token: tenant.token('late', { room }) });
    expect(await wire.outcome('calls.call', { channel_id: meeting_id })).toBe('not_found');
  }
  expect((await doctor.rpc('channels.list')).channels).toEqual([]);
});

test('a repeat of the request that created a deleted channel does not bring it back', async ({ expect }) => {
  const create = () => tenant.route('createChannel', {}, { 'idempotency-key': 'booking 7' });
  await tenant.rest('deleteChannel', { channel_id: (await create()).body.channel.id });
  expect((await create()).status).toBe(404);
});

test('a silent member whose call the other side ends is not billed for the silence', async ({ expect }) => {
  const [ada, ben] = await tenant.wires('ada', 'ben');
  const call_id = await ada.ring(ben.identity);
  await ben.rpc('calls.join', { call_id });
  await fleet.sql("UPDATE stays SET joined_at = joined_at - interval '700 s' WHERE call_id = $1", [call_id]);
  for (const table of ['members', 'legs'])
    await fleet.sql(`UPDATE ${table} SET alive_at = alive_at - interval '600 s' WHERE call_id = $1`, [
      call_id,
    ]);
  await ben.rpc('calls.hangup', { call_id });
  const { attendance } = await tenant.rest('getAttendance', { call_id });
  const hundreds = attendance.map(({ identity, seconds }) => [identity, Math.round(seconds / 100)]);
  expect(Object.fromEntries(hundreds)).toEqual({ [ada.identity]: 1, [ben.identity]: 7 });
});

describe.concurrent('data messages', () => {
  const received = ({ signals }: { signals: Record<string, unknown>[] }) =>
    signals.filter(({ event }) => event === 'data.received');

  test('come in order, whole, and only to those whom they are for', async ({ expect }) => {
    const { doctor, patient, nurse, enter } = await clinic({ lobby: true });
    const { id: call_id } = await enter(doctor);
    await Promise.all([enter(patient), enter(nurse)]);
    await doctor.rpc('calls.admit', { call_id, identity: patient.identity });
    const payloads = [
      'x'.repeat(LIMITS.dataBytes),
      null,
      { first_name: 'é' },
      ...Array.from({ length: 50 }).keys(),
    ];
    await Promise.all(
      payloads.map((payload) => doctor.rpc('calls.send_data', { call_id, topic: 't', payload })),
    );
    await tenant.rest('sendData', {
      call_id,
      topic: 'only',
      payload: 1,
      to: [doctor.identity, nurse.identity],
    });
    await tenant.rest('sendData', { call_id, topic: 'all', payload: 2 });

    await expect.poll(() => received(patient).map(({ payload }) => payload)).toEqual([...payloads, 2]);
    expect(received(patient)[1]).toMatchObject({ call_id, topic: 't', from: { identity: doctor.identity } });
    await expect
      .poll(() => received(doctor))
      .toMatchObject([{ topic: 'only', from: null }, { topic: 'all' }]);
    await nurse.rpc('session.ping');
    expect(received(nurse)).toEqual([]);
  });

  test('have a size and a rate', async ({ expect }) => {
    const { doctor, enter } = await clinic();
    const message = { call_id: (await enter(doctor)).id, topic: 't' };
    const refusal = async (payload?: string) =>
      (await doctor.send('calls.send_data', { ...message, payload })).error;
    expect((await refusal('é'.repeat(LIMITS.dataBytes / 2 + 1))).message).toBe(
      'payload: must be at most 16384 bytes',
    );
    expect((await refusal()).message).toMatch(/^payload: /);
    const burst = () => Promise.all(Array.from({ length: 200 }, () => refusal('x')));
    await expect.poll(async () => (await burst()).at(-1)?.code).toBe('rate_limited');
  });
});

describe.concurrent('breakout rooms', () => {
  async function seminar() {
    const [host, ...students] = await tenant.wires('host', 'a', 'b', 'c', 'd');
    const { id: call_id } = await host.meet(students.map(({ identity }) => identity));
    for (const wire of students) await wire.rpc('calls.join', { call_id });
    const rooms = async () => {
      const { call } = await tenant.rest('getCall', { call_id });
      return call.members.map(
        ({ breakout_id }) => call.breakouts.find(({ id }) => id === breakout_id)?.name ?? 'main',
      );
    };
    return { host, students, call_id, rooms };
  }

  test("keep their chat, reactions and data apart, but for a host's broadcast", async ({ expect }) => {
    const { host, students, call_id, rooms } = await seminar();
    const [a, b, c] = students;
    await host.rpc('calls.open_breakouts', {
      call_id,
      rooms: [{ name: 'Red', members: [a.identity, { identity: b.identity }] }, { members: [c.identity] }],
    });
    expect(await rooms()).toEqual(['main', 'Red', 'Red', '2', 'main']);
    await a.rpc('calls.say', { call_id, text: 'secret' });
    await a.rpc('calls.react', { call_id, reaction: '😮' });
    await a.rpc('calls.send_data', { call_id, topic: 'secret', payload: 1 });
    expect(await a.outcome('calls.say', { call_id, text: 'All', broadcast: true })).toBe('forbidden');
    await host.rpc('calls.say', { call_id, text: 'Two minutes', broadcast: true });
    await tenant.rest('sendData', { call_id, topic: 'last', payload: 1 });

    const topics = (wire: typeof a) => wire.signals.map(({ topic, reaction }) => topic ?? reaction);
    await expect.poll(() => topics(b)).toEqual(['😮', 'secret', 'last']);
    await expect.poll(() => topics(c)).toEqual(['last']);
    expect(await c.event('call.message', call_id)).toMatchObject({ text: 'Two minutes', broadcast: true });
    const versions = c.events.map(({ call }) => call.version).slice(-2);
    expect(versions[1]! - versions[0]!).toBe(1);
    expect(JSON.stringify(c.events)).not.toContain('secret');
    const chat = async (wire: typeof a) =>
      (await wire.rpc('calls.messages', { call_id })).messages.map(({ text }) => text);
    expect([await chat(b), await chat(host)]).toEqual([['secret', 'Two minutes'], ['Two minutes']]);

    const breakout_id = (await b.event('call.message', call_id)).breakout_id;
    await host.rpc('calls.update_member', { call_id, identity: host.identity, breakout_id });
    expect(await chat(host)).toEqual(['secret', 'Two minutes']);
    await tenant.rest('closeBreakouts', { call_id });
    expect(new Set(await rooms())).toEqual(new Set(['main']));
  });

  test('are filled evenly at random, keep a place for whoever leaves, and close on their timer', async ({
    expect,
  }) => {
    const { students, call_id, rooms } = await seminar();
    await tenant.rest('openBreakouts', { call_id, rooms: [{}, {}], random: true });
    const before = await rooms();
    expect(before.toSorted()).toEqual(['1', '1', '2', '2', 'main']);
    await students[0].rpc('calls.hangup', { call_id });
    await students[0].rpc('calls.join', { call_id });
    expect(await rooms()).toEqual(before);
    await tenant.rest('timeBreakouts', { call_id, duration_sec: 1 });
    await expect.poll(async () => new Set(await rooms())).toEqual(new Set(['main']));
    await tenant.rest('endCall', { call_id });
    await eventLog(call_id);
  });

  test('name who is not in the call, or is in two rooms', async ({ expect }) => {
    const { host, call_id } = await seminar();
    const refusal = async (...rooms: string[][]) =>
      (await host.send('calls.open_breakouts', { call_id, rooms: rooms.map((members) => ({ members })) }))
        .error.message;
    expect(await refusal(['nobody'])).toBe('"nobody" is not a member of this call.');
    expect(await refusal([host.identity], [host.identity])).toBe(
      `rooms: "${host.identity}" is in two rooms.`,
    );
  });
});
