import type { SipReport } from '@carillon/protocol/internal';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { CODES, type VoiceWebhook } from '../twiml/verbs.js';
import type { CallInput } from './inputs.js';
import { mediaSpecOf } from './media-spec.js';
import { APP, asStored, childCall, SimulatedCall, STATUS_CALLBACK, twiml } from './simulated-call.fixture.js';

const VERBS = [
  '<Say>Hello</Say>',
  '<Play digits="12"/>',
  '<Pause length="2"/>',
  '<Redirect>/next</Redirect>',
  '<Gather numDigits="2"><Say>Choose</Say></Gather>',
  '<Record playBeep="false" maxLength="5"/>',
  '<Record/>',
  '<Dial action="/a" record="record-from-ringing" referUrl="/r"><Client url="/s">a</Client><Number>+14155550101</Number></Dial>',
  '<Dial sequential="true" hangupOnStar="true" answerOnBridge="true"><Client>a</Client><Sip>a@pbx.example</Sip></Dial>',
  '<Dial timeLimit="5" record="true"><Application>AP1</Application></Dial>',
  '<Dial action="/a"><Conference waitUrl="/w">a</Conference></Dial>',
  '<Dial><Queue url="/n">a</Queue></Dial>',
  '<Enqueue action="/a" waitUrl="/w">a</Enqueue>',
  '<Enqueue>a</Enqueue>',
  '<Leave/>',
  '<Reject/>',
  '<Hangup/>',
];
const documents = fc
  .array(fc.constantFrom(...VERBS), { minLength: 1, maxLength: 4 })
  .map((verbs) => verbs.join(''));

const alert = { code: CODES.httpFailed, message: 'No.' };
const webhook: VoiceWebhook = { url: `${APP}/other`, method: 'GET' };
const pick = <const Item>(n: number, ...items: Item[]): Item => items[n % items.length]!;

/** Each kind of input, built from the call's current ids so that it usually applies. `n` chooses among variants. */
const INPUTS: Record<CallInput['is'], (call: SimulatedCall, n: number, verbs: string) => CallInput> = {
  digits: (_, n) => ({ is: 'digits', digits: pick(n, '1', '#', '*', '12') }),
  relay: () => ({ is: 'relay', from: 'CAparent', digits: '3' }),
  played: ({ script }) => ({ is: 'played', id: script.playback?.id ?? '' }),
  fetched: ({ fetch }, n, verbs) => ({
    is: 'fetched',
    id: fetch?.id ?? '',
    ...(n % 4 ? { document: twiml(verbs) } : { failure: alert }),
  }),
  progress: ({ dialId, others }, n) => ({
    is: 'progress',
    dialId,
    sid: pick(n >> 2, ...others, 'CAnobody'),
    stage: pick(n, 'early', 'answered', 'ready', 'gone'),
  }),
  sip: ({ call }, n) => ({
    is: 'sip',
    attempt: call.state.sip?.attempt ?? 0,
    ...pick<Omit<SipReport, 'is' | 'attempt'>>(
      n,
      { stage: 'early' },
      { stage: 'answered' },
      { stage: 'ended', code: 503 },
      { stage: 'ended', code: 302, contacts: ['sip:b@pbx.example'] },
    ),
  }),
  silent: ({ recordings }) => ({ is: 'silent', recording_sid: [...recordings.keys()].at(-1) ?? '' }),
  speech: () => ({ is: 'speech', speaking: true }),
  alert: () => ({ is: 'alert', ...alert }),
  refer: () => ({ is: 'refer', target: 'sip:c@pbx.example' }),
  wake: () => ({ is: 'wake' }),
  bridge: () => ({ is: 'bridge', dialId: 'parent-dial', recording: null }),
  release: () => ({ is: 'release', dialId: 'parent-dial' }),
  dequeue: (_, n) => ({
    is: 'dequeue',
    by: 'CAparent',
    dialId: 'parent-dial',
    queueSid: 'QU1',
    notice: pick(n, null, webhook),
  }),
  overlay: () => ({ is: 'overlay', cues: [], announces: 'CF1' }),
  gateway: (_, n) => ({ is: 'gateway', gateway: { workerId: 'w', id: `g${n}`, fingerprint: 'f' } }),
  'join-refused': () => ({ is: 'join-refused', legId: 'CAleg', alert }),
  redirect: (_, n, verbs) => ({ is: 'redirect', to: n % 2 ? { webhook } : { document: twiml(verbs) } }),
  transfer: ({ dialId }) => ({ is: 'transfer', dialId, to: { webhook } }),
  splice: () => ({ is: 'splice', sid: 'CAspliced' }),
  configure: () => ({ is: 'configure', change: { fallback: webhook, limitMs: 60_000 } }),
  cancel: () => ({ is: 'cancel' }),
  hangup: () => ({ is: 'hangup' }),
  fail: () => ({ is: 'fail', alert }),
};

const scenarios = fc.record({
  verbs: documents,
  isChild: fc.boolean(),
  steps: fc.array(
    fc.record({
      // Most steps move the document on, or few calls would get past their first verb.
      kind: fc.oneof(
        fc.constantFrom<CallInput['is']>('played', 'fetched', 'progress'),
        fc.constantFrom(...(Object.keys(INPUTS) as CallInput['is'][])),
      ),
      n: fc.nat(63),
      verbs: documents,
      afterMs: fc.constantFrom(0, 0, 600, 6000, 40_000),
      world: fc.nat(31),
    }),
    { maxLength: 25, size: 'max' },
  ),
});

type Scenario = typeof scenarios extends fc.Arbitrary<infer Value> ? Value : never;

/** Ends with a hang-up. The fixture throws if the interpreter changes an argument or does not stop making requests. */
function run({ verbs, isChild, steps }: Scenario, stores: boolean): SimulatedCall {
  const call = isChild
    ? childCall(twiml(verbs).verbs)
    : new SimulatedCall(verbs, { callback: STATUS_CALLBACK });
  call.stores = stores;
  call.step();
  for (const { kind, n, verbs: next, afterMs, world } of steps) {
    call.now += afterMs;
    call.full = world === 0;
    call.queueFront = world & 1 ? `CAqueued${call.effects.length}` : undefined;
    call.participant = {
      ...call.participant,
      started: (world & 2) > 0,
      hold: (world & 12) === 12,
      holdMusic: webhook,
    };
    for (const [sid, status] of call.recordings)
      if (status === 'processing' && world & 16) call.recordings.set(sid, 'completed');
    call.step(INPUTS[kind](call, n, next));
    // A live call always has a deadline, and one in the past would make the engine spin.
    if (call.call.endedAt === null) expect(call.call.dueAt).toBeGreaterThan(call.now);
  }
  return call.step({ is: 'hangup' });
}

const outcome = ({ call, effects, deferred }: SimulatedCall) => asStored({ call, effects, deferred });

test('the same inputs give the same effects and state, whether or not the state is stored between steps', async () => {
  await fc.assert(
    fc.property(scenarios, (scenario) => {
      expect(outcome(run(scenario, true))).toEqual(outcome(run(scenario, false)));
    }),
    { seed: 15, numRuns: 200 },
  );
});

test('a call that has ended holds nothing, and has numbered its status callbacks with no gap', async () => {
  await fc.assert(
    fc.property(scenarios, (scenario) => {
      const simulated = run(scenario, true);
      const { call, facts, effects, deferred, callbacks } = simulated;
      expect(call).toMatchObject({ dueAt: null, awaitedQueueSid: null, endedAt: expect.any(Number) });
      expect(mediaSpecOf(call, facts)).toBeNull();
      expect([simulated.inQueue, simulated.inConference, ...simulated.others]).toEqual([false, false]);
      expect([...simulated.recordings.values()]).not.toContain('in-progress');
      if (scenario.isChild)
        expect(simulated.sentTo('CAparent')).toContainEqual(expect.objectContaining({ stage: 'gone' }));
      if (call.state.gateway)
        expect(deferred).toContainEqual({ is: 'close-gateway', gateway: call.state.gateway });
      if (call.state.splice) expect(simulated.sentTo(call.state.splice)).toContainEqual({ is: 'hangup' });

      const numbers = callbacks.flatMap((params) => params['SequenceNumber'] ?? []);
      expect(numbers).toEqual(numbers.map((_, index) => String(index)));
      const started = effects.filter(({ is }) => is === 'start-recording');
      expect(simulated.recordings.size).toBe(started.length);
    }),
    { seed: 16, numRuns: 400 },
  );
});
