import { createAccount } from '@carillon/api/setup';
import twilio from 'twilio';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { someone, Tenant } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { twiml } from '../support/voice/application.ts';
import { TelephonyFixture, twilioClient, WAIT } from '../support/voice/telephony-fixture.ts';
import { secondsOf, toneWav } from '../support/voice/audio.ts';

let telephony: TelephonyFixture;
const hook: TelephonyFixture['hook'] = (answer) => telephony.hook(answer);

beforeAll(async () => {
  telephony = await TelephonyFixture.start({
    apis: 2,
    env: { CARILLON_TURN_URLS: 'turn:127.0.0.1:3478', CARILLON_TURN_SECRET: 'secret' },
  });
});
afterAll(async () => expect(await telephony.close()).toEqual([]));

const DATE = /^\w{3}, \d\d \w{3} \d{4} \d\d:\d\d:\d\d \+0000$/;
const raw = (path: string) =>
  telephony.tenant.http('GET', `/2010-04-01/Accounts/${telephony.tenant.keys.account_sid}/${path}`);
const stored = async (lineSid: string) =>
  (await telephony.fleet.sql('SELECT length FROM recordings WHERE line_sid = $1', [lineSid]))[0]
    .length as number;

async function anotherAccount() {
  const tenant = new Tenant(
    await createAccount(telephony.fleet.postgres.url, 'Another'),
    telephony.tenant.origin,
  );
  telephony.app.authTokens.push(tenant.keys.auth_token);
  return { tenant, client: twilioClient(tenant) };
}

describe.concurrent('REST', () => {
  test('creates, fetches, redirects, ends and deletes a call', async () => {
    const { client } = telephony;
    const [bob, voice, next, status] = [await telephony.callee('bob'), hook(WAIT), hook(WAIT), hook()];
    const statusCallbackEvent = ['initiated', 'ringing', 'answered', 'completed'];
    const created = await client.calls.create({
      to: `client:${bob.identity}`,
      from: '+15550100',
      url: voice.url,
      statusCallback: status.url,
      statusCallbackEvent,
      record: true,
    });
    expect(created).toMatchObject({
      status: 'queued',
      direction: 'outbound-api',
      duration: null,
      endTime: null,
    });
    const call = client.calls(created.sid);
    await telephony.waitForStatus(created.sid, 'ringing');
    await expect(call.update({ url: next.url })).rejects.toMatchObject({ code: 21_220, status: 400 });
    expect(await bob.answer()).toBe(created.sid);
    await voice.asked({ CallStatus: 'in-progress', Direction: 'outbound-api', From: '+15550100' });

    await call.update({ twiml: twiml(`<Redirect>${next.url}</Redirect>`) });
    await next.asked();
    expect((await call.update({ status: 'canceled' })).status).toBe('in-progress');
    await expect(call.remove()).rejects.toMatchObject({ status: 409 });
    expect(await call.update({ status: 'completed' })).toMatchObject({
      status: 'completed',
      duration: expect.stringMatching(/^\d+$/),
    });
    await bob.event('call.finished');
    expect(await status.asked({ CallStatus: 'completed' })).toMatchObject({
      SequenceNumber: '3',
      RecordingSid: expect.stringMatching(/^RE/),
      Timestamp: expect.stringMatching(DATE),
    });
    expect((await raw(`Calls/${created.sid}.json`)).body).toMatchObject({
      date_created: expect.stringMatching(DATE),
      end_time: expect.stringMatching(DATE),
    });
    expect(await call.remove()).toBe(true);
    await expect(call.fetch()).rejects.toMatchObject({ code: 20_404, status: 404 });
  });

  test('cancels a call that rings, and fails one that has no route, with the reason', async () => {
    const [bob, application] = [await telephony.callee('bob'), await telephony.application(WAIT)];
    const { sid } = await telephony.client.calls.create({
      to: `client:${bob.identity}`,
      from: 'client:desk',
      applicationSid: application.sid,
    });
    await bob.rung();
    expect((await telephony.client.calls(sid).update({ status: 'canceled' })).status).toBe('canceled');
    await Promise.all([bob.event('call.missed'), application.status.asked({ CallStatus: 'canceled' })]);

    const number = await telephony.client.calls.create({
      to: '+15550111',
      from: '+15550100',
      twiml: twiml(''),
      machineDetection: 'Enable',
    });
    await telephony.waitForStatus(number.sid, 'failed');
    expect((await telephony.alerts(number.sid)).sort()).toEqual([
      '12200 MachineDetection is not supported.',
      expect.stringMatching(/^13223 "\+15550111" is not a whole phone number/),
    ]);
  });

  test.for<[object, number, RegExp]>([
    [{ to: '' }, 21_201, /To is missing/],
    [{ to: 'bob' }, 21_211, /client:<identity>/],
    [{ from: '' }, 21_213, /From is missing/],
    [{ twiml: undefined }, 21_205, /One of Url/],
    [{ url: '/voice' }, 21_205, /absolute/],
    [{ twiml: '<Response>\n<Say>' }, 12_100, /Line 2/],
    [{ timeout: 'soon' }, 20_001, /Timeout must be from 1 to 600/],
    [{ statusCallbackEvent: ['hungup'] }, 20_001, /must be one of/],
    [{ from: 'a\0b' }, 21_212, /NUL/],
  ])('refuses a call with %j', async ([change, code, message]) => {
    const creating = telephony.client.calls.create({
      to: 'client:bob',
      from: 'client:ada',
      twiml: twiml(''),
      ...change,
    });
    await expect(creating).rejects.toBeInstanceOf(twilio.RestException);
    await expect(creating).rejects.toMatchObject({
      code,
      status: 400,
      message: expect.stringMatching(message),
      moreInfo: expect.stringContaining(String(code)),
    });
  });

  test('pages both ways with its filters, while more rows come', async () => {
    const [{ calls }, from] = [telephony.client, `client:${someone('pager')}`];
    const create = async () => (await calls.create({ to: '+15550111', from, twiml: twiml('') })).sid;
    const sids: string[] = [];
    for (let count = 0; count < 5; count++) sids.unshift(await create());
    const first = await calls.page({ from, pageSize: 2 });
    const late = await create();
    const second = (await first.nextPage())!;
    const sidsOf = ({ instances }: { instances: { sid: string }[] }) => instances.map(({ sid }) => sid);
    expect([first, second, (await second.nextPage())!, (await second.previousPage())!].map(sidsOf)).toEqual([
      sids.slice(0, 2),
      sids.slice(2, 4),
      sids.slice(4),
      sids.slice(0, 2),
    ]);
    expect((await calls.list({ from, pageSize: 4 })).map(({ sid }) => sid)).toEqual([late, ...sids]);
    expect((await raw(`Calls.json?From=${from}&PageSize=4&Page=1`)).body).toMatchObject({
      page: 1,
      page_size: 4,
      start: 4,
      end: 5,
      next_page_uri: null,
    });

    const hour = (count: number) => new Date(Date.now() + count * 3_600_000);
    const counts = [
      { startTimeAfter: hour(-1), startTimeBefore: hour(1) },
      { startTimeAfter: hour(1) },
      { startTimeBefore: hour(-1) },
      { status: 'busy' as const },
    ];
    expect(
      await Promise.all(counts.map(async (filter) => (await calls.list({ from, ...filter })).length)),
    ).toEqual([6, 0, 0, 0]);
  });

  test('keeps applications, keys and queues, and gives TURN credentials', async () => {
    const { client, tenant } = await anotherAccount();
    const { sid } = await client.applications.create({
      friendlyName: 'Desk',
      voiceUrl: 'https://desk.example/voice',
      voiceFallbackUrl: 'https://desk.example/sorry',
    });
    expect(await client.applications(sid).update({ voiceMethod: 'GET', voiceFallbackUrl: '' })).toMatchObject(
      {
        friendlyName: 'Desk',
        voiceUrl: 'https://desk.example/voice',
        voiceMethod: 'GET',
        voiceFallbackUrl: null,
      },
    );
    expect(await client.applications.list({ friendlyName: 'Desk' })).toHaveLength(1);
    await client.applications(sid).remove();
    expect(await client.applications.list()).toEqual([]);

    const queue = await client.queues.create({ friendlyName: 'Sales', maxSize: 5 });
    await expect(client.queues.create({ friendlyName: 'Sales' })).rejects.toMatchObject({ status: 400 });
    await client.queues(queue.sid).update({ maxSize: 7 });
    expect(await client.queues.list()).toMatchObject([{ friendlyName: 'Sales', maxSize: 7, currentSize: 0 }]);

    const key = await client.newKeys.create({ friendlyName: 'Phones' });
    const holder = new Tenant({ ...tenant.keys, api_key: key.sid, api_secret: key.secret }, tenant.origin);
    await (await holder.wire('ada')).close();
    expect((await client.keys(key.sid).update({ friendlyName: 'Old phones' })).friendlyName).toBe(
      'Old phones',
    );
    expect((await client.keys.list()).map((one) => one.sid)).toEqual([key.sid, tenant.keys.api_key]);
    await client.keys(key.sid).remove();
    await expect(holder.wire('ada')).rejects.toMatchObject({ code: 'token_invalid' });
    await holder.close();

    const token = await client.tokens.create({ ttl: 60 });
    expect(token.iceServers).toMatchObject([
      { urls: 'turn:127.0.0.1:3478', username: token.username, credential: token.password },
    ]);
    expect(Number(token.username.split(':')[0]) - Date.now() / 1000).toBeLessThan(62);
  });

  test('records a live call, pauses it, and serves a part of the file', async () => {
    const caller = await telephony.connect(`<Play loop="0">${hook(toneWav(600, 1)).url}</Play>`);
    await telephony.waitForStatus(caller.sid, 'in-progress');
    const { recordings } = telephony.client.calls(caller.sid);
    const { sid } = await recordings.create({ recordingTrack: 'outbound' });
    const longer = async (seconds: number) => {
      const from = await stored(caller.sid);
      await until('more is stored', async () => (await stored(caller.sid)) >= from + seconds * 8000);
    };
    await until(
      'the tone is heard',
      async () =>
        (await telephony.fleet.sql('SELECT loud_from FROM recordings WHERE sid = $1', [sid]))[0].loud_from !==
        null,
    );
    await longer(2);
    expect((await recordings('Twilio.CURRENT').update({ status: 'paused' })).status).toBe('paused');
    // Up to a second of what is stored next was recorded before the pause.
    await longer(3);
    await recordings(sid).update({ status: 'stopped' });

    const url = (await telephony.client.recordings(sid).fetch()).mediaUrl;
    const [channel] = await telephony.recording(url);
    expect([secondsOf(channel!, 600) > 1, secondsOf(channel!.subarray(-8000), 600)]).toEqual([true, 0]);
    const bytes = async (headers = {}) =>
      Buffer.from(await (await telephony.download(`${url}.wav`, headers)).arrayBuffer());
    const whole = await bytes();
    for (const [from, to] of [
      [0, 9],
      [30, 99],
      [33_001, 50_000],
    ] as const)
      expect(await bytes({ range: `bytes=${from}-${to}` })).toEqual(whole.subarray(from, to + 1));
    expect((await telephony.download(url, { range: 'bytes=0-9' })).status).toBe(206);
    expect(await telephony.client.recordings.list({ callSid: caller.sid })).toMatchObject([
      { sid, status: 'completed', source: 'StartCallRecordingAPI' },
    ]);
    await telephony.client.recordings(sid).remove();
    expect((await telephony.download(url)).status).toBe(404);
    await caller.hangUp();
  });

  test('shows another account nothing, and lets it dial only an application that is public', async () => {
    const { client, tenant } = await anotherAccount();
    const [name, closed, open] = [
      someone('room'),
      await telephony.application(''),
      await telephony.application('<Hangup/>', { publicApplicationConnectEnabled: true }),
    ];
    const caller = await telephony.connect(`<Dial record="true"><Conference>${name}</Conference></Dial>`);
    const recording = await until(
      'it records',
      async () => (await telephony.client.recordings.list({ callSid: caller.sid }))[0],
    );
    const [conference] = await telephony.client.conferences.list({ friendlyName: name });
    const queue = await telephony.client.queues.create({ friendlyName: name });
    const attempts = [
      client.calls(caller.sid).fetch(),
      client.calls(caller.sid).update({ status: 'completed' }),
      client.calls(caller.sid).notifications.list(),
      client.calls(caller.sid).recordings.create(),
      client.recordings(recording!.sid).fetch(),
      client.conferences(conference!.sid).update({ status: 'completed' }),
      client.conferences(conference!.sid).participants(caller.sid).remove(),
      client.queues(queue.sid).members.list(),
      client.applications(closed.sid).update({ friendlyName: 'Mine' }),
      client.keys(telephony.tenant.keys.api_key).remove(),
      client.api.accounts(telephony.tenant.keys.account_sid).calls.list(),
    ];
    expect(
      (await Promise.allSettled(attempts)).map(
        (outcome) => outcome.status === 'rejected' && outcome.reason.code,
      ),
    ).toEqual([...Array(10).fill(20_404), 20_003]);
    expect([
      await client.calls.list(),
      await client.recordings.list(),
      await client.conferences.list(),
    ]).toEqual([[], [], []]);

    const action = hook();
    const voice = hook(
      `<Dial><Application>${closed.sid}</Application></Dial><Dial action="${action.url}"><Application>${open.sid}</Application></Dial>`,
    );
    const wire = await tenant.wire('eve', {
      outgoingApplicationSid: (await client.applications.create({ voiceUrl: voice.url })).sid,
    });
    await wire.rpc('calls.connect');
    await action.asked({ DialCallStatus: 'completed' });
    expect([closed.voice.requests, open.voice.values('AccountSid')]).toEqual([
      [],
      [telephony.tenant.keys.account_sid],
    ]);
    await Promise.all([tenant.close(), caller.hangUp()]);
  });
});

describe('a call goes on', () => {
  test('when the replica that is fetching its TwiML is killed, and in its place in the next document', async () => {
    const { fleet } = telephony;
    const [after, never] = [hook(), Promise.withResolvers<string>()];
    const voice = hook((_, __, { requests }) =>
      requests.length === 1
        ? never.promise
        : twiml(`<Gather numDigits="2" timeout="60" action="${after.url}"/>`),
    );
    const { sid: outgoingApplicationSid } = await telephony.application(voice);
    const login = { outgoingApplicationSid, device: 'phone' };
    // With the other replica frozen, it is this one that asks.
    fleet.apis[0]!.child.kill('SIGSTOP');
    const { call, leg_id } = await (
      await telephony.tenant.wire('survivor', { ...login, origin: fleet.origins[1] })
    ).rpc('calls.connect');
    await voice.asked().finally(() => fleet.apis[0]!.child.kill('SIGCONT'));
    await fleet.apis[1]!.stop('SIGKILL');

    await telephony.waitForActivity(leg_id!, 'gather');
    await (
      await telephony.tenant.wire('survivor', login)
    ).rpc('calls.send_digits', { call_id: call.id, digits: '4' });
    await fleet.apis[0]!.stop('SIGKILL');
    await fleet.startApi(0);
    await (
      await telephony.tenant.wire('survivor', login)
    ).rpc('calls.send_digits', { call_id: call.id, digits: '2' });
    await after.asked({ Digits: '42', CallSid: leg_id! });
    expect(new Set(voice.headers.map((headers) => headers['i-twilio-idempotency-token'])).size).toBe(1);
  });

  test('when its voice node is killed or drained, and keeps what was recorded', async () => {
    const { fleet } = telephony;
    const caller = await telephony.connect(`<Play loop="0">${hook(toneWav(600, 1)).url}</Play>`);
    await telephony.waitForStatus(caller.sid, 'in-progress');
    const { sid } = await telephony.client.calls(caller.sid).recordings.create();
    const grows = async () => {
      const from = await stored(caller.sid);
      await until('more is stored', async () => (await stored(caller.sid)) >= from + 3 * 8000);
    };
    await Promise.all([grows(), fleet.startVoice('second')]);
    await fleet.voices.v!.stop('SIGKILL');
    await Promise.all([grows(), fleet.startVoice('third')]);
    expect(await fleet.run(['drain', 'second']).done).toBe(0);
    await grows();
    const before = await stored(caller.sid);
    await fleet.voices.third!.stop('SIGKILL');
    await caller.hangUp();
    await caller.ended();

    const [channel] = await telephony.recording((await telephony.client.recordings(sid).fetch()).mediaUrl);
    expect(channel!.length).toBeGreaterThanOrEqual(before);
    expect(
      [channel!.subarray(0, 24_000), channel!.subarray(-16_000)].map((part) => secondsOf(part, 600) > 0.5),
    ).toEqual([true, true]);
  });
});
