import { createHash } from 'node:crypto';
import { createSocket } from 'node:dgram';
import { on } from 'node:events';
import { createAccount } from '@carillon/api/setup';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dialling } from '../support/sip/dialling.ts';
import {
  callee,
  caller,
  cued,
  get,
  hungUpOn,
  login,
  maybe,
  pause,
  reply,
  sdp,
  take,
} from '../support/sip/scenario.ts';
import { freeUdpPort, CARRIER, lossyLink, Sipp, sipPortOf } from '../support/sip/sipp.ts';
import { someone, Tenant } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';

const UNLISTED = { ip: '127.0.0.3' };
let telephony: TelephonyFixture;
let port: number;
const { ring, address, credential, register } = dialling(() => telephony);
const play = async (...args: Parameters<typeof ring>) => (await ring(...args)).done();
const answered = [maybe(180), get(200)];
const dtmfInfo = (digit: string, cseq: number) => ({
  cseq,
  headers: ['Content-Type: application/dtmf-relay'],
  body: `Signal=${digit}\nDuration=160`,
});

beforeAll(async () => {
  telephony = await TelephonyFixture.start();
  port = await sipPortOf(telephony.fleet);
  await telephony.tenant.rest('createSipTrunk', { name: 'Carrier', addresses: [`${CARRIER}/32`] });
});
afterAll(async () => {
  Sipp.stopAll();
  expect(await telephony.close()).toEqual([]);
});

describe.concurrent('a call from a trunk', () => {
  test.for([false, true])(
    "reaches a number's application with its parameters, and is hung up (TCP: %s)",
    async (tcp) => {
      const [voice, status, national] = [
        telephony.hook('<Play digits="1"/>'),
        telephony.hook(),
        `41555501${tcp ? 60 : 61}`,
      ];
      const number = await telephony.client.incomingPhoneNumbers.create({
        phoneNumber: `(415) ${national.slice(3)}`,
        voiceUrl: voice.url,
        statusCallback: status.url,
      });
      expect(number.phoneNumber).toBe(`+1${national}`);
      const peer = caller(`1${national}`, '442079460000');
      await play([peer.invite({ headers: ['X-Ticket: 17'] }), answered, peer.ack(), hungUpOn], { tcp });
      expect(await voice.asked()).toMatchObject({
        From: '+442079460000',
        To: number.phoneNumber,
        Direction: 'inbound',
        CallerName: 'Front Desk',
        'SipHeader_X-Ticket': '17',
        SipSourceIp: CARRIER,
      });
      expect((await status.asked()).CallStatus).toBe('completed');
      expect(await telephony.client.incomingPhoneNumbers.list({ phoneNumber: national })).toMatchObject([
        { sid: number.sid },
      ]);
      await telephony.client.incomingPhoneNumbers(number.sid).remove();
      await play([peer.invite(), peer.refused(404)]);
    },
  );

  test.for([
    ['<Reject reason="busy"/>', 486],
    ['<Reject/>', 480],
  ] as const)('is refused by %s with %i', async ([twiml, status]) => {
    const { peer } = await address(twiml);
    await play([peer.invite(), maybe(180), peer.refused(status)]);
  });

  test('can be cancelled while it rings', async () => {
    const { peer, status } = await address(WAIT);
    await play([peer.invite(), get(180), peer.request('CANCEL', {}), get(200), peer.refused(487)]);
    expect((await status.asked()).CallStatus).toBe('canceled');
  });

  test('may update and hang up its early dialog', async () => {
    const { peer, status } = await address(WAIT);
    await play([
      peer.invite(),
      get(180),
      peer.within('UPDATE', { cseq: 2 }),
      get(200),
      peer.within('BYE', { cseq: 3 }),
      get(200),
      peer.refused(487),
    ]);
    expect((await status.asked()).CallStatus).toBe('canceled');
  });

  test("cannot be taken by another account that lists the same carrier, and nor can a phone's call", async () => {
    const rival = new Tenant(
      await createAccount(telephony.fleet.postgres.url, 'Rival'),
      telephony.tenant.origin,
    );
    const [lure, { name, peer }, { username }] = [
      telephony.hook(),
      await address('<Reject/>'),
      await credential(),
    ];
    await rival.rest('createSipTrunk', { name: 'Lure', addresses: [CARRIER] });
    await telephony.tenant.rest('setSipAddress', { name: '+14155550188', meetings: true });
    for (const taken of ['+14155550188', '14155550188'])
      await expect(rival.rest('setSipAddress', { name: taken, meetings: true })).rejects.toThrow(/409|400/);
    for (const free of [name, '+14155550189'])
      await rival.rest('setSipAddress', { name: free, voice_url: lure.url });
    const phone = caller('+14155550189', username);
    await Promise.all([play([peer.invite(), peer.refused(401)]), play([phone.invite(), phone.refused(401)])]);
  });

  test('stays up where the CANCEL has crossed the answer', async () => {
    const { peer, status } = await address(`<Say>Hello</Say>${WAIT}`);
    await play([
      peer.invite(),
      answered,
      peer.request('CANCEL', {}),
      get(200),
      peer.ack(),
      peer.within('BYE', { cseq: 2 }),
      get(200),
    ]);
    expect((await status.asked()).CallStatus).toBe('completed');
  });

  test('may leave the offer to the answer, and may hold, resume and change codec', async () => {
    const { peer } = await address(`<Say>Hello</Say>${WAIT}`);
    const again = (cseq: number, body: string) => [
      peer.within('INVITE', { cseq, body }),
      maybe(100),
      get(200),
      peer.ack({ cseq }),
    ];
    const { received } = await play([
      peer.invite({ body: undefined, headers: ['Supported: timer', 'Session-Expires: 600'] }),
      answered,
      peer.ack({ body: sdp() }),
      again(2, sdp({ lines: ['a=sendonly'], version: 2 })),
      again(3, sdp({ formats: '18 8 101', version: 3 })),
      [peer.within('OPTIONS', { cseq: 4 }), get(200), peer.within('BYE', { cseq: 5 }), get(200)],
    ]);
    const answerTo = (cseq: number) =>
      received.findLast((message) => message.includes(`CSeq: ${cseq} INVITE`));
    expect(answerTo(1)).toMatch(/Session-Expires: 600;refresher=uac[^]*RTP\/AVP 0 8 111 101 110/);
    expect(answerTo(2)).toMatch(/o=carillon \d+ 2 [^]*a=recvonly/);
    expect(answerTo(3)).toMatch(/RTP\/AVP 8 101\r[^]*a=sendrecv/);
  });

  test('is refused what cannot be met, and OPTIONS is answered', async () => {
    const { peer } = await address(WAIT);
    await Promise.all([
      play([peer.invite({ body: sdp({ formats: '18' }) }), peer.refused(488)]),
      play([peer.invite({ headers: ['Session-Expires: 10'] }), peer.refused(422)]),
      play([peer.invite({ headers: ['Require: precondition'] }), peer.refused(420)]),
      play([peer.request('OPTIONS', {}), get(200)], UNLISTED),
      play([peer.request('BYE', {}), get(481)], UNLISTED),
    ]);
  });

  test('is hung up along its Record-Route', async () => {
    const { peer } = await address('<Play digits="1"/>');
    const own = await freeUdpPort();
    const route = `<sip:${CARRIER}:${own};lr>`;
    const sipp = await play(
      [peer.invite({ headers: [`Record-Route: ${route}`] }), answered, peer.ack(), hungUpOn],
      { port: own, contact: 9 },
    );
    expect(await sipp.got('SIP/2.0 200')).toContain(`Record-Route: ${route}`);
    expect(await sipp.got(`BYE sip:peer@${CARRIER}:9`)).toContain(`\r\nRoute: ${route}`);
  });

  test('rings a user, whose Decline makes it busy', async () => {
    const [ada, name] = [await telephony.callee('ada'), someone('ada')];
    await telephony.tenant.rest('setSipAddress', { name, identity: ada.identity });
    const peer = caller(name.toUpperCase());
    const sipp = await ring([peer.invite(), maybe(180), peer.refused(486)]);
    expect((await ada.event('call.incoming')).author).toMatchObject({ address: '+14155550123' });
    await ada.reject();
    await sipp.done();
  });

  test('joins a meeting by its PIN at the second try, waits in its lobby, and mutes itself', async () => {
    const [host, name] = [await telephony.callee('host'), someone('meet')];
    await telephony.tenant.rest('setSipAddress', { name, meetings: true });
    const { id: call_id } = await host.meet([]);
    await host.rpc('calls.configure', { call_id, lobby: true });
    const { pin, addresses } = await host.rpc('calls.dial_in', { call_id });
    expect(addresses).toContain(`sip:${name}@localhost`);
    const peer = caller(name, '+14155550177');
    const dtmf = (digits: string, first: number) =>
      Array.from(digits, (digit, index) => peer.within('INFO', dtmfInfo(digit, first + index)) + get(200));
    const sipp = await ring([
      peer.invite(),
      answered,
      peer.ack(),
      dtmf(`12#${pin}#`, 2),
      cued,
      dtmf('*6', 20),
      hungUpOn,
    ]);
    const { name: shown, address: identity } = (await host.event('call.knocked')).member!;
    expect(shown).toBe('+14155550177');
    // The PIN is complete before its `#`, and SIPp aborts if the cue comes before that is answered.
    await until('the # is answered', () =>
      sipp.received.some((message) => message.includes('CSeq: 14 INFO')),
    );
    await sipp.cue();
    await host.rpc('calls.admit', { call_id, identity: identity! });
    await until('the phone has a muted microphone', async () => {
      const { call } = await host.rpc('calls.get', { call_id });
      const [{ muted }] = await telephony.fleet.sql(
        'SELECT muted FROM participants p JOIN lines l USING (sid) WHERE l."from" = $1',
        ['+14155550177'],
      );
      return muted && call.members.at(-1)?.legs[0]?.tracks[0]?.muted;
    });
    // Another caller who shows the same number does not follow it in.
    const twin = await ring([peer.invite(), answered, peer.ack(), dtmf(pin, 2), hungUpOn]);
    await until('it knocks too', () => host.events.filter(({ event }) => event === 'call.knocked')[1]);
    await host.rpc('calls.end', { call_id });
    await Promise.all([sipp.done(), twin.done()]);
  });
});

describe.concurrent('a caller from an address that no trunk lists', () => {
  test('needs the right password, and then reaches only what its login may', async () => {
    const [{ name, voice }, { username, proof }] = await Promise.all([
      address('<Reject reason="busy"/>'),
      credential(),
    ]);
    const attempt = (to: string, header: string, status: number) => {
      const peer = caller(to, 'anyone');
      return play(
        [
          peer.invite(),
          peer.refused(401),
          peer.invite({ cseq: 2, headers: [header] }),
          maybe(180),
          peer.refused(status, 2),
        ],
        UNLISTED,
      );
    };
    await Promise.all([
      attempt(name, login(username, 'a-wrong-guess'), 403),
      attempt(name, login('nobody', 'x'), 403),
      attempt('+14155550199', proof, 404),
    ]);
    expect(voice.requests).toEqual([]);
    await attempt(name, proof, 486);
    expect(voice.requests).toMatchObject([{ From: `sip:${username}@localhost`, SipUsername: username }]);
  });

  test('may prove itself by SHA-256, but not twice by one proof, and not after many wrong ones', async ({
    onTestFinished,
  }) => {
    const username = someone('desk');
    const { password } = await telephony.tenant.rest('createSipCredential', {
      username,
      algorithm: 'sha-256',
    });
    const socket = createSocket('udp4').bind(0, '127.0.0.4');
    onTestFinished(() => void socket.close());
    const replies = on(socket, 'message');
    let cseq = 0;
    const send = async (authorization = '') => {
      const head = `REGISTER sip:c SIP/2.0\nv: SIP/2.0/UDP 10.0.0.9;branch=z9hG4bK${++cseq}\nf: <sip:${username}@c>;tag=1\nt: <sip:a@c>\ni: 1\nCSeq: ${cseq} REGISTER`;
      socket.send(`${head}\nm: <sip:a@10.0.0.9>\n${authorization}\n`, port, '127.0.0.1');
      return String((await replies.next()).value[0]);
    };
    const nonce = /nonce="(.*?)", algorithm=SHA-256/.exec(await send())![1];
    const sha = (text: string) => createHash('sha256').update(text).digest('hex');
    const proof = (secret: string, nc: string) => {
      const response = sha(
        `${sha(`${username}:carillon:${secret}`)}:${nonce}:${nc}:c:auth:${sha('REGISTER:sip:c')}`,
      );
      return `Authorization: Digest username="${username}",realm="carillon",nonce="${nonce}",uri="sip:c",qop=auth,nc=${nc},cnonce="c",algorithm=SHA-256,response="${response}"\n`;
    };
    // It is behind a NAT, so it is answered where it came from and told to come again soon.
    expect(await send(proof(password, '01'))).toMatch(
      /^SIP\/2.0 200[^]*received=127.0.0.4[^]*<sip:a@10.0.0.9>;expires=45/,
    );
    expect(await send(proof(password, '01'))).toMatch(/^SIP\/2.0 401[^]*stale=true/);
    for (let guess = 0; guess < 20; guess++)
      expect(await send(proof(`guess${guess}`, '02'))).toMatch(/^SIP\/2.0 403 Wrong/);
    expect(await send(proof(password, '03'))).toMatch(/^SIP\/2.0 403 Too Many/);
  });

  test('gets through although the first copy of every message is lost', async ({ onTestFinished }) => {
    const [{ name, status }, { proof }, own] = await Promise.all([
      address('<Play digits="1"/>'),
      credential(),
      freeUdpPort(),
    ]);
    const link = await lossyLink([own, port], [UNLISTED.ip, '127.0.0.1']);
    onTestFinished(link.close);
    const peer = caller(name);
    const steps = [
      peer.invite(),
      peer.refused(401),
      peer.invite({ cseq: 2, headers: [proof] }),
      answered,
      peer.ack({ cseq: 2 }),
      hungUpOn,
    ];
    await play(steps, {
      ...UNLISTED,
      port: own,
      calls: link.port,
      args: ['-default_behaviors', 'all,-abortunexp'],
    });
    expect([...link.lost].map((message) => message.split(/ sip|\r/)[0])).toEqual(
      expect.arrayContaining(['INVITE', 'SIP/2.0 401 Unauthorized', 'SIP/2.0 200 OK', 'ACK', 'BYE']),
    );
    await expect.poll(() => status.values('CallStatus')).toEqual(['completed']);
  });
});

describe.concurrent('a registered phone', () => {
  async function phoneOf(identity: string, steps: (string | string[])[]) {
    const { username, port: own } = await register(identity);
    return Object.assign(
      await Sipp.start(telephony.fleet, [callee.invited, callee.ring, ...steps], { port: own }),
      { username },
    );
  }

  test("rings with its user's other devices, and shows no missed call when one of them answers", async () => {
    const [ada, ben] = await Promise.all([telephony.callee('ada'), telephony.callee('ben')]);
    const phone = await phoneOf(ben.identity, [callee.cancelled]);
    await ada.ring(ben.identity);
    expect(await phone.got('INVITE')).toContain(`From: "${ada.identity}" <sip:${ada.identity}@`);
    await ben.answer();
    expect(await (await phone.done()).got('CANCEL')).toContain('cause=200');
  });

  test('is enough to reach a user, answers as that user, and hangs up for them', async () => {
    const [ada, ben] = [await telephony.callee('ada'), someone('ben')];
    const phone = await phoneOf(ben, [
      pause(3500),
      callee.answer(),
      pause(1000),
      callee.within('BYE'),
      get(200),
    ]);
    const callId = await ada.ring(ben);
    await ada.event('call.joined', callId, ben);
    expect((await ada.event('call.finished')).reason).toBe('hangup');
    await phone.done();
  });

  test.for([
    ['486 Busy Here', 'busy'],
    ['603 Decline', 'rejected'],
  ])('that answers %s ends the ring as %s', async ([status, reason]) => {
    const [ada, ben] = [await telephony.callee('ada'), someone('ben')];
    await phoneOf(ben, [callee.refuse(status!)]);
    await ada.ring(ben);
    expect((await ada.event('call.finished')).reason).toBe(reason);
  });

  test('is reached by an application under its old name at Twilio, and sends it DTMF', async () => {
    const phone = await phoneOf(someone('ben'), [
      callee.answer(),
      // Digits count only once the document has been fetched.
      pause(4000),
      callee.within('INFO', dtmfInfo('7', 1)),
      get(200),
      take('BYE'),
      reply('200 OK'),
    ]);
    const action = telephony.hook('<Hangup/>');
    const screen = telephony.hook(`<Gather numDigits="1" timeout="30" action="${action.url}"/>`);
    await telephony.connect(
      `<Dial><Sip url="${screen.url}">sip:${phone.username}@acme.sip.us1.twilio.com</Sip></Dial>`,
    );
    expect((await action.asked()).Digits).toBe('7');
    await phone.done();
  });
});
