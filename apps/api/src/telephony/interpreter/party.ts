// Keeps a TwiML call and its legs in Carillon calls in agreement. Each side is compared with the other's current
// state, so that no missed change can leave them apart.
import type { Reason } from '@carillon/protocol';
import { LONGEST_WAIT_SEC } from '../twiml/verbs.js';
import type { FinalStatus } from './activities.js';
import type { DeferredEffect } from './effects.js';
import type { HeldLeg, LegFacts } from './inputs.js';
import { followSipCallee } from './sip.js';
import { followRing, sipDeviceEffects } from './sip-device.js';
import type { TwimlCallRecord, TwimlStatus } from './state.js';
import type { Step } from './step.js';

const UNANSWERED: Partial<Record<Reason, FinalStatus>> = {
  busy: 'busy',
  rejected: 'busy',
  timeout: 'no-answer',
  unreachable: 'no-answer',
  failed: 'failed',
};
const HANGUP_REASONS: Partial<Record<TwimlStatus, Reason>> = {
  busy: 'busy',
  'no-answer': 'rejected',
  failed: 'failed',
};

/** The live leg in the party's own Carillon call: that of the phone member, or that of the party's device. */
export function ownLeg(
  { callId }: TwimlCallRecord,
  { legs }: LegFacts,
  kind: 'phone' | 'device',
): HeldLeg | undefined {
  return legs.find((leg) => leg.live && leg.callId === callId && leg.isPhone === (kind === 'phone'));
}

function followCallee(step: Step): void {
  const { call, facts } = step;
  if (!facts.party || step.state.splice) return;
  const { state, reason, answered } = facts.party;
  if (call.status === 'initiated' && !(state === 'missed' && reason === 'busy')) step.setStatus('ringing');
  if (answered) step.answer();
  if (state !== 'ringing' && state !== 'joined')
    step.hangUp(answered ? 'completed' : UNANSWERED[reason ?? 'ended']);
}

/** Sets the call's status from what its party has done, and enforces its time limit. */
export function followParty(step: Step): void {
  const { call, state, facts } = step;
  const { origin } = state;
  if (call.endedAt !== null) return;
  if (origin.is === 'unroutable') {
    step.alert(origin.alert);
    return step.hangUp('failed');
  }
  if (origin.is === 'sip-callee' && origin.ring) followRing(step, origin.ring);
  if (origin.is === 'sip-callee') followSipCallee(step, origin);
  else if (origin.is === 'callee') followCallee(step);
  else if (call.status === 'initiated') step.setStatus('ringing');
  if (step.request) return;

  const lostLeg =
    origin.is === 'device'
      ? !ownLeg(call, facts, 'device')
      : facts.party && !state.sip && !state.splice && !ownLeg(call, facts, 'phone');
  if (lostLeg || (origin.is === 'caller' && facts.party?.state !== 'joined')) step.hangUp();
  const endsAt =
    call.answeredAt === null ? call.createdAt + LONGEST_WAIT_SEC * 1000 : call.answeredAt + state.limitMs;
  if (step.reached(endsAt)) step.hangUp();
}

/** The commands that would make Carillon calls agree with a TwiML call. Every step repeats those still needed. */
export function legEffects(call: TwimlCallRecord, facts: LegFacts): DeferredEffect[] {
  const { conference, origin, splice, unansweredStatus } = call.state;
  const ended = call.endedAt !== null;
  const phone = ownLeg(call, facts, 'phone');
  const conferenceLeg = facts.legs.find(({ id }) => id === conference?.legId);
  const effects = sipDeviceEffects(call, facts);
  // `no-answer` is also the status after `<Reject>`, which the caller sees as `rejected`.
  const timedOut = unansweredStatus === 'no-answer' && call.status === 'no-answer';
  const reason = timedOut ? 'timeout' : HANGUP_REASONS[call.status];

  if (!ended && origin.is === 'callee' && !facts.party) effects.push({ is: 'ring', callee: origin });
  if (origin.is === 'caller' && phone && call.answeredAt !== null && facts.party?.status === 'ringing')
    effects.push({ is: 'answer', leg: phone });
  if (conferenceLeg?.live && conferenceLeg.mutedByHost) effects.push({ is: 'unmute', leg: conferenceLeg });
  for (const leg of facts.legs) {
    const own = leg.callId === call.callId;
    // A callee who has transferred the call is freed to take another.
    const kept = own ? !(origin.is === 'callee' && splice) : leg === conferenceLeg;
    if (leg.live && (ended || !kept))
      effects.push({ is: 'hangup', leg, reason: (own && reason) || 'hangup' });
  }
  // After the hang-ups, because a device has one leg in a call and may be rejoining the call that it has just left.
  if (conference && !conferenceLeg) {
    const announcesIn = origin.is === 'announcer' ? origin.callId : undefined;
    effects.push({ is: 'join-group-call', conference, announcesIn });
  }
  return effects;
}
