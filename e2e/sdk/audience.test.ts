import type { CallSession } from '@carillon/client';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { TcpRelay } from '../support/relay.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';
import { identitiesOf } from '../support/webinar.ts';

let fleet: SharedFleet;
beforeAll(async () => {
  fleet = await SharedFleet.join();
});
afterAll(() => fleet.close());

/** A host's session and two viewers'. Ada connects to `adaUrl`. */
async function webinar({ lobby = false, adaUrl = fleet.tenant.origin } = {}) {
  const { tenant } = fleet;
  const names = { host: someone('host'), ada: someone('ada'), ben: someone('ben') };
  const { channel } = await tenant.rest('createChannel', {
    members: Object.values(names),
    hosts: [names.host],
    default_role: 'viewer',
    lobby,
  });
  const join = async (identity: string, url = tenant.origin) =>
    (await tenant.sdk(identity, { url })).createGroupCall(channel.id);
  return {
    names,
    stage: await join(names.host),
    ada: await join(names.ada, adaUrl),
    ben: await join(names.ben),
  };
}

const joined = ({ members }: CallSession) => identitiesOf(members.filter(({ state }) => state === 'joined'));

test('`audience` has totals for everyone, and a list for a host', async () => {
  const { names, stage, ada, ben } = await webinar();
  const reactions: object[] = [];
  stage.audience.on('reactions', (counts) => reactions.push(counts));
  await ben.setHandRaised(true);
  await ada.react('👏');
  for (const { audience } of [stage, ada])
    await expect.poll(() => [audience.count, audience.handCount]).toEqual([2, 1]);
  await expect.poll(() => reactions).toEqual([{ '👏': 1 }]);
  await expect.poll(() => ben.me?.handRaisedAt).toEqual(expect.any(String));
  expect([joined(stage), joined(ada)]).toEqual([[names.host], [names.host, names.ada]]);

  const first = await stage.audience.list({ limit: 1 });
  expect(first.viewers).toMatchObject([{ identity: names.ada, handRaisedAt: null }]);
  for (const query of [{ cursor: first.nextCursor }, { hands: true }, { query: names.ben }])
    expect(await stage.audience.list(query)).toMatchObject({
      viewers: [{ identity: names.ben }],
      nextCursor: null,
    });
  await expect(ada.audience.list()).rejects.toMatchObject({ code: 'forbidden' });

  await stage.host.lowerHand(names.ben);
  await expect.poll(() => [ben.me?.handRaisedAt, ada.audience.handCount]).toEqual([null, 0]);
});

test('`questions` are asked, voted for and marked, and each change is announced', async () => {
  const { stage, ada, ben } = await webinar();
  let changes = 0;
  stage.questions.on('change', () => changes++);
  const { id } = await ada.questions.ask('Why?', { anonymous: true });
  await expect.poll(() => [changes, stage.questions.openCount, ben.questions.openCount]).toEqual([1, 1, 1]);
  expect(await ben.questions.vote(id)).toMatchObject({ votes: 1, voted: true, own: false, author: null });
  await expect.poll(() => changes).toBe(2);

  await expect(ben.questions.mark(id, 'answered')).rejects.toMatchObject({ code: 'forbidden' });
  await stage.questions.mark(id, 'answered');
  await expect.poll(() => [changes, ben.questions.openCount]).toEqual([3, 0]);
  expect(await ada.questions.list({ state: 'answered' })).toMatchObject({
    questions: [{ id, own: true, askedAt: expect.any(String) }],
    nextCursor: null,
  });
});

test('`bringOnStage` and `moveToAudience` keep the session and its leg', async () => {
  const { names, stage, ada, ben } = await webinar();
  const { legId, state } = ada;
  const states: string[] = [];
  ada.on('state', (next) => states.push(next));
  const seen = () => [ada.me?.role, ada.me?.permissions.publishAudio, joined(stage), ben.audience.count];
  for (let round = 0; round < 2; round++) {
    await stage.host.bringOnStage(names.ada);
    await expect.poll(seen).toEqual(['participant', true, [names.host, names.ada], 1]);
    await stage.host.updateMember(names.ada, { permissions: { publishAudio: true } });
    await stage.host.moveToAudience(names.ada);
    await expect.poll(seen).toEqual(['viewer', false, [names.host], 2]);
  }
  expect([ada.legId, ada.me?.state, ada.state, states]).toEqual([legId, 'joined', state, []]);
});

test('a viewer leaves the lobby when admitted, and their session ends with a removal or with the call', async () => {
  const { names, stage, ada, ben } = await webinar({ lobby: true });
  expect(ada.state).toBe('lobby');
  for (const identity of [names.ada, names.ben]) await stage.host.updateMember(identity, { admitted: true });
  await expect.poll(() => [ada.state, ben.state, ada.audience.count]).toEqual([stage.state, stage.state, 2]);
  await expect.poll(() => joined(ada)).toEqual([names.host, names.ada]);
  await stage.remove(names.ben);
  await expect.poll(() => [ben.state, ben.end?.reason]).toEqual(['ended', 'removed']);
  await stage.host.endForAll();
  await expect.poll(() => [ada.state, ada.end?.reason]).toEqual(['ended', 'ended']);
});

test('a viewer who reconnects keeps their leg, and learns what changed with no event', async ({
  onTestFinished,
}) => {
  const network = await TcpRelay.to(...fleet.origins);
  onTestFinished(() => network.close());
  const { names, stage, ada, ben } = await webinar({ adaUrl: network.origin });
  const { legId } = ada;
  await ada.setHandRaised(true);
  await expect.poll(() => [ada.audience.handCount, ada.me?.handRaisedAt]).toEqual([1, expect.any(String)]);
  network.open = false;
  network.drop();
  await stage.host.lowerHand(names.ada);
  await ben.hangup();
  await expect.poll(() => stage.audience.count).toBe(1);
  network.open = true;
  await expect
    .poll(() => [ada.audience.count, ada.audience.handCount, ada.me?.handRaisedAt])
    .toEqual([1, 0, null]);
  expect([ada.legId, ada.me?.state]).toEqual([legId, 'joined']);
  await ada.hangup();
});

test("a viewer's session ends when their other device joins, and does not take the call back", async () => {
  const { names, stage, ada } = await webinar();
  const second = await (await fleet.tenant.sdk(names.ada)).createGroupCall(stage.info.channelId);
  await expect.poll(() => [ada.state, ada.end?.reason]).toEqual(['ended', 'moved']);
  const { viewers } = await stage.audience.list({ query: names.ada });
  expect(viewers).toMatchObject([{ legs: [{ id: second.legId }] }]);
});
