// What the interpreter asks the engine to do.
import type { Reason } from '@carillon/protocol';
import type { Cue, SipReport } from '@carillon/protocol/internal';
import type {
  ConferenceNoun,
  DialVerb,
  EnqueueVerb,
  Music,
  Noun,
  Params,
  RecordingPlan,
  TwimlAlert,
  VoiceWebhook,
} from '../twiml/verbs.js';
import type { DialRef, RingingCall } from './activities.js';
import type { CallInput, HeldLeg } from './inputs.js';
import type {
  ConferenceLeg,
  GatewayRef,
  MemberRing,
  Origin,
  SipCallee,
  SipState,
  TwimlStatus,
} from './state.js';

/** A write. The engine makes these in order, in the step's transaction. */
export type StepEffect =
  | { is: 'send'; to: string[]; input: CallInput }
  | { is: 'callback'; webhook: VoiceWebhook; params: Params }
  | { is: 'alert'; alert: TwimlAlert }
  | ({ is: 'start-recording' } & NewRecording)
  /** With no `sid`, it stops all of the call's recordings. */
  | { is: 'stop-recording'; sid?: string }
  /** Requests a `<Record>`'s action after a hang-up, as soon as the recording's duration is known. */
  | { is: 'record-action'; sid: string; webhook: VoiceWebhook; params: Params }
  | { is: 'leave-queue' }
  | { is: 'leave-conference'; reason: string; status: TwimlStatus }
  | { is: 'toggle-mute' }
  | { is: 'report-speech'; speaking: boolean }
  | { is: 'end-announcement'; conferenceSid: string; byAnnouncer: boolean }
  /** Passes on an overlay that reached an announcer after it had ended. */
  | { is: 'forward-overlay'; cues: Cue[]; announces: string | undefined };

export interface NewRecording {
  sid: string;
  source: 'RecordVerb' | 'DialVerb' | 'Conference' | 'OutboundAPI' | 'StartCallRecordingAPI';
  plan: RecordingPlan;
  silenceMs?: number | null;
  conferenceSid?: string;
}

/** Needs the network or a Carillon call's lock, so the engine does it after the commit. Each is safe to repeat. */
export type DeferredEffect =
  | { is: 'fetch'; id: string; webhook: VoiceWebhook; params: Params }
  | { is: 'ring'; callee: Origin & { is: 'callee' } }
  /** Joins the conference's group call, or starts it. An announcer only joins the call `announcesIn`. */
  | { is: 'join-group-call'; conference: ConferenceLeg; announcesIn: string | undefined }
  | { is: 'answer' | 'unmute'; leg: HeldLeg }
  | { is: 'hangup'; leg: HeldLeg; reason: Reason }
  | { is: 'close-gateway'; gateway: GatewayRef }
  /** A SIP device has answered a member's ring. */
  | { is: 'accept-ring'; ring: MemberRing }
  /** A SIP device has stopped ringing. `declined` means that it answered 603. */
  | { is: 'end-ring'; ring: MemberRing; declined: boolean };

interface RouteRequest {
  origin: SipCallee;
  sip: SipState;
}

/** How a SIP attempt ended. */
export type SipFailure = Pick<SipReport, 'code' | 'fault'>;

/** Needs rows that calls share. The engine answers it in the same transaction, with a `reply` input. */
export type ResourceRequest =
  | ({ is: 'create-children'; nouns: Noun[]; parentDial: DialRef; origin: Origin } & Pick<
      DialVerb,
      'callerId' | 'timeoutMs'
    >)
  | { is: 'find-queue'; name: string }
  | { is: 'join-queue'; verb: EnqueueVerb }
  | { is: 'take-from-queue'; queueSid: string }
  | { is: 'read-queue'; queueSid: string }
  | { is: 'join-conference'; noun: ConferenceNoun; hasParticipant: boolean }
  /** Starts the conference if it is due, and reads the participant. */
  | { is: 'sync-participant'; mutedByHost: boolean }
  | { is: 'read-recording'; sid: string }
  | { is: 'find-meeting'; pin: string }
  | { is: 'find-dtmf-target'; callId: string; digits: string }
  | ({ is: 'route'; isFailover: boolean } & RouteRequest)
  | ({ is: 'follow-redirect'; contacts: string[]; failure: SipFailure } & RouteRequest);

export interface ParticipantStatus {
  started: boolean;
  muted: boolean;
  hold: boolean;
  coaching: boolean;
  coaches: string[];
  reportsSpeech: boolean;
  holdMusic: Music;
  waitMusic: Music;
}

/** `origin` and `sip` replace the call's own. `alert` says why there is no further attempt. */
export interface RouteResult extends RouteRequest {
  trunkSid: string | null;
  alert: TwimlAlert | undefined;
}

/** Null means that the row does not exist or, when joining a queue, that it is full. */
interface ResourceResults {
  'create-children': RingingCall[];
  'find-queue': { queueSid: string } | null;
  'join-queue': { queueSid: string } | null;
  'take-from-queue': { sid: string; since: number } | null;
  /** The parameters of a request to `waitUrl`. */
  'read-queue': Params;
  'join-conference': { conference: ConferenceLeg } | { alert: TwimlAlert } | null;
  'sync-participant': ParticipantStatus | null;
  'read-recording': { status: string; durationMs: number } | null;
  'find-meeting': { channelId: string } | null;
  'find-dtmf-target': { sid: string } | null;
  route: RouteResult;
  'follow-redirect': RouteResult;
}

export type ReplyTo<Kind extends ResourceRequest['is']> = Extract<ResourceRequest, { is: Kind }> & {
  result: ResourceResults[Kind];
};

/** A request with its result. */
export type ResourceReply = { [Kind in ResourceRequest['is']]: ReplyTo<Kind> }[ResourceRequest['is']];
