import { LIMITS } from '@carillon/protocol';
import type { Cue } from '@carillon/protocol/internal';
import { type Element, parse, type Source } from './element.js';
import { nameIn, readDial, readParameters } from './read-dial.js';
import { MAX_QUEUE_SIZE, readMusic, readRecordingCallback, readTrim } from './read-options.js';
import { readPause, readPlay, readSay } from './read-prompts.js';
import {
  type GatherVerb,
  LONGEST_WAIT_SEC,
  once,
  type RecordVerb,
  type TwimlDocument,
  type Verb,
  type VoiceWebhook,
} from './verbs.js';

/** Twilio's verbs that need a service which Carillon does not have. */
const UNSUPPORTED = ['Connect', 'Start', 'Stop', 'Pay', 'Prompt', 'Refer', 'Sms', 'Message', 'Echo'];
/** A call's prompts and an announcement over them must fit in one NATS message. */
const MOST_BYTES_ONCE_READ = 400_000;
const SPEECH_OPTIONS = [
  'language',
  'speechTimeout',
  'hints',
  'speechModel',
  'profanityFilter',
  'enhanced',
  'bargeIn',
  'maxSpeechTime',
];

/** With no `action`, the document's own URL is asked again. */
function readAction(element: Element): VoiceWebhook | null {
  const { fields, reading } = element;
  const url = fields.url('action') ?? reading.url;
  const method = fields.method('method');
  if (!url) element.warn('has no action, and TwiML from a REST request has no URL of its own');
  return url ? { url, method } : null;
}

function readFinishOnKey(element: Element, fallback: string): string {
  const digits = element.fields.text('finishOnKey') ?? fallback;
  if (/^[\d*#]*$/.test(digits)) return digits;
  element.warn('finishOnKey must be of 0-9, * and #');
  return fallback;
}

function readCues(element: Element): Cue[] {
  const name = element.oneOf('Say', 'Play', 'Pause');
  if (name)
    return [
      name === 'Pause'
        ? once({ is: 'silence', ms: readPause(element) })
        : name === 'Say'
          ? readSay(element)
          : readPlay(element),
    ];
  element.warn('cannot be inside <Gather>');
  return [];
}

function readGather(element: Element): GatherVerb {
  const { fields } = element;
  const input = fields.text('input') || 'dtmf';
  if (/speech/i.test(input)) element.warn('has speech input, which is not supported');
  const verb: GatherVerb = {
    is: 'Gather',
    cues: element.children.flatMap(readCues),
    action: readAction(element),
    takesDigits: /dtmf/i.test(input) || !/speech/i.test(input),
    timeoutMs: fields.ms('timeout', 0, LONGEST_WAIT_SEC) ?? 5000,
    finishOnKey: readFinishOnKey(element, '#'),
    numDigits: fields.count('numDigits', 1, LIMITS.digits) ?? LIMITS.digits,
    actionOnEmptyResult: fields.flag('actionOnEmptyResult') ?? false,
  };
  return element.finish(verb, SPEECH_OPTIONS);
}

function readRecord(element: Element): RecordVerb {
  const { fields } = element;
  if ([fields.flag('transcribe'), fields.url('transcribeCallback')].some(Boolean))
    element.warn('asks for transcription, which is not supported');
  return element.finish({
    is: 'Record',
    action: readAction(element),
    plan: { track: 'inbound', trim: readTrim(fields) ?? true, callback: readRecordingCallback(fields) },
    silenceMs: (fields.count('timeout', 0, LONGEST_WAIT_SEC) ?? 5) * 1000 || null,
    finishOnKey: readFinishOnKey(element, '1234567890*#'),
    maxLengthMs: fields.ms('maxLength', 1, LONGEST_WAIT_SEC) ?? 3_600_000,
    playBeep: fields.flag('playBeep') ?? true,
  });
}

function readVerb(element: Element): Verb | undefined {
  const { fields, reading } = element;
  switch (
    element.oneOf(
      'Say',
      'Play',
      'Pause',
      'Gather',
      'Record',
      'Dial',
      'Enqueue',
      'Leave',
      'Redirect',
      'Reject',
      'Hangup',
    )
  ) {
    case 'Say':
      return { is: 'Say', cue: readSay(element) };
    case 'Play':
      return { is: 'Play', cue: readPlay(element) };
    case 'Pause':
      return { is: 'Pause', ms: readPause(element) };
    case 'Gather':
      return readGather(element);
    case 'Record':
      return readRecord(element);
    case 'Dial':
      return readDial(element);
    case 'Enqueue':
      if (fields.text('workflowSid'))
        element.fail('with workflowSid needs TaskRouter, which is not supported');
      return element.finish({
        is: 'Enqueue',
        name: nameIn(element),
        action: fields.webhook('action', 'method'),
        music: readMusic(fields, 'waitUrl', 'waitUrlMethod'),
        maxSize: fields.count('maxQueueSize', 1, MAX_QUEUE_SIZE) ?? null,
      });
    case 'Leave':
      return element.finish({ is: 'Leave' });
    case 'Redirect': {
      const url = fields.url('text', element.text) ?? reading.url ?? element.fail('needs a URL');
      return element.finish({ is: 'Redirect', webhook: { url, method: fields.method('method') } });
    }
    case 'Reject':
      return element.finish({
        is: 'Reject',
        busy: fields.choice('reason', ['rejected', 'busy']) === 'busy',
        params: readParameters(element),
      });
    case 'Hangup':
      return element.finish({ is: 'Hangup', params: readParameters(element) });
    case undefined:
      if (!element.oneOf(...UNSUPPORTED)) element.fail('is not a TwiML verb');
      element.warn(
        `${element.children[0] ? `with <${element.children[0].name.slice(0, 60)}> ` : ''}is not supported, and is passed over`,
      );
      return undefined;
  }
}

/** Throws a `TwimlError`, with the line and the cause, for a document that cannot be run. */
export function readDocument(text: string, source: Source): TwimlDocument {
  const root = parse(text, source);
  if (!root.oneOf('Response')) root.fail('is the root, where TwiML has <Response>');
  if (root.text) root.warn('has text outside any verb');
  if (root.children.length > LIMITS.verbsPerDocument)
    root.fail(`has more than ${LIMITS.verbsPerDocument} verbs`);
  const verbs = root.children.flatMap((child) => readVerb(child) ?? []);
  if (Buffer.byteLength(JSON.stringify(verbs)) > MOST_BYTES_ONCE_READ)
    root.fail(`is larger than ${MOST_BYTES_ONCE_READ / 1000} kB once its URLs and defaults are filled in`);
  return { url: source.url, verbs, warnings: root.reading.warnings };
}
