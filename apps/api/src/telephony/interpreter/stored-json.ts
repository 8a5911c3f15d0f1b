// The JSON that telephony stores, and the only place that knows its stored names. Replicas of two releases take steps
// of one call during a rolling upgrade, so keys and tags stay as release 0.1.0 wrote them, and unknown keys are kept.
import type { Prisma } from '../../generated/client.js';
import type { ConferenceSettings, DialTarget, Params, Verb, VoiceWebhook } from '../twiml/verbs.js';
import type { Activity } from './activities.js';
import type { CallInput } from './inputs.js';
import type { CallState, Origin } from './state.js';

/**
 * The version of `lines.state` that this release reads and writes. A state with no `version` is at 1. Raise it only for
 * a change that an older replica would misread. A new key needs no new version, and nor does a new tag.
 */
export const STATE_VERSION = 1;

/** How one kind of object is stored. An array is stored element by element. */
interface Shape {
  /** The stored name of each key that has a different one. */
  keys?: Record<string, string>;
  /** Every value of `is` that this release knows, with its stored name, or `true` if that is the same. */
  tags?: Record<string, string | true>;
  /** The shapes of nested objects. Webhook parameters have none, so a user's key is never renamed. */
  fields?: Record<string, () => Shape>;
}

type Tags<Union extends { is: string }> = Record<Union['is'], string | true>;

const SETTINGS: Shape = { keys: { maxParticipants: 'most' } };
const CONFERENCE_NOUN: Shape = {
  keys: { startOnEnter: 'starts', endOnExit: 'ends' },
  fields: { settings: () => SETTINGS },
};
const NOUN: Shape = { keys: { onAnswer: 'first' }, fields: { onAnswer: () => VERB } };
const DIAL_TARGET: Shape = {
  keys: { conference: 'sitting' },
  tags: { nouns: true, conference: true, queue: true } satisfies Tags<DialTarget>,
  fields: { nouns: () => NOUN, conference: () => CONFERENCE_NOUN },
};
const VERB: Shape = {
  keys: { webhook: 'hook' },
  tags: {
    Say: true,
    Play: true,
    Pause: true,
    Redirect: true,
    Reject: true,
    Hangup: true,
    Leave: true,
    Pin: true,
    Dial: true,
    Gather: true,
    Record: true,
    Enqueue: true,
  } satisfies Tags<Verb>,
  fields: { target: () => DIAL_TARGET },
};
const DOCUMENT: Shape = { fields: { verbs: () => VERB } };
const INSTRUCTIONS: Shape = { keys: { webhook: 'hook' }, fields: { document: () => DOCUMENT } };
const ACTIVITY: Shape = {
  keys: { webhook: 'hook', onAnswer: 'first', recording: 'take', dequeuedBy: 'taker' },
  tags: {
    play: true,
    pause: true,
    dialled: 'linked',
    'sip-device': 'handset',
    listen: true,
    announce: true,
    fetch: true,
    gather: true,
    record: true,
    dial: true,
    enqueue: true,
  } satisfies Tags<Activity>,
  fields: { verb: () => VERB, onAnswer: () => VERB, pending: () => NOUN },
};
const SCRIPT: Shape = { fields: { verbs: () => VERB, activity: () => ACTIVITY } };
const ORIGIN: Shape = {
  tags: {
    caller: true,
    callee: true,
    device: true,
    application: true,
    'sip-caller': true,
    'sip-callee': true,
    recorder: true,
    announcer: true,
    unroutable: true,
  } satisfies Tags<Origin>,
};
const SIP_STATE: Shape = { keys: { hasNextRoute: 'hurried', lastDigit: 'lastKey' } };
const STATE: Shape = {
  keys: {
    secondary: 'aside',
    parentDial: 'link',
    conference: 'room',
    hasParticipant: 'booked',
    recordingPlan: 'plan',
    digitBuffer: 'typed',
    unansweredStatus: 'refusal',
    seenInputs: 'seen',
  } satisfies Partial<Record<keyof CallState, string>>,
  fields: { origin: () => ORIGIN, main: () => SCRIPT, secondary: () => SCRIPT, sip: () => SIP_STATE },
};
const INPUT: Shape = {
  keys: { dedupeKey: 'once' },
  tags: {
    digits: true,
    sip: true,
    refer: true,
    played: true,
    silent: true,
    speech: true,
    alert: true,
    progress: true,
    wake: 'nudge',
    fetched: true,
    bridge: true,
    release: true,
    dequeue: true,
    relay: true,
    overlay: true,
    gateway: true,
    'join-refused': 'unseated',
    redirect: true,
    transfer: true,
    splice: true,
    configure: true,
    hangup: true,
    cancel: true,
    fail: true,
  } satisfies Tags<CallInput>,
  fields: { to: () => INSTRUCTIONS, document: () => DOCUMENT },
};

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null;

function nameInCode(names: Record<string, string | true>, stored: unknown): string | undefined {
  return Object.keys(names).find((name) => (names[name] === true ? name : names[name]) === stored);
}

function decode(stored: unknown, shape: Shape, onUnknownTag: () => void): unknown {
  if (Array.isArray(stored)) return stored.map((element) => decode(element, shape, onUnknownTag));
  if (!isObject(stored)) return stored;
  const value = Object.fromEntries(
    Object.entries(stored).map(([key, field]) => [nameInCode(shape.keys ?? {}, key) ?? key, field]),
  );
  if (shape.tags) {
    const tag = nameInCode(shape.tags, value['is']);
    if (tag) value['is'] = tag;
    else onUnknownTag();
  }
  for (const [key, shapeOf] of Object.entries(shape.fields ?? {}))
    if (key in value) value[key] = decode(value[key], shapeOf(), onUnknownTag);
  return value;
}

function encode(value: unknown, shape: Shape): unknown {
  if (Array.isArray(value)) return value.map((element) => encode(element, shape));
  if (!isObject(value)) return value;
  const fields = { ...value };
  for (const [key, shapeOf] of Object.entries(shape.fields ?? {}))
    if (key in fields) fields[key] = encode(fields[key], shapeOf());
  const tag = shape.tags?.[String(fields['is'])];
  if (typeof tag === 'string') fields['is'] = tag;
  return Object.fromEntries(Object.entries(fields).map(([key, field]) => [shape.keys?.[key] ?? key, field]));
}

/** `understood` is false if a newer release wrote something that this one cannot run. */
export interface Decoded<Value> {
  value: Value;
  understood: boolean;
}

function read<Value>(stored: unknown, shape: Shape): Decoded<Value> {
  let understood = true;
  const value = decode(stored, shape, () => (understood = false)) as Value;
  return { value, understood };
}

/** For a value that is stored under its own names. Prisma's JSON type does not accept an interface. */
export function asJson(value: object): Prisma.InputJsonObject {
  return value as Prisma.InputJsonObject;
}

const write = (value: object, shape: Shape): Prisma.InputJsonObject =>
  encode(value, shape) as Prisma.InputJsonObject;

export function readState(stored: unknown): Decoded<CallState> {
  const { value, understood } = read<CallState & { version?: number }>(stored, STATE);
  const { version = 1, ...state } = value;
  return { value: state, understood: understood && version <= STATE_VERSION };
}

/** For code that only looks at a call. Whatever writes the state back must check `understood`. */
export function stateOf({ state }: { state: unknown }): CallState {
  return readState(state).value;
}

export function writeState(state: CallState): Prisma.InputJsonObject {
  return { ...write(state, STATE), version: STATE_VERSION };
}

export function readInput(stored: unknown): Decoded<CallInput> {
  return read(stored, INPUT);
}

export function writeInput(input: CallInput): Prisma.InputJsonObject {
  return write(input, INPUT);
}

export function settingsOf({ settings }: { settings: unknown }): ConferenceSettings {
  return read<ConferenceSettings>(settings, SETTINGS).value;
}

export function writeSettings(settings: ConferenceSettings): Prisma.InputJsonObject {
  return write(settings, SETTINGS);
}

interface HangupAction {
  webhook: VoiceWebhook;
  params: Params;
}

export function hangupActionOf({ hangupAction }: { hangupAction: unknown }): HangupAction | null {
  return read<HangupAction | null>(hangupAction, INSTRUCTIONS).value;
}

export function writeHangupAction({ webhook, params }: HangupAction): Prisma.InputJsonObject {
  return write({ webhook, params }, INSTRUCTIONS);
}
