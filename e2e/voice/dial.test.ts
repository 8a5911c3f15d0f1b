import { createECDH, randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import type { SharedFleet } from '../support/shared-fleet.ts';
import { someone } from '../support/tenant.ts';
import { until } from '../support/until.ts';
import { twiml } from '../support/voice/application.ts';
import { TelephonyFixture, WAIT } from '../support/voice/telephony-fixture.ts';
import { secondsOf, tonesIn, toneWav } from '../support/voice/audio.ts';
import type { Wire } from '../support/wire.ts';

let telephony: TelephonyFixture<SharedFleet>;
const hook: TelephonyFixture['hook'] = (answer) => telephony.hook(answer);

beforeAll(async () => {
  telephony = await TelephonyFixture.shared();
});
afterAll(async () => expect(await telephony.close()).toEqual([]));

const EVENTS = 'statusCallbackEvent="initiated ringing answered completed"';
/** A subscription at a closed port on loopback: its push is queued, and goes nowhere. */
const registerBrowser = (wire: Wire) =>
  wire.rpc('devices.register', {
    platform: 'web',
    token: `http://127.0.0.1:9/${someone('browser')}`,
    keys: {
      p256dh: createECDH('prime256v1').generateKeys('base64url'),
      auth: randomBytes(16).toString('base64url'),
    },
  });
const bridged = (sid: string) =>
  until('it is bridged', async () => (await telephony.waitForActivity(sid, 'dial')).bridgedAt);

describe.concurrent('<Dial><Client>', () => {
  test('rings three at once, takes the first answer, and reports the other two as ended', async ({
    expect,
  }) => {
    const callees = await Promise.all(['ada', 'ben', 'cy'].map((name) => telephony.callee(name)));
    const [status, action] = [hook(), hook('<Hangup/>')];
    const nouns = callees.map(
      ({ identity }) => `<Client statusCallback="${status.url}" ${EVENTS}>\n  ${identity}\n</Client>`,
    );
    const caller = await telephony.connect(
      `<Dial action="${action.url}" answerOnBridge="true">${nouns.join('')}</Dial>`,
    );
    await Promise.all(callees.map((callee) => callee.rung()));
    expect((await caller.wire.rpc('calls.get', { call_id: caller.callId })).call.status).toBe('ringing');
    expect((await telephony.client.calls(caller.sid).fetch()).status).toBe('ringing');

    const [ada, ben, cy] = callees;
    const sid = await ben!.answer();
    expect((await caller.wire.event('call.updated')).call.status).toBe('ongoing');
    for (const loser of [ada!, cy!]) expect((await loser.event('call.missed')).reason).toBe('cancelled');
    await ben!.hangUp();
    expect(await action.asked()).toMatchObject({
      DialCallStatus: 'completed',
      DialCallSid: sid,
      DialBridged: 'true',
      DialCallDuration: expect.stringMatching(/^\d+$/),
    });

    const eventLog = ({ identity }: { identity: string }) =>
      status.requests
        .filter(({ To }) => To === `client:${identity}`)
        .map(({ SequenceNumber, CallStatus }) => `${SequenceNumber} ${CallStatus}`);
    await expect
      .poll(() => callees.map(eventLog))
      .toEqual([
        ['0 initiated', '1 ringing', '2 canceled'],
        ['0 initiated', '1 ringing', '2 in-progress', '3 completed'],
        ['0 initiated', '1 ringing', '2 canceled'],
      ]);
    expect(await status.asked({ CallStatus: 'completed' })).toMatchObject({
      CallSid: sid,
      ParentCallSid: caller.sid,
      Direction: 'outbound-dial',
      From: `client:${caller.wire.identity}`,
    });
  });

  test('puts one through where ten answer at the same moment', async ({ expect }) => {
    const callees = await Promise.all(Array.from({ length: 10 }, () => telephony.callee('agent')));
    const caller = await telephony.connect(
      `<Dial>${callees.map(({ identity }) => `<Client>${identity}</Client>`).join('')}</Dial>`,
    );
    await Promise.all(callees.map((callee) => callee.rung()));
    await Promise.allSettled(callees.map((callee) => callee.answer()));
    await expect
      .poll(
        () => callees.filter(({ events }) => !events.some(({ event }) => event === 'call.finished')).length,
      )
      .toBe(1);
    expect(
      await telephony.client.calls.list({ parentCallSid: caller.sid, status: 'in-progress' }),
    ).toHaveLength(1);
  });

  test('gives the callee the caller ID, the reason and the parameters, in the push too', async () => {
    const bob = await telephony.callee('bob');
    await registerBrowser(bob);
    await telephony.connect(
      `<Dial callerId="+15550100" callReason="Your order"><Client><Identity>${bob.identity}</Identity><Parameter name="First name" value="Zoë &amp; co"/></Client></Dial>`,
    );
    expect((await bob.event('call.incoming')).author).toMatchObject({
      identity: '+15550100',
      address: '+15550100',
    });
    expect(Object.values((await bob.rpc('calls.get_calls')).params)).toEqual([
      { CallReason: 'Your order', 'First name': 'Zoë & co' },
    ]);
    const [{ body }] = await telephony.fleet.sql('SELECT body FROM pushes WHERE call_id = $1', [
      await bob.rung(),
    ]);
    expect(body).toMatchObject({ twi_from: '+15550100', twi_call_sid: await bob.answer() });
  });

  test('rings in turn where it is sequential, past one who declines and one who is away', async () => {
    const [ada, cy, action] = [await telephony.callee('ada'), await telephony.callee('cy'), hook()];
    const nouns = [ada.identity, someone('away'), cy.identity].map(
      (identity) => `<Client>${identity}</Client>`,
    );
    const caller = await telephony.connect(
      `<Dial sequential="true" timeLimit="1" action="${action.url}">${nouns.join('')}</Dial>`,
    );
    await ada.rung();
    expect(cy.events).toEqual([]);
    await ada.reject();
    const sid = await cy.answer();
    expect(await action.asked()).toMatchObject({ DialCallStatus: 'completed', DialCallSid: sid });
    await cy.event('call.finished');
    expect(
      (await telephony.client.calls.list({ parentCallSid: caller.sid })).map(({ status }) => status),
    ).toEqual(['completed', 'no-answer', 'busy']);
  });

  test('ends unanswered at its timeout, with the ringback of the country in the recording', async () => {
    const [bob, action] = [await telephony.callee('bob'), hook('')];
    const caller = await telephony.connect(
      `<Dial timeout="5" answerOnBridge="true" ringTone="FR" record="record-from-ringing" recordingTrack="outbound" action="${action.url}"><Client>${bob.identity}</Client></Dial>`,
    );
    const result = await action.asked();
    expect(result).toMatchObject({
      DialCallStatus: 'no-answer',
      DialBridged: 'false',
      CallStatus: 'ringing',
    });
    expect((await bob.event('call.missed')).reason).toBe('timeout');
    expect((await caller.ended()).CallStatus).toBe('no-answer');
    const channels = await telephony.recording(result.RecordingUrl!);
    expect(channels.map((channel) => tonesIn(channel, [440, 480]))).toEqual([[440]]);
    // The second burst is due as the dial times out.
    expect(secondsOf(channels[0]!.subarray(0, 4.5 * 8000), 440)).toBeCloseTo(1.5, 0);
  });

  test('does not ring a device whose grant has no incoming calls', async () => {
    const [deaf, action] = [await telephony.tenant.wire(someone('deaf'), { incomingAllow: false }), hook()];
    await telephony.connect(
      `<Dial action="${action.url}" method="GET"><Client>${deaf.identity}</Client></Dial>`,
    );
    expect((await action.asked()).DialCallStatus).toBe('no-answer');
    expect(action.headers[0]!.method).toBe('GET');
    expect(deaf.events.map(({ event }) => event)).not.toContain('call.incoming');
  });

  test.for(['1', '2'])('screens the callee first, who presses %s', async (key) => {
    const [bob, action] = [await telephony.callee('bob'), hook()];
    const choice = hook(({ Digits }) => twiml(Digits === '1' ? '' : '<Hangup/>'));
    const screen = hook(`<Gather numDigits="1" timeout="30" action="${choice.url}"/>`);
    const caller = await telephony.connect(
      `<Dial answerOnBridge="true" hangupOnStar="true" action="${action.url}"><Client url="${screen.url}">${bob.identity}</Client></Dial>`,
    );
    await telephony.waitForActivity(await bob.answer(), 'gather', 'aside');
    expect((await telephony.client.calls(caller.sid).fetch()).status).toBe('ringing');
    await bob.press(key);
    if (key === '1') await bridged(caller.sid).then(() => caller.press('*'));
    expect(await action.asked()).toMatchObject({
      DialCallStatus: 'completed',
      DialBridged: String(key === '1'),
    });
    await bob.event('call.finished');
  });

  test.for(['callee', 'caller', 'document'])(
    'reports a callee who answered as completed and not bridged, where the %s ends the screening',
    async (who, { expect }) => {
      const [bob, action, status, broken] = [await telephony.callee('bob'), hook(''), hook(), hook('<Oops')];
      const screen = who === 'document' ? broken : hook(WAIT);
      const caller = await telephony.connect(
        `<Dial answerOnBridge="true" action="${action.url}"><Client url="${screen.url}" statusCallback="${status.url}">${bob.identity}</Client></Dial>`,
      );
      const sid = await bob.answer();
      await screen.asked();
      if (who === 'callee') await bob.hangUp();
      if (who === 'caller') {
        await until('the dial knows', async () => (await telephony.waitForActivity(caller.sid, 'dial')).peer);
        await caller.hangUp();
      }
      expect(await action.asked()).toMatchObject({
        DialCallStatus: 'completed',
        DialBridged: 'false',
        DialCallSid: sid,
        DialCallDuration: expect.stringMatching(/^\d+$/),
      });
      expect((await status.asked()).CallStatus).toBe('completed');
      expect((await telephony.client.calls(sid).fetch()).status).toBe('completed');
      // The caller's own call was never answered.
      expect((await caller.ended()).CallStatus).toBe(who === 'caller' ? 'canceled' : 'no-answer');
    },
  );

  test('goes on to the next callee after one who hangs up in screening, and reports the one who answered', async () => {
    const [bob, action] = [await telephony.callee('bob'), hook('')];
    const caller = await telephony.connect(
      `<Dial sequential="true" action="${action.url}"><Client url="${hook('<Hangup/>').url}">${bob.identity}</Client><Client>${someone('away')}</Client></Dial>`,
    );
    const sid = await bob.answer();
    expect(await action.asked()).toMatchObject({
      DialCallStatus: 'completed',
      DialBridged: 'false',
      DialCallSid: sid,
    });
    const children = await telephony.client.calls.list({ parentCallSid: caller.sid });
    expect(children.map(({ status }) => status)).toEqual(['no-answer', 'completed']);
  });

  test('stops ringing when the caller hangs up, and still requests the action', async () => {
    const [bob, action] = [await telephony.callee('bob'), hook()];
    const caller = await telephony.connect(
      `<Dial action="${action.url}"><Client>${bob.identity}</Client></Dial>`,
    );
    await bob.rung();
    await caller.hangUp();
    expect((await bob.event('call.missed')).reason).toBe('cancelled');
    expect(await action.asked()).toMatchObject({ CallStatus: 'completed', DialCallStatus: 'no-answer' });
  });

  test('lets REST move the callee elsewhere, while the caller goes on', async () => {
    const [bob, action, elsewhere] = [await telephony.callee('bob'), hook(WAIT), hook(WAIT)];
    const caller = await telephony.connect(
      `<Dial action="${action.url}"><Client>${bob.identity}</Client></Dial>`,
    );
    const sid = await bob.answer();
    await bridged(caller.sid);
    await telephony.client.calls(sid).update({ url: elsewhere.url });
    expect(await action.asked({ DialCallStatus: 'completed' })).not.toHaveProperty('DialCallDuration');
    await elsewhere.asked({ CallSid: sid });
    await caller.hangUp();
    await caller.ended();
    expect((await telephony.client.calls(sid).fetch()).status).toBe('in-progress');
  });

  test('trims the silence around a recording', async () => {
    const [inner, status] = [
      await telephony.application(`<Play digits="ww"/><Play>${hook(toneWav(600, 1)).url}</Play><Pause/>`),
      hook(),
    ];
    await telephony.connect(
      `<Dial record="true" trim="trim-silence" recordingStatusCallback="${status.url}" recordingStatusCallbackMethod="GET"><Application>${inner.sid}</Application></Dial>`,
    );
    expect(await status.asked()).toMatchObject({
      RecordingDuration: '1',
      RecordingChannels: '1',
      RecordingSource: 'DialVerb',
    });
  });
});

describe.concurrent('<Dial><Application>', () => {
  test("passes parameters both ways, and the caller's DTMF", async () => {
    const chosen = hook(({ Digits }) =>
      twiml(`<Hangup><Parameter name="choice" value="${Digits}"/></Hangup>`),
    );
    const [inner, action] = [
      await telephony.application(`<Gather numDigits="1" timeout="30" action="${chosen.url}"/>`),
      hook(),
    ];
    const caller = await telephony.connect(
      `<Dial action="${action.url}"><Application><ApplicationSid>${inner.sid}</ApplicationSid><Parameter name="order" value="17"/></Application></Dial>`,
    );
    const request = await inner.voice.asked();
    expect(request).toMatchObject({
      Param_order: '17',
      To: inner.sid,
      From: `client:${caller.wire.identity}`,
      ParentCallSid: caller.sid,
    });
    await bridged(caller.sid);
    await caller.press('4');
    expect(await action.asked()).toMatchObject({
      DialCallStatus: 'completed',
      ReturnParam_choice: '4',
      DialCallSid: request.CallSid,
    });
  });

  test('that dials itself is stopped', async () => {
    const caller = await telephony.connect(({ ApplicationSid }) =>
      twiml(`<Dial><Application>${ApplicationSid}</Application></Dial>`),
    );
    await caller.ended();
    expect(caller.voice.requests).toHaveLength(9);
    expect(await telephony.alerts(caller.voice.requests[8]!.CallSid!)).toEqual([
      expect.stringContaining('at most 8 deep'),
    ]);
  });
});

describe.concurrent('a queue', () => {
  const enqueue = async (name: string, wait = hook(WAIT), more = '') => {
    const action = hook();
    const caller = await telephony.connect(
      `<Enqueue action="${action.url}" waitUrl="${wait.url}" ${more}>${name}</Enqueue>`,
    );
    await until('it waits or is turned away', () => wait.requests.length + action.requests.length);
    return { ...caller, action, wait };
  };

  test('gives an agent the longest waiter, after its notice', async () => {
    const name = someone('support');
    const [first, second] = [await enqueue(name), await enqueue(name)];
    expect(second.wait.requests[0]).toMatchObject({
      QueuePosition: '2',
      CurrentQueueSize: '2',
      MaxQueueSize: '1000',
    });
    const QueueSid = first.wait.requests[0]!.QueueSid!;
    const queue = telephony.client.queues(QueueSid);
    expect((await queue.members.list()).map(({ callSid, position }) => [callSid, position])).toEqual([
      [first.sid, 1],
      [second.sid, 2],
    ]);

    const [notice, action] = [hook('<Pause length="0"/>'), hook()];
    const agent = await telephony.connect(
      `<Dial action="${action.url}"><Queue url="${notice.url}">${name}</Queue></Dial>`,
    );
    expect(await notice.asked()).toMatchObject({ CallSid: first.sid, DequeingCallSid: agent.sid, QueueSid });
    await bridged(agent.sid);
    expect((await queue.fetch()).currentSize).toBe(1);
    await agent.hangUp();
    expect(await action.asked()).toMatchObject({
      DequeueResult: 'bridged',
      DequeuedCallSid: first.sid,
      QueueSid,
    });
    expect(await first.action.asked()).toMatchObject({
      QueueResult: 'bridged',
      QueueSid,
      CallStatus: 'in-progress',
    });

    await expect(queue.remove()).rejects.toMatchObject({ status: 409 });
    const next = hook();
    expect((await queue.members('Front').update({ url: next.url })).callSid).toBe(second.sid);
    await next.asked({ CallSid: second.sid });
    await second.action.asked({ QueueResult: 'redirected' });
    expect(await queue.remove()).toBe(true);
  });

  test("gives a caller's QueuePosition again after a <Redirect> in the wait", async () => {
    const wait = hook('<Pause length="1"/><Redirect/>');
    await telephony.connect(`<Enqueue waitUrl="${wait.url}">${someone('queue')}</Enqueue>`);
    await until('it is asked again', () => wait.requests[1]);
    expect(wait.values('QueuePosition').slice(0, 2)).toEqual(['1', '1']);
  });

  test('gives each of several waiting agents one caller', async () => {
    const { friendlyName: name } = await telephony.client.queues.create({ friendlyName: someone('sales') });
    const agents = await Promise.all(
      [1, 2, 3].map(() => telephony.connect(`<Dial><Queue>${name}</Queue></Dial>`)),
    );
    await Promise.all(agents.map(({ sid }) => telephony.waitForActivity(sid, 'dial')));
    const callers = await Promise.all([1, 2, 3].map(() => telephony.connect(`<Enqueue>${name}</Enqueue>`)));
    await Promise.all(agents.map(({ sid }) => bridged(sid)));
    const peers = await Promise.all(
      agents.map(async ({ sid }) => (await telephony.waitForActivity(sid, 'dial')).peer.sid as string),
    );
    expect(peers.sort()).toEqual(callers.map(({ sid }) => sid).sort());
  });

  test('is left by <Leave>, by hanging up and for being full, and its wait is fetched again', async () => {
    const name = someone('small');
    const patient = await enqueue(
      name,
      hook((_, __, { requests }) => twiml(requests.length < 2 ? '' : '<Leave/>')),
    );
    await patient.action.asked({ QueueResult: 'leave' });
    const inside = await enqueue(name);
    await (await enqueue(name, hook(), 'maxQueueSize="1"')).action.asked({ QueueResult: 'queue-full' });
    await inside.hangUp();
    await inside.action.asked({ QueueResult: 'hangup', CallStatus: 'completed' });
  });

  test.for([
    [true, 'queue-empty', 'no-answer'],
    [false, 'queue-not-found', 'failed'],
  ] as const)(
    'that exists (%s) and has nobody ends the <Dial> with %s',
    async ([exists, DequeueResult, DialCallStatus]) => {
      const [friendlyName, action] = [someone('quiet'), hook()];
      if (exists) await telephony.client.queues.create({ friendlyName });
      await telephony.connect(
        `<Dial timeout="5" action="${action.url}"><Queue>${friendlyName}</Queue></Dial>`,
      );
      expect(await action.asked()).toMatchObject({ DequeueResult, DialCallStatus });
    },
  );
});

describe.concurrent('a conference', () => {
  const ALL = 'statusCallbackEvent="start end join leave mute hold modify announcement"';
  const enter = async (name: string, attributes = '') => {
    const action = hook(WAIT);
    const caller = await telephony.connect(
      `<Dial action="${action.url}"><Conference ${attributes}>${name}</Conference></Dial>`,
    );
    await until(
      'it is in, or is turned away',
      async () =>
        action.requests.length ||
        (await telephony.fleet.sql('SELECT 1 FROM participants WHERE sid = $1', [caller.sid])).length,
    );
    return { ...caller, action };
  };
  const named = async (friendlyName: string) =>
    (await telephony.client.conferences.list({ friendlyName }))[0]!;

  test('waits for its moderator, sends its status callbacks in order, and ends when they leave', async () => {
    const [name, status, wait] = [someone('room'), hook(), hook('')];
    const guest = await enter(
      name,
      `startConferenceOnEnter="false" waitUrl="${wait.url}" statusCallback="${status.url}" ${ALL} participantLabel="guest"`,
    );
    const other = await enter(name, 'startConferenceOnEnter="false"');
    expect((await named(name)).status).toBe('init');
    const moderator = await enter(name, 'endConferenceOnExit="true"');
    const { sid } = await named(name);
    const conference = telephony.client.conferences(sid);

    expect(await conference.participants('guest').update({ muted: true, hold: true })).toMatchObject({
      callSid: guest.sid,
      muted: true,
      hold: true,
    });
    expect((await conference.participants.list({ muted: true })).map(({ callSid }) => callSid)).toEqual([
      guest.sid,
    ]);
    await conference.update({ announceUrl: hook('<Pause length="0"/>').url });
    await status.asked({ StatusCallbackEvent: 'announcement-end' });
    await conference.participants(other.sid).remove();
    expect(await other.action.asked()).toMatchObject({ DialCallStatus: 'answered' });
    await moderator.hangUp();
    await guest.action.asked({ DialCallStatus: 'answered', CallStatus: 'in-progress' });

    expect(await status.asked({ StatusCallbackEvent: 'conference-end' })).toMatchObject({
      ConferenceSid: sid,
      FriendlyName: name,
      CallSidEndingConference: moderator.sid,
      ReasonConferenceEnded: 'participant-with-end-conference-on-exit-left',
    });
    expect(status.requests.map((params) => `${params.SequenceNumber} ${params.StatusCallbackEvent}`)).toEqual(
      [
        '1 participant-join',
        '2 participant-join',
        '3 participant-join',
        '4 conference-start',
        '5 participant-mute',
        '6 participant-hold',
        '7 announcement-end',
        '8 participant-leave',
        '9 participant-leave',
        '10 participant-leave',
        '11 conference-end',
      ],
    );
    expect(wait.requests).toHaveLength(1);
    expect((await conference.fetch()).status).toBe('completed');
  });

  test('is a group call, which a user with its room in their token starts, hosts and is ended with', async ({
    expect,
  }) => {
    const name = someone('room');
    const phone = await enter(name);
    const user = await telephony.tenant.wire(someone('ada'), { room: name });
    const { meeting_id } = await user.rpc('auth.hello', {
      token: telephony.tenant.token(user.identity, { room: name }),
    });
    const { call } = await user.rpc('calls.call', { channel_id: meeting_id! });
    await expect.poll(async () => (await named(name)).status).toBe('in-progress');
    expect((await user.rpc('calls.get', { call_id: call.id })).call).toMatchObject({
      host: { identity: user.identity },
      members: expect.arrayContaining([
        expect.objectContaining({ address: `client:${phone.wire.identity}`, state: 'joined' }),
      ]),
    });

    const conference = telephony.client.conferences((await named(name)).sid);
    await user.rpc('calls.mute', { call_id: call.id, identity: `client:${phone.wire.identity}` });
    await expect.poll(async () => (await conference.participants(phone.sid).fetch()).muted).toBe(true);
    expect((await conference.update({ status: 'completed' })).reasonConferenceEnded).toBe(
      'conference-ended-via-api',
    );
    expect((await user.event('call.finished')).reason).toBe('ended');
  });

  test('that is locked is not ended by a moderator whom it turns away', async () => {
    const [room, action] = [someone('room'), hook('')];
    const host = await telephony.tenant.wire(someone('host'), { room });
    const first = await telephony.connect(`<Dial><Conference>${room}</Conference></Dial>`);
    const { meeting_id } = await host.rpc('auth.hello', {
      token: telephony.tenant.token(host.identity, { room }),
    });
    const { call } = await host.rpc('calls.call', { channel_id: meeting_id! });
    await until('the caller is in', async () => Object.keys(await host.states(call.id)).length === 2);
    await host.rpc('calls.configure', { call_id: call.id, locked: true });
    await telephony.connect(
      `<Dial action="${action.url}"><Conference endConferenceOnExit="true">${room}</Conference></Dial>`,
    );
    expect(await action.asked()).toMatchObject({ DialCallStatus: 'failed', DialBridged: 'false' });
    expect(await telephony.client.conferences.list({ friendlyName: room })).toMatchObject([
      { status: 'in-progress' },
    ]);
    await first.hangUp();
  });

  test('reports a participant who declines, whose time limit does not cut the ring short', async () => {
    const [ada, status] = [await telephony.callee('ada'), hook()];
    const participants = telephony.client.conferences(someone('room')).participants;
    const options = {
      from: 'client:desk',
      to: `client:${ada.identity}`,
      timeLimit: 1,
      conferenceStatusCallback: status.url,
      conferenceStatusCallbackEvent: ['leave'],
    };
    await expect(participants.create({ ...options, coaching: true })).rejects.toThrow('needs CallSidToCoach');
    await participants.create(options);
    await ada.rung();
    await sleep(1500);
    await ada.reject();
    expect(await status.asked()).toMatchObject({
      ReasonParticipantLeft: 'participant_add_failed',
      ParticipantCallStatus: 'busy',
    });
  });

  test('turns away one too many, a label that is taken and a coach of nobody', async () => {
    const name = someone('room');
    await enter(name, 'maxParticipants="2" participantLabel="a"');
    const refusal = async (attributes: string) => {
      const { action, sid } = await enter(name, attributes);
      return [(await action.asked()).DialCallStatus, ...(await telephony.alerts(sid))].join(' ');
    };
    expect(await refusal('participantLabel="a"')).toMatch(/^failed 16025/);
    expect(await refusal('coach="CA1"')).toMatch(/^failed 13240/);
    await enter(name);
    expect(await refusal('')).toMatch(/^failed .* full/);
  });

  test('rings participants whom REST adds, and stops ringing them when it ends', async ({ expect }) => {
    const [name, ada, ben] = [someone('room'), await telephony.callee('ada'), await telephony.callee('ben')];
    const add = (identity: string) =>
      telephony.client
        .conferences(name)
        .participants.create({ from: 'client:desk', to: `client:${identity}?topic=help`, label: identity });
    const [{ callSid, conferenceSid }] = [await add(ada.identity), await add(ben.identity)];
    expect(await ada.answer()).toBe(callSid);
    const conference = telephony.client.conferences(conferenceSid);
    await expect
      .poll(async () => (await conference.participants.list()).map(({ status }) => status))
      .toEqual(['ringing', 'connected']);
    await ben.rung();
    expect(Object.values((await ben.rpc('calls.get_calls')).params)).toEqual([{ topic: 'help' }]);
    await conference.update({ status: 'completed' });
    await Promise.all([ada.event('call.finished'), ben.event('call.missed')]);
  });
});
