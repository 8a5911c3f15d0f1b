import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dialling, OWN } from '../support/sip/dialling.ts';
import { callee, get, hungUpOn, reply, sdp, take } from '../support/sip/scenario.ts';
import { freeUdpPort, lossyLink, Sipp, sipPortOf } from '../support/sip/sipp.ts';
import { someone } from '../support/tenant.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';

const EVENTS = 'statusCallbackEvent="initiated ringing answered completed"';
let telephony: TelephonyFixture;
const hook: TelephonyFixture['hook'] = (answer) => telephony.hook(answer);
const { peer, trunk, dial } = dialling(() => telephony);

beforeAll(async () => {
  telephony = await TelephonyFixture.start();
});
afterAll(async () => {
  Sipp.stopAll();
  expect(await telephony.close()).toEqual([]);
});

test('with no trunk, a number fails for that reason', async () => {
  const call = await dial('415-555-0199');
  expect((await call.result()).DialCallStatus).toBe('failed');
  expect(await call.alerts()).toEqual(['13224 The account has no SIP trunk to call +14155550199 through.']);
  expect(await call.wire.outcome('calls.dial', { number: '415-555-0199' })).toBe('no_route');
});

describe.concurrent('<Sip>', () => {
  test.for([false, true])(
    'logs in, carries headers both ways, screens and reports (TCP: %s)',
    async (tcp) => {
      const challenge = 'WWW-Authenticate: Digest realm="pbx", nonce="47ebe028", qop="auth"';
      const verified = `<recv request="INVITE" rrs="true"><action><verifyauth assign_to="valid" username="kate" password="s3cret"/></action></recv>`;
      const sipp = await peer(
        [
          callee.refuse('401 Login', { headers: [challenge] }),
          verified,
          '<nop test="valid" next="in"/>',
          callee.refuse('403 No'),
          '<label id="in"/>',
          callee.ring,
          callee.answer({ headers: ['X-Desk: 4'] }),
          hungUpOn,
        ],
        { tcp },
      );
      const [screen, status] = [hook(), hook()];
      const uri = `kate@127.0.0.1:${sipp.port}${tcp ? ';transport=tcp' : ''}?X-Name=Agent%2C+A&amp;User-to-User=12%3Bencoding%3Dhex`;
      const call = await dial(
        `<Sip username="kate" password="s3cret" url="${screen.url}" statusCallback="${status.url}" ${EVENTS}>\n ${uri}\n</Sip>`,
        'callerId="bob" timeLimit="1"',
      );
      const invite = await (await sipp.done()).got('INVITE');
      const callId = /Call-ID: (\w+)/.exec(invite)![1];
      for (const part of [
        'From: <sip:bob@',
        'X-Name: Agent, A\r',
        'User-to-User: 12;encoding=hex\r',
        'X-Twilio-CallSid: CA',
      ])
        expect(invite).toContain(part);
      expect(await screen.asked()).toMatchObject({ SipCallId: callId, 'SipHeader_X-Desk': '4' });
      expect(await call.result()).toMatchObject({
        DialCallStatus: 'completed',
        DialSipCallId: callId,
        DialSipResponseCode: '200',
        'DialSipHeader_X-Desk': '4',
      });
      await status.asked({ CallStatus: 'completed' });
      expect(status.values('CallStatus')).toEqual(['initiated', 'ringing', 'in-progress', 'completed']);
      expect(
        JSON.stringify(
          await telephony.fleet.sql('SELECT state, sound FROM lines WHERE $1 IN (sid, parent_sid)', [
            call.sid,
          ]),
        ),
      ).not.toContain('s3cret');
    },
  );

  test.for([
    [486, 'busy'],
    [603, 'busy'],
    [480, 'no-answer'],
    [404, 'failed'],
    [503, 'failed'],
  ] as const)('takes %i for %s', async ([code, outcome]) => {
    const sipp = await peer([callee.refuse(`${code} No`, { headers: ['X-Why: closed'] })]);
    const call = await dial(`<Sip>${sipp.uri}</Sip>`);
    expect(await call.result()).toMatchObject({
      DialCallStatus: outcome,
      DialSipResponseCode: String(code),
      'DialSipHeader_X-Why': 'closed',
    });
    await sipp.done();
  });

  test('is cancelled at its timeout', async () => {
    const sipp = await peer([callee.ring, callee.cancelled]);
    expect((await (await dial(`<Sip>${sipp.uri}</Sip>`, 'timeout="5"')).result()).DialCallStatus).toBe(
      'no-answer',
    );
    await sipp.done();
  });

  test('acknowledges and hangs up an answer that has crossed its CANCEL', async () => {
    const sipp = await peer([
      callee.ring,
      take('CANCEL'),
      reply('200 OK', { tagged: true }),
      callee.answer({ cseq: 1 }),
      hungUpOn,
    ]);
    const call = await dial(`<Sip>${sipp.uri}</Sip>`);
    await sipp.got('INVITE');
    await call.hangUp();
    await sipp.done();
  });

  test('asks again for a longer session, and follows the route that the answer records', async () => {
    const port = await freeUdpPort();
    const route = `<sip:127.0.0.1:${port};lr>`;
    const sipp = await peer(
      [
        callee.refuse('422 Too Small', { headers: ['Min-SE: 3600'] }),
        take('INVITE'),
        callee.answer({ headers: [`Record-Route: ${route}`] }),
        hungUpOn,
      ],
      { port, contact: 9 },
    );
    await dial(`<Sip>${sipp.uri}</Sip>`, 'timeLimit="1"');
    expect((await sipp.done()).received.findLast((message) => message.startsWith('INVITE'))).toContain(
      'Session-Expires: 3600',
    );
    for (const method of ['ACK', 'BYE'])
      expect(await sipp.got(`${method} sip:peer@127.0.0.1:9`)).toContain(`Route: ${route}`);
  });

  test('gets through although the first copy of every message is lost', async ({ onTestFinished }) => {
    const port = await freeUdpPort();
    const link = await lossyLink([port, await sipPortOf(telephony.fleet)], ['127.0.0.1', '127.0.0.1']);
    onTestFinished(link.close);
    const sipp = await peer([callee.answer(), hungUpOn], { port, contact: link.port });
    const call = await dial(`<Sip>sip:kate@127.0.0.1:${link.port}</Sip>`, 'timeLimit="4"');
    expect((await call.result()).DialCallStatus).toBe('completed');
    await sipp.done();
    expect([...link.lost].map((message) => message.split(/ sip|\r/)[0])).toEqual(
      expect.arrayContaining(['INVITE', 'SIP/2.0 200 OK', 'ACK', 'BYE']),
    );
  });

  test('hands a REFER, even one that comes with the answer, to referUrl, whose document runs for the other party', async () => {
    const refer = callee.within('REFER', { headers: ['Refer-To: <sip:sales@pbx.test>'] });
    const [willing, unwilling] = await Promise.all([
      peer([callee.answer(), refer, get(202), take('NOTIFY'), reply('200 OK'), hungUpOn]),
      peer([callee.answer(), refer, get(403), callee.within('BYE', { cseq: 2 }), get(200)]),
    ]);
    const transfer = hook(WAIT);
    const call = await dial(`<Sip>${willing.uri}</Sip>`, `referUrl="${transfer.url}"`);
    await dial(`<Sip>${unwilling.uri}</Sip>`);
    expect(await transfer.asked()).toMatchObject({
      CallSid: call.sid,
      ReferTransferTarget: 'sip:sales@pbx.test',
    });
    await Promise.all([willing.done(), unwilling.done()]);
    await telephony.waitForActivity(call.sid, 'pause');
  });

  test("takes a caller ID as text, and refuses a header that is not the application's to set", async () => {
    const sipp = await peer([callee.refuse('486 Busy')]);
    await dial(`<Sip>${sipp.uri}</Sip>`, 'callerId="a&gt;&#13;&#10;X-Evil: 1"');
    expect(await sipp.got('INVITE')).toContain('From: <sip:a%3E%0D%0AX-Evil%3A%201@');
    for (const query of ['X-A=1%0D%0AX-Evil:+1', 'Route=x', `X-A=${'a'.repeat(1024)}`]) {
      const refusal = telephony.client.calls.create({
        from: 'bob',
        to: `${sipp.uri}?${query}`,
        twiml: '<Response/>',
      });
      await expect(refusal).rejects.toMatchObject({ code: 21_211, message: expect.stringMatching(/header/) });
    }
  });
});

describe.concurrent('<Number>', () => {
  test('goes to the next trunk when one is down, silent or refuses, but not when the callee is busy', async () => {
    const [broken, working, spare] = await Promise.all([
      peer([callee.refuse('503 Down')]),
      peer([callee.refuse('486 Busy')]),
      peer([]),
    ]);
    const uris = [
      `sip:127.0.0.1:${await freeUdpPort()};transport=tcp`,
      `sip:127.0.0.1:${await freeUdpPort()}`,
      broken.uri,
      working.uri,
      spare.uri,
    ];
    for (const [priority, uri] of uris.entries()) await trunk(uri, '+1212', { priority });
    const result = await (await dial('<Number>(212) 555-0142</Number>')).result();
    expect(result.DialCallStatus).toBe('busy');
    expect(await working.got(`INVITE sip:+12125550142@127.0.0.1:${working.port} `)).toContain(
      `From: <sip:${OWN}@`,
    );
    expect(await telephony.alerts(result.DialCallSid!)).toEqual([
      expect.stringContaining('ECONNREFUSED'),
      expect.stringContaining('no response'),
      expect.stringContaining('answered 503'),
    ]);
    expect(spare.received).toEqual([]);
  });

  test("logs in with the trunk's password, which is stored sealed", async () => {
    const verified = `<recv request="INVITE"><action><verifyauth assign_to="valid" username="acme" password="trunk-secret"/></action></recv>`;
    const sipp = await peer([
      callee.refuse('401 Login', { headers: ['WWW-Authenticate: Digest realm="c", nonce="1"'] }),
      verified,
      '<nop test="valid" next="in"/>',
      callee.refuse('403 No'),
      '<label id="in"/>',
      callee.refuse('486 Busy'),
    ]);
    const made = await trunk(sipp.uri, '+33', { username: 'acme', password: 'trunk-secret' });
    expect((await (await dial('011 33 1 23 45 67 89')).result()).DialCallStatus).toBe('busy');
    expect(
      JSON.stringify([
        made,
        await telephony.fleet.sql('SELECT * FROM trunks'),
        telephony.fleet.voices.v!.stdout,
      ]),
    ).not.toContain('trunk-secret');
  });

  test('rings beside a client, or after one, and the first answer wins', async () => {
    const [loser, winner, ada, ben] = await Promise.all([
      peer([callee.ring, callee.cancelled]),
      peer([callee.answer(), hungUpOn]),
      telephony.callee('ada'),
      telephony.callee('ben'),
    ]);
    await Promise.all([trunk(loser.uri, '+1303'), trunk(winner.uri, '+1305')]);
    await dial(`<Number>+13035550101</Number><Client>${ada.identity}</Client>`);
    await loser.got('INVITE');
    await ada.answer();
    await loser.done();

    const call = await dial(
      `<Client>${ben.identity}</Client><Number>+13055550101</Number>`,
      'sequential="true" timeLimit="1"',
    );
    await ben.rung();
    expect(winner.received).toEqual([]);
    await ben.reject();
    expect((await call.result()).DialCallStatus).toBe('completed');
  });

  test('keeps to prefixes, caller IDs that are its own, and the limits of the trunk', async () => {
    const sipp = await peer([callee.ring, callee.cancelled], { count: 3 });
    await trunk(sipp.uri, '+44', { barred_prefixes: ['+44 9'], max_calls: 1, calls_per_minute: 3 });
    await telephony.client.incomingPhoneNumbers.create({ phoneNumber: '+442079460001' });
    const why = async (nouns: string, attributes?: string) => {
      const call = await dial(nouns, attributes);
      expect((await call.result()).DialCallStatus).toBe('failed');
      return (
        (await call.alerts()).join() || (await telephony.alerts((await call.result()).DialCallSid!)).join()
      );
    };
    expect(await why('+449098790000')).toMatch(/^13224 No trunk's prefixes/);
    expect(await why('+4930123456')).toMatch(/^13224 No trunk's prefixes/);
    expect(await why('12')).toMatch(/^13223 "12" is not a whole phone number/);
    expect(await why('+442079460999', 'callerId="+12025550111"')).toMatch(/^13214 The caller ID/);
    for (const address of ['+449098790000@127.0.0.1', '0909%2F879%2F0000@127.0.0.1.'])
      expect(await why(`<Sip>sip:${address}:${sipp.port}</Sip>`)).toMatch(/is a trunk/);
    const first = await dial('+442079460999', 'callerId="+44 20 7946 0001"');
    expect(await sipp.got('INVITE')).toContain('From: <sip:+442079460001@');
    for (const limit of ['1 calls at once', '1 calls at once', '3 calls a minute'])
      expect(await why('+442079460999')).toContain(limit);
    await first.hangUp();
    // A retransmission is the same text.
    expect(new Set(sipp.received.filter((message) => message.startsWith('INVITE'))).size).toBe(1);
  });
});

describe.concurrent('a user', () => {
  test('calls a number from the dial pad only through a trunk that allows it, and learns that it is busy', async () => {
    const [sipp, ada] = await Promise.all([peer([callee.refuse('486 Busy')]), telephony.callee('ada')]);
    const { trunk: made } = await trunk(sipp.uri, '+1617');
    expect(await ada.outcome('calls.dial', { number: '617 555 0101' })).toBe('no_route');
    await telephony.tenant.rest('updateSipTrunk', { sid: made.sid, dial_pad: true });
    expect(await ada.outcome('calls.dial', { number: '555' })).toBe('invalid_argument');
    const { call } = await ada.rpc('calls.dial', { number: '\u202A(617) 555‑0101\u202C' });
    expect(call).toMatchObject({
      status: 'ringing',
      members: [{ identity: ada.identity }, { address: '+16175550101' }],
    });
    expect((await ada.event('call.finished')).reason).toBe('busy');
  });

  test('adds a phone to a meeting, where it is a member until the last user leaves', async ({ expect }) => {
    const [early, sipp, ada] = await Promise.all([
      peer([callee.ring, callee.cancelled]),
      peer([reply('183 Progress', { tagged: true, body: sdp() }), callee.answer(), hungUpOn]),
      telephony.callee('ada'),
    ]);
    await Promise.all([
      trunk(early.uri, '+1718', { dial_pad: true }),
      trunk(sipp.uri, '+1719', { dial_pad: true }),
    ]);
    const { id: call_id, channel_id } = await ada.meet([]);
    const guest = await telephony.tenant.wire(someone('guest'), { room: channel_id });
    await guest.rpc('calls.join', { call_id });
    expect(await guest.outcome('calls.add_phone', { call_id, number: '+17195550101' })).toBe('forbidden');
    expect(await guest.outcome('calls.dial', { number: '+17195550101' })).toBe('forbidden');
    await guest.rpc('calls.hangup', { call_id });

    await ada.rpc('calls.add_phone', { call_id, number: '718 555 0101' });
    await early.got('INVITE');
    await ada.rpc('calls.cancel_invitation', { call_id, identity: '+17185550101' });
    await ada.rpc('calls.add_phone', { call_id, number: '719 555 0101' });
    await ada.event('call.joined', call_id, '+17195550101');
    await ada.rpc('calls.mute', { call_id, identity: '+17195550101' });
    const phone = async () => (await ada.rpc('calls.get', { call_id })).call.members.at(-1);
    await expect.poll(phone).toMatchObject({ muted_by_host: false, legs: [{ tracks: [{ muted: true }] }] });
    await ada.rpc('calls.hangup', { call_id });
    await Promise.all([early.done(), sipp.done(), telephony.fleet.history(call_id)]);
  });
});
