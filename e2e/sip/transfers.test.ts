import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dialling } from '../support/sip/dialling.ts';
import { RtpPeer } from '../support/sip/rtp-peer.ts';
import { callee, caller, cued, get, hungUpOn, maybe, reply, take } from '../support/sip/scenario.ts';
import { CARRIER, Sipp, sipPortOf } from '../support/sip/sipp.ts';
import { someone } from '../support/tenant.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';

const [LOW, HIGH, RINGBACK] = [700, 1100, 440];
const TONES = [RINGBACK, LOW, HIGH];
/** A REFER that was sent again is accepted again. */
const transferred = [get(202), take('NOTIFY'), reply('200 OK'), maybe(202), hungUpOn];
let telephony: TelephonyFixture;
const { peer, ring, address, register, credential } = dialling(() => telephony);

/** The value of a Replaces header for the dialog that a response has made. */
function dialogOf(response: string) {
  const [id, to, from] = [/^Call-ID: (.*)\r/m, /^To: .*;tag=(.*)\r/m, /^From: .*;tag=(.*)\r/m].map(
    (pattern) => pattern.exec(response)![1],
  );
  return `${id};to-tag=${to};from-tag=${from}`;
}

const referTo = (dialog: string) => [
  `Refer-To: <sip:target@127.0.0.1?Replaces=${encodeURIComponent(dialog)}>`,
];

/** A SIP peer that plays a tone once it is called. */
async function party(hertz: number, before: string[] = []) {
  const rtp = await RtpPeer.start();
  const sipp = await peer([...before, callee.answer({ body: rtp.sdp }), hungUpOn]);
  const called = async () => rtp.aim(await sipp.got('INVITE')).play(hertz);
  return { rtp, sipp, called, twiml: `<Dial answerOnBridge="true"><Sip>${sipp.uri}</Sip></Dial>` };
}

/** The transferor's second call, which is hung up once it is replaced. */
async function consult(twiml: string, node = 'v') {
  const inbound = await address(twiml);
  const steps = [inbound.peer.invite(), maybe(180), get(200), inbound.peer.ack(), hungUpOn];
  const sipp = await ring(steps, { calls: await sipPortOf(telephony.fleet, node) });
  return { ...inbound, sipp, dialog: dialogOf(await sipp.got('SIP/2.0 200')) };
}

/** The transferor's first call, which sends the REFER. */
async function refer(twiml: string, dialog: string, outcome = transferred) {
  const inbound = await address(twiml);
  const { invite, ack, within } = inbound.peer;
  const steps = [
    invite(),
    maybe(180),
    get(200),
    ack(),
    within('REFER', { cseq: 2, headers: referTo(dialog) }),
  ];
  return { ...inbound, sipp: await ring([...steps, ...outcome]) };
}

beforeAll(async () => {
  telephony = await TelephonyFixture.start({ voices: ['v', 'w'] });
  await telephony.tenant.rest('createSipTrunk', { name: 'PBX', addresses: [CARRIER] });
});
afterAll(async () => {
  Sipp.stopAll();
  expect(await telephony.close()).toEqual([]);
});

describe.concurrent('an attended transfer', () => {
  test.for(['v', 'w'])(
    'joins the far ends of two calls, with their DTMF, until one ends (second on node %s)',
    async (node, { expect }) => {
      const [ada, ben] = await Promise.all([party(LOW), party(HIGH)]);
      const second = await consult(ben.twiml, node);
      const first = await refer(ada.twiml, second.dialog);
      await Promise.all([ada.called(), ben.called(), first.sipp.done(), second.sipp.done()]);
      await Promise.all([ada.rtp.hearsOnly([HIGH], TONES), ben.rtp.hearsOnly([LOW], TONES)]);
      ada.rtp.press('5');
      ben.rtp.press('9');
      await expect.poll(() => [ada.rtp.digits, ben.rtp.digits], { timeout: 20_000 }).toEqual(['9', '5']);
      await telephony.client.calls((await second.voice.asked()).CallSid!).update({ status: 'completed' });
      await Promise.all([ada.sipp.done(), ben.sipp.done()]);
      expect((await first.status.asked()).CallStatus).toBe('completed');
    },
  );

  test('that is made while the target rings plays ringback, and then the target', async () => {
    const [ada, ben] = await Promise.all([party(LOW), party(HIGH, [callee.ring, cued])]);
    const { peer: far } = await address(ben.twiml);
    const second = await ring([far.invite(), get(180), far.refused(603)]);
    await refer(ada.twiml, dialogOf(await second.got('SIP/2.0 180')));
    await Promise.all([ada.called(), second.done()]);
    await ada.rtp.hearsOnly([RINGBACK], TONES);
    await Promise.all([ben.called(), ben.sipp.cue()]);
    expect(await ada.rtp.hearsOnly([HIGH], TONES)).toBe(true);
  });

  test('is refused where its tags are wrong, and both calls go on', async () => {
    const second = await consult(`<Play digits="1"/>${WAIT}`);
    const wrong = second.dialog.replace('to-tag=', 'to-tag=x');
    const first = await refer(`<Play digits="1"/>${WAIT}`, wrong, [get(403)]);
    await first.sipp.done();
    for (const { voice } of [first, second])
      expect((await telephony.client.calls((await voice.asked()).CallSid!).fetch()).status).toBe(
        'in-progress',
      );
  });

  test("by a user's phone passes on a carrier's call, and leaves the user free", async () => {
    const [desk, ben] = [await telephony.callee('desk'), await party(HIGH)];
    const [{ port }, second, rtp] = await Promise.all([
      register(desk.identity),
      consult(ben.twiml),
      RtpPeer.start(CARRIER),
    ]);
    const phone = await peer(
      [callee.answer(), cued, callee.within('REFER', { headers: referTo(second.dialog) }), ...transferred],
      { port },
    );
    const name = someone('address');
    await telephony.tenant.rest('setSipAddress', { name, identity: desk.identity });
    const far = caller(name);
    const outside = await ring([far.invite({ body: rtp.sdp }), maybe(180), get(200), far.ack(), hungUpOn]);
    rtp.aim(await outside.got('SIP/2.0 200')).play(LOW);
    await phone.got('ACK');
    await Promise.all([ben.called(), phone.cue(), phone.done(), second.sipp.done()]);
    expect((await desk.event('call.finished')).reason).toBe('hangup');
    await Promise.all([rtp.hearsOnly([HIGH], TONES), ben.rtp.hearsOnly([LOW], TONES)]);
    await telephony.client.calls((await second.voice.asked()).CallSid!).update({ status: 'completed' });
    await outside.done();
  });

  test("by a user's phone makes the target a member of an ordinary call, in the user's place", async ({
    expect,
  }) => {
    const [ada, desk, ben] = [await telephony.callee('ada'), someone('desk'), await party(HIGH)];
    const [{ port }, second] = await Promise.all([register(desk), consult(ben.twiml)]);
    const phone = await peer(
      [callee.answer(), cued, callee.within('REFER', { headers: referTo(second.dialog) }), ...transferred],
      { port },
    );
    const call_id = await ada.ring(desk);
    await Promise.all([ada.event('call.joined', call_id, desk), phone.got('ACK')]);
    await Promise.all([phone.cue(), phone.done(), second.sipp.done()]);
    const members = async () => (await ada.rpc('calls.get', { call_id })).call.members;
    await expect.poll(members, { timeout: 20_000 }).toMatchObject([
      { identity: ada.identity, state: 'joined' },
      { identity: desk, state: 'left' },
      {
        address: `sip:${second.name}@127.0.0.1`,
        state: 'joined',
        legs: [{ tracks: [{ source: 'microphone' }] }],
      },
    ]);
    await ada.rpc('calls.hangup', { call_id });
    await ben.sipp.done();
  });
});

describe.concurrent('an INVITE with Replaces', () => {
  test("takes the peer's place in a call, after a login where it comes from elsewhere", async () => {
    const [ben, rtp, { proof }] = await Promise.all([party(HIGH), RtpPeer.start('127.0.0.3'), credential()]);
    const old = await consult(ben.twiml);
    const { invite, refused, ack } = caller('anyone');
    const headers = [`Replaces: ${old.dialog}`, 'Require: replaces'];
    const sipp = await ring(
      [
        invite({ headers, body: rtp.sdp }),
        refused(401),
        invite({ cseq: 2, headers: [...headers, proof], body: rtp.sdp }),
        get(200),
        ack({ cseq: 2 }),
        hungUpOn,
      ],
      { ip: '127.0.0.3' },
    );
    rtp.aim(await sipp.got('SIP/2.0 200')).play(LOW);
    await Promise.all([ben.called(), old.sipp.done()]);
    await Promise.all([rtp.hearsOnly([HIGH], TONES), ben.rtp.hearsOnly([LOW], TONES)]);
    await telephony.client.calls((await old.voice.asked()).CallSid!).update({ status: 'completed' });
    await sipp.done();
    expect(old.voice.requests).toHaveLength(1);
  });

  test.for([
    ['nothing;to-tag=1;from-tag=2', 481],
    ['no-tags', 400],
  ] as const)('of %s gets %i', async ([dialog, status]) => {
    const { invite, refused } = caller('anyone');
    const sipp = await ring([invite({ headers: [`Replaces: ${dialog}`] }), refused(status)]);
    expect((await sipp.done()).received.at(-1)).toContain(`SIP/2.0 ${status} `);
  });
});
