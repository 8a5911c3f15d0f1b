// A call whose party is a SIP peer: its attempts, their responses, and REFER.
import type { SipReport } from '@carillon/protocol/internal';
import { headerParams } from '../twiml/formats.js';
import { CODES, type TwimlAlert, type VoiceWebhook } from '../twiml/verbs.js';
import type { FinalStatus } from './activities.js';
import type { ReplyTo, RouteResult, SipFailure } from './effects.js';
import type { CallState, SipCallee, SipState } from './state.js';
import type { Step } from './step.js';

const STATUS_BY_CODE: Record<number, FinalStatus> = {
  486: 'busy',
  600: 'busy',
  603: 'busy',
  408: 'no-answer',
  480: 'no-answer',
  487: 'no-answer',
};

/** Whether a response, or the lack of one, is the trunk's failure and not the callee's answer. */
const isTrunkFault = (code: number | undefined): boolean =>
  code === undefined || [401, 402, 403, 407, 408, 488].includes(code) || (code >= 500 && code < 600);

export function followSipCallee(step: Step, origin: SipCallee): void {
  const { sip } = step.state;
  if (!sip || step.answered || step.ending) return;
  if (sip.attempt === 0) step.ask({ is: 'route', origin, sip, isFailover: false });
  else if (step.reached(step.call.createdAt + origin.timeoutMs)) step.hangUp('no-answer');
}

/** The parent's `<Dial>` plays early media in place of ringback. */
function setEarlyMedia(step: Step, sip: SipState, early: boolean): void {
  const { parentDial } = step.state;
  if (parentDial && early !== (sip.early ?? false))
    step.reportProgress(parentDial, 'early', { ceased: !early });
  sip.early = early;
}

/** The parent gets the alert too, because a developer who looks up a failed `<Dial>` has the parent's sid. */
function failUnrouted(step: Step, alert: TwimlAlert): void {
  const { parentSid } = step.call;
  step.alert(alert);
  if (parentSid) step.send(parentSid, { is: 'alert', ...alert });
  step.hangUp('failed');
}

function adoptRoute({ call, state }: Step, { origin, sip, trunkSid }: RouteResult): void {
  state.origin = origin;
  state.sip = sip;
  call.trunkSid = trunkSid;
}

export function onRouted(step: Step, { result, isFailover }: ReplyTo<'route'>): void {
  adoptRoute(step, result);
  if (!result.alert) result.sip.params = {};
  else if (isFailover) step.hangUp('failed');
  else failUnrouted(step, result.alert);
}

export function onRedirectFollowed(
  step: Step,
  { result, contacts, failure }: ReplyTo<'follow-redirect'>,
): void {
  adoptRoute(step, result);
  if (!result.alert) result.sip.params = {};
  else if (contacts.length > 0) failUnrouted(step, result.alert);
  else failAttempt(step, result.origin, result.sip, failure);
}

/** Tries the next trunk, or ends the call with the status that the response means. */
function failAttempt(step: Step, origin: SipCallee, sip: SipState, { code, fault }: SipFailure): void {
  const { status, trunkSid } = step.call;
  const finalStatus = STATUS_BY_CODE[code ?? 0] ?? 'failed';
  const failsOver = sip.hasNextRoute && isTrunkFault(code) && status !== 'ringing';
  if (finalStatus === 'failed' || failsOver)
    step.alert({
      code: CODES.sipFailed,
      message: fault ?? `${trunkSid ? `The trunk ${trunkSid}` : 'The SIP peer'} answered ${code}.`,
      warning: failsOver,
    });
  if (failsOver) step.ask({ is: 'route', origin, sip, isFailover: true });
  else step.hangUp(finalStatus);
}

function onSipEnded(step: Step, sip: SipState, { code, fault, contacts = [] }: SipReport): void {
  const { origin } = step.state;
  if (origin.is !== 'sip-callee' || step.answered) {
    if (fault) step.alert({ code: CODES.sipFailed, message: fault });
    return step.hangUp(fault ? 'failed' : undefined);
  }
  setEarlyMedia(step, sip, false);
  // After a 6xx, no other contact may be tried (RFC 3261, section 21.6).
  if (contacts.length > 0 || (sip.redirects?.left.length && (code ?? 0) < 600))
    step.ask({ is: 'follow-redirect', origin, sip, contacts, failure: { code, fault } });
  else failAttempt(step, origin, sip, { code, fault });
}

export function onSipReport(step: Step, report: SipReport): void {
  const { sip } = step.state;
  const { attempt, stage, call_id, code, headers = [], dialog } = report;
  if (attempt !== sip?.attempt) return;
  Object.assign(
    sip.params,
    call_id && { SipCallId: call_id },
    code && { SipResponseCode: String(code) },
    headerParams(headers),
  );
  sip.dialog = dialog ?? sip.dialog;
  if (stage === 'ended') return onSipEnded(step, sip, report);
  if (stage === 'answered') return step.answer();
  if (step.call.status === 'initiated') step.setStatus('ringing');
  setEarlyMedia(step, sip, stage === 'early');
}

/**
 * The other end of the call's bridge, if the `<Dial>` has a `referUrl`. An `<Application>` cannot be transferred,
 * because it may be another account's.
 */
export function transferee({
  main,
  parentDial,
}: CallState): { sid: string; dialId: string; refer: VoiceWebhook } | undefined {
  const { activity } = main;
  if (activity?.is !== 'dial')
    return parentDial?.refer && parentDial.stage === 'bridged'
      ? { ...parentDial, refer: parentDial.refer }
      : undefined;
  const { id, peer, verb, bridgedAt } = activity;
  return verb.refer && peer && !peer.isApplication && bridgedAt !== null
    ? { sid: peer.sid, dialId: id, refer: verb.refer }
    : undefined;
}

/** The party that sent the REFER leaves, and the other end runs the document at `referUrl`. */
export function onRefer(step: Step, target: string): void {
  const other = transferee(step.state);
  if (!other) return;
  const to = { webhook: other.refer, params: { ReferTransferTarget: target } };
  step.send(other.sid, { is: 'transfer', dialId: other.dialId, to });
}
