import { LIMITS } from '@carillon/protocol';
import { describe, expect, test } from 'vitest';
import { askForPin } from '../twiml/built-in-verbs.js';
import { CODES, type Verb } from '../twiml/verbs.js';
import type { Activity } from './activities.js';
import type { StepEffect } from './effects.js';
import type { CallInput, HeldLeg } from './inputs.js';
import { mediaSpecOf } from './media-spec.js';
import { legEffects } from './party.js';
import { APP, childCall, SimulatedCall, STATUS_CALLBACK, twiml } from './simulated-call.fixture.js';
import { type CallState, newConferenceLeg, newScript, type Origin } from './state.js';

const start = (verbs: string | Verb[], initial?: Partial<CallState>) =>
  new SimulatedCall(verbs, initial).step();
const speech = (call: SimulatedCall) => call.script.playback?.cues[0]?.prompts[0];
const spec = ({ call, facts }: SimulatedCall) => mediaSpecOf(call, facts);
const ANSWERED: CallInput = { is: 'sip', attempt: 1, stage: 'answered' };

describe('prompts', () => {
  test('<Say> answers, <Play> follows it, and the call ends with the document', () => {
    const call = start('<Say>Hello</Say><Play>/a.wav</Play>');
    expect(call.call.status).toBe('in-progress');
    expect(speech(call)).toMatchObject({ text: 'Hello' });
    expect(speech(call.finishPlayback())).toEqual({ is: 'file', url: `${APP}/a.wav` });
    expect(call.finishPlayback().call).toMatchObject({ status: 'completed', dueAt: null });
    expect(spec(call)).toBeNull();
  });

  test('<Pause> sets a deadline, and does not answer', () => {
    const call = start('<Pause length="2"/><Say>Hello</Say>');
    expect(call.call).toMatchObject({ status: 'ringing', dueAt: call.now + 2000 });
    expect(call.wait(1999).call.status).toBe('ringing');
    expect(call.wait(1).call.status).toBe('in-progress');
  });

  test.for([
    ['<Reject/>', 'no-answer'],
    ['<Reject reason="busy"/>', 'busy'],
    ['<Hangup/><Say>Never</Say>', 'completed'],
  ] as const)('%s ends the call as %s', ([verbs, status]) => {
    expect(start(verbs).call.status).toBe(status);
  });

  test('a verb that cannot run in its script is skipped with a warning', () => {
    const call = start('<Leave/><Say>Hello</Say>');
    expect(call.alerts).toEqual([CODES.schemaWarning]);
    expect(speech(call)).toMatchObject({ text: 'Hello' });
  });
});

describe('documents', () => {
  test('<Redirect> drops the rest of its document, and digits pressed during the fetch are kept', () => {
    const call = start('<Redirect>/next</Redirect><Hangup/>');
    expect(call.fetch).toMatchObject({ webhook: { url: `${APP}/next` }, params: { CallSid: 'CAself' } });
    call.press('7').respond('<Gather numDigits="1" action="/menu"/>');
    expect(call.fetch).toMatchObject({ webhook: { url: `${APP}/menu` }, params: { Digits: '7' } });
  });

  test('another replica repeats a fetch, with the same id, only once the first has died', () => {
    const call = start('<Redirect>/next</Redirect>');
    call.facts = { ...call.facts, replicaId: 'replica-2', liveReplicaIds: ['replica-1'] };
    expect(call.wait(1000).deferred).toHaveLength(1);
    call.facts.liveReplicaIds = [];
    expect(call.wait(1000).deferred).toEqual([call.fetch, call.fetch]);
  });

  test('a failed fetch goes to the fallback URL, and a failed fallback to an apology', () => {
    const call = start('<Redirect>/next?secret=1</Redirect>', {
      fallback: { url: `${APP}/fallback`, method: 'POST' },
    });
    const fail = () =>
      call.step({ is: 'fetched', id: call.fetch!.id, failure: { code: CODES.httpFailed, message: 'No.' } });
    expect(fail().fetch?.params).toMatchObject({ ErrorCode: '11200', ErrorUrl: `${APP}/next` });
    expect(speech(fail())).toMatchObject({ text: 'Sorry, an application error has occurred.' });
  });

  test('a loop of redirects is stopped', () => {
    const call = start('<Redirect/>');
    for (let count = 0; count < LIMITS.idleDocuments; count++) call.respond('<Redirect/>');
    expect(call.alerts).toEqual([CODES.tooManyRedirects]);
  });

  test('an input that is sent twice counts once', () => {
    const input: CallInput = { is: 'digits', digits: '1', dedupeKey: 'a' };
    expect(start('<Gather/>').step(input, input).press('#').fetch?.params['Digits']).toBe('1');
  });
});

describe('<Gather> and <Record>', () => {
  test('a digit stops the prompt, and the timeout submits what was pressed', () => {
    const call = start('<Gather timeout="3"><Say>Choose</Say></Gather>').press('12');
    expect(call.script.playback).toBeNull();
    expect(call.wait(3000).fetch?.params).toMatchObject({ Digits: '12', FinishedOnKey: '' });
  });

  test('the timeout starts after the prompt, and with no digit the next verb runs', () => {
    const call = start('<Gather><Say>Choose</Say></Gather><Say>Bye</Say>').wait(60_000).finishPlayback();
    expect(speech(call.wait(4999))).toBeUndefined();
    expect(speech(call.wait(1))).toMatchObject({ text: 'Bye' });
  });

  test('a wrong PIN is asked for again, and a right one joins the meeting', () => {
    const call = start(askForPin()).press('999999999');
    expect(call.script.activity?.is).toBe('gather');
    expect(call.press('#123456789').call.state.conference?.name).toBe('channel-1');
    expect(call.press('*').press('6').effects.at(-1)).toEqual({ is: 'toggle-mute' });
  });

  test('a recording starts after the beep, and its action waits for the last chunk', () => {
    const call = start('<Record action="/done"/>');
    expect(call.recordings.size).toBe(0);
    const [sid] = call.finishPlayback().press('#').recordings.keys();
    expect(sid).toMatch(/^RE[\da-f]{32}$/);
    expect([call.recordings.get(sid!), call.fetch]).toEqual(['processing', undefined]);
    call.recordings.set(sid!, 'completed');
    expect(call.step().fetch?.params).toMatchObject({
      RecordingSid: sid,
      RecordingDuration: '3',
      Digits: '#',
    });
  });
});

describe('<Dial>', () => {
  const TWO = '<Client>a</Client><Client>b</Client>';

  test('the first to answer is bridged, and the other is released', () => {
    const call = start(`<Dial action="/after" answerOnBridge="true">${TWO}</Dial>`).progress(
      'CA2',
      'answered',
    );
    expect([...call.others, call.call.status]).toEqual(['CA2', 'ringing']);
    call.progress('CA2', 'ready').press('5');
    expect(call.sentTo('CA2')).toMatchObject([{ is: 'bridge' }, { is: 'relay', digits: '5' }]);
    expect(spec(call)).toMatchObject({ hears: [{ sid: 'CA2' }], playback: null });
    call.wait(9000).progress('CA2', 'gone', { outcome: 'completed' });
    expect(call.fetch?.params).toMatchObject({
      DialCallStatus: 'completed',
      DialBridged: 'true',
      DialCallDuration: '9',
    });
  });

  test('sequential nouns ring in turn, and no-answer is reported before busy', () => {
    const call = start(`<Dial action="/after" sequential="true">${TWO}</Dial>`);
    expect([...call.others]).toEqual(['CA1']);
    call.progress('CA1', 'gone', { outcome: 'no-answer' }).progress('CA2', 'gone', { outcome: 'busy' });
    expect(call.fetch?.params).toMatchObject({ DialCallStatus: 'no-answer', DialCallSid: 'CA1' });
  });

  test('a <Sip> password is not kept once its noun has been dialled', () => {
    const call = start('<Dial><Sip username="a" password="hunter2">sip:a@pbx.example</Sip></Dial>');
    expect(JSON.stringify(call.call)).not.toContain('hunter2');
  });

  test('a child call is screened before it is ready, and numbers its status callbacks in order', () => {
    const call = childCall(twiml('<Say>Press a key</Say>').verbs).step();
    call.step({ is: 'sip', attempt: 1, stage: 'ringing' }, ANSWERED);
    expect(call.sentTo('CAparent')).toMatchObject([{ stage: 'answered' }]);
    call.finishPlayback().step({ is: 'release', dialId: 'parent-dial' });
    expect(call.sentTo('CAparent')).toMatchObject([
      { stage: 'answered' },
      { stage: 'ready' },
      { stage: 'gone' },
    ]);
    expect(call.callbacks.map((params) => `${params['SequenceNumber']} ${params['CallStatus']}`)).toEqual([
      '0 initiated',
      '1 ringing',
      '2 in-progress',
      '3 completed',
    ]);
  });

  test('an <Application> plays nothing until its parent can hear it', () => {
    const call = new SimulatedCall('<Say>Welcome</Say>', {
      origin: { is: 'application', depth: 1 },
      sip: null,
      parentDial: { sid: 'CAparent', dialId: 'parent-dial', stage: 'ringing' },
    }).step();
    expect(call.sentTo('CAparent')).toMatchObject([{ stage: 'ready' }]);
    expect(spec(call)!.playback).toBeNull();
    call.step({ is: 'bridge', dialId: 'parent-dial', recording: null });
    expect(spec(call)!.playback).toEqual(call.script.playback);
    expect(speech(call)).toMatchObject({ text: 'Welcome' });
  });

  test('a trunk that fails gives way to the next, whose response is final', () => {
    const call = childCall().step();
    expect(call.call).toMatchObject({ trunkSid: 'TK1', dueAt: call.now + 30_000 });
    call.step({ is: 'sip', attempt: 1, stage: 'ended', code: 503 });
    expect(call.call).toMatchObject({ trunkSid: 'TK2', status: 'initiated' });
    expect(call.step({ is: 'sip', attempt: 2, stage: 'ended', code: 486 }).call.status).toBe('busy');
  });

  test('a participant has wait music until the conference starts, and goes on when removed', () => {
    const call = new SimulatedCall('<Dial action="/after"><Conference>a</Conference></Dial>');
    call.participant.started = false;
    expect(speech(call.step())).toEqual({ is: 'tune', name: 'music' });
    expect(legEffects(call.call, call.facts)).toMatchObject([{ is: 'join-group-call' }]);
    call.participant.started = true;
    expect(call.step().call.state).toMatchObject({
      secondary: null,
      conference: { muted: false, deaf: false },
    });
    call.inConference = false;
    expect(call.step().fetch?.params['DialCallStatus']).toBe('answered');
  });

  test('a full conference fails the <Dial>, with an alert', () => {
    const call = new SimulatedCall('<Dial action="/after"><Conference>a</Conference></Dial>');
    call.full = true;
    expect(call.step().fetch?.params['DialCallStatus']).toBe('failed');
    expect(call.alerts).toEqual([CODES.badConference]);
  });
});

describe('queues', () => {
  test("waitUrl is told the caller's position, and <Leave> ends the wait", () => {
    const call = start('<Enqueue waitUrl="/wait" action="/after">a</Enqueue>');
    expect(call.fetch?.params).toMatchObject({ QueuePosition: '1', QueueTime: '0' });
    expect(call.respond('<Leave/>').fetch?.params['QueueResult']).toBe('leave');
    expect(call.inQueue).toBe(false);
  });

  test('<Queue> waits for a caller, and takes the one who comes', () => {
    const call = start('<Dial><Queue>a</Queue></Dial>');
    expect(call.call.awaitedQueueSid).toBe('QU1');
    call.queueFront = 'CAcaller';
    expect(call.step().call.awaitedQueueSid).toBeNull();
    expect(call.sentTo('CAcaller')).toMatchObject([{ is: 'dequeue', by: 'CAself', queueSid: 'QU1' }]);
  });

  test.for([
    ['a', 'queue-empty'],
    ['missing', 'queue-not-found'],
  ])('<Queue>%s</Queue> with no caller is %s', ([name, result]) => {
    const call = start(`<Dial action="/after"><Queue>${name}</Queue></Dial>`).wait(30_000);
    expect(call.fetch?.params['DequeueResult']).toBe(result);
  });
});

describe.for<[string, string, StepEffect['is'][]]>([
  ['play', '<Say>Hello</Say>', []],
  ['pause', '<Pause/>', []],
  ['fetch', '<Redirect/>', []],
  ['gather', '<Gather/>', []],
  ['record', '<Record playBeep="false"/>', ['stop-recording', 'record-action']],
  [
    'dial',
    '<Dial action="/a" record="record-from-ringing"><Client>a</Client></Dial>',
    ['send', 'stop-recording', 'callback'],
  ],
  ['dial', '<Dial action="/a"><Conference>a</Conference></Dial>', ['leave-conference', 'callback']],
  ['dial', '<Dial action="/a"><Queue>a</Queue></Dial>', ['callback']],
  ['enqueue', '<Enqueue action="/a">a</Enqueue>', ['leave-queue', 'callback']],
])('in the activity %s, of %s', ([activity, verbs, released]) => {
  test('a hang-up releases what it holds and requests its action, before the completed callback', () => {
    const call = start(verbs, { callback: STATUS_CALLBACK });
    expect(call.call.state.main.activity?.is).toBe(activity);
    call.effects.length = 0;
    call.step({ is: 'hangup' });
    expect(call.effects.map(({ is }) => is)).toEqual([...released, 'stop-recording', 'callback']);
    expect(call.callbacks.at(-1)?.['CallbackSource']).toBe('call-progress-events');
  });

  test('a redirect releases what it holds, and runs the new document', () => {
    const call = start(verbs).step({ is: 'redirect', to: { document: twiml('<Say>New</Say>') } });
    expect(speech(call)).toMatchObject({ text: 'New' });
    expect([call.inQueue, call.inConference, call.others.size, call.call.awaitedQueueSid]).toEqual([
      false,
      false,
      0,
      null,
    ]);
    expect([...call.recordings.values()]).not.toContain('in-progress');
  });
});

describe('a call with a leg in a Carillon call', () => {
  const leg: HeldLeg = {
    id: 'CAleg',
    callId: 'call-1',
    userId: 'u',
    isPhone: false,
    live: true,
    joined: true,
    mutedByHost: false,
  };
  const ring = { userId: 'u', until: 1, legId: 'CAleg' };
  const destination = { is: 'number', number: '+14155550199', dialPad: true } as const;

  test.for<[Activity, Origin]>([
    [{ is: 'listen', plan: null }, { is: 'device' }],
    [
      { is: 'announce', idleSince: null },
      { is: 'announcer', callId: 'call-1' },
    ],
    [{ is: 'sip-device' }, { is: 'sip-callee', destination, timeoutMs: 1000, callerId: 'inherited', ring }],
  ])('hangs that leg up when it ends in %o', ([activity, origin]) => {
    const conference =
      origin.is === 'announcer' ? newConferenceLeg({ sid: 'CF1', name: 'a' }, 'CAleg') : null;
    const call = new SimulatedCall([], { origin, conference, main: newScript('main', [], activity) });
    call.facts.legs = [leg];
    expect(call.step().step(ANSWERED).call.status).toBe('in-progress');
    expect(legEffects(call.call, call.facts)).toEqual([]);
    expect(legEffects(call.step({ is: 'hangup' }).call, call.facts)).toEqual([
      { is: 'hangup', leg, reason: 'hangup' },
    ]);
  });
});
