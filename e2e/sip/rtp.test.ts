import { setTimeout as sleep } from 'node:timers/promises';
import { VOICE } from '@carillon/protocol/internal';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dialling } from '../support/sip/dialling.ts';
import { RtpPeer } from '../support/sip/rtp-peer.ts';
import { callee, caller, cued, get, hungUpOn, maybe, reply } from '../support/sip/scenario.ts';
import { CARRIER, Sipp } from '../support/sip/sipp.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';
import { secondsOf, secondsOfSound } from '../support/voice/audio.ts';

const [LOW, HIGH, RINGBACK] = [700, 1100, 440];
const TONES = [RINGBACK, LOW, HIGH];
const SILENCE_SEC = 3;
let telephony: TelephonyFixture;
const { peer, ring, address } = dialling(() => telephony);

/** A PBX calls an application, which answers. */
async function callIn(twiml: string) {
  const [inbound, rtp] = await Promise.all([address(twiml), RtpPeer.start(CARRIER)]);
  const sipp = await ring([
    inbound.peer.invite({ body: rtp.sdp }),
    maybe(180),
    get(200),
    inbound.peer.ack(),
    hungUpOn,
  ]);
  rtp.aim(await sipp.got('SIP/2.0 200'));
  return { ...inbound, rtp, sipp, sid: (await inbound.voice.asked()).CallSid! };
}

beforeAll(async () => {
  telephony = await TelephonyFixture.start({ env: { CARILLON_SIP_SILENCE_SEC: String(SILENCE_SEC) } });
  await telephony.tenant.rest('createSipTrunk', { name: 'PBX', addresses: [CARRIER] });
});
afterAll(async () => {
  Sipp.stopAll();
  expect(await telephony.close()).toEqual([]);
});

describe.concurrent('a PBX', () => {
  test('is heard within half a second of restarting its sequence numbers lower', async () => {
    const far = await RtpPeer.start();
    const sipp = await peer([callee.answer({ body: far.sdp }), hungUpOn]);
    const { rtp } = await callIn(`<Dial><Sip>${sipp.uri}</Sip></Dial>`);
    rtp.play(LOW);
    far.aim(await sipp.got('INVITE')).play(0);
    await far.hearsOnly([LOW], TONES);
    // It is counted in the sound's own time: of two seconds that are sent, a second and a half must come through.
    const [first, restart] = [far.packets.length, (rtp.sequence -= 400)];
    rtp.play(HIGH);
    await until('two seconds are sent', () => rtp.sequence >= restart + 100);
    rtp.play(LOW);
    await far.hearsOnly([LOW], TONES);
    expect(secondsOf(far.heard(first), HIGH)).toBeGreaterThanOrEqual(1.5);
  });

  test('that gives every DTMF digit the same timestamp has each digit taken once', async () => {
    const action = telephony.hook('<Hangup/>');
    const { rtp, sid } = await callIn(`<Gather action="${action.url}" timeout="20"/>`);
    rtp.play(0);
    await telephony.waitForActivity(sid, 'gather');
    rtp.press('407#', { oneTimestamp: true });
    expect((await action.asked()).Digits).toBe('407');
  });

  test('that sends only RTCP keeps its call, gets reports, and is hung up when those stop', async () => {
    const { rtp, sipp, sid, status } = await callIn(`<Play digits="1"/>${WAIT}`);
    rtp.onlyReport();
    await sleep(SILENCE_SEC * 2000);
    expect((await telephony.client.calls(sid).fetch()).status).toBe('in-progress');
    const report = await until('a report comes', () => rtp.reports[0]);
    const next = (report.readUInt16BE(2) + 1) * 4;
    // RFC 3550, section 6.1: a sender report of the stream's SSRC, and then its CNAME.
    expect([report[1], report.readUInt32BE(4), report[next + 1], report[next + 8]]).toEqual([
      200,
      rtp.packets[0]!.readUInt32BE(8),
      202,
      1,
    ]);
    rtp.stop();
    await sipp.done();
    expect((await status.asked()).CallStatus).toBe('failed');
    await until('an RTCP BYE comes', () => rtp.reports.at(-1)!.at(-7) === 203);
  });
});

describe.concurrent('a caller', () => {
  async function ringing(steps: string[]) {
    const far = await RtpPeer.start();
    const sipp = await peer([
      reply('183 Progress', { tagged: true, body: far.sdp }),
      ...steps,
      callee.cancelled,
    ]);
    const { rtp } = await callIn(`<Dial timeout="60"><Sip>${sipp.uri}</Sip></Dial>`);
    rtp.play(0);
    far.aim(await sipp.got('INVITE'));
    await until('the 183 has been taken', () => far.packets.length > 0);
    return { rtp, far, sipp };
  }

  test('hears ringback after a 183 until sound comes, and silent packets are not sound', async () => {
    const { rtp, far } = await ringing([]);
    far.play(0);
    await sleep(500);
    expect(await rtp.hearsOnly([RINGBACK], TONES)).toBe(true);
    far.play(HIGH);
    await rtp.hearsOnly([HIGH], TONES);
  });

  test('hears ringback again when a 180 follows an announcement', async () => {
    const { rtp, far, sipp } = await ringing([cued, callee.ring]);
    far.play(HIGH);
    await rtp.hearsOnly([HIGH], TONES);
    far.stop();
    await rtp.hearsOnly([], TONES);
    await sipp.cue();
    expect(await rtp.hearsOnly([RINGBACK], TONES)).toBe(true);
  });
});

describe.concurrent('a phone', () => {
  const VOICES = [LOW, HIGH, 1500];

  /** A phone for each tone, which it plays into one conference. */
  async function conference(...tones: number[]) {
    const name = someone('room');
    const calls = await Promise.all(
      tones.map(() => callIn(`<Dial><Conference beep="false" waitUrl="">${name}</Conference></Dial>`)),
    );
    const phones = calls.map(async ({ rtp, sid }, index) => {
      rtp.play(tones[index]!);
      const member = await until('the phone has joined', async () => {
        const [row] = await telephony.fleet.sql(
          'SELECT l.call_id, u.identity FROM legs l JOIN users u ON u.id = l.user_id WHERE l.device_id LIKE $1',
          [`%${sid}`],
        );
        return row as { call_id: string; identity: string };
      });
      return {
        ...member,
        sid,
        hears: (...heard: number[]) => rtp.hearsOnly(heard, VOICES),
        update: (change: object) => telephony.tenant.rest('updateMember', { ...member, ...change }),
      };
    });
    return { name, phones: await Promise.all(phones) };
  }

  test('is silent while it lacks the right, and hears only its breakout room', async () => {
    const [ada, ben, cy] = (await conference(LOW, HIGH, 1500)).phones;
    const { call_id } = ada!;
    await cy!.hears(LOW, HIGH);
    await ada!.update({ permissions: { publish_audio: false } });
    await Promise.all([cy!.hears(HIGH), ada!.hears(HIGH, 1500)]);
    await ada!.update({ permissions: { publish_audio: null } });
    await ben!.update({ role: 'viewer' });
    await cy!.hears(LOW);
    await ben!.update({ role: 'participant' });
    await telephony.tenant.rest('openBreakouts', {
      call_id,
      rooms: [{ members: [ada!.identity, ben!.identity] }],
    });
    await Promise.all([ada!.hears(HIGH), ben!.hears(LOW), cy!.hears()]);
    await telephony.tenant.rest('closeBreakouts', { call_id });
    await Promise.all([ada!.hears(HIGH, 1500), cy!.hears(LOW, HIGH)]);
  });

  test('that coaches is heard only while it has the right and is in the same room', async () => {
    const { name, phones } = await conference(LOW, HIGH, 1500);
    const [coach, agent, customer] = phones;
    const { call_id } = coach!;
    await agent!.hears(LOW, 1500);
    const [{ sid }] = await telephony.fleet.sql('SELECT sid FROM conferences WHERE name = $1', [name]);
    const participant = telephony.client.conferences(sid).participants(coach!.sid);
    await participant.update({ coaching: true, callSidToCoach: agent!.sid });
    await Promise.all([customer!.hears(HIGH), agent!.hears(LOW, 1500)]);
    await coach!.update({ permissions: { publish_audio: false } });
    await agent!.hears(1500);
    await coach!.update({ permissions: { publish_audio: true } });
    await agent!.hears(LOW, 1500);
    await telephony.tenant.rest('openBreakouts', { call_id, rooms: [{ members: [coach!.identity] }] });
    await agent!.hears(1500);
    await telephony.tenant.rest('closeBreakouts', { call_id });
    expect(await agent!.hears(LOW, 1500)).toBe(true);
  });

  /** Calls the meetings' address, and enters a channel's PIN. */
  async function dialIn(channel_id: string) {
    const [name, rtp] = [someone('meet'), await RtpPeer.start(CARRIER)];
    await telephony.tenant.rest('setSipAddress', { name, meetings: true });
    const { body } = await telephony.tenant.http('POST', `/v1/channels/${channel_id}/dial-in`, {
      body: '{}',
    });
    const phone = caller(name);
    const sipp = await ring([phone.invite({ body: rtp.sdp }), maybe(180), get(200), phone.ack(), hungUpOn]);
    rtp.aim(await sipp.got('SIP/2.0 200')).play(0);
    await until('it is asked for the PIN', () => secondsOfSound(rtp.heard()) > 0);
    rtp.press(body.pin);
    return { rtp, sipp };
  }

  test("that dials in before the host waits in the channel's lobby, with music", async () => {
    const [host] = await telephony.tenant.wires('host');
    const { channel } = await telephony.tenant.rest('createChannel', {
      members: [host.identity],
      hosts: [host.identity],
      lobby: true,
    });
    const { rtp, sipp } = await dialIn(channel.id);
    const [{ id: call_id }] = await until('it waits', async () => {
      const rows = await telephony.fleet.sql(
        "SELECT c.id FROM calls c JOIN members m ON m.call_id = c.id WHERE c.channel_id = $1 AND m.state = 'waiting'",
        [channel.id],
      );
      return rows.length > 0 && rows;
    });
    const first = rtp.packets.length;
    await until('it hears music', () => secondsOfSound(rtp.heard(first)) >= 1);
    const { call } = await host.rpc('calls.call', { channel_id: channel.id });
    expect(call.members[0]).toMatchObject({ kind: 'phone', state: 'waiting', legs: [{ tracks: [] }] });
    await host.rpc('calls.admit', { call_id, identity: call.members[0]!.identity });
    await until('it has a live microphone', async () => {
      const { members } = (await host.rpc('calls.get', { call_id })).call;
      return members[0]!.legs[0]!.tracks[0]?.muted === false;
    });
    await host.rpc('calls.end', { call_id });
    await sipp.done();
  });

  test.for([
    { words: 'This meeting is not open now.', settings: { opens_at: '2999-01-01T00:00:00Z' }, present: 0 },
    { words: 'This meeting is full.', settings: { max_members: 2 }, present: 2 },
  ])(
    'that dials in is told "$words" and hung up on',
    async ({ words, settings, present }, { onTestFinished }) => {
      const wires = await telephony.tenant.wires(...Array.from({ length: present }, () => 'member'));
      const members = wires.map(({ identity }) => identity);
      const { channel } = await telephony.tenant.rest('createChannel', { members, ...settings });
      for (const wire of wires) await wire.rpc('calls.call', { channel_id: channel.id });
      let played = '';
      onTestFinished(
        telephony.fleet.bus.subscribe(
          VOICE.mediaSpec,
          '*',
          ({ playback }) => (played += JSON.stringify(playback)),
        ),
      );
      await (await dialIn(channel.id)).sipp.done();
      expect(played).toContain(words);
    },
  );
});
