// A peer and a replica of a later release are played by hand, with names and fields that this one has never heard of.
import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { eventSubject, FEATURES } from '@carillon/protocol';
import { FLEET, LIVE } from '@carillon/protocol/internal';
import { storedEvents } from '@carillon/service';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { FakePeer } from '../support/fake-peer.ts';
import { closeFederated, federate, type FederatedFleet } from '../support/federation.ts';
import { LONG_LIFESPANS } from '../support/fleet.ts';
import { until } from '../support/until.ts';
import type { Wire } from '../support/wire.ts';

let site: FederatedFleet;
let peer: FakePeer;

beforeAll(async () => {
  peer = await FakePeer.start('127.0.0.2');
  peer.publishes = { features: ['holograms'], region: 'moon' };
  [site] = await federate({ env: LONG_LIFESPANS, peers: (all) => [...all, peer.domain] });
});
afterEach(() => expect(site.errors()).toEqual([]));
afterAll(async () => {
  await closeFederated(site);
  peer?.close();
});

const newLegId = () => `CA${randomBytes(16).toString('hex')}`;
const person = (identity: string, domain?: string) => ({ identity, domain, name: identity, guest: false });
const track = (source: string) => ({
  source,
  muted: false,
  places: [{ domain: peer.domain, outlet: 'one', leg_id: newLegId(), track_id: source }],
});

async function memberOf(call_id: string, identity: string) {
  const { call } = await site.tenant.rest('getCall', { call_id });
  return call.members.find((member) => member.identity === identity)!;
}

test('the greeting and the discovery document list every feature', async () => {
  const socket = await site.tenant.socket();
  const greeting = await socket.rpc('auth.hello', { token: site.tenant.token('ada') });
  const discovery = await site.tenant.rest('getDeployment');
  expect([greeting.features, discovery.features]).toEqual([Object.keys(FEATURES), Object.keys(FEATURES)]);
});

describe('from a newer mirror', () => {
  async function meeting() {
    const [ada] = await site.tenant.wires('ada');
    const { channel } = await ada.rpc('channels.create', { name: 'Board', guests: true });
    const { call } = await ada.rpc('calls.call', { channel_id: channel.id });
    const leg_id = newLegId();
    const { link_id } = await peer.ask(site.domain, 'calls.enter', {
      request_id: randomUUID(),
      user: { ...person('nova'), pronouns: 'they' },
      to: { meeting_code: channel.meeting_code },
      type: 'hologram',
      params: {},
      leg_id,
      move: false,
    });
    const sync = (reports: object[], command?: object) =>
      peer.ask(site.domain, 'links.sync', {
        link_id,
        received: 0,
        reports: reports.map((report, index) => ({ sequence: index + 1, identity: 'nova', ...report })),
        request: command && { request_id: randomUUID(), user: person('nova'), command },
      });
    return { ada, call_id: call.id, link_id, leg_id, sync };
  }

  test('an unknown report is acknowledged, and the reports after it apply', async () => {
    const { call_id, leg_id, sync } = await meeting();
    const reports = [
      { type: 'wave', identity: undefined, hand: 'left' },
      { type: 'set_tracks', leg_id, tracks: [track('hologram'), track('microphone')] },
    ];
    expect(await sync(reports)).toMatchObject({ status: 200, received: 2 });
    expect((await memberOf(call_id, 'nova')).legs).toMatchObject([{ tracks: [{ source: 'microphone' }] }]);

    const hangup = { type: 'hangup', leg_ids: [leg_id], reason: 'battery_flat' };
    expect(await sync([...reports, hangup])).toMatchObject({ status: 200, received: 3 });
    expect(await memberOf(call_id, 'nova')).toMatchObject({ state: 'left', reason: 'hangup' });
  });

  test('an unknown command is refused by itself, and the link goes on', async () => {
    const { ada, call_id, leg_id, sync } = await meeting();
    expect(await sync([{ type: 'hold', leg_id, on_hold: true }], { type: 'record' })).toMatchObject({
      status: 200,
      received: 1,
      refusal: { code: 'unknown_method' },
      feed: { closed: false },
    });
    expect((await sync([], { type: 'say', text: 'Still here', font: 'bold' })).refusal).toBeUndefined();
    expect((await ada.event('call.message', call_id)).text).toBe('Still here');
  });

  test('an unknown role makes its own user a viewer, and is given to nobody else', async () => {
    const { ada, call_id, leg_id, sync } = await meeting();
    const user = { identity: ada.identity, domain: site.domain };
    const { refusal } = await sync([], { type: 'update_member', user, role: 'oracle' });
    expect(refusal).toEqual({ code: 'invalid_argument', message: 'role: there is no such role.' });
    const grant = { role: 'oracle', permissions: { chat: true, teleport: false } };
    await sync([], { type: 'join', leg_id, move: false, grant });
    expect(await memberOf(call_id, 'nova')).toMatchObject({ role: 'viewer', permissions: { chat: true } });
    await sync([], { type: 'restrict', withhold: ['teleport', 'chat'] });
    expect((await memberOf(call_id, 'nova')).permissions.chat).toBe(false);
  });

  test('an unknown reaction is not shown', async () => {
    const { ada, link_id } = await meeting();
    for (const reaction of ['any text', '👍']) {
      const user = person('nova', peer.domain);
      expect((await peer.ask(site.domain, 'links.react', { link_id, user, reaction })).status).toBe(200);
    }
    await expect.poll(() => ada.signals.flatMap(({ reaction }) => reaction ?? [])).toEqual(['👍']);
  });

  test('a malformed message of a known type is still refused', async () => {
    const { sync } = await meeting();
    expect(await sync([{ type: 'hold', on_hold: true }])).toMatchObject({
      status: 400,
      error: { code: 'invalid_argument', message: expect.stringContaining('leg_id') },
    });
  });
});

describe('from a newer home', () => {
  const member = (user: object, state: string, rest = {}) => ({
    user,
    state,
    reason: null,
    invited_by: null,
    ring_until: new Date(Date.now() + 100_000).toISOString(),
    joined_at: null,
    hand_raised_at: null,
    muted_by_host: false,
    legs: [{ id: newLegId(), on_hold: false, tracks: [track('hologram'), track('camera')] }],
    kind: 'ghost',
    role: 'oracle',
    permissions: { publish_video: true, teleport: true },
    ...rest,
  });

  /** Opens a link on which a remote user has joined and a local one is ringing. */
  async function mirror() {
    const [ben] = await site.tenant.wires('ben');
    const [link_id, call_id] = [randomUUID(), randomUUID()];
    const [nova, local] = [person('nova', peer.domain), person(ben.identity, site.domain)];
    const header = { kind: 'webinar', type: 'hologram', status: 'rehearsal', lobby: false, locked: false };
    const call = { ...header, started_by: null, host: null, cut_off: [], recording: true };
    let sequence = 0;
    async function send(...changes: object[]) {
      const updates = changes.map((change) => ({
        sequence: ++sequence,
        event: 'call.transcribed',
        call,
        author: null,
        member: null,
        reason: null,
        ...change,
      }));
      const batch = { link_id, call_id, time: new Date().toISOString(), latest: sequence, closed: false };
      expect(await peer.ask(site.domain, 'links.update', { ...batch, updates })).toEqual({
        status: 200,
        received: sequence,
      });
    }
    await send(
      { channel: { id: randomUUID(), name: null, users: [] } },
      { member: member(nova, 'joined') },
      { member: member(local, 'ringing', { legs: [] }) },
    );
    return { ben, nova, local, send, call: (await ben.event('call.incoming')).call };
  }

  test('unknown events, kinds, types and sources leave a call that rings', async () => {
    const { ben, nova, send, call } = await mirror();
    await send({ event: 'call.captioned', author: nova, text: 'Not a chat message' });
    expect(call).toMatchObject({ kind: 'group', type: 'voice' });
    expect((await memberOf(call.id, 'nova')).legs).toMatchObject([{ tracks: [{ source: 'camera' }] }]);
    expect(await ben.states(call.id)).toEqual({ nova: 'joined', [ben.identity]: 'ringing' });
    expect(await site.sql('SELECT FROM messages WHERE call_id = $1', [call.id])).toEqual([]);
  });

  test('an unknown kind, role or permission grants nothing', async () => {
    const { nova, send, call } = await mirror();
    const { kind, role, permissions } = await memberOf(call.id, 'nova');
    const granted = Object.entries(permissions).flatMap(([name, value]) => (value ? name : []));
    expect([kind, role, granted]).toEqual(['agent', 'viewer', ['publish_video']]);
    await send({ member: member(nova, 'joined', { role: 'host', permissions: undefined }) });
    expect(await memberOf(call.id, 'nova')).toMatchObject({ role: 'participant', legs: [{ tracks: [] }] });
  });

  test('an unknown state grants nothing: a remote member leaves, and a local one stays as they were', async () => {
    const { ben, nova, local, send, call } = await mirror();
    await send(
      { member: member(nova, 'backstage', { reason: 'stage_fright' }) },
      { member: member(person('newcomer', peer.domain), 'backstage') },
      { member: member(local, 'backstage') },
    );
    expect(await ben.states(call.id)).toEqual({ nova: 'left', [ben.identity]: 'ringing' });
    expect(await memberOf(call.id, 'nova')).toMatchObject({ reason: 'ended', legs: [] });
  });

  test('a call that finishes for an unknown reason has ended', async () => {
    const { ben, send, call } = await mirror();
    await send({ event: 'call.finished', reason: 'closing_time' });
    expect((await ben.event('call.finished', call.id)).reason).toBe('ended');
  });
});

describe('from a newer replica', () => {
  /** Takes over a socket's frames, which `Wire` would check against this release's schemas. */
  function framesOf({ socket }: Wire) {
    const frames: object[] = [];
    socket
      .removeAllListeners('message')
      .on('message', (data: Buffer) => frames.push(JSON.parse(String(data))));
    return frames;
  }

  async function callWithNewerEvent() {
    const [ada] = await site.tenant.wires('ada');
    const { id: callId, version } = await ada.meet([]);
    const joined = await ada.event('call.joined', callId);
    const audience = await site.sql('SELECT id FROM users WHERE identity = $1', [ada.identity]);
    const event = {
      ...joined,
      id: randomUUID(),
      event: 'call.promoted',
      reason: 'applause',
      call: { ...joined.call, version: version + 1, viewer_count: 7 },
      member: {
        ...joined.member,
        state: 'backstage',
        permissions: { ...joined.member!.permissions, teleport: true },
      },
      trace: 'abc',
    };
    return { callId, event, audience: audience.map(({ id }) => id), frames: framesOf(ada) };
  }

  test('an event and signals on NATS reach sockets unchanged', async () => {
    const { callId, event, audience, frames } = await callWithNewerEvent();
    const signals = [
      { event: 'poll.opened', call_id: callId, payload: { any: ['thing'] } },
      { event: 'media.move', call_id: callId, path_id: randomUUID(), reason: 'rebalance', to: 'b' },
    ];
    site.bus.nc.publish(LIVE.event.subject(callId), JSON.stringify({ audience, event, batch: 1 }));
    for (const signal of signals)
      site.bus.nc.publish(LIVE.signal.subject(callId), JSON.stringify({ signal }));
    await expect.poll(() => frames).toEqual(expect.arrayContaining([event, ...signals]));
  });

  test('an event left in the outbox reaches sockets and the stream unchanged', async () => {
    const { callId, event, audience, frames } = await callWithNewerEvent();
    const { account_sid } = site.tenant.keys;
    await site.sql(
      'INSERT INTO outbox (call_id, sequence, account_sid, audience, event) VALUES ($1, $2, $3, $4, $5)',
      [callId, event.call.version, account_sid, audience, event],
    );
    await expect.poll(() => frames).toContainEqual(event);
    const subject = eventSubject(account_sid, callId, event.event);
    const message = await until('the stream has it', async () =>
      (await Array.fromAsync(storedEvents(site.bus.nc, subject))).at(0),
    );
    expect(message!.json()).toMatchObject({ type: event.event, data: event });
  });

  test('a webhook delivery left in the database is sent unchanged', async () => {
    const bodies: unknown[] = [];
    const endpoint = createServer((request, response) => {
      void json(request).then((body) => response.end(String(bodies.push(body))));
    });
    await once(endpoint.listen(0, '127.0.0.1'), 'listening');
    onTestFinished(() => endpoint.close().closeAllConnections());
    const url = `http://127.0.0.1:${(endpoint.address() as AddressInfo).port}`;
    const { webhook } = await site.tenant.rest('createWebhook', { url, events: ['call.resumed'] });
    const { callId, event } = await callWithNewerEvent();
    const body = { type: event.event, data: event, traceparent: 'abc' };
    await site.sql(
      'INSERT INTO deliveries (webhook_id, event_id, call_id, sequence, body, next_attempt_at) VALUES ($1, $2, $3, $4, $5, now())',
      [webhook.id, event.id, callId, event.call.version, JSON.stringify(body)],
    );
    await expect.poll(() => bodies).toEqual([body]);
  });

  test('an unreadable reply hides no other, and an unknown error code is internal', async () => {
    const respond = (subject: string, reply: object) => {
      const subscription = site.bus.nc.subscribe(subject, {
        callback: (_, message) => void message.respond(JSON.stringify(reply)),
      });
      onTestFinished(() => subscription.unsubscribe());
    };
    respond(FLEET.status.subject(), { result: { shape: 'new' } });
    await expect
      .poll(async () => (await site.bus.gather(FLEET.status, {}, 500)).map(({ role }) => role).sort())
      .toEqual(['api', 'sfu']);

    respond(FLEET.drain.subject('newer'), { error: { code: 'cordoned', message: 'It is cordoned.' } });
    await expect(site.bus.request(FLEET.drain, 'newer', {})).rejects.toMatchObject({
      code: 'internal',
      message: 'It is cordoned.',
    });
  });
});
