import type { CallSession, ClientOptions, DataMessage } from '@carillon/client';
import type { RouteInput } from '@carillon/protocol';
import { afterAll, beforeAll, describe, expect, expectTypeOf, test } from 'vitest';
import { TcpRelay } from '../support/relay.ts';
import { SharedFleet } from '../support/shared-fleet.ts';
import { publication, SignallingLeg } from '../support/signalling-leg.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';

let fleet: SharedFleet;
beforeAll(async () => {
  fleet = await SharedFleet.join();
});
afterAll(() => fleet.close());

class FakeTrack extends EventTarget {
  readyState = 'live';
  readonly kind: string;
  constructor(kind: string) {
    super();
    this.kind = kind;
  }
  stop() {
    this.readyState = 'ended';
  }
}

function streamOf(tracks: FakeTrack[] = []) {
  const members = new Set(tracks);
  return {
    getTracks: () => [...members],
    getVideoTracks: () => [...members].filter(({ kind }) => kind === 'video'),
    addTrack: (track: FakeTrack) => members.add(track),
    removeTrack: (track: FakeTrack) => members.delete(track),
  } as unknown as MediaStream;
}

/** A client with devices and feeds, but no WebRTC. It notes each device that it opens and each request that it sends. */
async function person(name: string, carillon?: object, options: Partial<ClientOptions> = {}) {
  const identity = someone(name);
  const opened: FakeTrack[] = [];
  const requests: string[] = [];
  const capture = async (constraints: MediaStreamConstraints = {}) => {
    const tracks = (['audio', 'video'] as const)
      .filter((kind) => constraints[kind])
      .map((kind) => new FakeTrack(kind));
    opened.push(...tracks);
    return streamOf(tracks);
  };
  class NotingSocket extends WebSocket {
    override send(frame: string) {
      requests.push(JSON.parse(frame).action);
      super.send(frame);
    }
  }
  const client = await fleet.tenant.sdk(identity, {
    token: () => fleet.tenant.token(identity, { carillon }),
    media: true,
    delegate: {
      mediaDevices: { getUserMedia: capture, getDisplayMedia: capture },
      createMediaStream: streamOf,
      createWebSocket: (url) => new NotingSocket(url),
    },
    ...options,
  });
  const live = () => opened.filter(({ readyState }) => readyState === 'live').map(({ kind }) => kind);
  return Object.assign(client, { identity, opened, live, requests });
}

type Person = Awaited<ReturnType<typeof person>>;

async function channelOf(people: Person[], settings: RouteInput<'createChannel'> = {}) {
  const members = people.map(({ identity }) => identity);
  return (await fleet.tenant.rest('createChannel', { members, ...settings })).channel.id;
}

/** They join in order, so that without `hosts` the first is the host. */
async function meeting<const People extends Person[]>(
  people: People,
  settings?: RouteInput<'createChannel'>,
) {
  const channelId = await channelOf(people, settings);
  const calls: CallSession[] = [];
  for (const client of people) calls.push(await client.createGroupCall(channelId));
  // A viewer is among nobody's members but their own.
  const isViewer = ({ me }: CallSession) => me?.role === 'viewer';
  const onStage = calls.filter((call) => !isViewer(call)).length;
  await until('all know of those on stage', () =>
    calls.every((call) => call.members.length === onStage + Number(isViewer(call))),
  );
  return calls as { [Index in keyof People]: CallSession };
}

const firstName = ({ identity }: { identity: string }) => identity.split('-')[0];
const onScreen = ({ feeds }: CallSession) =>
  feeds.filter(({ hidden }) => !hidden).map(({ person }) => firstName(person));
const chat = ({ messages }: CallSession) => messages.map(({ text }) => text);

function dataOf(call: CallSession) {
  const received: DataMessage[] = [];
  call.on('data', (message) => received.push(message));
  return received;
}

describe('roles', () => {
  test('an heir and an appointed host are both hosts, and metadata keeps its keys', async () => {
    const [ada, ben, cy] = await Promise.all([person('ada'), person('ben'), person('cy')]);
    const metadata = { visit_id: { due_at: 1 } };
    const [first, heir, third] = await meeting([ada, ben, cy], { metadata, external_id: 'v1' });
    await first.hangup();
    await expect.poll(() => [heir.isHost, heir.me?.role, third.isHost]).toEqual([true, 'host', false]);

    await heir.host.updateMember(cy.identity, { role: 'host', metadata });
    await expect.poll(() => third.isHost).toBe(true);
    expect([heir.isHost, third.me?.metadata, third.me?.kind]).toEqual([true, metadata, 'user']);
    expect(third.info).toMatchObject({ metadata, externalId: 'v1', viewerCount: 0 });
    expectTypeOf(third.info.metadata).toEqualTypeOf<Record<string, unknown>>();
  });

  test('a host admits, mutes and unmutes, and a misspelt permission is refused', async () => {
    const [ada, ben] = await Promise.all([person('ada'), person('ben')]);
    const channelId = await channelOf([ada, ben], { hosts: [ada.identity], lobby: true });
    const waiting = await ben.createGroupCall(channelId);
    expect([waiting.state, waiting.info.host]).toEqual(['lobby', null]);
    const { host } = await ada.createGroupCall(channelId);
    await host.updateMember(ben.identity, { admitted: true, muted: true });
    await expect.poll(() => [waiting.me?.state, waiting.microphoneMuted]).toEqual(['joined', true]);
    await host.updateMember(ben.identity, { muted: false });
    await expect.poll(() => waiting.me?.mutedByHost).toBe(false);
    expect(waiting.microphoneMuted).toBe(true);
    await expect(
      host.updateMember(ben.identity, { permissions: { chatt: false } as object }),
    ).rejects.toThrow('chatt');
  });

  test("the greeting has the token's limits", async () => {
    const [plain, limited] = await Promise.all([
      person('ada'),
      person('ben', { directory: false, name: 'Patient' }),
    ]);
    expect([plain.hasDirectory, plain.nameFixed]).toEqual([true, false]);
    expect([limited.hasDirectory, limited.nameFixed]).toEqual([false, true]);
  });

  test('members are warned before the call ends', async () => {
    const [call] = await meeting([await person('ada')]);
    const warnings: string[] = [];
    call.on('ending', (endsAt) => warnings.push(endsAt));
    // The warning comes halfway.
    const closes_at = new Date(Date.now() + 8000).toISOString();
    await fleet.tenant.rest('updateChannel', { channel_id: call.info.channelId, closes_at });
    await expect.poll(() => [warnings, call.info.endsAt]).toEqual([[closes_at], closes_at]);
  });
});

describe('devices', () => {
  test('only those that the token allows are asked for, and a viewer or an agent has no tile', async () => {
    const [ada, viewer, voice, agent] = await Promise.all([
      person('ada'),
      person('viewer', { role: 'viewer' }),
      person('voice', { permissions: { publish_video: false } }),
      person('agent', { kind: 'agent' }),
    ]);
    const [call, viewing] = await meeting([ada, viewer, voice, agent]);
    await expect.poll(voice.live).toEqual(['audio']);
    expect([viewer.opened.length, voice.opened.length]).toEqual([0, 1]);
    await expect
      .poll(() => [onScreen(call), onScreen(viewing)])
      .toEqual([
        ['ada', 'voice'],
        ['ada', 'voice'],
      ]);
  });

  test("a channel's viewer is not asked, whether or not the client has seen the channel", async () => {
    const [ada, told, untold] = await Promise.all([person('ada'), person('told'), person('untold')]);
    const channelId = await channelOf([ada, told, untold], { default_role: 'viewer', hosts: [ada.identity] });
    await Promise.all([ada.directory.channels(), told.directory.channels()]);
    for (const client of [ada, told, untold]) await client.createGroupCall(channelId);
    expect([ada.live(), told.opened.length, untold.opened.length]).toEqual([['audio', 'video'], 0, 0]);
  });

  test.for([
    { muted: true, camera: true },
    { muted: false, camera: false },
  ])('stay as they were when a call moves: %o', async ({ muted, camera }) => {
    // The defaults are the opposite, and must not count.
    const ada = await person('ada', undefined, { joinDefaults: () => ({ muted: !muted, video: !camera }) });
    const channelId = await channelOf([ada]);
    const other = await fleet.tenant.wire(ada.identity, { device: 'other' });
    const moves = [
      () => ada.joinCall(ada.liveCalls[0]!.id, { move: true }),
      () => ada.createGroupCall(channelId, 'video', { move: true }),
    ];
    for (const move of moves) {
      const { path } = await new SignallingLeg(other).join(channelId);
      const tracks = [{ ...publication('microphone'), muted }, ...(camera ? [publication('camera')] : [])];
      await other.rpc('media.publish', { path_id: path.id, tracks });
      await until('Ada knows of the call', () => ada.liveCalls.length === 1);
      const call = await move();
      await expect.poll(ada.live).toEqual(camera ? ['audio', 'video'] : ['audio']);
      expect([call.microphoneMuted, call.me?.legs.length]).toEqual([muted, 1]);
      await call.hangup();
      await until('the call has ended', () => ada.liveCalls.length === 0);
    }
    expect(ada.opened).toHaveLength(camera ? 4 : 2);
  });

  test("follow the client's defaults where the options do not say, and a first join with `move` is one request", async () => {
    const ada = await person('ada', undefined, {
      joinDefaults: () => ({ muted: true, video: false }),
      lowData: true,
    });
    const channelId = await channelOf([ada]);
    const call = await ada.createGroupCall(channelId, 'video', { move: true, video: true });
    await expect.poll(ada.live).toEqual(['audio', 'video']);
    expect([call.microphoneMuted, call.lowData]).toEqual([true, true]);
    expect(ada.requests.slice(0, ada.requests.indexOf('call'))).not.toContain('get');
  });

  test('close when their permission goes, refuse to open, and stay closed when it returns', async () => {
    const [ada, ben] = await Promise.all([person('ada'), person('ben')]);
    const [{ host }, call] = await meeting([ada, ben]);
    await call.setScreenShared(true);
    await host.updateMember(ben.identity, { permissions: { publishVideo: false } });
    await expect.poll(() => call.cameraEnabled).toBe(false);
    expect([call.microphoneMuted, call.screenShared]).toEqual([false, true]);

    await host.updateMember(ben.identity, { role: 'viewer' });
    await expect.poll(ben.live).toEqual([]);
    const refused = (name: string) => ({ code: 'forbidden', message: expect.stringContaining(name) });
    await expect(call.setMicrophoneMuted(false)).rejects.toMatchObject(refused('publish_audio'));
    await expect(call.setCameraEnabled(true)).rejects.toMatchObject(refused('publish_video'));
    await expect(call.setScreenShared(true)).rejects.toMatchObject(refused('share_screen'));

    await host.updateMember(ben.identity, { role: 'participant', permissions: { publishVideo: null } });
    await expect.poll(() => call.me?.permissions.publishVideo).toBe(true);
    expect([ben.opened.length, ben.live(), call.microphoneMuted]).toEqual([4, [], true]);
    await call.setCameraEnabled(true);
    expect(ben.live()).toEqual(['video']);
  });
});

describe('breakout rooms', () => {
  test('divide feeds and chat, and leave the leg, the devices and the mute alone', async () => {
    const [ada, ben, cy] = await Promise.all([person('ada'), person('ben'), person('cy')]);
    const [main, one, two] = await meeting([ada, ben, cy]);
    const heard: string[] = [];
    one.on('message', ({ text }) => heard.push(text));
    await one.setMicrophoneMuted(true);
    await main.sendMessage('before');
    const { legId } = one;

    await main.host.openBreakouts([{ name: 'Red', members: [ben.identity] }, {}], { random: true });
    await expect
      .poll(() => [main, one, two].map(({ breakout }) => breakout?.name))
      .toEqual([undefined, 'Red', '2']);
    await expect.poll(() => [main, one, two].map(onScreen)).toEqual([['ada'], ['ben'], ['cy']]);
    await one.sendMessage('red');
    await two.sendMessage('blue');
    await main.host.broadcast('all');
    await expect
      .poll(() => [main, one, two].map(chat))
      .toEqual([
        ['before', 'all'],
        ['red', 'all'],
        ['blue', 'all'],
      ]);

    await main.host.visit(one.breakout!.id);
    await expect
      .poll(() => [onScreen(main), chat(main)])
      .toEqual([
        ['ada', 'ben'],
        ['red', 'all'],
      ]);
    await main.host.move(cy.identity, null);
    await expect.poll(() => chat(two)).toEqual(['before', 'all']);
    await main.host.timeBreakouts(600);
    expect(main.msUntil(main.info.breakoutsEndAt!)).toBeGreaterThan(500_000);
    await main.host.closeBreakouts();
    await expect
      .poll(() => [onScreen(one), chat(one)])
      .toEqual([
        ['ada', 'ben', 'cy'],
        ['before', 'all'],
      ]);
    expect(heard).toEqual(['before', 'red', 'all']);
    expect([one.legId, one.microphoneMuted, ben.opened.length, ben.live().length]).toEqual([
      legId,
      true,
      2,
      2,
    ]);
  });

  test("another room's chat costs at most a snapshot for each keep-alive, and changes no feed", async () => {
    const [ada, ben] = await Promise.all([person('ada'), person('ben')]);
    const [main, other] = await meeting([ada, ben]);
    await main.host.openBreakouts([{ members: [ben.identity] }]);
    await expect.poll(() => onScreen(main)).toEqual(['ada']);
    const { feeds } = main;
    ada.requests.length = 0;
    for (let round = 0; round < 10; round++) await other.sendMessage('elsewhere');
    await other.setHandRaised(true);
    await expect.poll(() => main.members[1]?.handRaisedAt).not.toBeNull();
    const count = (action: string) => ada.requests.filter((sent) => sent === action).length;
    expect(count('get')).toBeLessThanOrEqual(count('alive') + 1);
    expect(chat(main)).toEqual([]);
    expect(main.feeds).toBe(feeds);
  });
});

describe('data messages', () => {
  test('arrive in order and unchanged, at those to whom they are sent', async () => {
    const [ada, ben, cy] = await Promise.all([person('ada'), person('ben'), person('cy')]);
    const [sender, ...others] = await meeting([ada, ben, cy]);
    const [toBen, toCy] = [dataOf(others[0]), dataOf(others[1])];
    const payloads = Array.from({ length: 40 }, (_, index) => ({ line_no: index }));
    await Promise.all(payloads.map((payload) => sender.sendData('form', payload, { to: [ben.identity] })));
    await sender.sendData('end', null);
    await expect.poll(() => toBen.map(({ payload }) => payload)).toEqual([...payloads, null]);
    await expect.poll(() => toCy).toMatchObject([{ topic: 'end', from: { identity: ada.identity } }]);

    for (const payload of ['x'.repeat(300_000), new Uint8Array(1), 1n, undefined])
      await expect(sender.sendData('bad', payload)).rejects.toMatchObject({ code: 'invalid_argument' });
  });

  test('are not sent again after the connection drops', async ({ onTestFinished }) => {
    const network = await TcpRelay.to(...fleet.origins);
    onTestFinished(() => network.close());
    const [ada, ben] = await Promise.all([person('ada', undefined, { url: network.origin }), person('ben')]);
    const [sender] = await meeting([ada, ben]);
    const sending = sender.sendData('once', 1);
    network.drop();
    await expect(sending).rejects.toMatchObject({ code: 'disconnected' });
    await sender.sendMessage('back');
    expect(ada.requests.filter((action) => action === 'send_data')).toHaveLength(1);
  });
});
