// What a script stores while one of its verbs is running.
import type {
  DialVerb,
  EnqueueVerb,
  GatherVerb,
  Noun,
  Params,
  RecordingPlan,
  RecordVerb,
  Verb,
  VoiceWebhook,
} from '../twiml/verbs.js';

export type FinalStatus = 'completed' | 'busy' | 'no-answer' | 'failed' | 'canceled';

/** A `<Dial>` in the call `sid`, as seen from the call that it dialled or dequeued. */
export interface DialRef {
  sid: string;
  dialId: string;
  /** A callee is `ready` to be bridged once it has answered and its noun's `url` has run. */
  stage: 'ringing' | 'answered' | 'ready' | 'bridged';
  refer?: VoiceWebhook | null;
}

export interface FetchActivity {
  is: 'fetch';
  id: string;
  webhook: VoiceWebhook;
  params: Params;
  isFallback: boolean;
  /** The replica that is making the request. */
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
  recording: { sid: string; deadline: number } | null;
  /** Null until it is to stop. Then it is the digit that stopped it, or empty. */
  stoppedBy: string | null;
}

/** A child call that has not answered. */
export interface RingingCall {
  sid: string;
  isApplication: boolean;
  /** Whether it is sending early media. */
  early?: boolean;
}

/** The call that answered a `<Dial>`, or that the `<Dial>` took from a queue. */
export interface DialPeer {
  sid: string;
  isApplication: boolean;
  stage: 'answered' | 'ready' | 'gone';
  answeredAt: number;
  /** How long it waited in the queue. */
  queueSec?: number;
  sip?: Params | undefined;
}

export interface DialActivity {
  is: 'dial';
  id: string;
  verb: DialVerb;
  /** The nouns that have not been dialled yet. */
  pending: Noun[];
  ringing: RingingCall[];
  peer: DialPeer | null;
  /** The child calls that ended without a bridge. One that had answered has `lastedMs`. */
  failures: { sid: string; outcome: FinalStatus; sip?: Params | undefined; lastedMs?: number | undefined }[];
  startedAt: number;
  bridgedAt: number | null;
  queueSid: string | null;
  recordingSid: string | null;
  /** The `<Parameter>`s of a dialled application's `<Hangup>` or `<Reject>`. */
  returned: Params;
  /** Whether the peer left because it was redirected. */
  redirected: boolean;
}

export interface EnqueueActivity {
  is: 'enqueue';
  verb: EnqueueVerb;
  queueSid: string;
  since: number;
  /** When `waitUrl` may next be requested. */
  musicAt: number;
  dequeuedBy: (DialRef & { queueSec: number }) | null;
  /** The `QueueResult`, once the call is to leave the queue. */
  result: string | null;
}

/** What a script is waiting for. */
export type Activity =
  | { is: 'play' }
  | { is: 'pause'; until: number }
  /** A child call waits for its parent's `<Dial>` to bridge it, and then to release it. */
  | { is: 'dialled'; onAnswer: Verb[] }
  /** A SIP phone takes part in a Carillon call as a member's device. */
  | { is: 'sip-device' }
  /** A recorder or a Voice SDK device receives a Carillon call's mix. */
  | { is: 'listen'; plan: RecordingPlan | null }
  | { is: 'announce'; idleSince: number | null }
  | FetchActivity
  | GatherActivity
  | RecordActivity
  | DialActivity
  | EnqueueActivity;

export function newFetch(id: string, webhook: VoiceWebhook, params: Params = {}): FetchActivity {
  return { is: 'fetch', id, webhook, params, isFallback: false, claim: null };
}

/** Why an activity is stopped before it is over. */
export type InterruptCause = 'hangup' | 'redirect';
