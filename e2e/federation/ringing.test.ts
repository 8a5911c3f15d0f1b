import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { json } from 'node:stream/consumers';
import { handleNotification } from '@carillon/client';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { checkEventSequence } from '../../apps/api/src/calls/lifecycle/event-sequence.fixture.ts';
import { closeFederated, federate, type FederatedFleet } from '../support/federation.ts';
import { LONG_LIFESPANS } from '../support/fleet.ts';
import { brief } from '../support/stream.ts';
import { someone } from '../support/tenant.ts';

let sites: [FederatedFleet, FederatedFleet];

beforeAll(async () => {
  const options = { sfus: {}, env: LONG_LIFESPANS };
  sites = await federate(options, { ...options, apis: 2 });
  // A ring must reach the peer within three seconds, which servers that have only just started can miss on a busy machine.
  for (const [here, there] of [sites, sites.toReversed()]) {
    const [[ada], [ben]] = await Promise.all([here!.tenant.wires('ada'), there!.tenant.wires('ben')]);
    const call_id = await ada.ring(ben.identity, { domain: there!.domain });
    await ada.send('calls.cancel', { call_id });
    await there!.history(call_id);
  }
});
afterEach(() => expect(sites.flatMap((site) => site.errors())).toEqual([]));
afterAll(() => closeFederated(...(sites ?? [])));

/** A call's events on one deployment's own NATS, once it has finished there. */
async function eventLog(site: FederatedFleet, callId: string) {
  const events = (await site.history(callId)).map(({ data }) => data);
  checkEventSequence(events);
  return events.filter(({ event }) => event !== 'call.updated').map(brief);
}

describe.for([
  ['the home', 0, 1],
  ['the mirror', 1, 0],
] as const)('a direct call from %s', ([, from, to]) => {
  async function ring(args = {}) {
    const [here, there] = [sites[from], sites[to]];
    const [[alice], [bob]] = await Promise.all([here.tenant.wires('alice'), there.tenant.wires('bob')]);
    await alice.rpc('users.update', { name: 'Alice Ä' });
    const place = () => alice.ring(bob.identity, { domain: there.domain.toUpperCase(), ...args });
    return { here, there, alice, bob, place };
  }

  test('rings, is answered and ends, with the same events on both sides', async () => {
    const { here, there, alice, bob, place } = await ring({ params: { topic: 'lunch' } });
    const call_id = await place();
    const incoming = await bob.event('call.incoming', call_id);
    expect(incoming.author).toEqual({
      identity: alice.identity,
      domain: here.domain,
      name: 'Alice Ä',
      guest: false,
    });
    expect(incoming.affected_user).toMatchObject({ identity: bob.identity, domain: null });
    expect((await bob.rpc('calls.get_calls')).params).toEqual({ [call_id]: { topic: 'lunch' } });

    const { call, leg_id } = await bob.rpc('calls.join', { call_id });
    expect([call.status, call.members[1]!.legs]).toEqual([
      'ongoing',
      [{ id: leg_id, on_hold: false, tracks: [] }],
    ]);
    expect((await alice.event('call.joined', call_id, bob.identity)).affected_user!.domain).toBe(
      there.domain,
    );
    await bob.rpc('calls.hold', { call_id });
    await alice.event('call.held', call_id);
    await bob.rpc('calls.hangup', { call_id });

    const expected = [
      'started',
      'joined alice',
      'incoming bob',
      'joined bob',
      'held bob',
      'hungup bob hangup',
      'hungup alice hangup',
      'finished hangup',
    ];
    expect([await eventLog(here, call_id), await eventLog(there, call_id)]).toEqual([expected, expected]);
    expect((await alice.rpc('calls.history')).calls).toMatchObject([
      { direction: 'outgoing', others: [{ domain: there.domain }] },
    ]);
    expect((await bob.rpc('calls.history')).calls).toMatchObject([
      { direction: 'incoming', missed: false, others: [{ domain: here.domain }] },
    ]);
    expect((await bob.rpc('users.search', { query: alice.identity })).users).toEqual([]);
  });

  test('rings, and invites, an identity that is typed in another letter case', async () => {
    const [here, there] = [sites[from], sites[to]];
    const [[alice], [bob, cy]] = await Promise.all([
      here.tenant.wires('alice'),
      there.tenant.wires('Bob', 'cy'),
    ]);
    const { domain } = there;
    const call_id = await alice.ring(bob.identity.toUpperCase(), { domain });
    await bob.event('call.incoming', call_id);
    expect(await alice.states(call_id)).toEqual({ [alice.identity]: 'joined', [bob.identity]: 'ringing' });
    await alice.rpc('calls.cancel', { call_id });

    const meeting = await alice.meet([]);
    await alice.rpc('calls.invite', { call_id: meeting.id, identity: cy.identity.toUpperCase(), domain });
    await cy.event('call.incoming');
    await alice.rpc('calls.hangup', { call_id: meeting.id });
  });

  test('is declined, cancelled and placed again at once', async () => {
    const { here, there, alice, bob, place } = await ring();
    const declined = await place();
    await bob.event('call.incoming', declined);
    await bob.rpc('calls.reject', { call_id: declined });
    expect((await alice.event('call.finished', declined)).reason).toBe('rejected');

    const cancelled = [];
    for (let round = 0; round < 5; round++) {
      cancelled.push(await place());
      await alice.rpc('calls.cancel', { call_id: cancelled.at(-1)! });
    }
    const call_id = await place();
    await bob.event('call.incoming', call_id);
    await bob.rpc('calls.join', { call_id });
    expect(new Set([declined, ...cancelled, call_id]).size).toBe(7);
    for (const site of [here, there])
      for (const id of cancelled) expect((await eventLog(site, id)).at(-1)).toBe('finished cancelled');
    expect((await bob.rpc('calls.history', { missed: true })).calls).toHaveLength(5);
  });

  test('finds the callee busy, and does not ring them', async () => {
    const { here, there, bob, place } = await ring();
    await bob.rpc('users.update', { status: 'dnd' });
    const call_id = await place();
    for (const site of [here, there])
      expect((await eventLog(site, call_id)).slice(-3)).toEqual([
        'missed bob busy',
        'hungup alice busy',
        'finished busy',
      ]);
    expect(bob.events.map(({ event }) => event)).not.toContain('call.incoming');
  });

  test('times out, or finds nobody there, or no such user', async () => {
    const [patient, absent] = [await ring(), await ring()];
    await absent.bob.close();
    const ids = [await patient.place(), await absent.place()];
    await patient.bob.event('call.incoming', ids[0]);
    // A short ring timeout would hurry the other tests' answers, so the home's deadline is moved.
    const moved = await sites[0].sql(
      `UPDATE members SET ring_until = now()
       WHERE call_id = $1 AND ring_until BETWEEN now() AND now() + interval '30 s' RETURNING state`,
      [ids[0]],
    );
    expect(moved).toEqual([{ state: 'ringing' }]);
    for (const site of sites) {
      expect(await Promise.all(ids.map(async (id) => (await eventLog(site, id)).at(-1)))).toEqual([
        'finished timeout',
        'finished unreachable',
      ]);
    }
    await expect(
      patient.alice.ring(someone('nobody'), { domain: patient.there.domain }),
    ).rejects.toMatchObject({ code: 'not_found' });
  });

  test('is answered by one of two devices, and moves to the other', async () => {
    const { there, alice, bob, place } = await ring();
    const devices = await Promise.all(
      ['one', 'two'].map((device, index) =>
        there.tenant.wire(bob.identity, { device, origin: there.origins.at(-index) }),
      ),
    );
    const call_id = await place();
    await bob.event('call.incoming', call_id);
    const outcomes = await Promise.all(devices.map((device) => device.outcome('calls.join', { call_id })));
    expect(outcomes.toSorted()).toEqual(['answered_elsewhere', 'ok']);

    const [winner, loser] = outcomes[0] === 'ok' ? devices : devices.toReversed();
    expect(await winner!.outcome('calls.join', { call_id })).toBe('ok');
    const { call, leg_id } = await loser!.rpc('calls.join', { call_id, move: true });
    expect(call.members[1]!.legs.map(({ id }) => id)).toEqual([leg_id]);
    expect(await winner!.outcome('calls.alive', { call_id })).toBe('not_joined');
    await loser!.rpc('calls.hangup', { call_id });
    await alice.event('call.finished', call_id);
  });

  test("is pushed by the callee's deployment alone, and answered from the push", async () => {
    const { here, there, alice, bob, place } = await ring();
    const pushes: Record<string, string>[] = [];
    const server = createServer(
      (request, response) => void json(request).then((body) => response.end(`${pushes.push(body as never)}`)),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const setUrl = (call_notification_url: string | null) =>
      Promise.all(sites.map(({ tenant }) => tenant.rest('updateAccount', { call_notification_url })));
    await setUrl(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    onTestFinished(() => setUrl(null).then(() => server.close().closeAllConnections()));
    await bob.close();
    const call_id = await place();

    await expect
      .poll(() => pushes)
      .toMatchObject([
        {
          callerName: `Alice Ä (${here.domain})`,
          handle: alice.identity,
          callerDomain: here.domain,
          twi_account_sid: there.tenant.keys.account_sid,
        },
      ]);
    const call = await handleNotification(pushes[0], { url: there.tenant.origin })!.answer();
    await alice.event('call.joined', call_id, bob.identity);
    expect(call.me!.legs[0]!.id).toBe(pushes[0]!.twi_call_sid);
    await call.hangup();
    expect(pushes).toHaveLength(1);
  });
});

test('two users who call each other at once are connected, though they have the same identity', async () => {
  const [a, b] = sites;
  for (let round = 0; round < 6; round++) {
    const identity = someone('twin');
    const [one, two] = await Promise.all([a.tenant.sdk(identity), b.tenant.sdk(identity)]);
    const lag = (ms: number) => new Promise((resolve) => setTimeout(resolve, Math.max(0, ms)));
    const calls = await Promise.all([
      lag((round - 2) * 15).then(() => one.inviteToCall({ identity, domain: b.domain })),
      lag((2 - round) * 15).then(() => two.inviteToCall({ identity, domain: a.domain })),
    ]);
    await expect
      .poll(() => calls.map(({ state, info }) => `${state} ${info.status}`))
      .toEqual(Array(2).fill('connected ongoing'));
    expect(calls.map(({ id, peer }) => [id, peer!.domain])).toEqual([
      [calls[0].id, b.domain],
      [calls[0].id, a.domain],
    ]);
    await calls[round % 2]!.hangup();
    await expect
      .poll(() => calls.map(({ end }) => end?.byThisUser))
      .toEqual([round % 2 === 0, round % 2 === 1]);
  }
});
