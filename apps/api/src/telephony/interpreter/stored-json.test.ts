// The literals are JSON as release 0.1.0 stores it. Do not change them to follow a rename.
import { expect, test } from 'vitest';
import { SimulatedCall, twiml } from './simulated-call.fixture.js';
import { newState } from './state.js';
import {
  hangupActionOf,
  readInput,
  readState,
  settingsOf,
  STATE_VERSION,
  writeHangupAction,
  writeInput,
  writeSettings,
  writeState,
} from './stored-json.js';

const hook = { url: 'https://app.example/next', method: 'POST' };
const script = (activity: object | null, verbs: object[] = []) => ({
  role: 'main',
  verbs,
  activity,
  playback: null,
  loadedAt: 0,
  idleDocuments: 0,
});
const link = { sid: 'CAparent', dialId: 'd', stage: 'bridged' };
const dial = (target: object) => ({
  is: 'Dial',
  target,
  action: null,
  answerOnBridge: false,
  callerId: null,
  hangupOnStar: false,
  refer: null,
  recording: null,
  ringTone: 'us',
  timeLimitMs: 14_400_000,
  timeoutMs: 30_000,
});
const redirect = { is: 'Redirect', hook };
const noun = {
  destination: { is: 'client', identity: 'ada', params: { hook: 'x' } },
  first: [redirect],
  callback: null,
};
const settings = { most: 250, callback: null, recording: null };
const sitting = {
  name: 'a',
  settings,
  label: null,
  muted: false,
  starts: true,
  ends: false,
  beepOnEnter: true,
  beepOnExit: true,
  coachedSid: null,
  music: 'stock',
};
const verbs = [
  dial({ is: 'nouns', nouns: [noun], sequential: false }),
  dial({ is: 'conference', sitting }),
  redirect,
];
const released = {
  origin: { is: 'sip-caller', byTrunk: true },
  main: script(
    { is: 'fetch', id: 'f', hook, params: { first: '1', webhook: '2' }, isFallback: false, claim: null },
    verbs,
  ),
  aside: null,
  link,
  room: null,
  booked: false,
  gateway: null,
  sip: { attempt: 0, tried: [], hurried: true, dialog: null, params: {}, lastKey: '*', muted: false },
  applicationSid: null,
  callback: null,
  sequence: 2,
  fallback: null,
  fallbacksUsed: 0,
  limitMs: 86_400_000,
  plan: null,
  recording: null,
  typed: '12',
  overlays: [],
  refusal: 'busy',
  seen: ['a'],
};

test('a state of 0.1.0 is read under the new names, and parameters keep theirs', () => {
  const { value, understood } = readState(released);
  expect(understood).toBe(true);
  expect(Object.keys(value).sort()).toEqual(
    Object.keys(newState({ origin: value.origin, main: value.main })).sort(),
  );
  expect(value).toMatchObject({
    parentDial: link,
    digitBuffer: '12',
    unansweredStatus: 'busy',
    sip: { hasNextRoute: true, lastDigit: '*' },
    main: { activity: { webhook: hook, params: { first: '1', webhook: '2' } } },
  });
});

test('a document is stored as 0.1.0 stored it', () => {
  const client = '<Client url="/next"><Identity>ada</Identity><Parameter name="hook" value="x"/></Client>';
  const document = twiml(
    `<Dial>${client}</Dial><Dial><Conference>a</Conference></Dial><Redirect>/next</Redirect>`,
  );
  const stored = {
    is: 'fetched',
    id: 'f',
    document: { url: 'https://app.example/start', verbs, warnings: [] },
  };
  expect(writeInput({ is: 'fetched', id: 'f', document })).toEqual(stored);
  expect(readInput(stored).value).toEqual({ is: 'fetched', id: 'f', document });
});

test.for<[object, object]>([
  [
    { is: 'linked', first: [redirect] },
    { is: 'dialled', onAnswer: [{ webhook: hook }] },
  ],
  [{ is: 'handset' }, { is: 'sip-device' }],
  [{ is: 'record', take: { sid: 'RE1', deadline: 5 }, stoppedBy: null }, { recording: { sid: 'RE1' } }],
  [{ is: 'enqueue', taker: link }, { dequeuedBy: link }],
  [
    { is: 'dial', verb: verbs[1], pending: [noun] },
    {
      verb: { target: { conference: { startOnEnter: true } } },
      pending: [{ onAnswer: [{ webhook: hook }] }],
    },
  ],
])('the activity %j is read in either script, and written back the same', ([activity, inCode]) => {
  const stored = { ...released, main: script(activity), aside: script(activity) };
  const { value } = readState(stored);
  expect(value).toMatchObject({ main: { activity: inCode }, secondary: { activity: inCode } });
  expect(writeState(value)).toEqual({ ...stored, version: 1 });
});

test.for<[object, object]>([
  [{ is: 'nudge' }, { is: 'wake' }],
  [
    { is: 'digits', digits: '1', once: 'k' },
    { is: 'digits', digits: '1', dedupeKey: 'k' },
  ],
  [
    { is: 'unseated', legId: 'CA1' },
    { is: 'join-refused', legId: 'CA1' },
  ],
  [
    { is: 'redirect', to: { hook } },
    { is: 'redirect', to: { webhook: hook } },
  ],
])('the input %j is read, and written back the same', ([stored, value]) => {
  expect(readInput(stored)).toEqual({ value, understood: true });
  expect(writeInput(readInput(stored).value)).toEqual(stored);
});

test("a conference's settings and a recording's action keep their stored keys", () => {
  expect(settingsOf({ settings }).maxParticipants).toBe(250);
  expect(writeSettings(settingsOf({ settings }))).toEqual(settings);
  const hangupAction = { hook, params: { Digits: 'hangup' } };
  expect(writeHangupAction(hangupActionOf({ hangupAction })!)).toEqual(hangupAction);
  expect(hangupActionOf({ hangupAction: null })).toBeNull();
});

test('keys from a newer release survive a step', () => {
  const main = {
    ...script({ is: 'pause', until: Number.MAX_SAFE_INTEGER, tone: 1 }, [{ ...redirect, edge: 'a' }]),
    depth: 2,
  };
  const stored = { ...released, main, streams: [{ hook: 1 }], sip: { ...released.sip, codec: 'opus' } };
  const call = new SimulatedCall([]);
  call.call.state = readState(stored).value;
  expect(writeState(call.step().call.state)).toEqual({ ...stored, typed: '', version: 1 });
});

test.for<[string, object]>([
  ['version', { version: STATE_VERSION + 1 }],
  ['origin', { origin: { is: 'agent' } }],
  ['activity', { aside: script({ is: 'stream' }) }],
  ['verb', { main: script(null, [redirect, { is: 'Connect' }]) }],
])('a state with a newer %s is not understood', ([, change]) => {
  expect(readState({ ...released, ...change }).understood).toBe(false);
});

test('an input of a newer kind, or with a newer verb, is not understood', () => {
  expect(readInput({ is: 'transcript' }).understood).toBe(false);
  expect(readInput({ is: 'fetched', id: 'f', document: { verbs: [{ is: 'Connect' }] } }).understood).toBe(
    false,
  );
});
