// The REST API's defaults, filters and reply fields, against what the `twilio` library declares.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import twilio from 'twilio';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { twiml } from '../support/voice/application.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';
import { toneWav } from '../support/voice/audio.ts';

let telephony: TelephonyFixture<SharedFleet>;
const hook: TelephonyFixture['hook'] = (answer) => telephony.hook(answer);

beforeAll(async () => {
  telephony = await TelephonyFixture.shared();
});
afterAll(async () => expect(await telephony.close()).toEqual([]));

async function raw(path: string) {
  const { tenant } = telephony;
  return (await tenant.http('GET', `/2010-04-01/Accounts/${tenant.keys.account_sid}${path}`)).body;
}

function declaredFields(file: string) {
  const path = join(import.meta.dirname, '../node_modules/twilio/lib/rest/api/v2010', `${file}.d.ts`);
  const [, body] = /interface \w+Resource \{(.*?)\n\}/s.exec(readFileSync(path, 'utf8'))!;
  return [...body!.matchAll(/^ {4}(\w+):/gm)].map(([, name]) => name!);
}

/** A user whom REST has added to a new conference, and who has answered. */
async function participant(options: object = {}) {
  const [callee, status] = [await telephony.callee('ada'), hook()];
  const { callSid, conferenceSid } = await telephony.client.conferences(someone('room')).participants.create({
    from: 'client:desk',
    to: `client:${callee.identity}`,
    waitUrl: '',
    conferenceStatusCallback: status.url,
    conferenceStatusCallbackEvent: ['join', 'announcement'],
    ...options,
  });
  await callee.answer();
  await status.asked({ StatusCallbackEvent: 'participant-join' });
  const resource = telephony.client.conferences(conferenceSid).participants(callSid);
  return { callee, status, callSid, conferenceSid, resource };
}

describe.concurrent('REST', () => {
  test('asks for hold music by GET, and for an announcement by POST', async ({ expect }) => {
    const [{ resource, callee }, hold, posted, notice] = [
      await participant(),
      hook(WAIT),
      hook(WAIT),
      hook(''),
    ];
    await resource.update({ hold: true, holdUrl: hold.url, announceUrl: notice.url });
    await Promise.all([hold.asked(), notice.asked()]);
    await resource.update({ holdUrl: posted.url, holdMethod: 'POST' });
    await posted.asked();
    expect([hold, posted, notice].map(({ headers }) => headers[0]!.method)).toEqual(['GET', 'POST', 'POST']);
    await callee.hangUp();
  });

  test("follows an announcement's <Redirect>, but not for ever", async ({ expect }) => {
    const [{ resource, status, callee }, last] = [await participant(), hook('<Pause length="0"/>')];
    await resource.update({ announceUrl: hook(`<Redirect>${last.url}</Redirect><Hangup/>`).url });
    await status.asked({ StatusCallbackEvent: 'announcement-end' });
    expect(last.requests).toHaveLength(1);
    await resource.update({ announceUrl: hook('<Redirect/>').url });
    expect(await status.asked({ StatusCallbackEvent: 'announcement-fail' })).toMatchObject({
      ReasonAnnouncementFailed: 'An announcement redirects at most 10 times.',
    });
    await callee.hangUp();
  });

  test('takes any value of Muted but true for false', async ({ expect }) => {
    const { resource, callee } = await participant({ muted: true });
    expect((await resource.update({ muted: 'no' as unknown as boolean })).muted).toBe(false);
    await callee.hangUp();
  });

  test('shows CallerId in place of From, for a participant and for a call', async ({ expect }) => {
    const added = await participant({ callerId: 'client:sales' });
    const bob = await telephony.callee('bob');
    const to = `client:${bob.identity}`;
    await telephony.client.calls.create({ to, from: '+15550100', callerId: '+15550199', twiml: twiml('') });
    for (const [callee, address] of [
      [added.callee, 'client:sales'],
      [bob, '+15550199'],
    ] as const) {
      const { call } = await callee.rpc('calls.get', { call_id: await callee.rung() });
      expect(call.members.flatMap((member) => member.address ?? [])).toEqual([address]);
    }
    await Promise.all([added.callee.hangUp(), bob.reject()]);
  });

  test("reports each status of a participant's recording", async ({ expect }) => {
    const told = hook();
    const { callSid, callee } = await participant({
      record: true,
      recordingStatusCallback: told.url,
      recordingStatusCallbackEvent: ['started paused resumed stopped completed'],
    });
    const { RecordingSid } = await told.asked();
    await until('some is stored', async () => {
      const [{ length }] = await telephony.fleet.sql('SELECT length FROM recordings WHERE sid = $1', [
        RecordingSid,
      ]);
      return length > 0;
    });
    for (const status of ['paused', 'paused', 'in-progress', 'stopped'] as const)
      await telephony.client.calls(callSid).recordings(RecordingSid!).update({ status });
    await told.asked({ RecordingStatus: 'completed' });
    expect(told.values('RecordingStatus')).toEqual([
      'in-progress',
      'paused',
      'in-progress',
      'stopped',
      'completed',
    ]);
    await callee.hangUp();
  });

  test.for([
    [undefined, true],
    ['do-not-trim', false],
  ] as const)("with Trim %s, trims a new call's recording: %s", async ([trim, trimmed], { expect }) => {
    const [bob, told] = [await telephony.callee('bob'), hook()];
    await telephony.client.calls.create({
      to: `client:${bob.identity}`,
      from: 'client:desk',
      twiml: twiml(`<Play>${hook(toneWav(600, 0.5)).url}</Play><Pause length="2"/>`),
      record: true,
      recordingStatusCallback: told.url,
      ...(trim && { trim }),
    });
    await bob.answer();
    const [samples] = await telephony.recording((await told.asked()).RecordingUrl!);
    expect(samples!.length / 8000 < 1.2).toBe(trimmed);
  });

  test("trims a participant's recording by default, but not one that starts in a live call", async ({
    expect,
  }) => {
    const { callSid, callee } = await participant({ record: true });
    await telephony.client.calls(callSid).recordings.create();
    expect(
      await telephony.fleet.sql('SELECT source, trim FROM recordings WHERE line_sid = $1 ORDER BY source', [
        callSid,
      ]),
    ).toEqual([
      { source: 'OutboundAPI', trim: true },
      { source: 'StartCallRecordingAPI', trim: false },
    ]);
    await callee.hangUp();
  });

  test('leaves the given day or second out of StartTime< and EndTime<', async ({ expect }) => {
    const [{ calls }, from] = [telephony.client, `client:${someone('desk')}`];
    const { sid } = await calls.create({ to: '+15550111', from, twiml: twiml('') });
    await telephony.waitForStatus(sid, 'failed');
    const { startTime, endTime } = await calls(sid).fetch();
    const later = (time: Date, ms: number) => new Date(time.getTime() + ms);
    for (const [name, time] of [
      ['StartTime', startTime],
      ['EndTime', endTime],
    ] as const) {
      const count = async (operator: string, value: Date, length: number) =>
        (await raw(`/Calls.json?From=${from}&${name}${operator}=${value.toISOString().slice(0, length)}`))
          .calls.length;
      expect([
        await count('%3C', time, 10),
        await count('%3C', later(time, 86_400_000), 10),
        await count('%3C', time, 24),
        await count('%3C', later(time, 1000), 24),
        await count('%3E', time, 10),
        await count('', time, 10),
      ]).toEqual([0, 1, 0, 1, 1, 1]);
    }
  });

  test("uses the application's status callback where a call names one", async ({ expect }) => {
    const [application, own] = [await telephony.application(''), hook()];
    const { sid } = await telephony.client.calls.create({
      to: '+15550111',
      from: 'client:desk',
      applicationSid: application.sid,
      statusCallback: own.url,
      passports: 'e30',
    });
    await application.status.asked({ CallSid: sid });
    expect(own.requests).toEqual([]);
    expect(await telephony.alerts(sid)).toEqual(
      expect.arrayContaining([
        '12200 Passports is not supported.',
        expect.stringContaining('StatusCallback is ignored with ApplicationSid'),
      ]),
    );
  });

  test("finds numbers by a wildcard and by their origin, and names a call's own", async ({ expect }) => {
    const { incomingPhoneNumbers: numbers, calls } = telephony.client;
    const { sid } = await numbers.create({ phoneNumber: '+14155550123' });
    await numbers.create({ phoneNumber: '+14155550923' });
    const filters = [
      { phoneNumber: '5550*23' },
      { phoneNumber: '555*123' },
      { phoneNumber: '5550*23', origin: 'hosted' },
      { origin: 'twilio' },
    ];
    expect(await Promise.all(filters.map(async (one) => (await numbers.list(one)).length))).toEqual([
      2, 1, 2, 0,
    ]);
    const call = await calls.create({ to: '+15550111', from: '+14155550123', twiml: twiml('') });
    expect(call.phoneNumberSid).toBe(sid);
  });

  test('gives the account, with its token only to one who has that already', async ({ expect }) => {
    const { keys, origin } = telephony.tenant;
    const byKey = twilio(keys.api_key, keys.api_secret, { accountSid: keys.account_sid });
    byKey.api.baseUrl = origin;
    const account = {
      sid: keys.account_sid,
      ownerAccountSid: keys.account_sid,
      status: 'active',
      type: 'Full',
    };
    expect(await telephony.client.api.accounts(keys.account_sid).fetch()).toMatchObject({
      ...account,
      authToken: keys.auth_token,
    });
    expect(await byKey.api.accounts(keys.account_sid).fetch()).toMatchObject({ ...account, authToken: null });
    await expect(byKey.api.accounts(`AC${'0'.repeat(32)}`).fetch()).rejects.toMatchObject({ code: 20_003 });
    expect(await byKey.api.accounts.list()).toMatchObject([account]);
  });

  test('gives every field that the library declares', async ({ expect }) => {
    const { client, tenant } = telephony;
    const { callSid, conferenceSid, callee } = await participant({ record: true, passports: 'e30' });
    const queue = await client.queues.create({ friendlyName: someone('queue') });
    const waiter = await telephony.connect(`<Enqueue>${queue.friendlyName}</Enqueue>`);
    await telephony.waitForActivity(waiter.sid, 'enqueue');
    const [[recording], [alert], number] = await Promise.all([
      client.recordings.list({ callSid }),
      client.calls(callSid).notifications.list(),
      client.incomingPhoneNumbers.create({ phoneNumber: '+442079460000' }),
    ]);
    const paths = {
      account: '',
      'account/application': `/Applications/${waiter.applicationSid}`,
      'account/call': `/Calls/${callSid}`,
      'account/call/notification': `/Calls/${callSid}/Notifications/${alert!.sid}`,
      'account/call/recording': `/Calls/${callSid}/Recordings/${recording!.sid}`,
      'account/conference': `/Conferences/${conferenceSid}`,
      'account/conference/participant': `/Conferences/${conferenceSid}/Participants/${callSid}`,
      'account/incomingPhoneNumber': `/IncomingPhoneNumbers/${number.sid}`,
      'account/key': `/Keys/${tenant.keys.api_key}`,
      'account/queue': `/Queues/${queue.sid}`,
      'account/queue/member': `/Queues/${queue.sid}/Members/Front`,
      'account/recording': `/Recordings/${recording!.sid}`,
    };
    for (const [file, path] of Object.entries(paths)) {
      const [declared, reply] = [declaredFields(file), await raw(`${path}.json`)];
      expect(declared.length).toBeGreaterThan(3);
      expect
        .soft(
          declared.filter((name) => !(name in reply)),
          file,
        )
        .toEqual([]);
    }
    await Promise.all([callee.hangUp(), waiter.hangUp()]);
  });
});
