import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, describe, expect, onTestFinished, test } from 'vitest';
import { freePort } from '../support/ports.ts';
import { type SdkParticipant, SdkBrowser, TONES } from '../support/sdk-browser.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { twiml } from '../support/voice/application.ts';
import { TelephonyFixture } from '../support/voice/telephony-fixture.ts';
import {
  hearsOnly,
  installToneDetector,
  startProxy,
  FOR_TWILIO,
  TwilioPhone,
} from '../support/voice/twilio-phone.ts';
import { readWav, tonesIn, toneWav } from '../support/voice/audio.ts';

const VOICES = Object.values(TONES);
const DTMF_5 = [770, 1336];

let telephony: TelephonyFixture;
let sdkBrowser: SdkBrowser;
let proxy: Awaited<ReturnType<typeof startProxy>>;
const hook: TelephonyFixture['hook'] = (answer) => telephony.hook(answer);
const phone = (name: keyof typeof TONES, outgoingApplicationSid?: string, options?: object) =>
  TwilioPhone.open(sdkBrowser, telephony.tenant, proxy.url, name, { outgoingApplicationSid }, options);
const state = (participant: SdkParticipant) =>
  expect.poll(() => participant.evaluate((app) => app.call?.state));

beforeAll(async () => {
  [telephony, sdkBrowser] = await Promise.all([
    TelephonyFixture.start({ apis: 2 }),
    SdkBrowser.start(FOR_TWILIO),
  ]);
  sdkBrowser.scripts.push(installToneDetector);
  proxy = await startProxy([telephony.tenant.origin]);
});
afterEach(async () => expect(await sdkBrowser.clear()).toEqual([]));
afterAll(async () => {
  proxy.close();
  await sdkBrowser.close();
  expect(await telephony.close()).toEqual([]);
});

test("Carillon's SDK hears ringback until the answer, then each hears the other, and each has a channel of the recording", async () => {
  const [ben, action, identity] = [
    await sdkBrowser.participant(telephony.tenant, 'ben'),
    hook(''),
    someone('ada'),
  ];
  const { sid } = await telephony.application(({ To }) =>
    twiml(`<Dial answerOnBridge="true" hangupOnStar="true" record="record-from-answer-dual" action="${action.url}">
      <Client>${To}<Parameter name="order" value="17"/></Client></Dial>`),
  );
  const ada = await sdkBrowser.participant(
    telephony.tenant,
    'ada',
    { client: { token: telephony.tenant.token(identity, { outgoingApplicationSid: sid }) } },
    identity,
  );
  await ada.evaluate(async (app, To) => (await app.client.connect({ params: { To } })).id, ben.identity);
  await hearsOnly(ada, [440, 480]);
  await state(ada).toBe('calling');

  await state(ben).toBe('ringing');
  expect(await ben.evaluate(({ call }) => [call.peer?.identity, call.customParameters])).toEqual([
    identity,
    { order: '17' },
  ]);
  await ben.evaluate((app) => app.call.answer());
  await Promise.all([hearsOnly(ada, [TONES.ben]), hearsOnly(ben, [TONES.ada]), state(ada).toBe('connected')]);
  await ada.evaluate((app) => app.call.sendDigits('5'.repeat(12)));
  await hearsOnly(ben, [TONES.ada, ...DTMF_5]);
  await ada.evaluate((app) => app.call.sendDigits('w*'));
  await Promise.all([state(ada).toBe('ended'), state(ben).toBe('ended')]);
  const channels = await telephony.recording((await action.asked()).RecordingUrl!);
  expect(channels.map((channel) => tonesIn(channel, VOICES))).toEqual([[TONES.ada], [TONES.ben]]);
});

describe("Twilio's SDK", () => {
  test('calls in G.711, sends and receives DTMF, rings another in Opus, and contacts nobody else', async () => {
    const ben = await phone('ben', undefined, { codecPreferences: ['opus', 'pcmu'] });
    const dial = hook(
      `<Dial><Client>${ben.identity}<Parameter name="full name" value="Zoë &amp; 100% + co"/></Client></Dial>`,
    );
    const gathered = hook(
      `<Gather numDigits="1" action="${dial.url}"><Play digits="55555" loop="0"/></Gather>`,
    );
    const { sid, voice } = await telephony.application(
      `<Gather action="${gathered.url}"><Play loop="0">${hook(toneWav(900, 1)).url}</Play></Gather>`,
    );
    const ada = await phone('ada', sid);
    await ada.connect({ To: 'desk & co' });
    await ada.logs('accept');
    expect(await voice.asked()).toMatchObject({
      To: 'desk & co',
      From: `client:${ada.identity}`,
      CallSid: await ada.sid(),
    });
    await hearsOnly(ada, [900]);
    await ada.use(({ call }) => call.sendDigits('1100*#'));
    await gathered.asked({ Digits: '1100*' });
    await hearsOnly(ada, DTMF_5);
    await ada.use(({ call }) => call.sendDigits('9'));

    await ben.answer();
    expect(await ben.use(({ call }) => [call.parameters.From, ...call.customParameters])).toEqual([
      `client:${ada.identity}`,
      ['full name', 'Zoë & 100% + co'],
    ]);
    await Promise.all([hearsOnly(ada, [TONES.ben]), hearsOnly(ben, [TONES.ada])]);
    expect([await ada.codec(), await ben.codec()]).toEqual(['PCMU', 'opus']);
    // The two are mixed on the voice node, with no SFU room between them.
    const [{ call_id }] = await telephony.fleet.sql('SELECT call_id FROM lines WHERE sid = $1', [
      await ada.sid(),
    ]);
    for (const publish_audio of [false, true]) {
      await telephony.tenant.rest('updateMember', {
        call_id,
        identity: ada.identity,
        permissions: { publish_audio },
      });
      await Promise.all([hearsOnly(ada, [TONES.ben]), hearsOnly(ben, publish_audio ? [TONES.ada] : [])]);
    }
    await ben.use(({ call }) => call.disconnect());
    await ada.logs('disconnect');

    const outside = ({ contacted }: TwilioPhone) =>
      contacted.filter((url) => !/^(data:|(http|wss):\/\/127\.0\.0\.1:)/.test(url));
    expect([...outside(ada), ...outside(ben)]).toEqual([]);
    expect(ada.contacted).toContain(`${proxy.url.replace('https', 'wss')}/signal`);
    // The browser resolves no outside name, so this shows only that the check above can fail.
    const careless = await phone('cy', undefined, { sounds: {} });
    await expect.poll(() => outside(careless).join()).toContain('twilio.com');
    await expect.poll(async () => (await telephony.fleet.resources('a')).transports).toBe(0);
  });

  test('is told of a refusal, and is rung by an ordinary call, which it can miss, decline and answer', async () => {
    const { sid } = await telephony.application('<Reject reason="busy"/>');
    const [ada, ben] = await Promise.all([
      sdkBrowser.participant(telephony.tenant, 'ada'),
      phone('ben', sid, {
        enableImprovedSignalingErrorPrecision: true,
      }),
    ]);
    await ben.connect();
    await ben.logs('error 31486');
    const ring = async () => {
      await ben.use(({ log }) => void log.splice(0));
      await ada.evaluate(
        async (app, identity) => (await app.client.inviteToCall(identity, 'voice')).id,
        ben.identity,
      );
      await ben.logs('incoming');
    };
    await ring();
    await ada.evaluate((app) => app.call.hangup());
    await ben.logs('cancel');
    await ring();
    await ben.use(({ call }) => call.reject());
    await expect.poll(() => ada.evaluate((app) => app.call.end?.reason)).toBe('rejected');
    await ring();
    await ben.answer();
    await Promise.all([hearsOnly(ada, [TONES.ben]), hearsOnly(ben, [TONES.ada])]);
    await ada.evaluate((app) => app.call.hangup());
    await ben.logs('disconnect');
  });

  test('is in a conference with a user on video, hears all but itself, and outlasts its replica and its voice node', async () => {
    const { fleet, client, tenant } = telephony;
    const [room, status, recorded] = [someone('room'), hook(), hook()];
    const { sid } = await telephony.application(
      `<Dial><Conference beep="false" record="record-from-start" recordingStatusCallback="${recorded.url}" statusCallback="${status.url}" statusCallbackEvent="speaker">${room}</Conference></Dial>`,
    );
    proxy.balancer.targets = [fleet.origins[1]!];
    const identity = someone('cy');
    const [ada, ben, cy] = await Promise.all([
      phone('ada', sid),
      phone('ben', sid),
      sdkBrowser.participant(tenant, 'cy', { client: { token: tenant.token(identity, { room }) } }, identity),
    ]);
    await Promise.all([
      ada.connect(),
      ben.connect(),
      cy.evaluate((app) => app.join(app.client.meetingId!, {})),
    ]);
    const everyone = () =>
      Promise.all([
        hearsOnly(ada, [TONES.ben, TONES.cy]),
        hearsOnly(ben, [TONES.ada, TONES.cy]),
        hearsOnly(cy, [TONES.ada, TONES.ben]),
      ]);
    await everyone();
    expect(await cy.evaluate(({ call }) => call.type)).toBe('video');
    await status.asked({ StatusCallbackEvent: 'participant-speech-start', CallSid: await ada.sid() });

    const conference = client.conferences((await client.conferences.list({ friendlyName: room }))[0]!.sid);
    const participant = conference.participants(await ada.sid());
    await participant.update({ coaching: true, callSidToCoach: await ben.sid() });
    await Promise.all([hearsOnly(cy, [TONES.ben]), hearsOnly(ben, [TONES.ada, TONES.cy])]);
    await participant.update({ coaching: false, hold: true, holdUrl: hook(toneWav(900, 2)).url });
    await Promise.all([hearsOnly(ada, [900]), hearsOnly(ben, [TONES.cy])]);
    await participant.update({ hold: false });

    proxy.balancer.targets = [fleet.origins[0]!];
    await Promise.all([fleet.apis[1]!.stop('SIGKILL'), fleet.voices.v!.stop('SIGKILL')]);
    await Promise.all([fleet.startVoice('w'), ada.logs('reconnected'), ben.logs('reconnected')]);
    await until('the new node has the media sessions', async () => (await fleet.node('w')).legs === 3);
    await everyone();
    await conference.update({ status: 'completed' });
    await Promise.all([ada.logs('disconnect'), state(cy).toBe('ended')]);
    const [mix] = await telephony.recording(
      (await recorded.asked({ RecordingSource: 'Conference' })).RecordingUrl!,
    );
    expect(tonesIn(mix!, [...VOICES, 900])).toEqual([TONES.ada, TONES.ben, TONES.cy]);
  });
});

test('the example call centre puts a customer through to an agent, and takes a message', async () => {
  const { account_sid, auth_token, api_key, api_secret } = telephony.tenant.keys;
  const [port, ca] = [await freePort(), join(telephony.fleet.dir, 'proxy.pem')];
  writeFileSync(ca, proxy.ca);
  const env = {
    TWILIO_ACCOUNT_SID: account_sid,
    TWILIO_AUTH_TOKEN: auth_token,
    TWILIO_API_KEY: api_key,
    TWILIO_API_SECRET: api_secret,
  };
  const server = spawn(
    process.execPath,
    [join(import.meta.dirname, '../../examples/call-centre/server.mjs')],
    {
      env: { ...env, CARILLON_URL: proxy.url, PORT: String(port), NODE_EXTRA_CA_CERTS: ca },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  onTestFinished(() => void server.kill());
  await once(server.stdout, 'data');
  const site = `http://127.0.0.1:${port}/`;
  const [customer, agent] = await Promise.all([
    sdkBrowser.page('ada', {}, '', site),
    sdkBrowser.page('ben', {}, '', site),
  ]);
  const choose = async (key: string) => {
    await customer.click('Call us');
    await customer.shows('In a call');
    await until(
      'the SDK can send DTMF',
      async () => (await customer.page.evaluate<number[]>('among([100, 150, 200, 250, 300, 350])')).length,
    );
    await customer.click(key);
  };

  await choose('1');
  await expect.poll(async () => (await telephony.client.queues.list())[0]?.currentSize).toBe(1);
  await agent.click('Take a call');
  await Promise.all([hearsOnly(customer, [TONES.ben]), hearsOnly(agent, [TONES.ada])]);
  await agent.click('Hang up');
  await customer.shows('No call');

  await choose('2');
  await until(
    'a message is under way',
    async () =>
      (await telephony.fleet.sql(`SELECT 1 FROM recordings WHERE source = 'RecordVerb' AND length > 0`))
        .length,
  );
  await customer.click('#');
  const source = await customer.page.locator('li audio').getAttribute('src');
  const [message] = readWav(Buffer.from(await (await fetch(site + source)).arrayBuffer()));
  expect(tonesIn(message!, VOICES)).toEqual([TONES.ada]);
});
