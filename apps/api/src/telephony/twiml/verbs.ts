// Parsed TwiML: validated, with its defaults filled in and its URLs absolute. It is stored in `lines.state`, so a
// renamed key needs an entry in interpreter/stored-json.ts.
import { LIMITS } from '@carillon/protocol';
import type { Cue, Prompt, RecordingSpec, RingTone } from '@carillon/protocol/internal';

export const LONGEST_WAIT_SEC: number = LIMITS.lineHours * 3600;
export const MAX_PARTICIPANTS = 250;

export type Params = Record<string, string>;

export interface VoiceWebhook {
  url: string;
  method: 'GET' | 'POST';
}

export interface StatusCallback extends VoiceWebhook {
  events: string[];
}

/** An error or a warning under one of Twilio's codes. The REST API lists it as a Notification. */
export interface TwimlAlert {
  code: number;
  message: string;
  /** True if the call went on. */
  warning?: boolean;
  url?: string | undefined;
}

export interface RecordingPlan {
  track: RecordingSpec['track'];
  trim: boolean;
  callback: StatusCallback | null;
}

/** Whom an outbound call is to reach. */
export type Destination =
  | { is: 'client'; identity: string; params: Params }
  | { is: 'application'; sid: string; params: Params; copyTo: boolean }
  | { is: 'unroutable'; to: string; alert: TwimlAlert }
  | SipDestination;

export type SipDestination =
  /**
   * `number` is as it was written until `dialOut` converts it. `dialPad` means that a user dialled it, not an
   * application.
   */
  | { is: 'number'; number: string; dialPad: boolean }
  | {
      is: 'sip';
      uri: string;
      headers: [string, string][];
      login: { username: string; password: string } | null;
    };

export interface Noun {
  destination: Destination;
  /** Runs on the child call before the bridge: `sendDigits`, and then `url`. */
  onAnswer: Verb[];
  callback: StatusCallback | null;
}

/** A URL, the stock music, or silence. */
export type Music = VoiceWebhook | 'stock' | 'none';

/** Set by a conference's first participant. */
export interface ConferenceSettings {
  maxParticipants: number;
  callback: StatusCallback | null;
  recording: RecordingPlan | null;
  /** Set if only phones hear the beeps. */
  beepsForPhonesOnly?: boolean;
}

export interface ConferenceNoun {
  name: string;
  settings: ConferenceSettings;
  label: string | null;
  muted: boolean;
  startOnEnter: boolean;
  endOnExit: boolean;
  beepOnEnter: boolean;
  beepOnExit: boolean;
  coachedSid: string | null;
  music: Music;
}

export type DialTarget =
  | { is: 'nouns'; nouns: Noun[]; sequential: boolean }
  | { is: 'conference'; conference: ConferenceNoun; byPin?: boolean }
  | { is: 'queue'; name: string; notice: VoiceWebhook | null };

export interface DialVerb {
  is: 'Dial';
  target: DialTarget;
  action: VoiceWebhook | null;
  answerOnBridge: boolean;
  callerId: string | null;
  hangupOnStar: boolean;
  refer: VoiceWebhook | null;
  recording: (RecordingPlan & { fromRinging: boolean }) | null;
  ringTone: RingTone;
  timeLimitMs: number;
  timeoutMs: number;
}

export interface GatherVerb {
  is: 'Gather';
  cues: Cue[];
  action: VoiceWebhook | null;
  takesDigits: boolean;
  timeoutMs: number;
  finishOnKey: string;
  numDigits: number;
  actionOnEmptyResult: boolean;
  /** Set if the digits are a meeting's PIN, which `askForPin` has prompted for. */
  asksPin?: boolean;
}

export interface RecordVerb {
  is: 'Record';
  action: VoiceWebhook | null;
  plan: RecordingPlan;
  silenceMs: number | null;
  finishOnKey: string;
  maxLengthMs: number;
  playBeep: boolean;
}

export interface EnqueueVerb {
  is: 'Enqueue';
  name: string;
  action: VoiceWebhook | null;
  music: Music;
  maxSize: number | null;
}

export type Verb =
  | { is: 'Say' | 'Play'; cue: Cue }
  | { is: 'Pause'; ms: number }
  | { is: 'Redirect'; webhook: VoiceWebhook }
  | { is: 'Reject'; busy: boolean; params: Params }
  | { is: 'Hangup'; params: Params }
  | { is: 'Leave' }
  | { is: 'Pin'; digits: string }
  | DialVerb
  | GatherVerb
  | RecordVerb
  | EnqueueVerb;

export interface TwimlDocument {
  /** Null for TwiML that came in a REST request. */
  url: string | null;
  verbs: Verb[];
  warnings: TwimlAlert[];
}

/** Twilio's error codes, by what they mean here. */
export const CODES = {
  httpFailed: 11_200,
  connectionFailed: 11_205,
  tooManyRedirects: 11_215,
  tooLarge: 11_750,
  brokenDocument: 12_100,
  schemaWarning: 12_200,
  internal: 12_400,
  badConference: 13_240,
  badCallerId: 13_214,
  badNumber: 13_223,
  unroutable: 13_224,
  sipFailed: 32_011,
  callbackFailed: 15_003,
  labelTaken: 16_025,
} as const;

/** A document that cannot be fetched or run. */
export class TwimlError extends Error {
  override readonly name = 'TwimlError';
  readonly code: number;

  constructor(code: number, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** A cue that plays its prompts one time. */
export function once(...prompts: Prompt[]): Cue {
  return { prompts, loop: 1 };
}
