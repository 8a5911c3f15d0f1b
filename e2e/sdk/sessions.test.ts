import { setTimeout as sleep } from 'node:timers/promises';
import {
  type CallSession,
  type CarillonClient,
  type ClientOptions,
  connect,
  GroupCall,
} from '@carillon/client';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Fleet, SHORT_LIFESPANS } from '../support/fleet.ts';
import { TcpRelay } from '../support/relay.ts';
import { brief } from '../support/stream.ts';
import { someone, type Tenant } from '../support/tenant.ts';
import { until } from '../support/until.ts';

let fleet: Fleet;
let tenant: Tenant;
const relays: TcpRelay[] = [];

beforeAll(async () => {
  // Members must outlast the outages that tests cause, and a stall of either replica.
  const env = { ...SHORT_LIFESPANS, CARILLON_MEMBER_LIFESPAN_SEC: '6', CARILLON_CALL_LIFESPAN_SEC: '7' };
  fleet = await Fleet.start({ apis: 2, sfus: {}, env });
  tenant = fleet.tenant;
});
afterAll(async () => {
  await fleet.close();
  for (const relay of relays) relay.close();
});

/** A device behind a network that can be broken, with a delegate that notes what it is told. */
async function device(identity: string, options: Partial<ClientOptions> = {}) {
  const network = await TcpRelay.to(...fleet.origins);
  relays.push(network);
  const told: string[] = [];
  const sessions: CallSession[] = [];
  const delegate = {
    playRingtone: () => told.push('ring'),
    stopRingtone: () => told.push('stop'),
    handleNewCall: (call: CallSession) => void (told.push(`new ${call.direction}`), sessions.push(call)),
    handleCallEnded: (_: CallSession, { reason }: { reason: string }) => told.push(`ended ${reason}`),
  };
  const client = await tenant.sdk(identity, { url: network.origin, delegate, ...options });
  const session = (index = 0) =>
    until(`${identity} has a call`, () => sessions[index]) as Promise<CallSession>;
  const goOffline = () => {
    network.open = false;
    network.drop();
  };
  return Object.assign(client, { identity, network, told, session, goOffline });
}

const person = (name: string, options?: Partial<ClientOptions>) => device(someone(name), options);
const becomes = (call: CallSession, state: string) =>
  until(`the call is ${state}`, () => call.state === state);
const ending = (call: CallSession) => until('the call ends', () => call.end);
const eventLog = async (callId: string) => (await fleet.history(callId)).map(({ data }) => brief(data));

async function connected() {
  const [alice, bob] = await Promise.all([person('alice'), person('bob')]);
  const outgoing = await alice.inviteToCall(bob.identity, 'voice');
  const incoming = await bob.session();
  await incoming.answer();
  await becomes(outgoing, 'connected');
  return { alice, bob, outgoing, incoming };
}

async function together(...clients: (CarillonClient & { identity: string })[]) {
  const channel = await clients[0]!.directory.createChannel(
    'Team',
    clients.map(({ identity }) => identity),
  );
  const calls = [];
  for (const client of clients) calls.push(await client.createGroupCall(channel.id));
  return calls as [GroupCall, GroupCall, GroupCall];
}

describe.concurrent('a direct call', () => {
  test('goes from ringing to ended, and says who ended it', async () => {
    const [alice, bob] = await Promise.all([person('alice'), person('bob')]);
    const outgoing = await alice.inviteToCall(bob.identity, 'voice');
    const incoming = await bob.session();
    expect([outgoing.state, incoming.state, incoming.type, incoming.peer?.identity]).toEqual([
      'calling',
      'ringing',
      'voice',
      alice.identity,
    ]);
    const states: string[] = [];
    incoming.on('state', (state) => states.push(state));

    await incoming.answer();
    await becomes(outgoing, 'connected');
    await outgoing.hangup();
    expect(outgoing.end).toEqual({ reason: 'hangup', byThisUser: true });
    expect(await ending(incoming)).toEqual({ reason: 'hangup', byThisUser: false });
    expect(states).toEqual(['connecting', 'connected', 'ended']);
    expect(bob.told).toEqual(['ring', 'new incoming', 'stop', 'ended hangup']);
    expect(alice.told).toEqual(['new outgoing', 'ended hangup']);
    await expect(incoming.hold()).rejects.toMatchObject({ code: 'call_finished' });
  });

  test.for([
    ['rejected', (_: CallSession, incoming: CallSession) => incoming.reject(), false],
    ['busy', (_: CallSession, incoming: CallSession) => incoming.reject('busy'), false],
    ['cancelled', (outgoing: CallSession) => outgoing.hangup(), true],
  ] as const)('ends as %s on both sides', async ([reason, act, byCaller]) => {
    const [alice, bob] = await Promise.all([person('alice'), person('bob')]);
    const outgoing = await alice.inviteToCall(bob.identity);
    const incoming = await bob.session();
    await act(outgoing, incoming);
    expect([await ending(outgoing), await ending(incoming)]).toEqual([
      { reason, byThisUser: byCaller },
      { reason, byThisUser: !byCaller },
    ]);
  });

  test('to a busy user comes back already ended', async () => {
    const [alice, bob] = await Promise.all([person('alice'), person('bob')]);
    await bob.updateProfile({ status: 'dnd' });
    expect((await alice.inviteToCall(bob.identity)).end).toEqual({ reason: 'busy', byThisUser: false });
    expect([alice.told, bob.told, alice.calls]).toEqual([['new outgoing', 'ended busy'], [], []]);
  });

  test('stops ringing on the other device when one answers, and can move there later', async () => {
    const bob = someone('bob');
    const [alice, phone, laptop] = await Promise.all([person('alice'), device(bob), device(bob)]);
    const outgoing = await alice.inviteToCall(bob);
    const [first, second] = await Promise.all([phone.session(), laptop.session()]);
    await first.answer();
    expect(await ending(second)).toEqual({ reason: 'answered_elsewhere', byThisUser: true });
    await second.reject();
    expect(laptop.told).toEqual(['ring', 'new incoming', 'stop', 'ended answered_elsewhere']);

    const moved = await laptop.joinCall(laptop.liveCalls[0]!.id, { move: true });
    expect(await ending(first)).toEqual({ reason: 'moved', byThisUser: true });
    expect([moved.state, outgoing.state]).toEqual(['connected', 'connected']);
  });

  test('that two users place at once is one connected session each', async () => {
    for (let round = 0; round < 8; round++) {
      const [alice, bob] = await Promise.all([person('alice'), person('bob')]);
      const calls = await Promise.all([
        alice.inviteToCall(bob.identity),
        sleep(round * 4).then(() => bob.inviteToCall(alice.identity)),
      ]);
      for (const call of calls) await becomes(call, 'connected');
      expect([alice.calls, bob.calls]).toEqual([[calls[0]], [calls[1]]]);
      expect([...alice.told, ...bob.told].filter((word) => word.startsWith('ended'))).toEqual([]);
      await Promise.all([alice.close(), bob.close()]);
    }
  });

  test('goes on hold when a waiting call is answered, and back', async () => {
    const { bob, outgoing, incoming } = await connected();
    await (await person('carol')).inviteToCall(bob.identity);
    const waiting = await bob.session(1);
    await waiting.answer();
    await until('alice is on hold', () => outgoing.remoteOnHold);
    await incoming.resume();
    await until('alice is back', () => !outgoing.remoteOnHold);
    expect([incoming.onHold, waiting.onHold]).toEqual([false, true]);
  });

  test('grows into a group call in the same session', async () => {
    const [{ outgoing, incoming }, carol] = await Promise.all([connected(), person('carol')]);
    await incoming.invite(carol.identity);
    const invited = await carol.session();
    expect(invited).toBeInstanceOf(GroupCall);
    await invited.answer();
    await until(
      'all three are in',
      () => outgoing.members.filter(({ state }) => state === 'joined').length === 3,
    );
    expect([outgoing.kind, outgoing.state, outgoing.isHost]).toEqual(['group', 'connected', true]);
    await outgoing.remove(carol.identity);
    expect(await ending(invited)).toEqual({ reason: 'removed', byThisUser: false });
  });

  test('that is hung up while its answer is on the way leaves nobody in it', async () => {
    const [alice, bob] = await Promise.all([person('alice'), person('bob')]);
    const outgoing = await alice.inviteToCall(bob.identity);
    const incoming = await bob.session();
    await Promise.allSettled([incoming.answer(), incoming.hangup()]);
    expect((await ending(outgoing))?.reason).toMatch(/^(hangup|rejected)$/);
    expect(bob.calls).toEqual([]);
  });
});

describe.concurrent('on a bad network', () => {
  test('a request whose reply is lost is sent again, and rings once', async () => {
    const [alice, bob] = await Promise.all([person('alice'), person('bob')]);
    const { id } = await alice.directory.createChannel('Team');
    const call = await alice.createGroupCall(id);
    alice.network.loseReplies();
    const inviting = call.invite(bob.identity);
    await (await bob.session()).reject();
    alice.network.drop();
    await inviting;
    await call.leave();
    expect(await eventLog(call.id)).toEqual([
      'started',
      'joined alice',
      'incoming bob',
      'rejected bob rejected',
      'hungup alice hangup',
      'finished hangup',
    ]);
  });

  test('the roster is right after someone left during a reconnect, and no leave is published', async ({
    expect,
  }) => {
    const people = await Promise.all([person('alice'), person('bob'), person('carol')]);
    const [first, second, third] = await together(...people);
    people[0].goOffline();
    await becomes(first, 'reconnecting');
    await third.leave();
    people[0].network.open = true;
    await becomes(first, 'connected');
    await expect
      .poll(() => first.participants.map(({ identity }) => identity))
      .toEqual([people[0].identity, people[1].identity]);
    await second.leave();
    await first.leave();
    expect((await eventLog(first.id)).slice(4, 7)).toEqual([
      'hungup carol hangup',
      'hungup bob hangup',
      'hungup alice hangup',
    ]);
  });

  test('a socket that goes silent is replaced', async () => {
    const [alice, bob] = await Promise.all([person('alice'), person('bob')]);
    bob.network.silence();
    await alice.inviteToCall(bob.identity);
    expect((await bob.session()).state).toBe('ringing');
  });

  test('a member who was dropped rejoins by itself, still on hold', async () => {
    const people = await Promise.all([person('alice'), person('bob')]);
    const [first, second] = await together(...people);
    await second.hold();
    people[1].goOffline();
    await until('bob is dropped', () => first.participants.length === 1);
    people[1].network.open = true;
    await until('bob is back', () => first.remoteOnHold);
    expect([second.state, people[1].told]).toEqual(['connected', ['new outgoing']]);
  });

  test('a member who was removed while offline learns it, and stays out', async () => {
    const people = await Promise.all([person('alice'), person('bob')]);
    const [first, second] = await together(...people);
    people[1].goOffline();
    await first.remove(people[1].identity);
    people[1].network.open = true;
    expect(await ending(second)).toEqual({ reason: 'removed', byThisUser: false });
    await expect(people[1].joinCall(first.id)).rejects.toMatchObject({ code: 'removed' });
  });

  test('a member who was removed and invited again while offline is rung, not joined', async () => {
    const people = await Promise.all([person('alice'), person('bob')]);
    const [first, second] = await together(...people);
    const laptop = await device(people[1].identity);
    people[1].goOffline();
    await first.remove(laptop.identity);
    await first.invite(laptop.identity);
    people[1].network.open = true;
    await ending(second);
    expect((await people[1].session(1)).state).toBe('ringing');
  });

  test('one of two devices that was dropped rejoins, and one whose call was moved does not', async () => {
    const identity = someone('bob');
    const [phone, laptop] = await Promise.all([device(identity), device(identity)]);
    const [first, second] = await together(phone, laptop);
    const legs = () => second.members[0]!.legs.length;
    phone.goOffline();
    await until('the phone is dropped', () => legs() === 1);
    phone.network.open = true;
    await until('the phone is back', () => legs() === 2);

    phone.goOffline();
    await laptop.joinCall(first.id, { move: true });
    phone.network.open = true;
    expect((await ending(first))?.reason).toBe('moved');
  });

  test('a join straight after an unawaited hang-up gets a leg of its own', async () => {
    const people = await Promise.all([person('alice'), person('bob')]);
    const [first, second] = await together(...people);
    const busywork = Array.from({ length: 20 }, (_, index) => (index % 2 ? first.resume() : first.hold()));
    void second.leave();
    const again = await people[1].createGroupCall(second.info.channelId);
    await Promise.all([...busywork, again.hold()]);
    expect(again.state).toBe('connected');
  });

  test('a direct call that lost a side has ended when that side returns', async () => {
    const { bob, outgoing, incoming } = await connected();
    bob.goOffline();
    expect(await ending(outgoing)).toEqual({ reason: 'connection_lost', byThisUser: false });
    bob.network.open = true;
    expect(await ending(incoming)).toEqual({ reason: 'connection_lost', byThisUser: false });
  });

  test('a ring that was cancelled during a cut stops', async () => {
    const [alice, bob] = await Promise.all([person('alice'), person('bob')]);
    const outgoing = await alice.inviteToCall(bob.identity);
    const incoming = await bob.session();
    bob.goOffline();
    await outgoing.hangup();
    bob.network.open = true;
    expect((await ending(incoming))?.reason).toBe('cancelled');
  });
});

describe.concurrent('a token', () => {
  test('is renewed before it expires', async () => {
    const identity = someone('alice');
    let minted = 0;
    const alice = await device(identity, { token: () => (minted++, tenant.token(identity, { ttl: 8 })) });
    const states: string[] = [];
    alice.on('state', (state) => states.push(state));
    await until('several have been used', () => minted >= 3);
    expect(await alice.directory.search(identity)).toMatchObject([{ identity }]);
    expect(states).toEqual([]);
  });

  test('that expires mid-call still resumes that call after a drop, and allows nothing else', async () => {
    const identity = someone('alice');
    const bob = await person('bob');
    const alice = await device(identity, { token: tenant.token(identity, { ttl: 10 }) });
    const [first, second] = await together(alice, bob);
    await until('the token has expired', () =>
      alice.directory.search('').then(
        () => false,
        ({ code }) => code === 'token_expired',
      ),
    );

    alice.network.drop();
    await becomes(first, 'reconnecting');
    await becomes(first, 'connected');
    await first.hold();
    await until('bob sees it', () => second.remoteOnHold);
    await expect(alice.inviteToCall(bob.identity)).rejects.toMatchObject({ code: 'token_expired' });
    await first.leave();
    await until('the client is closed', () => alice.state === 'closed');
  });

  test('whose source hangs does not keep a call from resuming', async () => {
    const identity = someone('alice');
    const tokens = [tenant.token(identity, { ttl: 8 })];
    let asked = 0;
    const alice = await device(identity, {
      token: () => (asked++, tokens.pop() ?? new Promise<string>(() => {})),
    });
    const [call] = await together(alice);
    await until('a renewal is due', () => asked > 1);
    alice.network.drop();
    await becomes(call, 'reconnecting');
    await becomes(call, 'connected');
  });

  test('that is refused fails the connect with the reason', async () => {
    await expect(connect({ url: tenant.origin, token: () => 'nonsense' })).rejects.toMatchObject({
      code: 'token_invalid',
    });
  });
});

test('a client that starts with the same device id gets its live and ringing calls back', async () => {
  const [bob, deviceId] = [someone('bob'), 'the-same-device-again'];
  const [alice, carol, before] = await Promise.all([
    person('alice'),
    person('carol'),
    device(bob, { deviceId }),
  ]);
  const outgoing = await alice.inviteToCall(bob);
  await (await before.session()).answer();
  const waiting = await carol.inviteToCall(bob);
  before.goOffline();

  const after = await device(bob, { deviceId });
  expect(Object.fromEntries(after.calls.map(({ id, state }) => [id, state]))).toEqual({
    [outgoing.id]: 'connected',
    [waiting.id]: 'ringing',
  });
});

test('someone who answers a call while in a lobby is admitted on hold, and catches up on the chat', async () => {
  const [host, bob, carol] = await Promise.all([person('host'), person('bob'), person('carol')]);
  const { id } = await host.directory.createChannel('Team', [bob.identity]);
  const meeting = await host.createGroupCall(id);
  await meeting.host.configure({ lobby: true });
  const waiting = await bob.createGroupCall(id);
  await meeting.sendMessage('Before');
  expect([waiting.state, waiting.members.length, waiting.messages]).toEqual(['lobby', 1, []]);

  await carol.inviteToCall(bob.identity);
  const direct = await bob.session(1);
  await direct.answer();
  await meeting.host.admit(bob.identity);
  await until('the host sees the hold', () => meeting.remoteOnHold);
  expect([waiting.onHold, direct.onHold, waiting.members.length]).toEqual([true, false, 2]);

  bob.goOffline();
  await meeting.sendMessage('During the cut');
  bob.network.open = true;
  await expect.poll(() => waiting.messages.map(({ text }) => text)).toEqual(['Before', 'During the cut']);
});

test('presence and history come in camelCase', async () => {
  const [alice, bob] = await Promise.all([person('alice'), person('bob')]);
  const seen: string[] = [];
  alice.on('presence', ({ presence }) => seen.push(presence));
  await alice.directory.watch([bob.identity]);
  alice.goOffline();
  await bob.updateProfile({ status: 'away', callWaiting: false });
  alice.network.open = true;
  await expect.poll(() => seen.at(-1)).toBe('away');

  await (await alice.inviteToCall(bob.identity)).hangup();
  expect(await bob.directory.history({ missed: true })).toMatchObject({
    calls: [{ endReason: 'cancelled' }],
    nextCursor: null,
  });
});
