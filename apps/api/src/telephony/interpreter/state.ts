// The interpreter's position, as a line stores it, and all that a line can be told. Times are by the database's clock.
import type { Cue, Flow, MediaReport, Playback, SipDialog } from '@carillon/protocol/internal';
import { newSid } from '../../platform/ids.js';
import type {
  TwimlAlert,
  DialVerb,
  TwimlDocument,
  EnqueueVerb,
  GatherVerb,
  VoiceWebhook,
  Noun,
  Params,
  RecordingPlan,
  RecordVerb,
  SipDestination,
  StatusCallback,
  Verb,
} from '../twiml/verbs.js';

export type FinalStatus = 'completed' | 'busy' | 'no-answer' | 'failed' | 'canceled';
export type TwimlStatus = 'queued' | 'initiated' | 'ringing' | 'in-progress' | FinalStatus;

/** A phone that has registered. It is reached the way that it came. */
export interface RegisteredPhone {
  is: 'binding';
  uri: string;
  flow: Flow;
  nodeId: string;
  srtp: boolean;
  /** Whether its user may call numbers, and so forward a call to one. */
  dialPad?: boolean;
  /** Set where an application has dialled it. */
  headers?: [string, string][];
}

export interface SipCallee {
  is: 'sip-callee';
  destination: SipDestination | RegisteredPhone;
  timeoutMs: number;
  /** Whether the line's `from` may be shown as it is, was asked for by name, or has only come down from its parent. */
  callerId: 'vouched' | 'named' | 'inherited';
  callerName?: string | undefined;
  /** Set where it is the device of a member whom an ordinary call is ringing. */
  ring?: { userId: string; until: number; legId: string } | undefined;
}

/** How a line's SIP call stands. */
export interface SipState {
  /** 0 for a call that came in, and until one that goes out has a route. */
  attempt: number;
  /** The trunks that it has been given to. */
  tried: string[];
  /** Whether another trunk is left to try. */
  hurried: boolean;
  /** Whether the callee is sending sound of its own before the answer. */
  early?: boolean;
  /** The contacts that redirections have named: those that have been tried, and those that are left. */
  redirects?: { seen: string[]; left: string[] };
  /** Where a redirection has sent a call by a trunk. */
  target?: { uri: string; number: string } | undefined;
  dialog: SipDialog | null;
  /** The `Sip…` parameters of its requests. */
  params: Params;
  /** The last key, and whether the party has muted itself with `*6`. */
  lastKey: string;
  muted: boolean;
}

/** How a line came to be, which says who its party is. */
export type Origin =
  /** A user called an application. */
  | { is: 'caller'; identity: string }
  | { is: 'callee'; identity: string; timeoutMs: number; params: Params }
  /** A device that takes one stream answered an ordinary call. */
  | { is: 'device' }
  | { is: 'application'; depth: number }
  /** A SIP peer has called. Only a trunk vouches for the caller's number. */
  | { is: 'sip-caller'; byTrunk: boolean }
  | SipCallee
  | { is: 'recorder' }
  /** It plays a conference's beeps and announcements to the users in this call. */
  | { is: 'announcer'; callId: string }
  | { is: 'unroutable'; alert: TwimlAlert };

/** The `<Dial>` of another line, which has this one on its far end. */
export interface DialRef {
  sid: string;
  dialId: string;
  stage: 'ringing' | 'answered' | 'ready' | 'bridged';
  refer?: VoiceWebhook | null;
}

export interface FetchActivity {
  is: 'fetch';
  id: string;
  hook: VoiceWebhook;
  params: Params;
  isFallback: boolean;
  claim: { replicaId: string; at: number } | null;
}

export interface GatherActivity {
  is: 'gather';
  verb: GatherVerb;
  digits: string;
  deadline: number | null;
}

export interface RecordActivity {
  is: 'record';
  verb: RecordVerb;
  /** Null during the beep. */
  take: { sid: string; deadline: number } | null;
  /** Set once it is to stop: the key that stopped it, or empty. */
  stoppedBy: string | null;
}

export interface DialPeer {
  sid: string;
  isApplication: boolean;
  stage: 'answered' | 'ready' | 'gone';
  answeredAt: number;
  /** For one taken from a queue. */
  queueSec?: number;
  sip?: Params | undefined;
}

export interface DialActivity {
  is: 'dial';
  id: string;
  verb: DialVerb;
  pending: Noun[];
  /** One that is `early` has sound of its own to play while it rings. */
  ringing: { sid: string; isApplication: boolean; early?: boolean }[];
  /** The first to answer. */
  peer: DialPeer | null;
  /** How those ended who were never bridged. One who had answered has `lastedMs`. */
  failures: { sid: string; outcome: FinalStatus; sip?: Params | undefined; lastedMs?: number | undefined }[];
  startedAt: number;
  bridgedAt: number | null;
  queueSid: string | null;
  recordingSid: string | null;
  /** What a dialled application gave back, and whether the peer was redirected away. */
  returned: Params;
  redirected: boolean;
}

export interface EnqueueActivity {
  is: 'enqueue';
  verb: EnqueueVerb;
  queueSid: string;
  since: number;
  /** When the wait's music may next be started. */
  musicAt: number;
  taker: (DialRef & { queueSec: number }) | null;
  result: string | null;
}

export type Activity =
  | { is: 'play' }
  | { is: 'pause'; until: number }
  | { is: 'linked'; first: Verb[] }
  | { is: 'handset' }
  | { is: 'listen'; plan: RecordingPlan | null }
  | { is: 'announce'; idleSince: number | null }
  | FetchActivity
  | GatherActivity
  | RecordActivity
  | DialActivity
  | EnqueueActivity;

/** `screen` runs on a callee and `notice` on a dequeued caller, before the bridge. The other two run while they wait. */
export type ScriptRole = 'main' | 'screen' | 'notice' | 'queue' | 'conference';

export interface Script {
  role: ScriptRole;
  /** Those that are still to run. */
  verbs: Verb[];
  activity: Activity | null;
  playback: Playback | null;
  /** When its document came, and how many in a row have taken no time. */
  loadedAt: number;
  idleDocuments: number;
}

/** The line's place in a conference. */
export interface ConferenceLeg {
  conferenceSid: string;
  name: string;
  legId: string;
  muted: boolean;
  deaf: boolean;
  coaches: string[];
  speech: boolean;
  /** Which music is playing, and when it may next be started. */
  music: string | null;
  musicAt: number;
}

export interface GatewayRef {
  workerId: string;
  id: string;
  /** The device's, by which a new peer connection is told from the old. */
  fingerprint: string;
  /** The device's latest, by which an offer to restart ICE is told from a repeat. */
  iceUfrag?: string;
}

export interface CallState {
  origin: Origin;
  main: Script;
  /** Runs while the main script waits. */
  aside: Script | null;
  link: DialRef | null;
  room: ConferenceLeg | null;
  /** Whether it has a participant's row, which REST can give it before it answers. */
  booked: boolean;
  gateway: GatewayRef | null;
  sip: SipState | null;
  /** Set by an attended transfer: the line whose sound has taken the place of this one's party. */
  splice?: string;
  applicationSid: string | null;
  callback: StatusCallback | null;
  sequence: number;
  fallback: VoiceWebhook | null;
  fallbacksUsed: number;
  limitMs: number;
  /** What REST asked to have recorded from the answer on. */
  plan: RecordingPlan | null;
  /** The recording that its last status callback names. */
  recording: { sid: string; since: number } | null;
  /** Keys that no verb has taken yet. */
  typed: string;
  overlays: (Playback & { announces?: string | undefined })[];
  /** How it ends if it runs out of verbs unanswered. */
  refusal: FinalStatus | null;
  /** The latest inputs that may be sent again. */
  seen: string[];
}

export interface DialProgress {
  is: 'progress';
  dialId: string;
  sid: string;
  /** `early` says that an unanswered callee has begun to send sound or, with `ceased`, has stopped. */
  stage: DialPeer['stage'] | 'early';
  ceased?: boolean;
  sip?: Params | undefined;
  outcome?: FinalStatus;
  returned?: Params;
  redirected?: boolean;
}

export type Instructions = { hook: VoiceWebhook; params?: Params } | { document: TwimlDocument };

export type CallInput = (
  | MediaReport
  | DialProgress
  /** Something that the line reads has changed. */
  | { is: 'nudge' }
  | { is: 'fetched'; id: string; document?: TwimlDocument; failure?: TwimlAlert }
  | { is: 'bridge'; dialId: string; recording: CallState['recording'] }
  | { is: 'release'; dialId: string }
  | { is: 'dequeue'; by: string; dialId: string; queueSid: string; notice: VoiceWebhook | null }
  /** Keys from the other end of a bridge. */
  | { is: 'relay'; from: string; digits: string }
  | { is: 'overlay'; cues: Cue[]; announces?: string | undefined }
  | { is: 'gateway'; gateway: GatewayRef }
  | { is: 'unseated'; legId: string; alert: TwimlAlert }
  | { is: 'redirect'; to: Instructions }
  /** The other end of a bridge has sent a REFER. */
  | { is: 'transfer'; dialId: string; to: Instructions }
  | { is: 'splice'; sid: string }
  | { is: 'configure'; change: Partial<Pick<CallState, 'callback' | 'fallback' | 'limitMs'>> }
  /** `cancel` leaves a line alone that has been answered. */
  | { is: 'hangup' | 'cancel' }
  | { is: 'fail'; alert: TwimlAlert }
) & { once?: string | undefined };

export function newScript(role: ScriptRole, verbs: Verb[] = [], activity: Activity | null = null): Script {
  return { role, verbs, activity, playback: null, loadedAt: 0, idleDocuments: 0 };
}

/** Prisma types the column as any JSON. */
export function stateOf({ state }: { state: unknown }): CallState {
  return state as CallState;
}

export function roomIn({ sid, name }: { sid: string; name: string }): ConferenceLeg {
  return {
    conferenceSid: sid,
    name,
    legId: newSid('CA'),
    muted: true,
    deaf: false,
    coaches: [],
    speech: false,
    music: null,
    musicAt: 0,
  };
}

export function ringOf(origin: Origin): SipCallee['ring'] {
  return origin.is === 'sip-callee' ? origin.ring : undefined;
}

export function newSip(params: Params = {}): SipState {
  return { attempt: 0, tried: [], hurried: false, dialog: null, params, lastKey: '', muted: false };
}

/** The device id of every leg that a line holds. */
export const LINE_DEVICE = 'line:';
