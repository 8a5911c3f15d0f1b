// A TwiML call whose SIP phone is a member's device in a Carillon call.
import { once } from '../twiml/verbs.js';
import type { DeferredEffect, ReplyTo } from './effects.js';
import type { LegFacts } from './inputs.js';
import { type MemberRing, ringOf, type TwimlCallRecord } from './state.js';
import type { Step } from './step.js';

/** Hangs up once the phone has no leg and its ring is over. */
export function followRing(step: Step, { until }: MemberRing): void {
  const { party, legs } = step.facts;
  if (legs.some(({ live }) => live) || party?.ringUntil === until) return;
  // `completed` tells a phone that is still ringing that another device has answered.
  step.hangUp(party?.state === 'joined' ? 'completed' : undefined);
}

export function sipDeviceEffects(call: TwimlCallRecord, { party, legs }: LegFacts): DeferredEffect[] {
  const ring = ringOf(call.state.origin);
  if (!ring) return [];
  const muted = legs.find(({ live, mutedByHost }) => live && mutedByHost);
  if (muted) return [{ is: 'unmute', leg: muted }];
  const accepts = call.endedAt === null && call.answeredAt !== null && party?.ringUntil === ring.until;
  return accepts ? [{ is: 'accept-ring', ring }] : [];
}

/** Whether the digits complete `*6`, the mute code of most meeting services. If so, it plays a beep. */
export function togglesMute(step: Step, digits: string): boolean {
  const { sip } = step.state;
  if (!sip || !digits) return false;
  const pressed = (sip.lastDigit + digits).includes('*6');
  sip.lastDigit = digits.slice(-1);
  if (pressed) step.state.overlays = [{ id: step.nextId(), cues: [once({ is: 'tune', name: 'beep' })] }];
  return pressed;
}

export function advanceSipDevice(step: Step): void {
  const { sip } = step.state;
  const leg = step.facts.legs.find(({ live }) => live);
  const digits = step.takeDigits();
  if (!sip || !leg) return;
  // A phone cannot lift a host's mute, so the mute becomes the phone's own, which `*6` lifts.
  sip.muted ||= leg.mutedByHost;
  if (digits) return step.ask({ is: 'find-dtmf-target', callId: leg.callId, digits });
  // A dialled number costs money, so it is hung up when the last user leaves.
  if (leg.isPhone && !step.facts.hasUsers) step.hangUp();
}

export function onDtmfTargetFound(step: Step, { result, digits }: ReplyTo<'find-dtmf-target'>): void {
  const { sip } = step.state;
  if (result) step.send(result.sid, { is: 'digits', digits });
  else if (sip && togglesMute(step, digits)) sip.muted = !sip.muted;
}
