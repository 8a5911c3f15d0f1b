import { LIMITS } from '@carillon/protocol';
import { identitySchema, paramsSchema, RING_TONES } from '@carillon/protocol/internal';
import type { Element } from './element.js';
import {
  LONGEST_RING_SEC,
  readConferenceNoun,
  readRecordingPlan,
  readStatusCallback,
  unroutable,
} from './read-options.js';
import { numberTo, readSendDigits, readSip } from './read-sip.js';
import {
  type Destination,
  type DialTarget,
  type DialVerb,
  LONGEST_WAIT_SEC,
  type Noun,
  once,
  type Params,
  type Verb,
} from './verbs.js';

const RECORD_MODES = [
  'do-not-record',
  'record-from-answer',
  'record-from-ringing',
  'record-from-answer-dual',
  'record-from-ringing-dual',
  'true',
  'false',
] as const;

export function readParameters(element: Element, others: Params = {}): Params {
  const pairs = element.children
    .filter((child) => child.oneOf('Parameter'))
    .map(({ fields }) => [fields.text('name') ?? '', fields.text('value', LIMITS.paramsBytes) ?? '']);
  const params = paramsSchema.safeParse({ ...others, ...Object.fromEntries(pairs) });
  return (
    params.data ??
    element.fail(`parameters need names, and ${LIMITS.paramsBytes} bytes at most once URL-encoded`)
  );
}

/** The text of a noun, or of its child `childName` if it has one. */
export function nameIn(element: Element, childName?: string): string {
  const name = element.children.find((child) => childName && child.oneOf(childName))?.text ?? element.text;
  return (
    identitySchema.safeParse(name).data ??
    element.fail(`needs a name of 1 to ${LIMITS.textLength} characters`)
  );
}

function readDestination(element: Element, reason: Params): Destination {
  const kind = element.oneOf('Client', 'Application', 'Number', 'Sip', 'WhatsApp');
  if (kind === 'Client')
    return {
      is: 'client',
      identity: nameIn(element, 'Identity').replace(/^client:(?=.)/, ''),
      params: readParameters(element, reason),
    };
  if (kind === 'Number') return numberTo(element.text);
  if (kind === 'Sip') return readSip(element.fields, element.text, ['text', 'username', 'password']);
  if (kind !== 'Application')
    return kind
      ? unroutable(element.text, element.describe('is not supported'))
      : element.fail('cannot be dialled');
  const { fields } = element;
  const customerId = fields.text('customerId');
  const params = Object.entries(readParameters(element)).map(([name, value]) => [`Param_${name}`, value]);
  return {
    is: 'application',
    sid: nameIn(element, 'ApplicationSid'),
    params: { ...(Object.fromEntries(params) as Params), ...(customerId && { CustomerId: customerId }) },
    copyTo: fields.flag('copyParentTo') ?? false,
  };
}

function readNoun(element: Element, reason: Params): Noun {
  const destination = readDestination(element, reason);
  const callback = readStatusCallback(element.fields);
  if (destination.is === 'unroutable') return { destination, onAnswer: [], callback };
  const digits =
    destination.is === 'number' || destination.is === 'sip' ? readSendDigits(element.fields) : undefined;
  const screen = destination.is === 'application' ? null : element.fields.webhook('url', 'method');
  const onAnswer: Verb[] = digits ? [{ is: 'Play', cue: once({ is: 'digits', digits }) }] : [];
  return element.finish({
    destination,
    onAnswer: screen ? [...onAnswer, { is: 'Redirect', webhook: screen }] : onAnswer,
    callback,
  });
}

function readTarget(dial: Element): DialTarget {
  const { children, fields, text } = dial;
  const [sequential, callReason] = [fields.flag('sequential') ?? false, fields.text('callReason')];
  const alone = children.find((child) => child.oneOf('Conference', 'Queue', 'Application'));
  if (alone && children.length > 1) alone.fail('must be the only noun of its <Dial>');
  if (alone?.oneOf('Conference'))
    return alone.finish(
      { is: 'conference', conference: readConferenceNoun(alone.fields, nameIn(alone), '') },
      ['region', 'jitterBufferSize'],
    );
  if (alone?.oneOf('Queue'))
    return alone.finish({ is: 'queue', name: nameIn(alone), notice: alone.fields.webhook('url', 'method') });

  const nouns = children.map((child) => readNoun(child, callReason ? { CallReason: callReason } : {}));
  if (text) nouns.unshift({ destination: numberTo(text), onAnswer: [], callback: null });
  if (nouns.length === 0) dial.fail('names nobody');
  if (nouns.length > LIMITS.nounsPerDial) dial.fail(`has more than ${LIMITS.nounsPerDial} nouns`);
  return { is: 'nouns', nouns, sequential };
}

export function readDial(element: Element): DialVerb {
  const { fields } = element;
  const mode = fields.choice('record', RECORD_MODES) ?? 'false';
  const plan = { ...readRecordingPlan(fields, mode.endsWith('dual')), fromRinging: mode.includes('ringing') };
  const ringTone = fields.choice('ringTone', [...RING_TONES, 'gb']) ?? 'us';
  return element.finish({
    is: 'Dial',
    target: readTarget(element),
    action: fields.webhook('action', 'method'),
    answerOnBridge: fields.flag('answerOnBridge') ?? false,
    callerId: fields.text('callerId', LIMITS.textLength + 'client:'.length) || null,
    hangupOnStar: fields.flag('hangupOnStar') ?? false,
    refer: fields.webhook('referUrl', 'referMethod'),
    recording: mode === 'false' || mode === 'do-not-record' ? null : plan,
    ringTone: ringTone === 'gb' ? 'uk' : ringTone,
    timeLimitMs: fields.ms('timeLimit', 1, LONGEST_WAIT_SEC) ?? 14_400_000,
    timeoutMs: fields.ms('timeout', 5, LONGEST_RING_SEC) ?? 30_000,
  });
}
