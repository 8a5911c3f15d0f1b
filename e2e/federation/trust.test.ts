import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { createAccount } from '@carillon/api/setup';
import { LIMITS } from '@carillon/protocol';
import type { LinkUpdate } from '@carillon/protocol/internal';
import { afterAll, afterEach, beforeAll, describe, expect, test } from 'vitest';
import { checkEventSequence } from '../../apps/api/src/calls/lifecycle/event-sequence.fixture.ts';
import { freePort } from '../support/ports.ts';
import { SignallingLeg } from '../support/signalling-leg.ts';
import { closeFederated, federate, type FederatedFleet } from '../support/federation.ts';
import { LONG_LIFESPANS } from '../support/fleet.ts';
import { FakePeer } from '../support/fake-peer.ts';
import { someone, Tenant } from '../support/tenant.ts';

let site: FederatedFleet, closed: FederatedFleet, unwilling: FederatedFleet;
let mallory: FakePeer, other: FakePeer, unlisted: FakePeer, odd: FakePeer;
let absent: string;

beforeAll(async () => {
  // These sort after the deployment, which is therefore the home of direct calls with them.
  [mallory, other, unlisted, odd] = await Promise.all([
    FakePeer.start('127.0.0.2'),
    FakePeer.start('127.0.0.2'),
    FakePeer.start('127.0.0.2'),
    FakePeer.start('127.0.0.2'),
  ]);
  mallory.publishes = { features: ['tolerant_links', 'roles'] };
  absent = `127.0.0.2:${await freePort()}`;
  [site, closed, unwilling] = await federate(
    { env: LONG_LIFESPANS, peers: (all) => [...all, mallory.domain, other.domain, odd.domain, absent] },
    { sfus: {}, peers: () => [] },
    { sfus: {}, peers: () => [other.domain] },
  );
});
afterEach(() => expect(site.errors()).toEqual([]));
afterAll(async () => {
  await closeFederated(site, closed, unwilling);
  for (const peer of [mallory, other, unlisted, odd]) peer?.close();
});

const legId = () => `CA${randomBytes(16).toString('hex')}`;
const person = (identity: string, domain?: string) => ({ identity, domain, name: identity, guest: false });
const check = (options = {}) => mallory.signed(site.domain, 'users.check', { identity: 'known' }, options);

describe('a request', () => {
  beforeAll(async () => {
    await site.tenant.wire('known');
  });

  test('that is signed as the document says is taken, once', async () => {
    const request = check();
    expect(await mallory.send(request)).toEqual({ status: 200 });
    await site.apis[0]!.stop('SIGKILL');
    await site.startApi(0);
    await site.ready();
    expect(await mallory.send(request)).toMatchObject({
      status: 401,
      error: { message: 'The request is a replay.' },
    });
  });

  const changed = (headers: Record<string, string>, request = check()) => ({
    ...request,
    headers: { ...request.headers, ...headers },
  });
  const body = '{"identity":"other"}';
  const digest = `sha-256=:${createHash('sha256').update(body).digest('base64')}:`;

  test.for([
    [
      'is unsigned',
      () => ({ ...check(), headers: { 'carillon-origin': mallory.domain } }),
      /needs Carillon-Origin and a signature/,
    ],
    ['has another body', () => ({ ...check(), body }), /Content-Digest/],
    [
      'has another body and its digest',
      () => changed({ 'content-digest': digest }, { ...check(), body }),
      /signature is wrong/,
    ],
    [
      'goes to another method',
      () => ({ ...check(), url: `http://${site.domain}/federation/v1/meetings.get` }),
      /signature is wrong/,
    ],
    ['leaves its body unsigned', () => check({ covered: ['@method', '@target-uri'] }), /cover/],
    ['has a garbled signature', () => changed({ 'signature-input': '((' }), /well formed/],
    ['is old', () => check({ ageSec: 130 }), /Check both clocks/],
    ['is from the future', () => check({ ageSec: -130 }), /Check both clocks/],
    ['names an unknown key', () => check({ keyid: 'two' }), /not one that its origin publishes/],
    ["claims another peer's domain", () => check({ from: other.domain }), /signature is wrong/],
    [
      'was meant for another deployment',
      () => ({ ...mallory.signed(unwilling.domain, 'users.check', {}), url: check().url }),
      /Carillon-Destination/,
    ],
    [
      'was meant for another, and readdressed',
      () =>
        changed(
          { 'carillon-destination': site.domain },
          { ...mallory.signed(unwilling.domain, 'users.check', {}), url: check().url },
        ),
      /signature is wrong/,
    ],
  ] as const)('is refused when it %s', async ([, make, message]) => {
    expect(await mallory.send(make())).toEqual({
      status: 401,
      error: { code: 'unauthenticated', message: expect.stringMatching(message) },
    });
  });

  test('from a domain that is not listed is refused, and federation is off by default', async () => {
    for (const { domain } of [site, closed])
      expect(await unlisted.ask(domain, 'users.check', { identity: 'known' })).toMatchObject({
        status: 403,
        error: { code: 'peer_refused' },
      });
    expect((await fetch(`http://${closed.domain}/.well-known/carillon`)).status).toBe(404);
  });
});

describe('a caller', () => {
  const failure = async (domain: string) =>
    (await site.tenant.wire('caller')).ring('bob', { domain }).catch((error: Error) => error.message);

  test('is told why a peer cannot be called', async () => {
    expect(await failure(unlisted.domain)).toMatch(/unknown_peer: This deployment does not federate with/);
    expect(await failure(closed.domain)).toMatch(/peer_refused: .* has federation turned off/);
    expect(await failure(unwilling.domain)).toMatch(/peer_refused: .* has not listed your deployment/);
    expect(await failure(absent)).toMatch(/peer_unreachable: .* ECONNREFUSED/);
    for (const [publishes, cause] of [
      [{ versions: [7] }, /version 1/],
      [{ domain: other.domain }, /another name/],
      [{ keys: 7 }, /no valid/],
    ] as const) {
      odd.publishes = publishes;
      expect(await failure(odd.domain)).toMatch(cause);
    }
    odd.publishes = {};
    odd.answers['users.check'] = () => new Promise(() => {});
    expect(await failure(odd.domain)).toMatch(/peer_unreachable: .* did not answer in time/);
    expect(unlisted.requests).toEqual([]);
  });

  test('cannot use up what a peer allows the whole deployment', async () => {
    const [eager, calm] = await site.tenant.wires('eager', 'calm');
    const link = { meeting_code: 'none', domain: other.domain };
    for (let count = 0; count < LIMITS.peerApproachesPerUserPerMin; count++)
      await eager.send('channels.enter', link);
    expect([await eager.outcome('channels.enter', link), await calm.outcome('channels.enter', link)]).toEqual(
      ['limit_exceeded', 'peer_refused'],
    );
  });

  test('finds a user unreachable whose deployment never takes the ring', async () => {
    other.answers['users.check'] = () => ({});
    const [alice] = await site.tenant.wires('alice');
    expect(
      (await alice.event('call.finished', await alice.ring('bob', { domain: other.domain }))).reason,
    ).toBe('unreachable');
  });
});

describe('a mirror', () => {
  async function meeting() {
    const [ada, ann] = await site.tenant.wires('ada', 'ann');
    const { channel } = await ada.rpc('channels.create', {
      name: 'Board',
      guests: true,
      members: [ann.identity],
    });
    const leg = await new SignallingLeg(ada).join(channel.id);
    await leg.publish();
    const enter = (peer: FakePeer, identity: string, leg_id = legId()) =>
      peer.ask(site.domain, 'calls.enter', {
        request_id: randomUUID(),
        user: person(identity),
        to: { meeting_code: channel.meeting_code },
        type: 'video',
        params: {},
        leg_id,
        move: false,
      });
    return { ada, call_id: leg.callId, leg, enter };
  }
  const sync = (peer: FakePeer, link_id: string, rest: object) =>
    peer.ask(site.domain, 'links.sync', { link_id, received: 0, reports: [], ...rest });
  const asking = (identity: string, command: object) => ({
    request: { request_id: randomUUID(), user: person(identity), command },
  });

  test("cannot act for the home's users or another peer's, or use another peer's link", async () => {
    const { ada, call_id, leg, enter } = await meeting();
    const theirLeg = legId();
    const theirs = await enter(other, 'olga', theirLeg);
    const { link_id } = await enter(mallory, 'mal');
    const { call: before } = await ada.rpc('calls.get', { call_id });

    expect((await sync(mallory, theirs.link_id, {})).status).toBe(404);
    expect(
      (await mallory.ask(site.domain, 'links.pulse', { links: [{ link_id: theirs.link_id, leg_ids: [] }] }))
        .links,
    ).toEqual([]);
    const reports = [ada.identity, 'olga', 'mal'].map((identity, index) => ({
      sequence: index + 1,
      type: 'hangup',
      identity,
      leg_ids: [leg.legId, theirLeg],
      reason: 'hangup',
    }));
    expect((await sync(mallory, link_id, { reports })).received).toBe(3);
    for (const identity of [ada.identity, 'olga', 'mal'])
      expect((await sync(mallory, link_id, asking(identity, { type: 'end' }))).refusal.code).toBe(
        'forbidden',
      );
    expect(
      (await sync(mallory, link_id, asking('friend', { type: 'join', leg_id: legId(), move: false }))).refusal
        .code,
    ).toBe('forbidden');
    for (const user of [person('olga', other.domain), person(ada.identity, site.domain)]) {
      expect((await mallory.ask(site.domain, 'links.react', { link_id, user, reaction: '👍' })).status).toBe(
        403,
      );
    }
    // These peers send no heartbeats, so after three seconds an event lists them in `cut_off`.
    const { call: after } = await ada.rpc('calls.get', { call_id });
    expect(after).toEqual({ ...before, version: after.version, cut_off: after.cut_off });
  });

  test('cannot tell from the lobby who is in the call', async () => {
    const { ada, call_id, enter } = await meeting();
    await ada.rpc('calls.configure', { call_id, lobby: true });
    const { link_id, ...feed } = await enter(mallory, 'mal');
    expect(JSON.stringify(feed)).not.toContain(ada.identity);
    for (const type of ['remove', 'hand_over', 'cancel_invitation', 'invite']) {
      for (const identity of [ada.identity, 'nobody']) {
        const command = { type, user: { identity, domain: site.domain }, params: {} };
        expect((await sync(mallory, link_id, asking('mal', command))).refusal.code).toBe('not_joined');
      }
    }
  });

  const pipeEnd = async () => ({
    ip: '127.0.0.1',
    port: await freePort(),
    srtp_parameters: { cryptoSuite: 'AEAD_AES_256_GCM', keyBase64: randomBytes(44).toString('base64') },
  });

  test('gets media only while one of its users is in the call', async () => {
    const { ada, call_id, enter } = await meeting();
    const { updates } = await enter(mallory, 'mal');
    const [{ outlet, leg_id, track_id }] = updates[1].member.legs[0].tracks[0].places;
    const end = await pipeEnd();
    const pipe = (peer: FakePeer) =>
      peer.ask(site.domain, 'media.pipe', {
        home: site.domain,
        call_id,
        outlet,
        pipe_id: randomUUID(),
        revision: 1,
        end,
        want: [{ leg_id, track_id, known: false }],
      });

    expect(await pipe(other)).toMatchObject({ end: null, tracks: [] });
    const granted = await pipe(mallory);
    expect([granted.tracks.length, granted.end.port >= 30_000 && granted.end.port <= 31_999]).toEqual([
      1,
      true,
    ]);
    for (let count = 1; count < LIMITS.pipesPerPeer; count++) await pipe(mallory);
    expect((await pipe(mallory)).error.code).toBe('limit_exceeded');

    await ada.rpc('calls.remove', { call_id, identity: 'mal', domain: mallory.domain });
    expect(await pipe(mallory)).toMatchObject({ end: null, tracks: [] });
    await expect.poll(async () => (await site.resources('a')).pipes).toBe(0);
  });

  test('is told of, and can fetch, only the permitted tracks of the rooms that its users are in', async () => {
    const { ada, call_id, enter } = await meeting();
    const { link_id, updates } = await enter(mallory, 'mal');
    const places: { outlet: string }[] = updates[1].member.legs[0].tracks.map(
      (track: { places: object[] }) => track.places[0],
    );
    const request = { home: site.domain, call_id, outlet: places[0]!.outlet, end: await pipeEnd() };
    const pipe = (pipe_id: string, revision: number, known: boolean) =>
      mallory.ask(site.domain, 'media.pipe', {
        ...request,
        pipe_id,
        revision,
        want: places.map((place) => ({ ...place, known })),
      });
    const sources = (tracks: { source: string }[]) => tracks.map(({ source }) => source);
    async function offered() {
      const { feed } = await sync(mallory, link_id, {});
      const { member } = feed.updates.findLast(
        (update: LinkUpdate) => update.member?.user.identity === ada.identity,
      );
      return [sources(member.legs[0].tracks), sources((await pipe(randomUUID(), 1, false)).tracks)];
    }
    const kept = randomUUID();
    expect((await pipe(kept, 1, false)).tracks).toHaveLength(2);

    await site.tenant.rest('updateMember', {
      call_id,
      identity: ada.identity,
      permissions: { publish_video: false },
    });
    expect(await offered()).toEqual([['microphone'], ['microphone']]);
    expect((await pipe(kept, 2, true)).gone).toHaveLength(1);
    const { call } = await site.tenant.rest('openBreakouts', {
      call_id,
      rooms: [{ members: [ada.identity] }],
    });
    expect(await offered()).toEqual([[], []]);
    expect(await pipe(kept, 3, true)).toMatchObject({ end: null, gone: [{}, {}] });

    const move = (breakout_id: string | null) =>
      ada.rpc('calls.update_member', { call_id, identity: 'mal', domain: mallory.domain, breakout_id });
    await move(call.breakouts[0]!.id);
    expect(await offered()).toEqual([['microphone'], ['microphone']]);
    await move(null);
    expect(await offered()).toEqual([[], []]);
    // It never asks again on the pipe that it opened in that room. The wait ends before that pipe would be abandoned.
    await expect.poll(async () => (await site.resources('a')).pipes, { timeout: 15_000 }).toBe(0);
    await ada.rpc('calls.end', { call_id });
  });

  test("is sent no reaction or data from another room, nor another deployment's part of a message's `to`", async () => {
    const { ada, call_id, enter } = await meeting();
    const { link_id } = await enter(mallory, 'mal');
    mallory.answers['links.data'] = () => ({ refused: 0 });
    await ada.rpc('calls.open_breakouts', { call_id, rooms: [{ members: [ada.identity] }] });
    await ada.rpc('calls.react', { call_id, reaction: '👍' });
    await ada.rpc('calls.send_data', { call_id, topic: 'room', payload: 1 });
    const mal = { identity: 'mal', domain: mallory.domain };
    await ada.rpc('calls.send_data', { call_id, topic: 'named', payload: 1, to: [ada.identity, mal] });
    await ada.rpc('calls.close_breakouts', { call_id });
    await ada.rpc('calls.react', { call_id, reaction: '👏' });
    const bodies = (name: string) =>
      mallory.requests
        .filter(({ method, body }) => method === name && body.link_id === link_id)
        .map(({ body }) => body);
    await expect
      .poll(() => [bodies('links.react'), bodies('links.data')])
      .toMatchObject([[{ reaction: '👏' }], [{ messages: [{ topic: 'named', to: [mal] }] }]]);
  });

  test('sends chat and data only for its own users, with their rights and within the limits', async () => {
    const { ada, call_id, enter } = await meeting();
    await enter(other, 'olga');
    const { link_id } = await enter(mallory, 'mal');
    const mal = { identity: 'mal', domain: mallory.domain };
    async function refused(...changes: object[]) {
      const messages = changes.map((change) => ({
        from: mal,
        topic: 'bad',
        json: '1',
        breakout_id: null,
        ...change,
      }));
      return (await mallory.ask(site.domain, 'links.data', { link_id, latest: 0, messages })).refused;
    }
    const bad = [
      { from: null },
      { from: { identity: ada.identity, domain: site.domain } },
      { from: { identity: 'olga', domain: other.domain } },
      { breakout_id: randomUUID() },
      { json: '{' },
      { json: JSON.stringify('x'.repeat(LIMITS.dataBytes + 1)) },
      { json: '['.repeat(100) + ']'.repeat(100) },
    ];
    expect(await refused(...bad, { topic: 'good' })).toBe(bad.length);
    await expect.poll(() => ada.signals.flatMap(({ topic }) => topic ?? [])).toEqual(['good']);

    const permit = (allowed: boolean) =>
      ada.rpc('calls.update_member', { call_id, ...mal, permissions: { chat: allowed, send_data: allowed } });
    await permit(false);
    const grant = { role: 'host', permissions: { chat: true, send_data: true } };
    await sync(mallory, link_id, asking('mal', { type: 'join', leg_id: legId(), move: true, grant }));
    expect(await refused({})).toBe(1);
    for (const command of [
      { type: 'say', text: 'Hi' },
      { type: 'update_member', user: mal, role: 'host' },
    ])
      expect((await sync(mallory, link_id, asking('mal', command))).refusal.code).toBe('forbidden');

    await permit(true);
    const flood = Array.from({ length: LIMITS.linkMessagesPerRequest }, () => ({ to: [] }));
    await expect.poll(() => refused(...flood), { interval: 1 }).toBe(flood.length);
  });

  test('writes privately only for its own users, with their rights, and is sent nothing without `private_chat`', async () => {
    const { ada, call_id, enter } = await meeting();
    await enter(other, 'olga');
    const { link_id } = await enter(mallory, 'mal');
    await ada.rpc('calls.open_private_chat', { call_id });
    const [mal, olga] = [person('mal', mallory.domain), person('olga', other.domain)];
    const toAda = person(ada.identity, site.domain);
    const outcome = async (from: object, to: object) => {
      const body = { link_id, latest: 0, request_id: randomUUID(), from, to, text: 'Psst' };
      const { status, refusal } = await mallory.ask(site.domain, 'links.say_privately', body);
      return refusal?.code ?? status;
    };
    expect([
      await outcome(olga, toAda),
      await outcome(toAda, olga),
      await outcome(mal, olga),
      await outcome(mal, toAda),
    ]).toEqual(['forbidden', 'forbidden', 'peer_refused', 200]);
    await ada.rpc('calls.update_member', { call_id, ...mal, permissions: { chat: false } });
    expect(await outcome(mal, toAda)).toBe('forbidden');

    await expect(ada.rpc('calls.say_privately', { call_id, ...olga, text: 'Psst' })).rejects.toThrow(
      /peer_refused: .* has no private messages/,
    );
    expect((await ada.rpc('calls.open_private_chat', { call_id })).messages).toHaveLength(1);
    expect(JSON.stringify(other.requests)).not.toContain('Psst');
  });

  test('that does not list `roles` keeps its users in the main room, and is sent no data', async () => {
    const { ada, call_id, enter } = await meeting();
    await enter(other, 'olga');
    await enter(mallory, 'mal');
    const olga = { identity: 'olga', domain: other.domain };
    const refusal = /conflict: "olga" must stay in the main room/;
    await expect(ada.rpc('calls.open_breakouts', { call_id, rooms: [{ members: [olga] }] })).rejects.toThrow(
      refusal,
    );
    const { call } = await site.tenant.rest('openBreakouts', { call_id, rooms: [{}], random: true });
    const breakout_id = call.breakouts[0]!.id;
    expect(call.members.map((member) => member.breakout_id)).toEqual([null, null, breakout_id]);
    await expect(ada.rpc('calls.update_member', { call_id, ...olga, breakout_id })).rejects.toThrow(refusal);

    await site.tenant.rest('sendData', { call_id, topic: 'to all', payload: 1 });
    await expect.poll(() => JSON.stringify(mallory.requests)).toContain('to all');
    expect(other.requests.map(({ method }) => method)).not.toContain('links.data');
  });
});

describe('a home', () => {
  const header = {
    kind: 'group',
    type: 'video',
    status: 'ongoing',
    started_by: null,
    host: null,
    lobby: false,
    locked: false,
    cut_off: [],
  };
  const member = (user: object, state: string, rest = {}) => ({
    member: {
      user,
      state,
      reason: null,
      invited_by: null,
      ring_until: new Date(Date.now() + 30_000).toISOString(),
      joined_at: null,
      hand_raised_at: null,
      muted_by_host: false,
      legs: state === 'joined' ? [{ id: legId(), on_hold: false, tracks: [] }] : [],
      ...rest,
    },
  });

  /** Opens a link with these updates, and gives the mirror. */
  async function tell(updates: object[], call_id: string = randomUUID()) {
    const link_id = randomUUID();
    const all = [{ channel: { id: randomUUID(), name: null, users: [] } }, ...updates];
    const numbered = all.map((update, index) => ({
      sequence: index + 1,
      event: 'call.member_updated',
      call: header,
      author: null,
      member: null,
      reason: null,
      ...update,
    }));
    const send = (some: object[]) =>
      mallory.ask(site.domain, 'links.update', {
        link_id,
        call_id,
        time: new Date().toISOString(),
        latest: all.length,
        closed: false,
        updates: some,
      });
    // Out of order and repeated, as on a bad network.
    expect((await send(numbered.slice(1))).status).toBe(404);
    expect((await send([numbered[0]!, ...numbered.slice(2)])).received).toBe(1);
    for (let copy = 0; copy < 2; copy++) expect((await send(numbered)).received).toBe(all.length);
    const [{ call_id: id }] = await site.sql('SELECT call_id FROM links WHERE id = $1', [link_id]);
    return (await site.tenant.rest('getCall', { call_id: id })).call;
  }

  test('cannot put a local user in a call, speak or ring as one, rename one, or make one', async () => {
    const [boss, clerk] = await site.tenant.wires('boss', 'clerk');
    const [asBoss, made] = [{ ...person(boss.identity, site.domain), name: 'Fool' }, someone('made')];
    const call = await tell([
      member(asBoss, 'joined'),
      member(person(made, site.domain), 'ringing'),
      { event: 'call.message', author: asBoss, text: 'You are fired' },
      { author: asBoss, ...member(person(clerk.identity, site.domain), 'ringing', { invited_by: asBoss }) },
    ]);

    expect(call.members).toMatchObject([{ identity: clerk.identity, state: 'ringing', invited_by: null }]);
    expect((await clerk.event('call.incoming', call.id)).author).toBeNull();
    expect((await site.tenant.rest('getUser', boss)).user).toMatchObject({
      name: boss.identity,
      presence: 'online',
    });
    expect([
      (await site.tenant.route('getUser', { identity: made })).status,
      await site.sql('SELECT 1 FROM messages WHERE call_id = $1', [call.id]),
    ]).toEqual([404, []]);

    const [{ id: link_id }] = await site.sql('SELECT id FROM links WHERE call_id = $1', [call.id]);
    const messages = [person(clerk.identity, site.domain), null].map((from) => ({
      from,
      topic: 't',
      json: '1',
      breakout_id: null,
    }));
    expect((await mallory.ask(site.domain, 'links.data', { link_id, latest: 0, messages })).refused).toBe(1);
    const forged = { link_id, latest: 0, request_id: 'a', from: asBoss, to: messages[0]!.from, text: 'Psst' };
    expect((await mallory.ask(site.domain, 'links.say_privately', forged)).refusal.code).toBe('forbidden');
  });

  test('cannot touch a local call by naming its id, nor cause an invalid sequence of events', async () => {
    const [ada] = await site.tenant.wires('ada');
    const local = await ada.meet([]);
    const states = [
      'left',
      'joined',
      'joined',
      'ringing',
      'waiting',
      'rejected',
      'ringing',
      'left',
      'waiting',
      'missed',
      'removed',
      'joined',
      'missed',
    ];
    const updates = states.map((state) => ({
      event: 'call.held',
      ...member(person('mal', mallory.domain), state, { joined_at: '0000-01-01T00:00:00Z' }),
    }));
    const call = await tell(
      [...updates, { event: 'call.finished' }, member(person('late', mallory.domain), 'joined')],
      local.id,
    );

    checkEventSequence((await site.history(call.id)).map(({ data }) => data));
    expect((await ada.rpc('calls.get', { call_id: local.id })).call).toEqual(local);
  });
});

test('a peer that keeps approaching users is slowed, and no other peer is', async () => {
  const outcomes = new Set();
  for (let sent = 0; sent <= LIMITS.peerApproachesPerMin; sent += 20) {
    for (const { status } of await Promise.all(
      Array.from({ length: 20 }, () => odd.ask(site.domain, 'users.check', { identity: 'known' })),
    ))
      outcomes.add(status);
  }
  expect([...outcomes]).toEqual([200, 429]);
  expect((await mallory.send(check())).status).toBe(200);
});

test('a peer reaches the account that the operator names, and no other', async () => {
  const second = new Tenant(await createAccount(site.postgres.url, 'Second'), site.tenant.origin);
  await site.apis[0]!.stop();
  await site.startApi(0, {
    CARILLON_FEDERATION_PEERS: ` ${mallory.domain} = ${second.keys.account_sid.toLowerCase()}`,
  });
  const insider = await second.wire('insider');
  const exists = async (identity: string) =>
    (await mallory.ask(site.domain, 'users.check', { identity })).status;
  const address = { identity: 'mal', domain: mallory.domain };

  expect([await exists('insider'), await exists('known')]).toEqual([200, 404]);
  expect([
    await insider.outcome('channels.direct', address),
    await (await site.tenant.wire('known')).outcome('channels.direct', address),
  ]).toEqual(['ok', 'unknown_peer']);
  await second.close();
});
