import { LIMITS } from '@carillon/protocol';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dialling } from '../support/sip/dialling.ts';
import { callee, hungUpOn } from '../support/sip/scenario.ts';
import { freeUdpPort, Sipp, sipPortOf } from '../support/sip/sipp.ts';
import { someone } from '../support/tenant.ts';
import { TelephonyFixture } from '../support/voice/telephony-fixture.ts';

const CHALLENGE = { headers: ['WWW-Authenticate: Digest realm="c", nonce="1"'] };
let telephony: TelephonyFixture;
const { peer, trunk, dial, register } = dialling(() => telephony);

/** The scenario's own Contact would be one more target. */
const moved = (...contacts: string[]) =>
  callee.refuse('302 Moved Temporarily').replace(/Contact: .*/, `Contact: ${contacts.join(', ')}`);

async function refusalOf(nouns: string) {
  const call = await dial(nouns);
  expect((await call.result()).DialCallStatus).toBe('failed');
  return (await call.alerts()).join();
}

beforeAll(async () => {
  telephony = await TelephonyFixture.start({ voices: ['v', 'w'] });
});
afterAll(async () => {
  Sipp.stopAll();
  expect(await telephony.close()).toEqual([]);
});

describe.concurrent('a 302 to <Sip>', () => {
  test('is followed to each contact by its q, with the headers', async () => {
    const [away, there] = await Promise.all([
      peer([callee.refuse('480 Away')]),
      peer([callee.answer(), hungUpOn]),
    ]);
    const first = await peer([
      moved(`<sip:home@127.0.0.1:${there.port}>;q=0.2`, `<sip:desk@127.0.0.1:${away.port}>;q=0.9`),
    ]);
    const call = await dial(`<Sip>${first.uri}?X-Ticket=17</Sip>`, 'timeLimit="1"');
    expect(await call.result()).toMatchObject({ DialCallStatus: 'completed', DialSipResponseCode: '200' });
    await Promise.all([away.done(), there.done()]);
    expect(await there.got('INVITE sip:home@')).toContain('X-Ticket: 17\r');
  });

  test('does not take the login to another host', async () => {
    const other = await peer([callee.refuse('401 Login', CHALLENGE)], { ip: '127.0.0.6' });
    const first = await peer([moved(`<sip:kate@127.0.0.6:${other.port}>`)]);
    const call = await dial(`<Sip username="kate" password="s3cret">${first.uri}</Sip>`);
    expect((await call.result()).DialSipResponseCode).toBe('401');
    expect((await other.done()).received.join()).not.toContain('Authorization');
  });

  test('ends at a loop, at the limit, and at a number', async () => {
    const [loop, chain] = [await freeUdpPort(), await freeUdpPort()];
    const [looping, chained, numbered, paid] = await Promise.all([
      peer([moved(`<sip:me@127.0.0.1:${loop}>`)], { port: loop, count: 2 }),
      peer([moved(`<sip:hop[call_number]@127.0.0.1:${chain}>`)], {
        port: chain,
        count: LIMITS.sipRedirects + 1,
      }),
      peer([moved('<tel:+19005550100>')]),
      peer([moved('<sip:+19005550100@127.0.0.13>')]),
    ]);
    expect(await refusalOf(`<Sip>${looping.uri}</Sip>`)).toContain('It has been tried already.');
    expect(await refusalOf(`<Sip>${chained.uri}</Sip>`)).toContain('at most 5 redirections');
    expect(await refusalOf(`<Sip>${numbered.uri}</Sip>`)).toBe(
      '13224 The redirection to "tel:+19005550100" was not followed. It is not a SIP address.',
    );
    expect(await refusalOf(`<Sip>${paid.uri}</Sip>`)).toContain('It names a number at another host.');
    await Promise.all([looping.done(), chained.done()]);
  });
});

describe.concurrent("a carrier's 302", () => {
  const SECRETS = { username: 'acme', password: 'trunk-secret', headers: ['X-Token: t0ken'] };

  test("is followed with the login and headers to the trunk's own hosts, and its user part stays whole", async () => {
    const gateway = await peer(
      [callee.refuse('401 Login', CHALLENGE), callee.invited, callee.refuse('486 Busy')],
      {
        ip: '127.0.0.7',
      },
    );
    const target = `sip:+12125550142;npdi;rn=+12125550000@127.0.0.7:${gateway.port};user=phone`;
    const server = await peer([moved(`<${target}>`)], { ip: '127.0.0.8' });
    await trunk(`sip:127.0.0.8:${server.port}`, '+1212', { ...SECRETS, addresses: ['127.0.0.7'] });
    expect((await (await dial('+12125550142')).result()).DialCallStatus).toBe('busy');
    expect(await (await gateway.done()).got(`INVITE ${target} `)).toContain('X-Token: t0ken');
  });

  test('to digits that can be read in two ways is followed with the one that was judged', async () => {
    const gateway = await peer([callee.refuse('486 Busy')], { ip: '127.0.0.14' });
    const server = await peer([moved(`<sip:6465550123@127.0.0.14:${gateway.port}>`)], { ip: '127.0.0.14' });
    await trunk(`sip:127.0.0.14:${server.port}`, '+1646');
    expect((await (await dial('+16465550142')).result()).DialCallStatus).toBe('busy');
    await gateway.got('INVITE sip:+16465550123@');
  });

  test('is followed without them to any other', async () => {
    const other = await peer([callee.refuse('401 Login', CHALLENGE)], { ip: '127.0.0.9' });
    const server = await peer([moved(`<sip:+13035550199@127.0.0.9:${other.port}>`)], { ip: '127.0.0.10' });
    await trunk(`sip:127.0.0.10:${server.port}`, '+1303', SECRETS);
    expect((await (await dial('+13035550142')).result()).DialSipResponseCode).toBe('401');
    expect((await other.done()).received.join()).not.toMatch(/Authorization|t0ken/);
  });

  test.for([
    ['+1415', '<sip:+19005550100@127.0.0.11>', "The trunk's prefixes do not allow a call to +19005550100."],
    ['+1617', '<tel:+882160000000>', "The trunk's prefixes do not allow a call to +882160000000."],
    ['+1718', '<sip:operator@127.0.0.11>', 'It names no phone number.'],
  ])('for %s is not followed to %s', async ([prefix, contact, why]) => {
    const server = await peer([moved(contact!)], { ip: '127.0.0.11' });
    await trunk(`sip:127.0.0.11:${server.port}`, prefix!);
    expect(await refusalOf(`${prefix}5550142`)).toContain(why);
  });
});

describe.concurrent("a desk phone's 302", () => {
  test("forwards its user's call to another phone, from the node at which that has registered", async () => {
    const [ada, ben] = [await telephony.callee('ada'), someone('ben')];
    const [desk, other] = await Promise.all([register(ben), register(someone('cy'), 'w')]);
    await peer([moved(`<sip:${other.username}@pbx.test>`)], { port: desk.port });
    const forwardedTo = await peer([callee.answer(), hungUpOn], { port: other.port });
    const callId = await ada.ring(ben);
    expect((await ada.event('call.joined', callId, ben)).call.status).toBe('ongoing');
    expect(await forwardedTo.got('INVITE')).toContain(
      `Via: SIP/2.0/UDP 127.0.0.1:${await sipPortOf(telephony.fleet, 'w')};`,
    );
  });

  test('forwards to a number only where its user could dial it', async () => {
    const carrier = await peer([callee.refuse('486 Busy')], { ip: '127.0.0.12' });
    await trunk(`sip:127.0.0.12:${carrier.port}`, '+1305', { dial_pad: true });
    const [desk, pbx] = await Promise.all([register(someone('ben')), register()]);
    for (const { port } of [desk, pbx]) await peer([moved('<sip:3055550142@pbx.test>')], { port });
    expect(await refusalOf(`<Sip>sip:${pbx.username}@127.0.0.1</Sip>`)).toContain('may not call numbers');
    const call = await dial(`<Sip>sip:${desk.username}@127.0.0.1</Sip>`);
    expect((await call.result()).DialCallStatus).toBe('busy');
    await carrier.got('INVITE sip:+13055550142@');
  });
});
