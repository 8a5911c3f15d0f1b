import { randomBytes, randomUUID } from 'node:crypto';
import { Transform } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { FLEET, SFU, SIP } from '@carillon/protocol/internal';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Fleet, type FleetOptions, LONG_LIFESPANS, SHORT_LIFESPANS } from '../support/fleet.ts';
import { freePort } from '../support/ports.ts';
import { TcpRelay } from '../support/relay.ts';
import { SignallingLeg } from '../support/signalling-leg.ts';
import { brief, storedEvents } from '../support/stream.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';

const LIFESPAN_MS = Number(SHORT_LIFESPANS.CARILLON_MEMBER_LIFESPAN_SEC) * 1000;

async function startFleet(options: FleetOptions) {
  const fleet = await Fleet.start(options);
  onTestFinished(() => fleet.close());
  return fleet;
}

describe('vouching', () => {
  /** A row's `xmin` changes with every write to it. */
  const ROW_VERSIONS = ['calls', 'members', 'legs', 'viewers', 'vouches']
    .map((table) => `SELECT '${table}' AS name, xmin::text, ctid::text FROM ${table}`)
    .join(' UNION ALL ');

  // The first replica to start is the one that looks for silent legs.
  test.for([
    { replica: 'the oldest replica', doomed: 0 },
    { replica: 'a younger replica', doomed: 1 },
  ])(
    'idle members and viewers cost no writes, and are dropped once $replica is killed',
    async ({ doomed }) => {
      const fleet = await startFleet({ sfus: {}, env: SHORT_LIFESPANS });
      await fleet.startApi(1);
      const { tenant } = fleet;
      const { channel } = await tenant.rest('createChannel', { name: 'Lecture' });
      const enter = async (identity: string, role: string, replica: number) => {
        const origin = fleet.origins[replica];
        const wire = await tenant.wire(identity, { origin, room: channel.id, carillon: { role } });
        const { call } = await wire.rpc('calls.call', { channel_id: channel.id });
        // A viewer's open socket is enough.
        if (role !== 'viewer') wire.stayAlive(call.id);
        return { wire, call_id: call.id };
      };
      const { wire: host, call_id } = await enter('host', 'host', 1 - doomed);
      await enter('safe-viewer', 'viewer', 1 - doomed);
      await enter('lost-member', 'participant', doomed);
      await enter('lost-viewer', 'viewer', doomed);
      const viewers = async () =>
        (await host.rpc('calls.viewers', { call_id })).viewers.map(({ identity }) => identity);

      await expect.poll(() => fleet.sql('SELECT FROM vouches WHERE heard_at IS NULL')).toHaveLength(4);
      const before = await fleet.sql(`${ROW_VERSIONS} ORDER BY 1, 3`);
      await sleep(3 * LIFESPAN_MS);
      expect(await fleet.sql(`${ROW_VERSIONS} ORDER BY 1, 3`)).toEqual(before);
      expect(await host.states(call_id)).toEqual({ host: 'joined', 'lost-member': 'joined' });
      expect(await viewers()).toEqual(['safe-viewer', 'lost-viewer']);

      await fleet.apis[doomed]!.stop('SIGKILL');
      expect(await host.event('call.hungup', call_id, 'lost-member')).toMatchObject({
        reason: 'connection_lost',
      });
      await expect.poll(viewers).toEqual(['safe-viewer']);
      expect(await host.states(call_id)).toEqual({ host: 'joined', 'lost-member': 'left' });

      // Their stays end at their replica's last heartbeat, and not at the time in their own rows.
      const stays = await fleet.sql(
        'SELECT reason, extract(epoch FROM left_at - joined_at) * 1000 > $1 AS long FROM stays WHERE left_at IS NOT NULL',
        [2 * LIFESPAN_MS],
      );
      expect(stays).toEqual([
        { reason: 'connection_lost', long: true },
        { reason: 'connection_lost', long: true },
      ]);
    },
  );
});

test('a replica gets from NATS only the events of the calls and users that it serves', async () => {
  const fleet = await startFleet({ apis: 2, sfus: {}, env: LONG_LIFESPANS });
  const { tenant, origins } = fleet;
  const natsUrl = new URL(fleet.nats.urls[0]!);
  const relay = await TcpRelay.to(natsUrl.href);
  onTestFinished(() => relay.close());
  let traffic = '';
  relay.through = () =>
    new Transform({
      transform(chunk: Buffer, _, done) {
        traffic += chunk.toString();
        done(null, chunk);
      },
    });
  natsUrl.port = new URL(relay.origin).port;
  await fleet.startApi(2, { NATS_URL: natsUrl.href });
  const receivedAbout = (callId: string) =>
    [...traffic.matchAll(/^H?MSG (carillon\.\S+) .*\r\n(.*)/gm)]
      .filter(([message]) => message.includes(callId))
      .map(([, subject]) => subject);

  const alice = await tenant.wire('alice', { origin: origins[0] });
  const bob = await tenant.wire('bob', { origin: origins[1] });
  const carol = await tenant.wire('carol', { origin: origins[2] });
  const talk = async (wire: typeof bob) => {
    const { id: call_id } = await alice.meet([wire.identity]);
    await wire.event('call.started', call_id);
    await wire.rpc('calls.join', { call_id });
    await alice.rpc('calls.say', { call_id, text: 'Hello' });
    await wire.event('call.message', call_id);
    await wire.rpc('calls.react', { call_id, reaction: '👍' });
    await tenant.rest('endCall', { call_id });
    await wire.event('call.finished', call_id);
    return call_id;
  };

  const withBob = await talk(bob);
  // NATS keeps each sender's order, so whatever was sent about the first call has come before the end of this one.
  const withCarol = await talk(carol);
  expect(receivedAbout(withCarol)).not.toEqual([]);
  expect(receivedAbout(withBob)).toEqual([]);

  await carol.close();
  await expect.poll(() => fleet.sql('SELECT FROM connections')).toHaveLength(2);
  const { id: afterwards } = await alice.meet([bob.identity, carol.identity]);
  await bob.event('call.started', afterwards);
  await talk(await tenant.wire('dave', { origin: origins[2] }));
  expect(receivedAbout(afterwards)).toEqual([]);
});

/** As a voice node passes it on. */
const INVITE = {
  node: randomUUID(),
  authorization: [],
  flow: { transport: 'udp' as const, ip: '127.0.0.1', port: 5060 },
  sid: `CA${'0'.repeat(32)}`,
  uri: 'sip:desk@127.0.0.1',
  from: 'sip:caller@127.0.0.1',
  to: 'sip:desk@127.0.0.1',
  from_name: '',
  call_id: 'overload',
  headers: [],
  diversions: [],
};

test('a starved replica refuses new work with a reason, serves those in calls, and ends none', async () => {
  const metricsPort = await freePort();
  const env = { ...SHORT_LIFESPANS, CARILLON_METRICS_PORT: String(metricsPort) };
  const fleet = await startFleet({ sfus: {}, env });
  const { tenant } = fleet;
  const [alice, carol, dave, erin] = await tenant.wires('alice', 'carol', 'dave', 'erin');
  const [bob, fay] = [await tenant.wire(someone('bob'), { device: 'phone' }), await tenant.wire('fay')];
  const call_id = await alice.ring(bob.identity);
  alice.stayAlive(call_id);
  await bob.rpc('calls.join', { call_id });
  bob.stayAlive(call_id);
  const { channel_id: direct } = (await alice.rpc('calls.get', { call_id })).call;
  const meeting = await carol.meet([dave.identity, erin.identity, fay.identity]);
  carol.stayAlive(meeting.id);
  for (const { identity } of [dave, fay]) await carol.rpc('calls.invite', { call_id: meeting.id, identity });
  await dave.event('call.incoming', meeting.id);
  const { channel } = await erin.rpc('channels.create', { name: 'Later' });
  const { channel: alicesOwn } = await alice.rpc('channels.create', { name: 'Next' });
  const hello = async (identity: string, device_id?: string) => {
    const wire = await tenant.socket();
    const { error } = await wire.send('auth.hello', { token: tenant.token(identity), device_id });
    return { wire, error };
  };

  // It runs for a moment every two seconds. So each timer of a second is late, yet it is never silent for a lifespan.
  const api = fleet.apis[0]!;
  let starved = true;
  const starving = (async () => {
    while (starved) {
      api.child.kill('SIGSTOP');
      await sleep(1800);
      api.child.kill('SIGCONT');
      await sleep(150);
    }
  })();
  try {
    await api.printed('refuses new calls');
    const overloaded = { code: 'unavailable', details: { reason: 'overloaded' } };
    const phones = Promise.all([
      tenant.http('POST', `/2010-04-01/Accounts/${tenant.keys.account_sid}/Calls.json`, {
        body: 'To=client:erin&From=client:desk&Twiml=<Response/>',
        headers: { 'content-type': 'application/x-www-form-urlencoded' },
      }),
      fleet.bus.request(SIP.invite, '', INVITE, 10_000),
    ]);
    const refused = await Promise.all([
      hello('newcomer'),
      erin.send('calls.call', { channel_id: channel.id }),
      erin.send('calls.join', { call_id: meeting.id }),
      alice.send('calls.call', { channel_id: alicesOwn.id }),
      tenant.route('startCall', { channel_id: channel.id }).then(({ body }) => body),
    ]);
    expect(refused.map(({ error }) => error)).toMatchObject(refused.map(() => overloaded));

    const [twilio, sip] = await phones;
    expect([twilio.status, twilio.body.code, sip.status]).toEqual([503, 20_503, 503]);

    const [answer, said, bobAgain, fayAgain, metrics] = await Promise.all([
      dave.outcome('calls.join', { call_id: meeting.id }).finally(() => dave.stayAlive(meeting.id)),
      alice.outcome('calls.say', { call_id, text: 'Still here' }),
      hello(bob.identity, 'phone'.padEnd(16, '-')),
      hello(fay.identity),
      fetch(`http://127.0.0.1:${metricsPort}/metrics`).then((response) => response.text()),
    ]);
    expect([answer, said]).toEqual(['ok', 'ok']);
    expect(bobAgain.error, 'a device in a call signs in again').toBeUndefined();
    expect(fayAgain.error, 'a user who is being rung signs in again').toBeUndefined();
    expect(metrics).toMatch(/^carillon_api_overloaded(\{.*\})? 1$/m);
    const [repeated, answered] = await Promise.all([
      bobAgain.wire.outcome('calls.call', { channel_id: direct }),
      fayAgain.wire
        .rpc('calls.get_calls')
        .then(() => fayAgain.wire.outcome('calls.join', { call_id: meeting.id })),
    ]);
    fayAgain.wire.stayAlive(meeting.id);
    expect([repeated, answered]).toEqual(['ok', 'ok']);
    await sleep(2 * LIFESPAN_MS);
  } finally {
    starved = false;
    await starving;
  }

  await expect.poll(() => erin.outcome('calls.call', { channel_id: channel.id })).toBe('ok');
  await sleep(LIFESPAN_MS + 1000);
  for (const id of [call_id, meeting.id]) {
    const events = (await storedEvents(fleet.bus.nc, id)).map(({ data }) => brief(data));
    expect(events.filter((event) => /^(hungup|finished)/.test(event))).toEqual([]);
  }
  expect(Object.values(await alice.states(call_id))).toEqual(['joined', 'joined']);
  expect(await carol.states(meeting.id)).toMatchObject({
    [carol.identity]: 'joined',
    [dave.identity]: 'joined',
  });
});

test('an SFU with 7,000 paths in one call reconciles in small messages, and closes only the orphans', async () => {
  const PATHS = 7000;
  const env = { ...LONG_LIFESPANS, CARILLON_SFU_WORKER_VIEWERS: String(PATHS) };
  const fleet = await startFleet({ env });
  const [wire] = await fleet.tenant.wires('host');
  const { channel } = await wire.rpc('channels.create', { name: 'Town hall' });
  const { callId, legId } = await new SignallingLeg(wire).join(channel.id);
  const { rtp_capabilities } = await wire.rpc('media.capabilities');
  const workerId = (await fleet.node('a')).workers![0]!.id;

  // The paths are opened as the API opens them, without a socket for each. Their rows name a live leg, so no sweep deletes them.
  const ids = Array.from({ length: PATHS }, () => randomUUID());
  await fleet.sql(
    'INSERT INTO paths (id, call_id, leg_id, worker_id) SELECT unnest($1::uuid[]), $2, $3, $4',
    [ids, callId, legId, workerId],
  );
  const unopened = ids.values();
  const open = async () => {
    for (const path_id of unopened) {
      const leg_id = `CA${randomBytes(16).toString('hex')}`;
      const body = { call_id: callId, path_id, leg_id, rtp_capabilities, viewer: true, want: [] };
      await fleet.bus.request(SFU.open, workerId, body, 30_000);
    }
  };
  await Promise.all(Array.from({ length: 8 }, open));
  await expect.poll(async () => (await fleet.node('a')).viewers).toBe(PATHS);

  const seen: { subject: string; bytes: number }[] = [];
  fleet.bus.nc.subscribe('>', {
    callback: (_, { subject, data }) => void seen.push({ subject, bytes: data.length }),
  });
  const countOf = (method: { subject(): string }) =>
    seen.filter(({ subject }) => subject === method.subject()).length;
  const rounds = (count: number) => {
    const goal = countOf(FLEET.checkCalls) + count;
    return until('the SFU has asked again', () => countOf(FLEET.checkCalls) >= goal);
  };

  // While the two sides agree, no path is named.
  await rounds(1);
  const listings = countOf(FLEET.checkPaths);
  await rounds(2);
  expect(countOf(FLEET.checkPaths)).toBe(listings);

  // The first and the last are asked about in different messages.
  await fleet.sql('DELETE FROM paths WHERE id = ANY($1)', [[ids[0], ids.at(-1)]]);
  await expect.poll(async () => (await fleet.node('a')).viewers).toBe(PATHS - 2);
  await rounds(2);
  expect(await fleet.node('a')).toMatchObject({ legs: 1, viewers: PATHS - 2 });
  expect(countOf(FLEET.checkPaths)).toBeGreaterThanOrEqual(listings + 2);
  expect(countOf(FLEET.paths)).toBe(0);
  expect(Math.max(...seen.map(({ bytes }) => bytes))).toBeLessThan(fleet.bus.nc.info!.max_payload / 4);
  expect(fleet.errors()).toEqual([]);
});
