import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Authority } from '../support/certificates.ts';
import { freePort } from '../support/ports.ts';
import { callee, hungUpOn, reply, sdp } from '../support/sip/scenario.ts';
import { Sipp } from '../support/sip/sipp.ts';
import { Softphone, type SoftphoneOptions } from '../support/sip/softphone.ts';
import { someone } from '../support/tenant.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';
import { toneMuLaw } from '../support/voice/audio.ts';

const [LOW, HIGH, RINGBACK] = [700, 1100, 440];
const TONES = [RINGBACK, LOW, HIGH];
const folder = mkdtempSync(join(tmpdir(), 'carillon-sip-'));
const phones: Softphone[] = [];
const ports: Record<string, number> = {};
let telephony: TelephonyFixture;
let authority: Authority;

async function softphone(options: SoftphoneOptions) {
  const phone = await Softphone.start(folder, options);
  phones.push(phone);
  return phone;
}

/** A user's phone that has registered through a node. */
async function registered(
  tone: number,
  { node = 'a', transport = 'udp', codec = 'PCMU', srtp = false } = {},
) {
  const username = someone('desk');
  const { password } = await telephony.tenant.rest('createSipCredential', {
    username,
    identity: username,
    srtp,
  });
  const server = `127.0.0.1:${ports[node]! + Number(transport === 'tls')};transport=${transport}`;
  const account = `<sip:${username}@${server}>;auth_pass=${password};regint=600;audio_codecs=${codec};answermode=auto${srtp ? ';mediaenc=srtp-mand' : ''}`;
  const phone = await softphone({ tone, account });

  return Object.assign(phone, {
    username,
    dial: (to: string) => phone.command('dial', `sip:${to}@${server}`),
  });
}

async function address(twiml: string) {
  const [name, application] = [someone('address'), await telephony.application(twiml)];
  await telephony.tenant.rest('setSipAddress', { name, application_sid: application.sid });
  return { ...application, name };
}

async function startVoice(id: string) {
  ports[id] ??= await freePort();
  const tls = {
    CARILLON_SIP_TLS_CERT: join(folder, 'cert'),
    CARILLON_SIP_TLS_KEY: join(folder, 'key'),
    NODE_EXTRA_CA_CERTS: join(folder, 'ca'),
  };
  await telephony.fleet.startVoice(id, {
    ...tls,
    CARILLON_SIP_PORT: String(ports[id]),
    CARILLON_SIP_SILENCE_SEC: '4',
  });
}

beforeAll(async () => {
  [telephony, authority] = await Promise.all([
    TelephonyFixture.start({ voices: [] }),
    Authority.create('SIP'),
  ]);
  for (const [name, pem] of Object.entries({
    ...(await authority.issue([{ CN: ['127.0.0.1'] }])),
    ca: authority.pem,
  }))
    writeFileSync(join(folder, name), pem);
  await Promise.all(['a', 'b'].map(startVoice));
});
afterAll(async () => {
  Sipp.stopAll();
  for (const phone of phones) phone.close();
  expect(await telephony.close()).toEqual([]);
  rmSync(folder, { recursive: true });
});

describe('softphones', () => {
  test('on two nodes, one in Opus over TLS with SRTP and one in PCMA over TCP, hear each other, hold and pass DTMF', async () => {
    const [ada, ben] = await Promise.all([
      registered(LOW, { transport: 'tls', codec: 'opus/48000/1', srtp: true }),
      registered(HIGH, { node: 'b', transport: 'tcp', codec: 'PCMA' }),
    ]);
    const { name, status } = await address(
      `<Dial answerOnBridge="true"><Sip sendDigits="w12">sip:${ben.username}@127.0.0.1</Sip></Dial>`,
    );
    ada.dial(name);
    await Promise.all([ada.hearsOnly([HIGH], TONES), ben.hearsOnly([LOW], TONES)]);
    expect(ada.log).toContain('SRTP is Enabled');
    expect(await telephony.fleet.sql('SELECT DISTINCT sip_node FROM lines')).toHaveLength(2);
    ada.command('sndcode', '5#');
    ben.command('sndcode', '90');
    await expect.poll(() => [ada.digits, ben.digits]).toEqual(['90', '125#']);
    ada.command('hold');
    await ben.hearsOnly([], TONES);
    ada.command('resume');
    await Promise.all([ada.hearsOnly([HIGH], TONES), ben.hearsOnly([LOW], TONES)]);
    // Each reads the node's reports, which for Ada are SRTCP.
    await Promise.all([ada.next('CALL_RTCP'), ben.next('CALL_RTCP')]);
    ben.command('hangup');
    await ada.next('CALL_CLOSED');
    expect((await status.asked()).CallStatus).toBe('completed');
  });

  test('follow their call to another node when theirs drains, in the clear and with SRTP', async () => {
    await startVoice('leaving');
    const ada = await registered(LOW, { node: 'leaving', transport: 'tcp', srtp: true });
    const ben = await softphone({ tone: HIGH, account: '<sip:ben@127.0.0.1>;regint=0;answermode=auto' });
    const { name, status } = await address(`<Dial><Sip>sip:ben@127.0.0.1:${ben.port}</Sip></Dial>`);
    ada.dial(name);
    const hearEachOther = () => Promise.all([ada.hearsOnly([HIGH], TONES), ben.hearsOnly([LOW], TONES)]);
    await hearEachOther();

    const node = telephony.fleet.voices.leaving!;
    expect(await node.stop()).toBe(0);
    expect(node.stdout).not.toMatch(/did not move|could not move/);
    ada.command('sndcode', '7');
    await expect.poll(() => ben.digits).toBe('7');
    ada.command('hold');
    await ben.hearsOnly([], TONES);
    ada.command('resume');
    await hearEachOther();
    ben.command('hangup');
    await ada.next('CALL_CLOSED');
    expect((await status.asked()).CallStatus).toBe('completed');
  });

  test('are called over TLS only where their certificate is trusted', async () => {
    const outcomes = [];
    for (const issuer of [authority, await Authority.create('Other')]) {
      const { cert, key } = await issuer.issue([{ CN: ['127.0.0.1'] }]);
      const phone = await softphone({
        tone: LOW,
        certificate: cert + key,
        account: '<sip:kate@127.0.0.1>;regint=0;answermode=auto;mediaenc=srtp-mand',
      });
      const status = telephony.hook();
      const { sid } = await telephony.client.calls.create({
        from: 'bob',
        to: `sip:kate@127.0.0.1:${phone.port + 1};secure=true`,
        twiml: '<Response/>',
        statusCallback: status.url,
      });
      outcomes.push([(await status.asked()).CallStatus, ...(await telephony.alerts(sid))]);
    }
    expect(outcomes).toEqual([['completed'], ['failed', expect.stringContaining('certificate')]]);
  });

  test("hear a carrier's early media in place of ringback", async () => {
    writeFileSync(join(folder, 'announcement'), toneMuLaw(HIGH, 1));
    const announce = `<nop><action><exec rtp_stream="${folder}/announcement,-1,0"/></action></nop>`;
    const carrier = await Sipp.start(telephony.fleet, [
      callee.invited,
      reply('183 Progress', { tagged: true, body: sdp() }),
      announce,
      callee.cancelled,
    ]);
    const [ada, { name }] = await Promise.all([
      registered(LOW),
      address(`<Dial answerOnBridge="true"><Sip>${carrier.uri}</Sip></Dial>`),
    ]);
    ada.dial(name);
    await ada.next('CALL_PROGRESS');
    await ada.hearsOnly([HIGH], TONES);
    expect(ada.events.map(({ type }) => type)).not.toContain('CALL_ESTABLISHED');
    ada.command('hangup');
    await carrier.done();
  });
});

describe('a leg ends, and its application is told,', () => {
  test('when its RTP stops', async () => {
    const [ada, { name, status }] = await Promise.all([
      registered(LOW),
      address(`<Play digits="1"/>${WAIT}`),
    ]);
    ada.dial(name);
    await ada.next('CALL_ESTABLISHED');
    ada.signal('SIGSTOP');
    const { CallSid, CallStatus } = await status.asked();
    expect([CallStatus, ...(await telephony.alerts(CallSid!))]).toEqual([
      'failed',
      '32011 No sound arrived for 4 seconds.',
    ]);
  });

  test('when its voice node dies, and another node hangs up on the peer', async () => {
    const sipp = await Sipp.start(telephony.fleet, [
      callee.invited,
      callee.answer({ body: sdp({ lines: ['a=inactive'] }) }),
      hungUpOn,
    ]);
    const status = telephony.hook();
    const { sid } = await telephony.client.calls.create({
      from: 'bob',
      to: sipp.uri,
      twiml: `<Response>${WAIT}</Response>`,
      statusCallback: status.url,
    });
    await telephony.waitForStatus(sid, 'in-progress');
    const invite = await sipp.got('INVITE');
    telephony.fleet.voices[invite.includes(`:${ports.a};branch`) ? 'a' : 'b']!.child.kill('SIGKILL');
    expect([(await status.asked()).CallStatus, ...(await telephony.alerts(sid))]).toEqual([
      'failed',
      '32011 The voice node that had the call was lost.',
    ]);
    await sipp.done();
  });
});
