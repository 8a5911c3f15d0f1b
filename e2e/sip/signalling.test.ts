import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { connect, createServer } from 'node:tls';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Authority } from '../support/certificates.ts';
import { dialling, OWN } from '../support/sip/dialling.ts';
import { callee, get, hungUpOn, pause, reply, sdp, take } from '../support/sip/scenario.ts';
import { CARRIER, Sipp } from '../support/sip/sipp.ts';
import { until } from '../support/until.ts';
import type { Hook } from '../support/voice/application.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';

const folder = mkdtempSync(join(tmpdir(), 'carillon-sip-'));
let telephony: TelephonyFixture;
let authority: Authority;
const { peer, ring, trunk, dial, address } = dialling(() => telephony);
const header = (message: string, name: string) => new RegExp(`^${name}: (.*)\r$`, 'm').exec(message)?.[1];

beforeAll(async () => {
  authority = await Authority.create('SIP');
  writeFileSync(join(folder, 'ca'), authority.pem);
  telephony = await TelephonyFixture.start({ env: { NODE_EXTRA_CA_CERTS: join(folder, 'ca') } });
  await telephony.tenant.rest('createSipTrunk', { name: 'PBX', addresses: [CARRIER] });
});
afterAll(async () => {
  Sipp.stopAll();
  expect(await telephony.close()).toEqual([]);
  rmSync(folder, { recursive: true });
});

describe.concurrent('PRACK', () => {
  const RSEQ =
    '<recv response="180" rrs="true"><action><ereg regexp="[0-9]+" search_in="hdr" header="RSeq:" assign_to="rseq"/></action></recv>';
  const RACK = 'RAck: [$rseq] 1 INVITE';

  /** Answers the call only once the caller has received its 180. */
  async function answerOnceRinging(sipp: Sipp, voice: Hook) {
    await sipp.got('SIP/2.0 180');
    const call = telephony.client.calls((await voice.asked()).CallSid!);
    await call.update({ twiml: `<Response><Play digits="1"/>${WAIT}</Response>` });
    const isAnswer = (one: string) => one.startsWith('SIP/2.0 200') && header(one, 'CSeq') === '1 INVITE';
    await until('it is answered', () => sipp.received.some(isAnswer));
    await call.update({ status: 'completed' });
    return sipp.done();
  }

  test('acknowledges each reliable response of a callee once, and takes its answer', async () => {
    const reliably = (status: string, rseq: number, body?: string) =>
      reply(status, { tagged: true, cseq: 1, body, headers: ['Require: 100rel', `RSeq: ${rseq}`] })
        .replace('[last_Via:]', 'Via:[$via]')
        .replace('[last_To:]', 'To:[$us]');
    const invited = callee.invited.replace(
      '</action>',
      '<ereg regexp=".*" search_in="hdr" header="Via:" assign_to="via"/></action>',
    );
    const acknowledged = take('PRACK') + reply('200 OK');
    const answer = reliably('200 OK', 0).replace(/Require.*\nRSeq.*\n/, '');
    const sipp = await Sipp.start(telephony.fleet, [
      invited,
      reliably('183 Progress', 7, sdp()),
      acknowledged,
      reliably('180 Ringing', 8),
      acknowledged,
      reliably('180 Ringing Again', 8),
      pause(200),
      answer,
      take('ACK'),
      hungUpOn,
    ]);
    const call = await dial(`<Sip>${sipp.uri}</Sip>`, 'timeLimit="1"');
    expect((await call.result()).DialCallStatus).toBe('completed');
    const { received } = await sipp.done();
    expect(header(received[0]!, 'Supported')).toContain('100rel');
    expect([...new Set(received.map((one) => [header(one, 'CSeq'), header(one, 'RAck')].join()))]).toEqual([
      '1 INVITE,',
      '2 PRACK,7 1 INVITE',
      '3 PRACK,8 1 INVITE',
      '1 ACK,',
      '4 BYE,',
    ]);
  });

  test('is waited for where a caller requires it, while the response is repeated', async () => {
    const { peer: far, voice } = await address(WAIT);
    const sipp = await ring([
      far.invite({ headers: ['Require: 100rel'] }),
      RSEQ,
      pause(2000),
      far.within('PRACK', { cseq: 2, headers: ['RAck: 0 1 INVITE'] }),
      get(481),
      far.within('PRACK', { cseq: 3, headers: [RACK] }),
      get(200),
      get(200),
      far.ack(),
      hungUpOn,
    ]);
    const ringing = (await answerOnceRinging(sipp, voice)).received.filter((one) =>
      one.startsWith('SIP/2.0 180'),
    );
    expect(ringing.length).toBeGreaterThan(1);
    expect(header(ringing[0]!, 'Require')).toBe('100rel');
  });

  test('carries the answer, where the INVITE had no offer', async () => {
    const { peer: far, voice, status } = await address(WAIT);
    const sipp = await ring([
      far.invite({ headers: ['Require: 100rel'], body: '' }),
      RSEQ,
      far.within('PRACK', { cseq: 2, headers: [RACK], body: sdp() }),
      get(200),
      get(200),
      far.ack(),
      hungUpOn,
    ]);
    expect(await (await answerOnceRinging(sipp, voice)).got('SIP/2.0 180')).toContain('m=audio ');
    expect((await status.asked()).CallStatus).toBe('completed');
  });
});

describe.concurrent('a URI', () => {
  test('of a trunk gives user=phone to the request line, To and From, and the transport to neither header', async () => {
    const sipp = await peer([callee.refuse('486 Busy')], { ip: '127.0.0.6', tcp: true });
    await trunk(`sip:127.0.0.6:${sipp.port};transport=tcp;user=phone`, '+1212');
    await dial('+12125550142');
    const called = `sip:+12125550142@127.0.0.6:${sipp.port}`;
    const invite = await sipp.got(`INVITE ${called};transport=tcp;user=phone SIP/2.0`);
    expect(header(invite, 'To')).toBe(`<${called};user=phone>`);
    expect(header(invite, 'From')).toContain(`<sip:${OWN}@127.0.0.1;user=phone>;tag=`);
  });

  test('keeps the parameters and escapes of its user part', async () => {
    const sipp = await peer([callee.refuse('486 Busy')]);
    const uri = `sip:204;phone-context=pbx.test;x=a%3Bb@127.0.0.1:${sipp.port};user=phone`;
    await dial(`<Sip>${uri}</Sip>`);
    expect(header(await sipp.got(`INVITE ${uri} SIP/2.0`), 'To')).toBe(`<${uri}>`);
  });
});

test('a BYE that a TLS peer sends to the Contact by a new connection arrives, with no certificate set', async ({
  onTestFinished,
}) => {
  let invite = '';
  const server = createServer(await authority.issue([{ CN: ['127.0.0.1'] }]), (socket) =>
    socket
      .on('error', () => {})
      .on('data', (bytes) => {
        if (String(bytes).startsWith('ACK')) socket.end();
        if (!String(bytes).startsWith('INVITE')) return;
        invite = String(bytes);
        const body =
          'v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio 9 RTP/AVP 0\r\na=inactive\r\n';
        const copied = ['Via', 'From', 'Call-ID', 'CSeq'].map((name) => `${name}: ${header(invite, name)}`);
        const own = [
          `To: ${header(invite, 'To')};tag=1`,
          'Content-Type: application/sdp',
          `Content-Length: ${body.length}`,
        ];
        socket.write(['SIP/2.0 200 OK', ...copied, ...own, '', body].join('\r\n'));
      }),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const to = `sip:kate@127.0.0.1:${(server.address() as AddressInfo).port};transport=tls`;
  const { sid } = await telephony.client.calls.create({
    from: 'bob',
    to,
    twiml: `<Response>${WAIT}</Response>`,
  });
  await telephony.waitForStatus(sid, 'in-progress');
  expect(header(invite, 'Via')).toContain(';alias');

  const [, contact, port] = /<(sip:.*:(\d+);transport=tls)>/.exec(header(invite, 'Contact')!)!;
  const socket = connect({ host: '127.0.0.1', port: Number(port), rejectUnauthorized: false });
  onTestFinished(() => void socket.destroy());
  const bye = [
    `BYE ${contact} SIP/2.0`,
    'Via: SIP/2.0/TLS 127.0.0.1;branch=z9hG4bK1',
    `From: ${header(invite, 'To')};tag=1`,
    `To: ${header(invite, 'From')}`,
    `Call-ID: ${header(invite, 'Call-ID')}`,
    'CSeq: 1 BYE',
    'Content-Length: 0',
  ];
  socket.write(`${bye.join('\r\n')}\r\n\r\n`);
  expect(String((await once(socket, 'data'))[0])).toMatch(/^SIP\/2.0 200 /);
  await telephony.waitForStatus(sid, 'completed');
});
