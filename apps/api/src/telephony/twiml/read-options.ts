// Options that TwiML attributes and REST parameters share, under nearly the same names.
import { LIMITS } from '@carillon/protocol';
import type { Fields } from './fields.js';
import {
  CODES,
  type ConferenceNoun,
  type Destination,
  MAX_PARTICIPANTS,
  type Music,
  type RecordingPlan,
  type StatusCallback,
  type VoiceWebhook,
} from './verbs.js';

export const MAX_QUEUE_SIZE = 5000;
export const LONGEST_RING_SEC = 600;
const RECORDING_EVENTS = ['in-progress', 'completed', 'absent', 'failed'];
export const PARTICIPANT_RECORDING_EVENTS: string[] = [
  ...RECORDING_EVENTS,
  'started',
  'paused',
  'resumed',
  'stopped',
];
const CONFERENCE_EVENTS = [
  'start',
  'end',
  'join',
  'leave',
  'mute',
  'hold',
  'modify',
  'speaker',
  'announcement',
];

export function readStatusCallback(fields: Fields): StatusCallback | null {
  return fields.subscription(
    'statusCallback',
    ['initiated', 'ringing', 'answered', 'completed'],
    ['completed'],
  );
}

export function readRecordingCallback(
  fields: Fields,
  prefix = '',
  events: string[] = RECORDING_EVENTS,
): StatusCallback | null {
  return fields.subscription(`${prefix}recordingStatusCallback`, events, ['completed']);
}

export function readTrim(fields: Fields, name = 'trim'): boolean | undefined {
  const value = fields.choice(name, ['trim-silence', 'do-not-trim']);
  return value && value === 'trim-silence';
}

/** Twilio's default for `trim`, and the events that can be asked for, depend on what starts the recording. */
export function readRecordingPlan(
  fields: Fields,
  dual: boolean,
  { trim = false, events }: { trim?: boolean; events?: string[] | undefined } = {},
): RecordingPlan {
  const track = fields.choice('recordingTrack', ['inbound', 'outbound', 'both']) ?? 'both';
  return {
    track: dual && track === 'both' ? 'dual' : track,
    trim: readTrim(fields) ?? trim,
    callback: readRecordingCallback(fields, '', events),
  };
}

/** No URL means the stock music, and an empty URL means silence. */
export function readMusic(
  fields: Fields,
  urlName: string,
  methodName: string,
  usual?: VoiceWebhook['method'],
): Music {
  return fields.webhook(urlName, methodName, usual) ?? (fields.text(urlName) === '' ? 'none' : 'stock');
}

function readCoached(fields: Fields): string | null {
  const [coaching, sid] = [fields.flag('coaching'), fields.text('callSidToCoach') || null];
  if (coaching && !sid) fields.refuse('coaching', 'needs CallSidToCoach');
  return coaching === false ? null : sid;
}

/** In the REST API, the parameters that apply to the whole conference have the prefix `conference`. */
export function readConferenceNoun(fields: Fields, name: string, prefix: '' | 'conference'): ConferenceNoun {
  const beep = fields.choice('beep', ['true', 'false', 'onEnter', 'onExit']) ?? 'true';
  const record = fields.choice(`${prefix}record`, ['do-not-record', 'record-from-start', 'true', 'false']);
  const recording: RecordingPlan = {
    track: 'outbound',
    trim: readTrim(fields, `${prefix}trim`) ?? true,
    callback: readRecordingCallback(fields, prefix),
  };
  return {
    name,
    settings: {
      maxParticipants: fields.count('maxParticipants', 2, MAX_PARTICIPANTS) ?? MAX_PARTICIPANTS,
      callback: fields.subscription(
        `${prefix}statusCallback`,
        CONFERENCE_EVENTS,
        prefix ? ['start', 'end'] : [],
      ),
      recording: record === 'record-from-start' || record === 'true' ? recording : null,
    },
    label: fields.text(prefix ? 'label' : 'participantLabel', 128) || null,
    muted: fields.flag('muted') ?? false,
    startOnEnter: fields.flag('startConferenceOnEnter') ?? true,
    endOnExit: fields.flag('endConferenceOnExit') ?? false,
    beepOnEnter: beep === 'true' || beep === 'onEnter',
    beepOnExit: beep === 'true' || beep === 'onExit',
    coachedSid: prefix ? readCoached(fields) : fields.text('coach') || null,
    music: readMusic(fields, 'waitUrl', 'waitMethod'),
  };
}

/** A destination that Carillon cannot call. Its call fails, with `why` as an alert. */
export function unroutable(to: string, why: string): Destination {
  return {
    is: 'unroutable',
    to: to.slice(0, LIMITS.textLength),
    alert: { code: CODES.unroutable, message: why },
  };
}
