import { setTimeout as sleep } from 'node:timers/promises';
import type { CallSession } from '@carillon/client';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { checkEventSequence } from '../../apps/api/src/calls/lifecycle/event-sequence.fixture.ts';
import {
  cutOff,
  closeFederated,
  enterMeeting,
  federate,
  type FederatedFleet,
} from '../support/federation.ts';
import { LONG_LIFESPANS } from '../support/fleet.ts';
import { someone } from '../support/tenant.ts';

let a: FederatedFleet, b: FederatedFleet;

beforeAll(async () => {
  const options = {
    sfus: {},
    env: {
      CARILLON_KEEP_ALIVE_PERIOD_SEC: '0.5',
      CARILLON_MEMBER_LIFESPAN_SEC: '8',
      CARILLON_CLEANER_SEC: '0.2',
    },
  };
  [a, b] = await federate(options, options);
});
afterEach(async () => {
  await Promise.all([a.tenant.close(), b.tenant.close()]);
  expect([...a.errors(), ...b.errors()]).toEqual([]);
});
afterAll(() => closeFederated(a, b));

/** Ada and Ann are at the home, and Ben and Bea at the mirror. */
async function meeting(home = a, mirror = b) {
  const { channel } = await home.tenant.rest('createChannel', { guests: true });
  const join = async (site: FederatedFleet, name: string) => {
    const client = await site.tenant.sdk(someone(name));
    return client.createGroupCall(
      (await client.directory.enterMeeting(channel.meeting_code!, home.domain)).id,
    );
  };
  const calls = [
    await join(home, 'ada'),
    await join(home, 'ann'),
    await join(mirror, 'ben'),
    await join(mirror, 'bea'),
  ] as const;
  await expect.poll(() => calls.map(present)).toEqual(Array(4).fill('ada ann ben bea'));
  return calls;
}

function present({ members }: CallSession) {
  return members
    .flatMap(({ identity, state }) => (state === 'joined' ? identity.split('-')[0] : []))
    .join(' ');
}

async function expectNothingLeft(sites = [a, b]) {
  for (const site of sites) {
    await expect
      .poll(() =>
        site.sql(
          "SELECT state FROM members WHERE state IN ('joined', 'ringing', 'waiting') UNION ALL SELECT NULL FROM links WHERE closed_at IS NULL",
        ),
      )
      .toEqual([]);
  }
}

test('a short partition is reported on both sides and heals, with nothing lost or doubled', async () => {
  const [ada, ann, ben, bea] = await meeting();
  const heal = cutOff(a, b);
  onTestFinished(heal);
  await expect.poll(() => [ada.info.cutOff, ben.info.cutOff]).toEqual([[b.domain], [a.domain]]);

  for (const text of ['one', 'two', 'three']) await ada.sendMessage(text);
  await Promise.all([ann.hangup(), bea.hangup(), ben.hold()]);
  await expect(ben.sendMessage('lost')).rejects.toMatchObject({ code: 'peer_unreachable' });
  await expect.poll(() => [present(ada), present(ben)]).toEqual(['ada ben bea', 'ada ann ben']);

  heal();
  await expect
    .poll(() => [ada, ben].map((call) => [present(call), call.info.cutOff]))
    .toEqual(Array(2).fill(['ada ben', []]));
  await expect
    .poll(() => [ada.remoteOnHold, ben.messages.map(({ text }) => text)])
    .toEqual([true, ['one', 'two', 'three']]);
  await ada.host.endForAll();
  for (const site of [a, b]) checkEventSequence((await site.history(ada.id)).map(({ data }) => data));
  await expectNothingLeft();
});

test('a long partition ends cleanly, and the meeting can be joined again after it', async () => {
  const [ada, ann, ben, bea] = await meeting();
  const [ari, bob] = [await a.tenant.sdk(someone('ari')), await b.tenant.sdk(someone('bob'))];
  const direct = await ari.inviteToCall({ identity: bob.user.identity, domain: b.domain });
  await expect.poll(() => bob.calls).toHaveLength(1);
  const answered = bob.calls[0]!;
  await answered.answer();
  const heal = cutOff(a, b);
  onTestFinished(heal);

  await expect
    .poll(() => [ben, bea, direct, answered].map(({ end }) => end?.reason))
    .toEqual(Array(4).fill('connection_lost'));
  await expect.poll(() => [present(ada), ada.info.cutOff, ann.state]).toEqual(['ada ann', [], 'connected']);
  for (const { me } of [ben, bea, answered])
    expect((await b.tenant.rest('getUser', me!)).user.presence).toBe('online');

  heal();
  const wire = await b.tenant.wire(ben.me!.identity);
  const { call } = await wire.rpc('calls.call', { channel_id: ben.info.channelId });
  wire.stayAlive(call.id);
  // The old link's last reports arrive about now, and must not take Ben out again.
  await expect.poll(() => b.sql('SELECT 1 FROM link_messages')).toEqual([]);
  await expect.poll(() => present(ada)).toBe('ada ann ben');
  await ada.host.endForAll();
  await expectNothingLeft();
});

test("a mirror's silent user is dropped on both sides, and comes back by themselves", async () => {
  const { channel } = await a.tenant.rest('createChannel', { guests: true });
  const [[ada], [ben]] = [await a.tenant.wires('ada'), await b.tenant.wires('ben')];
  const { id: call_id } = (await enterMeeting(ada, channel.meeting_code!, a)).call;
  ada.stayAlive(call_id);
  await enterMeeting(ben, channel.meeting_code!, a);
  // Meanwhile Bea, the only member of a call with a lobby, falls silent too.
  const [[ann], [bea]] = [await a.tenant.wires('ann'), await b.tenant.wires('bea')];
  const code = (await a.tenant.rest('createChannel', { guests: true })).channel.meeting_code!;
  const lone = { call_id: (await enterMeeting(bea, code, a)).call.id };
  await bea.rpc('calls.configure', { ...lone, lobby: true });
  await bea.rpc('calls.say', { ...lone, text: 'Back soon' });
  await enterMeeting(ann, code, a);
  ann.stayAlive(lone.call_id);
  for (const wire of [ada, ben])
    expect((await wire.event('call.hungup', call_id, ben.identity)).reason).toBe('connection_lost');
  // The home does not bill the lifespan for which the mirror waited.
  const [, stay] = (await a.tenant.rest('getAttendance', { call_id })).attendance;
  const dropped = await ada.event('call.hungup', call_id, ben.identity);
  expect(Date.parse(dropped.time) - Date.parse(stay!.left_at!)).toBeGreaterThanOrEqual(8000);

  await ada.rpc('calls.configure', { call_id, locked: true });
  await ben.rpc('calls.join', { call_id });
  expect((await ada.states(call_id))[ben.identity]).toBe('joined');
  await ada.rpc('calls.end', { call_id });

  await bea.event('call.hungup', lone.call_id);
  await expect
    .poll(async () => (await a.tenant.rest('getCall', lone)).call)
    .toMatchObject({ status: 'ongoing', host: null, members: [{ state: 'left' }, { state: 'waiting' }] });
  expect((await bea.rpc('calls.join', lone)).call.host).toMatchObject({ identity: bea.identity });
  expect((await bea.rpc('calls.messages', lone)).messages).toMatchObject([{ text: 'Back soon' }]);
  await bea.rpc('calls.end', lone);
  await expectNothingLeft();
});

test('a deployment whose last user is removed during a partition is taken off cutOff', async () => {
  const [ada, , ben, bea] = await meeting();
  const heal = cutOff(a, b);
  onTestFinished(heal);
  await expect.poll(() => ada.info.cutOff).toEqual([b.domain]);
  for (const { me } of [ben, bea]) await ada.remove({ identity: me!.identity, domain: b.domain });
  expect(ada.info.cutOff).toEqual([]);
  heal();
  await expect.poll(() => ben.end?.reason).toBe('removed');
});

test('a call whose caller was told that it failed does not go on ringing', async () => {
  const [[ada], [ben]] = [await a.tenant.wires('ada'), await b.tenant.wires('ben')];
  a.front.drop();
  a.front.mute = true;
  onTestFinished(() => {
    a.front.mute = false;
    a.front.drop();
  });
  await expect(ben.ring(ada.identity, { domain: a.domain })).rejects.toMatchObject({
    code: 'peer_unreachable',
  });
  expect((await ada.event('call.finished')).reason).toBe('failed');
});

// A link that stalls for a member lifespan is closed, and on a busy machine two restarts take longer than a short one.
describe('with long lifespans', () => {
  let home: FederatedFleet, mirror: FederatedFleet;
  beforeAll(async () => {
    const options = { sfus: {}, env: LONG_LIFESPANS };
    [home, mirror] = await federate(options, options);
  });
  afterEach(() => expect([...home.errors(), ...mirror.errors()]).toEqual([]));
  afterAll(() => closeFederated(home, mirror));

  test('replies that are lost cause no double, and neither does killing either API', async () => {
    const [ada, , ben] = await meeting(home, mirror);
    const texts = Array.from({ length: 12 }, (_, index) => `m${index}`);
    for (const [index, text] of texts.entries()) {
      if (index === 2) mirror.front.loseReplies();
      await ada.sendMessage(text);
      const victim = { 4: home, 8: mirror }[index];
      await victim?.apis[0]!.stop('SIGKILL');
      await victim?.startApi(0);
    }
    await expect.poll(() => ben.messages.map(({ text }) => text)).toEqual(texts);
    await ada.host.endForAll();
    expect((await mirror.history(ada.id)).flatMap(({ data }) => data.text ?? [])).toEqual(texts);
    await expectNothingLeft([home, mirror]);
  });

  test('signing keys are rotated and revoked in mid-call', async () => {
    const [ada, , ben] = await meeting(home, mirror);
    const published = async ({ domain }: FederatedFleet) =>
      (await (await fetch(`http://${domain}/.well-known/carillon`)).json()).keys.map(
        ({ kid }: { kid: string }) => kid,
      );
    const [[oldA], [oldB]] = [await published(home), await published(mirror)];
    expect(
      await Promise.all([home.run(['rotate-key']).done, mirror.run(['rotate-key', '--revoke']).done]),
    ).toEqual([0, 0]);
    expect([await published(home), await published(mirror)]).toEqual([
      [expect.any(String), oldA],
      [expect.not.stringMatching(oldB)],
    ]);

    await ben.sendMessage('Still here');
    await ada.sendMessage('So am I');
    await expect.poll(() => ben.messages).toHaveLength(2);
    // Longer than the stall after which a link is reported as cut off.
    await sleep(4000);
    await ada.host.endForAll();
    expect((await home.history(ada.id)).filter(({ data }) => data.call.cut_off.length > 0)).toEqual([]);
  });
});
