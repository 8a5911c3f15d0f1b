// What the interpreter is given: one input, and the facts that were read at the start of the step.
import type { CallStatus, MemberState, Reason } from '@carillon/protocol';
import type { Cue, MediaReport } from '@carillon/protocol/internal';
import type { Params, TwimlAlert, TwimlDocument, VoiceWebhook } from '../twiml/verbs.js';
import type { DialPeer, FinalStatus } from './activities.js';
import type { ResourceReply } from './effects.js';
import type { CallState, GatewayRef } from './state.js';

/** From a dialled or dequeued call to the `<Dial>` that has it. */
export interface DialProgress {
  is: 'progress';
  dialId: string;
  sid: string;
  /** `early` means that early media has started or, with `ceased`, stopped. */
  stage: DialPeer['stage'] | 'early';
  ceased?: boolean;
  sip?: Params | undefined;
  outcome?: FinalStatus;
  returned?: Params;
  redirected?: boolean;
}

/** Where a redirected call gets its next document. */
export type Instructions = { webhook: VoiceWebhook; params?: Params } | { document: TwimlDocument };

/** An input that waits in `line_inputs` for the call's next step. */
export type CallInput = (
  | MediaReport
  | DialProgress
  /** Only causes a step, because a row that the call reads has changed. */
  | { is: 'wake' }
  | { is: 'fetched'; id: string; document?: TwimlDocument; failure?: TwimlAlert }
  /** From a `<Dial>` to a call that it dialled or dequeued. */
  | { is: 'bridge'; dialId: string; recording: CallState['recording'] }
  | { is: 'release'; dialId: string }
  | { is: 'dequeue'; by: string; dialId: string; queueSid: string; notice: VoiceWebhook | null }
  /** DTMF from the other end of a bridge. */
  | { is: 'relay'; from: string; digits: string }
  | { is: 'overlay'; cues: Cue[]; announces?: string | undefined }
  | { is: 'gateway'; gateway: GatewayRef }
  /** The conference's group call would not let the leg join. */
  | { is: 'join-refused'; legId: string; alert: TwimlAlert; code?: string }
  | { is: 'redirect'; to: Instructions }
  /** The other end of a bridge has sent a REFER. */
  | { is: 'transfer'; dialId: string; to: Instructions }
  | { is: 'splice'; sid: string }
  | { is: 'configure'; change: Partial<Pick<CallState, 'callback' | 'fallback' | 'limitMs'>> }
  /** `cancel` does nothing to a call that has been answered. */
  | { is: 'hangup' | 'cancel' }
  | { is: 'fail'; alert: TwimlAlert }
) & {
  /** Set by a sender that may retry. A second input with the same key is ignored. */
  dedupeKey?: string | undefined;
};

export type InterpreterInput =
  | CallInput
  /** Follows the stored inputs in every step. It applies the facts and the time, and sets `dueAt` afresh. */
  | { is: 'tick' }
  /** Answers the `request` of the previous result. No other input may come between the two. */
  | { is: 'reply'; reply: ResourceReply };

/** A leg that the TwiML call holds in a Carillon call. */
export interface HeldLeg {
  id: string;
  callId: string;
  userId: string;
  /** True for the leg of a phone member, and false for that of a user's device which the call mixes for. */
  isPhone: boolean;
  live: boolean;
  /** False while its member waits in the lobby. */
  joined: boolean;
  mutedByHost: boolean;
  /** Whether the call's media policy withholds its microphone. */
  silenced?: boolean;
}

/** The party's membership of the Carillon call `callId`. */
export interface PartyMember {
  status: CallStatus;
  state: MemberState;
  reason: Reason | null;
  answered: boolean;
  ringUntil: number | null;
}

export type LegFacts = Pick<StepFacts, 'party' | 'legs'>;

export interface StepFacts {
  /** Undefined until the party's Carillon call has been started. */
  party: PartyMember | undefined;
  legs: HeldLeg[];
  /** For an announcer or a SIP device: whether any member who is not a phone is joined to its Carillon call. */
  hasUsers: boolean;
  /** The replica that is taking this step. */
  replicaId: string;
  /** Of the other replicas that have claimed a fetch, those that are still running. */
  liveReplicaIds: string[];
  publicUrl: string;
  /** 32 random hex digits, different for each input. New ids are derived from them. */
  seed: string;
}
