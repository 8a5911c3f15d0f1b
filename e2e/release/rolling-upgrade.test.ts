import { CLI_ENTRY } from '@carillon/infra';
import { expect, onTestFinished, test } from 'vitest';
import { someone } from '../support/tenant.ts';
import { TelephonyFixture } from '../support/voice/telephony-fixture.ts';
import { builtReleases } from './releases.ts';

const gather = (action: string) => `<Say>Next</Say><Gather numDigits="1" timeout="200" action="${action}"/>`;

// A released replica refuses to start on a database that has been migrated past it, so it is paused and never restarted.
test.for(await builtReleases())(
  "calls pass from a replica of $version to today's, and back",
  { timeout: 240_000 },
  async ({ entry }) => {
    const telephony = await TelephonyFixture.start({ entry });
    onTestFinished(() => telephony.close().then(() => {}));
    const { fleet, tenant } = telephony;
    const released = fleet.apis[0]!;

    // The release alone starts a meeting, and a TwiML call that waits for a digit.
    const [ada, ben] = await tenant.wires('ada', 'ben');
    const { id: call_id } = await ada.meet([ben.identity]);
    const callee = someone('callee');
    const last = telephony.hook('<Hangup/>');
    const second = telephony.hook(`<Dial><Client>${callee}</Client></Dial>${gather(last.url)}`);
    const caller = await telephony.connect(gather(second.url));
    await telephony.waitForActivity(caller.sid, 'gather');

    // Today's replica migrates the database. Each replica's sockets get the events of the other's commands.
    fleet.entry = CLI_ENTRY;
    await fleet.startApi(1);
    await fleet.ready();
    const onCurrent = (identity: string) => tenant.wire(identity, { origin: fleet.origins[1] });
    const newBen = await onCurrent(ben.identity);
    await newBen.rpc('calls.join', { call_id });
    await ada.event('call.joined', call_id, ben.identity);
    await ada.rpc('calls.say', { call_id, text: 'From the release' });
    expect((await newBen.event('call.message', call_id)).text).toBe('From the release');

    // The release does not serve a private message as chat.
    const [eve, fay] = [await onCurrent('eve'), await onCurrent('fay')];
    const aside = { call_id: await eve.ring('fay') };
    await fay.rpc('calls.join', aside);
    await fay.rpc('calls.open_private_chat', aside);
    await eve.rpc('calls.say_privately', { ...aside, identity: 'fay', text: 'Psst' });
    expect((await (await tenant.wire('fay')).rpc('calls.messages', aside)).messages).toEqual([]);

    // Today's replica alone, with the released voice node, takes the digit and dials.
    const [newCallee, newCaller] = [await onCurrent(callee), await onCurrent(caller.wire.identity)];
    released.child.kill('SIGSTOP');
    await newCaller.rpc('calls.send_digits', { call_id: caller.callId, digits: '1' });
    await second.asked({ Digits: '1' });
    const dialled = (await newCallee.event('call.incoming')).call.id;
    const { leg_id } = await newCallee.rpc('calls.join', { call_id: dialled });
    await newBen.rpc('calls.raise_hand', { call_id });

    // The released replica alone, with today's voice node, goes on to the verb after that <Dial>.
    released.child.kill('SIGCONT');
    await telephony.waitForStatus(leg_id!, 'in-progress');
    await fleet.startVoice('new');
    await fleet.voices['v']!.stop();
    await fleet.apis[1]!.stop();
    await (await tenant.wire(callee)).rpc('calls.hangup', { call_id: dialled, leg_id: leg_id! });
    await telephony.waitForActivity(caller.sid, 'gather');
    await ada.rpc('calls.lower_hand', { call_id, identity: ben.identity });

    const [cy] = await tenant.wires('cy');
    const unseen = await ada.ring(cy.identity);
    await cy.rpc('calls.join', { call_id: unseen });
    await cy.rpc('calls.hangup', { call_id: unseen });

    await tenant.rest('endCall', aside);
    const privateMessages = () => fleet.sql('SELECT id FROM private_messages');
    expect(await privateMessages()).toHaveLength(1);

    // The upgrade completes, and today's replica finishes both calls.
    await released.stop();
    await fleet.startApi(0);
    await expect.poll(privateMessages).toEqual([]);
    await (
      await tenant.wire(caller.wire.identity)
    ).rpc('calls.send_digits', { call_id: caller.callId, digits: '2' });
    await last.asked({ Digits: '2' });
    expect(await caller.ended()).toMatchObject({ CallStatus: 'completed' });
    expect([caller.voice, second, last].map(({ requests }) => requests.length)).toEqual([1, 1, 1]);
    expect(await telephony.alerts(caller.sid)).toEqual([]);

    await tenant.rest('endCall', { call_id });
    // The migration opened Ada's stay. Today's replica opened those of the dialled call, and the release closed them.
    const stays = async (id: string) =>
      (await tenant.rest('getAttendance', { call_id: id })).attendance.map(
        ({ identity, reason }) => `${identity.split('-')[0]} ${reason}`,
      );
    expect(await stays(call_id)).toEqual(['ada ended', 'ben ended']);
    expect(await stays(dialled)).toEqual(['caller hangup', 'callee hangup']);
    expect((await stays(unseen)).sort()).toEqual(['ada hangup', 'cy hangup']);
    const events = await fleet.history(call_id);
    expect(events.map(({ sequence, type }) => `${sequence} ${type}`).slice(0, 6)).toEqual([
      '1 call.started',
      '2 call.joined',
      '3 call.joined',
      '4 call.message',
      '5 call.member_updated',
      '6 call.member_updated',
    ]);
    expect([...telephony.app.forged, ...fleet.errors()]).toEqual([]);
  },
);
