import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { dialling, OWN } from '../support/sip/dialling.ts';
import { CUSTOMER, Kamailio, NETWORK_IP, REGISTRATION_SEC, SERVER_IP } from '../support/sip/kamailio.ts';
import { callee, caller, get, hungUpOn, maybe, reply } from '../support/sip/scenario.ts';
import { CARRIER, Sipp, sipPortOf } from '../support/sip/sipp.ts';
import { until } from '../support/until.ts';
import { TelephonyFixture } from '../support/voice/telephony-fixture.ts';

const NUMBER = '+12125550142';
const SETTINGS = {
  from_user: CUSTOMER.user,
  from_domain: CUSTOMER.domain,
  dial_prefix: '9901',
  number_format: 'digits' as const,
  asserted_identity: 'auto',
  diversion: 'auto',
  headers: ['X-Account: 42', 'P-Charge-Info: <sip:{caller_id}@carrier.test>'],
};
const ROUTED = { headers: ['[last_Record-Route:]'] };
let telephony: TelephonyFixture;
let carrier: Kamailio;
let sid: string;
const { peer, ring, trunk, dial, address } = dialling(() => telephony);
const update = (change: object) => telephony.tenant.rest('updateSipTrunk', { sid, ...change });
const network = (steps: (string | string[])[]) => peer(steps, { ip: NETWORK_IP, port: carrier.networkPort });
const callIn = async (steps: (string | string[])[]) =>
  (await ring(steps, { ip: NETWORK_IP, server: SERVER_IP, calls: carrier.port })).done();

function registration(state: string, node?: string) {
  return until(
    `the trunk is ${state}`,
    async () => {
      const { trunks } = await telephony.tenant.rest('listSipTrunks', {});
      const found = trunks.find((one) => one.sid === sid)?.registration;
      if (found?.state !== state || (node && found.node !== node)) throw new Error(JSON.stringify(found));
      return found;
    },
    30_000,
  );
}

/** Gives the INVITE that has passed the carrier. */
async function callOut() {
  const sipp = await network([
    reply('180 Ringing', { tagged: true, ...ROUTED }),
    callee.answer(ROUTED),
    hungUpOn,
  ]);
  expect((await (await dial(NUMBER, 'timeLimit="1"')).result()).DialCallStatus).toBe('completed');
  return (await sipp.done()).got('INVITE');
}

/** Gives the request that the number's application has had. */
async function calledIn(headers: string[] = []) {
  const { sid: application_sid, voice } = await telephony.application('<Play digits="1"/>');
  await telephony.tenant.rest('setSipAddress', { name: OWN, application_sid });
  const far = caller(OWN.slice(1), '+442079460000');
  const ack = far.ack({ headers: ['[routes]'] });
  await callIn([far.invite({ headers }), maybe(180), get(200), ack, hungUpOn]);
  return voice.asked();
}

beforeAll(async () => {
  telephony = await TelephonyFixture.start();
  carrier = await Kamailio.start(telephony.fleet.dir);
  const login = { username: CUSTOMER.username, password: CUSTOMER.password };
  ({ sid } = (
    await trunk(`${carrier.uri};user=phone`, '+1212', { ...SETTINGS, ...login, calls_per_minute: 100 })
  ).trunk);
});
afterAll(async () => {
  Sipp.stopAll();
  const faults = await telephony.close();
  await carrier?.close();
  expect(faults).toEqual([]);
});

describe('a trunk to Kamailio', () => {
  test('is refused until it registers', async () => {
    expect(await (await dial(NUMBER)).result()).toMatchObject({
      DialCallStatus: 'failed',
      DialSipResponseCode: '403',
    });
  });

  test('shows why a wrong password or user has failed, and registers once it is corrected', async () => {
    const { trunk: saved } = await update({ register: true, password: 'wrong' });
    expect(saved.registration).toMatchObject({ state: 'registering', expires_at: null });
    expect((await registration('failed')).error).toBe(
      'The carrier answered 401 Unauthorized. Check the username and the password.',
    );
    await update({ password: CUSTOMER.password, from_user: 'nobody' });
    expect((await registration('failed')).error).toBe('The carrier answered 404 No Such Customer.');
    await update(SETTINGS);
    const { expires_at, ...rest } = await registration('registered');
    expect(rest).toEqual({ state: 'registered', error: null, node: 'v' });
    expect(Date.parse(expires_at!)).toBeLessThanOrEqual(Date.now() + REGISTRATION_SEC * 1000);
    expect(telephony.fleet.voices.v!.stdout).not.toContain('s3cret');
  });

  test('renews within the time that the carrier has granted, and calls out with all that it demands', async () => {
    await until('it has outlived its first binding', () => carrier.registrations.length > 3);
    const invite = await callOut();
    const called = `sip:990112125550142@${SERVER_IP}:${carrier.port};user=phone`;
    expect(invite.split('\r\n')).toEqual(
      expect.arrayContaining([
        `INVITE ${called} SIP/2.0`,
        `To: <${called}>`,
        expect.stringMatching(/^From: <sip:4155550100@carrier.test;user=phone>;tag=/),
        'P-Asserted-Identity: <sip:14155550100@carrier.test;user=phone>',
        'X-Account: 42',
        'P-Charge-Info: <sip:14155550100@carrier.test>',
      ]),
    );
    expect(invite).not.toContain('Diversion');
  });

  test.for([
    ['Prefix', { dial_prefix: null }],
    ['Identity', { asserted_identity: '' }],
    ['Account', { headers: [] }],
  ] as const)('is refused without its %s', async ([demand, change]) => {
    await update(change);
    await registration('registered');
    expect((await (await dial(NUMBER)).result()).DialCallStatus).toBe('failed');
    await until('the carrier has said why', () => carrier.refusals.at(-1) === demand);
    await update(SETTINGS);
    await registration('registered');
  });

  test('takes calls at its registered contact, and says who forwarded them', async () => {
    const asked = await calledIn(['Diversion: "Shop" <sip:+14155550177@carrier.test>;reason=no-answer']);
    expect(asked).toMatchObject({ From: '+442079460000', To: OWN, ForwardedFrom: '+14155550177' });
    expect((await telephony.client.calls(asked.CallSid!).fetch()).forwardedFrom).toBe('+14155550177');
  });

  test("forwards a call under its caller's number, with a Diversion that names the account's", async () => {
    await telephony.tenant.rest('createSipTrunk', { name: 'Calls in', addresses: [CARRIER] });
    const [sipp, { peer: far }] = await Promise.all([
      network([callee.refuse('486 Busy')]),
      address(`<Dial answerOnBridge="true">${NUMBER}</Dial>`),
    ]);
    await (await ring([far.invite(), maybe(180), far.refused(486)])).done();
    const invite = await (await sipp.done()).got('INVITE');
    expect(invite).toContain('P-Asserted-Identity: <sip:14155550123@carrier.test;user=phone>\r');
    expect(invite).toContain(
      'Diversion: <sip:14155550100@carrier.test;user=phone>;reason=unconditional;counter=1\r',
    );
  });

  test('registers and calls over TCP, through an outbound proxy', async () => {
    await update({
      uri: `sip:${CUSTOMER.domain};user=phone`,
      outbound_proxy: `${carrier.uri};transport=tcp`,
    });
    await registration('registered');
    expect(carrier.registrations.at(-1)?.contact).toContain(';transport=tcp');
    expect(await callOut()).toMatch(/^INVITE sip:990112125550142@carrier.test;user=phone /);
    expect((await calledIn()).To).toBe(OWN);
    await update({ uri: `${carrier.uri};user=phone`, outbound_proxy: null });
    await registration('registered');
  });

  test('is registered by another node when its own dies', async () => {
    await telephony.fleet.startVoice('w');
    telephony.fleet.voices.v!.child.kill('SIGKILL');
    await registration('registered', 'w');
    expect(carrier.registrations.at(-1)?.contact).toContain(`:${await sipPortOf(telephony.fleet, 'w')};`);
    await callOut();
    expect((await calledIn()).To).toBe(OWN);
  });

  test('removes its binding when it is told not to register', async () => {
    expect((await update({ register: false })).trunk.registration).toBeNull();
    await until('the binding is removed', () => carrier.registrations.at(-1)?.seconds === 0);
  });
});

test.for([
  [{ register: true, uri: 'carrier.test' }, /register: .* needs a uri and a username/],
  [{ from_user: 'a@b' }, /from_domain/],
  [{ from_domain: 'two words' }, /not a host name/],
  [{ dial_prefix: '9;x' }, /dial_prefix/],
  [{ asserted_identity: 'reception' }, /auto, a SIP URI or a number/],
  [{ headers: ['X-A: 1\r\nVia: x'] }, /line break/],
  [{ headers: ['Route: <sip:x>'] }, /Route.* is not a name that a trunk may set/],
  [{ headers: ['X-A: {callerid}'] }, /Only \{caller_id\} and \{number\}/],
] as const)('a trunk is refused with %j', async ([fields, why]) => {
  await expect(
    telephony.tenant.rest('createSipTrunk', { name: 'Wrong', ...(fields as object) }),
  ).rejects.toThrow(why);
});
