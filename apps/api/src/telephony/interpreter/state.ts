// The interpreter's position in a TwiML call. stored-json.ts maps it to and from `lines.state`.
// Times are in milliseconds, by the database's clock.
import { LIMITS } from '@carillon/protocol';
import type { Flow, Playback, SipDialog } from '@carillon/protocol/internal';
import type {
  Params,
  RecordingPlan,
  SipDestination,
  StatusCallback,
  TwimlAlert,
  Verb,
  VoiceWebhook,
} from '../twiml/verbs.js';
import type { Activity, DialRef, FinalStatus } from './activities.js';

/** The start of the device id of every leg that a TwiML call holds. The call's sid follows it. */
export const TWIML_DEVICE_PREFIX = 'line:';

export type TwimlStatus = 'queued' | 'initiated' | 'ringing' | 'in-progress' | FinalStatus;

/** A SIP phone's binding. An INVITE to it uses the flow and the voice node of its REGISTER. */
export interface RegisteredPhone {
  is: 'binding';
  uri: string;
  flow: Flow;
  nodeId: string;
  srtp: boolean;
  /** Whether its user may call numbers, and so forward a call to one. */
  dialPad?: boolean;
  /** Set if an application dialled it with `<Sip>`. */
  headers?: [string, string][];
}

/** A member's ring in a Carillon call. `until` tells it apart from a later ring of the same member. */
export interface MemberRing {
  userId: string;
  until: number;
  legId: string;
}

export interface SipCallee {
  is: 'sip-callee';
  destination: SipDestination | RegisteredPhone;
  timeoutMs: number;
  /**
   * Whether a carrier may be shown `from`. `vouched` may be. `named` was set by the application, and must be one of the
   * account's numbers. `inherited` came from the parent call, and gives way to the trunk's own caller ID.
   */
  callerId: 'vouched' | 'named' | 'inherited';
  callerName?: string | undefined;
  /** Set if the phone is a SIP device of a member whom a Carillon call is ringing. */
  ring?: MemberRing | undefined;
}

export interface SipState {
  /** Counts outbound INVITEs. It is 0 for an inbound call, and until an outbound call has a route. */
  attempt: number;
  /** The sids of the trunks that have been tried. */
  tried: string[];
  /** Whether another trunk is left to fail over to. */
  hasNextRoute: boolean;
  /** Whether the callee is sending early media. */
  early?: boolean;
  /** The contacts of 3xx responses: those that have been tried, and those that are left. */
  redirects?: { seen: string[]; left: string[] };
  /** The target of a 3xx response from a trunk. */
  target?: { uri: string; number: string } | undefined;
  dialog: SipDialog | null;
  /** The `Sip…` parameters of the call's webhooks. */
  params: Params;
  /** The last digit pressed, so that `*6` is recognised across two inputs. */
  lastDigit: string;
  /** Whether the party has muted itself with `*6`. */
  muted: boolean;
}

/** What created a call. It says who the call's party is: the person or program that hears its prompts. */
export type Origin =
  /** A user called an application, or a number from the dial pad. */
  | { is: 'caller'; identity: string }
  /** `<Client>` or the REST API is calling a user. */
  | { is: 'callee'; identity: string; timeoutMs: number; params: Params }
  /** A Voice SDK device answered a Carillon call. It takes one stream, so a voice node mixes for it. */
  | { is: 'device' }
  /** Another call dialled `<Application>`. */
  | { is: 'application'; depth: number }
  /** A SIP peer called. The caller's number is trusted only if it came by a trunk. */
  | { is: 'sip-caller'; byTrunk: boolean }
  | SipCallee
  /** It records a conference. */
  | { is: 'recorder' }
  /** It plays a conference's beeps and announcements to the users in the Carillon call `callId`. */
  | { is: 'announcer'; callId: string }
  /** It fails in its first step, with this alert. */
  | { is: 'unroutable'; alert: TwimlAlert };

/**
 * Where a script's documents come from, which limits its verbs: `screen` is a noun's `url`, `notice` is a `<Queue>`'s
 * `url`, and `queue` and `conference` are a `waitUrl` or a `HoldUrl`.
 */
export type ScriptRole = 'main' | 'screen' | 'notice' | 'queue' | 'conference';

/** A position in a sequence of TwiML documents. */
export interface Script {
  role: ScriptRole;
  /** The verbs that have not started. */
  verbs: Verb[];
  activity: Activity | null;
  playback: Playback | null;
  /** When the current document arrived. */
  loadedAt: number;
  /** How many documents in a row took no time. It detects a loop of redirects. */
  idleDocuments: number;
}

/** A TwiML call's leg in the group call that carries a conference. */
export interface ConferenceLeg {
  conferenceSid: string;
  name: string;
  legId: string;
  muted: boolean;
  deaf: boolean;
  /** The sids of the participants who are coaching this one. */
  coaches: string[];
  /** Whether the application has subscribed to `speaker` events. */
  speech: boolean;
  /** Identifies the music that is playing, so that a change is noticed. */
  music: string | null;
  /** When hold music may next be restarted. */
  musicAt: number;
}

/** The SFU gateway at which a Voice SDK device's WebRTC ends. */
export interface GatewayRef {
  workerId: string;
  id: string;
  /** The device's DTLS fingerprint. A different one means a new peer connection. */
  fingerprint: string;
  /** The device's latest ICE username fragment. A different one means an ICE restart. */
  iceUfrag?: string;
}

export interface CallState {
  origin: Origin;
  main: Script;
  /** Runs while the main script waits: wait music, or a callee's screening. */
  secondary: Script | null;
  parentDial: DialRef | null;
  conference: ConferenceLeg | null;
  /** Whether it has a row in `participants`. The REST API creates one before the call is answered. */
  hasParticipant: boolean;
  gateway: GatewayRef | null;
  sip: SipState | null;
  /** After an attended transfer, the call whose audio replaces that of this call's party. */
  splice?: string;
  applicationSid: string | null;
  callback: StatusCallback | null;
  /** The next status callback's `SequenceNumber`. */
  sequence: number;
  fallback: VoiceWebhook | null;
  fallbacksUsed: number;
  limitMs: number;
  /** What `Record=true` in the REST API starts at the answer. */
  recordingPlan: RecordingPlan | null;
  /** The recording that the `completed` status callback names. */
  recording: { sid: string; since: number } | null;
  /** DTMF digits that no verb has consumed. */
  digitBuffer: string;
  /** Played in turn over all other audio. `announces` is a conference that gets `announcement-end` afterwards. */
  overlays: (Playback & { announces?: string | undefined })[];
  /** The final status if the call runs out of verbs before it is answered. */
  unansweredStatus: FinalStatus | null;
  /** The `dedupeKey`s of the latest inputs. */
  seenInputs: string[];
}

export type InitialState = Pick<CallState, 'origin' | 'main'> & Partial<CallState>;

/** A TwiML call as the interpreter sees it: the columns that it reads or changes, and its state. */
export interface TwimlCallRecord {
  readonly sid: string;
  readonly accountSid: string;
  readonly parentSid: string | null;
  /** The Carillon call in which its party is a member. */
  readonly callId: string | null;
  readonly direction: string | null;
  readonly from: string;
  readonly to: string;
  readonly createdAt: number;
  status: TwimlStatus;
  answeredAt: number | null;
  endedAt: number | null;
  /** The earliest deadline. The call takes a step then, even with no input. */
  dueAt: number | null;
  trunkSid: string | null;
  /** The empty queue from which its `<Dial>` is waiting to take a call. */
  awaitedQueueSid: string | null;
  state: CallState;
}

export function newState(initial: InitialState): CallState {
  return {
    secondary: null,
    parentDial: null,
    conference: null,
    hasParticipant: false,
    gateway: null,
    sip: null,
    applicationSid: null,
    callback: null,
    sequence: 0,
    fallback: null,
    fallbacksUsed: 0,
    limitMs: LIMITS.lineHours * 3_600_000,
    recordingPlan: null,
    recording: null,
    digitBuffer: '',
    overlays: [],
    unansweredStatus: null,
    seenInputs: [],
    ...initial,
  };
}

export function newScript(role: ScriptRole, verbs: Verb[] = [], activity: Activity | null = null): Script {
  return { role, verbs, activity, playback: null, loadedAt: 0, idleDocuments: 0 };
}

export function newConferenceLeg({ sid, name }: { sid: string; name: string }, legId: string): ConferenceLeg {
  return {
    conferenceSid: sid,
    name,
    legId,
    muted: true,
    deaf: false,
    coaches: [],
    speech: false,
    music: null,
    musicAt: 0,
  };
}

export function newSipState(params: Params = {}): SipState {
  return { attempt: 0, tried: [], hasNextRoute: false, dialog: null, params, lastDigit: '', muted: false };
}

export function ringOf(origin: Origin): MemberRing | undefined {
  return origin.is === 'sip-callee' ? origin.ring : undefined;
}
