import { join } from 'node:path';
import { CLI_ENTRY } from '@carillon/infra';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { builtReleases } from '../release/releases.ts';
import { closeFederated, enterMeeting, federate, type FederatedFleet } from '../support/federation.ts';
import { Fleet } from '../support/fleet.ts';
import { RawLeg } from '../support/raw-leg.ts';
import { TcpRelay } from '../support/relay.ts';
import { servePage } from '../support/serve-page.ts';
import { type SdkParticipant, everyPairHasMedia, SdkBrowser, TONES } from '../support/sdk-browser.ts';
import { someone } from '../support/tenant.ts';

describe.for(await builtReleases())('release $version', ({ root, entry }) => {
  let current: FederatedFleet, released: FederatedFleet;
  let sdkBrowser: SdkBrowser;
  let releasedPage: Awaited<ReturnType<typeof servePage>>;

  /** Each deployment's users have its own SDK. */
  const sdkOf = (site: FederatedFleet) => (site === released ? { url: releasedPage.url } : {});

  async function ring(caller: SdkParticipant, callee: SdkParticipant, domain?: string) {
    await caller.evaluate((app, who) => app.client.inviteToCall(who).then(() => {}), {
      identity: callee.identity,
      domain,
    });
    await expect.poll(() => callee.evaluate((app) => app.call?.state)).toBe('ringing');
    await callee.evaluate((app) => app.call.answer());
  }

  async function hangUp(leaver: SdkParticipant, other: SdkParticipant) {
    await leaver.evaluate((app) => app.call.hangup());
    await expect.poll(() => other.evaluate((app) => app.call.state)).toBe('ended');
  }

  beforeAll(async () => {
    [[current, released], sdkBrowser, releasedPage] = await Promise.all([
      federate({}, { entry }),
      SdkBrowser.start(),
      servePage(join(root, 'e2e/support/sdk-page')),
    ]);
  });
  afterEach(async () => {
    expect([...(await sdkBrowser.clear()), ...current.errors(), ...released.errors()]).toEqual([]);
  });
  afterAll(() =>
    Promise.all([sdkBrowser?.close(), releasedPage?.close(), closeFederated(current, released)]),
  );

  test("its SDK rings and is rung on today's server, with media", async () => {
    const [ada, ben] = await Promise.all([
      sdkBrowser.participant(current.tenant, 'ada', sdkOf(released)),
      sdkBrowser.participant(current.tenant, 'ben'),
    ]);
    for (const [caller, callee] of [
      [ada, ben],
      [ben, ada],
    ] as const) {
      await ring(caller, callee);
      await everyPairHasMedia([ada, ben]);
      await hangUp(caller, callee);
    }
  });

  test("a leg that reconnects to its replica gives up its standby, and survives the loss of today's SFU", async () => {
    const fleet = await Fleet.start({ entry, sfus: {} });
    onTestFinished(() => fleet.close().then(() => {}));
    fleet.entry = CLI_ENTRY;
    await Promise.all([fleet.startApi(1), fleet.startSfu('a'), fleet.startSfu('b')]);
    await fleet.ready();
    const signalling = await TcpRelay.to(fleet.origins[1]!);
    onTestFinished(() => signalling.close());
    const role = { client: { url: signalling.origin } };
    const { participants, ada } = await sdkBrowser.meeting(fleet.tenant, { ada: role, ben: role });
    const standbys = () =>
      fleet.sql(
        'SELECT jsonb_array_length(standby_tracks) AS tracks FROM paths WHERE standby_tracks IS NOT NULL',
      );
    await expect.poll(standbys).toEqual([{ tracks: 2 }, { tracks: 2 }]);

    // That replica would leave a standby that is put to use on record as a standby.
    signalling.targets = [fleet.origins[0]!];
    signalling.drop();
    await expect.poll(standbys).toEqual([]);
    const { child, done } = fleet.sfus[await ada.node()]!;
    process.kill(-child.pid!, 'SIGKILL');
    await done;
    await expect.poll(async () => fleet.sfus[await ada.node()]!.child).not.toBe(child);
    await everyPairHasMedia(participants);
    expect(await sdkBrowser.clear()).toEqual([]);
  });

  test('its deployment has no polls, as a home or as a mirror, and the call goes on', async () => {
    const question = { question: 'Lunch?', options: ['Yes', 'No'] };
    for (const [home, mirror] of [
      [current, released],
      [released, current],
    ] as const) {
      const [here, there] = await Promise.all([
        current.tenant.wire(someone('ada')),
        released.tenant.socket(),
      ]);
      await there.send('auth.hello', { token: released.tenant.token(someone('ben')) });
      const { meeting_code } = (await home.tenant.route('createChannel', { guests: true })).body.channel;
      let call_id = '';
      for (const wire of mirror === released ? [here, there] : [there, here]) {
        const { result } = await wire.send('channels.enter', { meeting_code, domain: home.domain });
        call_id = (await wire.send('calls.call', { channel_id: result.channel.id })).result.call.id;
      }
      const asked = await here.outcome('polls.create', { call_id, ...question });
      const { polls } = await here.rpc('polls.list', { call_id });
      expect([asked, polls.length]).toEqual(home === current ? ['ok', 1] : ['peer_refused', 0]);
      await here.rpc('calls.say', { call_id, text: 'Still here' });
      await there.event('call.message', call_id);
    }
  });

  test('its SDK keeps the tracks that it may send, watches as a viewer, and returns from a breakout room', async () => {
    const { tenant } = current;
    const { ada, ben, callId: call_id } = await sdkBrowser.meeting(tenant, { ada: {}, ben: sdkOf(released) });
    const update = (change: object) =>
      tenant.rest('updateMember', { call_id, identity: ben.identity, ...change });
    const adaHas = () => expect.poll(() => Promise.all([ada.sees(), ada.hears()]));
    await update({ permissions: { publish_video: false } });
    // Each of these publishes the whole list, with the camera in it.
    await ben.evaluate((app) => app.call.setMicrophoneMuted(true));
    await adaHas().toEqual([[], []]);
    await ben.evaluate((app) => app.call.setMicrophoneMuted(false));
    await adaHas().toEqual([[], [TONES.ben]]);

    await update({ role: 'viewer', permissions: { publish_video: null } });
    // It joins again, so that not even its first `media.publish` succeeds.
    await ben.evaluate((app) => app.call.hangup());
    const publishes = await ben.page.evaluateHandle(() => {
      const frames: string[] = [];
      WebSocket.prototype.send = new Proxy(Reflect.get(WebSocket.prototype, 'send'), {
        apply(send, socket, [frame]) {
          if (frame.includes('"publish"')) frames.push(frame);
          return send.call(socket, frame);
        },
      });
      return frames;
    });
    const { channel_id } = (await tenant.rest('getCall', { call_id })).call;
    await ben.evaluate((app, id) => app.join(id, {}), channel_id);
    await expect.poll(() => ben.sees()).toEqual(['ada']);
    await adaHas().toEqual([[], []]);
    await update({ role: 'participant' });
    await tenant.rest('openBreakouts', { call_id, rooms: [{ members: [ben.identity] }] });
    await expect.poll(() => ben.hears()).toEqual([]);
    await tenant.rest('closeBreakouts', { call_id });
    await everyPairHasMedia([ada, ben]);
    expect(new Set(await ben.evaluate((app) => app.errors.map(({ code }) => code)))).toEqual(
      new Set(['forbidden']),
    );
    // It repeats a refused request only when its path changes.
    expect((await publishes.jsonValue()).length).toSatisfy((count: number) => count > 0 && count < 20);
  });

  test("its SFU, under today's API, stops a client that ignores a permission, a hold or a breakout room", async () => {
    const { tenant } = current;
    current.entry = entry;
    await current.startSfu('old', { CARILLON_REGION: 'old' }).finally(() => (current.entry = CLI_ENTRY));
    onTestFinished(() => current.sfus['old']!.stop().then(() => {}));
    const wires = await tenant.wires('ada', 'eve');
    const [ada, eve] = wires.map((wire) => new RawLeg(wire)) as [RawLeg, RawLeg];
    const { channel } = await tenant.rest('createChannel', {
      members: wires.map(({ identity }) => identity),
    });
    for (const leg of [ada, eve]) {
      onTestFinished(() => leg.close());
      await leg.join(channel.id, 'old');
      leg.wire.stayAlive(leg.callId);
    }
    const call_id = ada.callId;
    expect([ada.path.node, eve.path.node, await eve.publish()]).toEqual(['old', 'old', 'ok']);
    await ada.subscribe(eve.microphone, eve.camera);
    await ada.receivesOnly(eve.microphone, eve.camera);
    await tenant.rest('updateMember', {
      call_id,
      identity: wires[1].identity,
      permissions: { publish_video: false },
    });
    await ada.receivesOnly(eve.microphone);
    await eve.wire.rpc('calls.hold', { call_id });
    await ada.receivesOnly();
    await eve.wire.rpc('calls.hold', { call_id, on_hold: false });
    await ada.receivesOnly(eve.microphone);
    await tenant.rest('openBreakouts', { call_id, rooms: [{ members: [wires[0].identity] }] });
    await ada.receivesOnly();
    await tenant.rest('endCall', { call_id });
  });

  test.for(['home', 'mirror'])("its deployment is the %s of a meeting with today's", async (role) => {
    const [home, mirror] = role === 'home' ? [released, current] : [current, released];
    const { channel } = await home.tenant.rest('createChannel', { guests: true });
    const link = { code: channel.meeting_code!, domain: home.domain };
    const ada = await sdkBrowser.joinByLink(home.tenant, 'ada', link, sdkOf(home));
    const ben = await sdkBrowser.joinByLink(mirror.tenant, 'ben', link, sdkOf(mirror));
    await everyPairHasMedia([ada, ben]);

    // A mute and a hang-up reach the home as reports, and a chat message as a command.
    await ben.evaluate((app) => app.call.setMicrophoneMuted(true));
    await everyPairHasMedia([ada, ben], [ben]);
    await ben.evaluate((app) => app.call.sendMessage('Hello'));
    for (const participant of [ada, ben])
      await expect
        .poll(() => participant.evaluate((app) => app.call.messages.map(({ text }) => text)))
        .toEqual(['Hello']);
    await ben.evaluate((app) => app.call.hangup());
    await expect.poll(() => ada.sees()).toEqual([]);
  });

  test('its mirror lasts through a lobby, roles, breakout rooms and an end time, and stays in the main room', async () => {
    const [[ada], [ben]] = await Promise.all([current.tenant.wires('ada'), released.tenant.wires('ben')]);
    const { channel } = await current.tenant.rest('createChannel', {
      guests: true,
      lobby: true,
      hosts: [ada.identity],
    });
    const call_id = (await enterMeeting(ben, channel.meeting_code!, current)).call.id;
    await enterMeeting(ada, channel.meeting_code!, current);
    const remote = { identity: ben.identity, domain: released.domain };
    await ada.rpc('calls.update_member', { call_id, ...remote, role: 'viewer', admitted: true });
    expect(await ben.outcome('calls.say', { call_id, text: 'Hi' })).toBe('forbidden');

    expect(await ada.outcome('calls.open_breakouts', { call_id, rooms: [{ members: [remote] }] })).toBe(
      'conflict',
    );
    await ada.rpc('calls.open_breakouts', { call_id, rooms: [{ members: [ada.identity] }], random: true });
    await ada.rpc('calls.say', { call_id, text: 'In the room' });
    await ada.rpc('calls.say', { call_id, text: 'To all', broadcast: true });
    await current.tenant.rest('sendData', { call_id, topic: 'form', payload: 1 });
    const closes_at = new Date(Date.now() + 1000).toISOString();
    await current.tenant.rest('updateChannel', { channel_id: channel.id, closes_at });
    await ada.event('call.ending', call_id);
    expect((await ben.event('call.finished', call_id)).reason).toBe('expired');
    expect(ben.events.flatMap(({ text }) => text ?? [])).toEqual(['To all']);
  });

  test("as a home it has no new commands, and today's mirror holds its users to their tokens", async () => {
    const { channel } = await released.tenant.rest('createChannel', { guests: true });
    const [ben] = await current.tenant.wires('ben');
    const watcher = await current.tenant.wire(someone('watcher'), { carillon: { role: 'viewer' } });
    await enterMeeting(ben, channel.meeting_code!, released);
    const { call } = await enterMeeting(watcher, channel.meeting_code!, released);
    const call_id = call.id;
    expect(call.members.map(({ role }) => role)).toEqual(['host', 'viewer']);
    expect([
      await watcher.outcome('calls.say', { call_id, text: 'Hi' }),
      await watcher.outcome('calls.invite', { call_id, identity: someone('friend') }),
      await ben.outcome('calls.open_breakouts', { call_id, rooms: [{}] }),
      await ben.outcome('calls.update_member', { call_id, identity: watcher.identity, role: 'host' }),
      await ben.outcome('calls.send_data', { call_id, topic: 'local', payload: 1 }),
      await ben.outcome('calls.end', { call_id }),
    ]).toEqual(['forbidden', 'forbidden', 'peer_refused', 'peer_refused', 'ok', 'ok']);
    expect((await watcher.event('call.finished', call_id)).reason).toBe('ended');
  });

  test("its deployment's user is rung from today's", async () => {
    const [ada, ben] = await Promise.all([
      sdkBrowser.participant(current.tenant, 'ada'),
      sdkBrowser.participant(released.tenant, 'ben', sdkOf(released)),
    ]);
    await ring(ada, ben, released.domain);
    await everyPairHasMedia([ada, ben]);
    await hangUp(ben, ada);
  });

  test.for(["today's", 'its own'])("a call crosses its SFU and today's, under %s API", async (api) => {
    const site = api === 'its own' ? released : current;
    site.entry = site === released ? CLI_ENTRY : entry;
    await site.startSfu('other', { CARILLON_REGION: 'other' });
    const { ada, ben } = await sdkBrowser.meeting(site.tenant, {
      ada: {},
      ben: { client: { region: 'other' } },
    });
    await everyPairHasMedia([ada, ben]);
    expect([await ada.node(), await ben.node()]).toEqual(['a', 'other']);
  });
});
