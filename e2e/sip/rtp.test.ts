import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dialling } from '../support/sip/dialling.ts';
import { RtpPeer } from '../support/sip/rtp-peer.ts';
import { callee, cued, get, hungUpOn, maybe, reply } from '../support/sip/scenario.ts';
import { CARRIER, Sipp } from '../support/sip/sipp.ts';
import { until } from '../support/until.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';
import { secondsOf } from '../support/voice/audio.ts';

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
