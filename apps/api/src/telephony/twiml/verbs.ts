// TwiML once it has been read: checked, with its defaults filled in and its URLs absolute. Lines store it in this form.
import type { Cue, RecordingSpec, RingTone } from '@carillon/protocol/internal';

export type Params = Record<string, string>;

export interface VoiceWebhook {
  url: string;
  method: 'GET' | 'POST';
}

export interface StatusCallback extends VoiceWebhook {
  events: string[];
}

/** What an application is told of a fault, under one of Twilio's codes. */
export interface TwimlAlert {
  code: number;
  message: string;
  /** Whether the call went on as if the fault were not there. */
  warning?: boolean;
  url?: string | undefined;
}

export interface RecordingPlan {
  track: RecordingSpec['track'];
  trim: boolean;
  callback: StatusCallback | null;
}

/** Whom a line is to reach. */
export type Destination =
  | { is: 'client'; identity: string; params: Params }
  | { is: 'application'; sid: string; params: Params; copyTo: boolean }
  | { is: 'unroutable'; to: string; alert: TwimlAlert }
  | SipDestination;

export type SipDestination =
  /** As it was written, until a line is made for it. With `dialPad`, a user has dialled it, and no application. */
  | { is: 'number'; number: string; dialPad: boolean }
  | {
      is: 'sip';
      uri: string;
      headers: [string, string][];
      login: { username: string; password: string } | null;
    };

export interface Noun {
  destination: Destination;
  /** Runs on the called side before the two are joined. */
  onAnswer: Verb[];
  callback: StatusCallback | null;
}

/** A hook, the stock music, or nothing. */
export type Music = VoiceWebhook | 'stock' | 'none';

/** What a conference's first participant fixes. */
export interface ConferenceSettings {
  maxParticipants: number;
  callback: StatusCallback | null;
  recording: RecordingPlan | null;
  /** Set where only phones hear the beeps. */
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
  /** Set where Carillon itself asks, and the digits are a meeting's PIN. */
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
