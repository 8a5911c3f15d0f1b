import { createHash, randomBytes, randomUUID } from 'node:crypto';
import { createAccount } from '@carillon/api/setup';
import { LIMITS } from '@carillon/protocol';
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

  test('gets media only while one of its users is in the call', async () => {
    const { ada, call_id, enter } = await meeting();
    const { updates } = await enter(mallory, 'mal');
    const [{ outlet, leg_id, track_id }] = updates[1].member.legs[0].tracks[0].places;
    const end = {
      ip: '127.0.0.1',
      port: await freePort(),
      srtp_parameters: { cryptoSuite: 'AEAD_AES_256_GCM', keyBase64: randomBytes(44).toString('base64') },
    };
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
