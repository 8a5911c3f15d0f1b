// A line whose SIP phone is a member's device in an ordinary call.
import type { Command } from '../../calls/lifecycle/commands.js';
import type { CallRecord, MemberRecord } from '../../calls/lifecycle/state.js';
import { pushProgress } from '../../delivery/push/push-queue.js';
import { liveConnections } from '../../directory/users/connections.js';
import { PHONE_DOMAIN } from '../../directory/users/user-ref.js';
import type { TwimlCall } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { newId } from '../../platform/ids.js';
import type { DeferredEffect } from '../engine/deferred-effects.js';
import { linesHearing } from '../store/dtmf-targets.js';
import { once } from '../twiml/read-prompts.js';
import type { Turn } from './draft.js';
import { ringOf, type SipCallee, stateOf } from './state.js';

export function followRing(turn: Turn, { until }: NonNullable<SipCallee['ring']>): void {
  const { party, legs } = turn.facts;
  if (legs.some(({ live }) => live) || party?.ringUntil === until) return;
  // To a phone that is still ringing, `completed` says that another has answered.
  turn.hangUp(party?.state === 'joined' ? 'completed' : undefined);
}

export function handsetErrands(turn: Turn): DeferredEffect[] {
  const { line, state, facts } = turn;
  const ring = ringOf(state.origin);
  if (!ring) return [];
  const silenced = facts.legs.find(({ live, mutedByHost }) => live && mutedByHost);
  if (silenced) return [{ is: 'unmute', leg: silenced }];
  return !line.endedAt && turn.answered && facts.party?.ringUntil === ring.until
    ? [{ is: 'pick_up', ring }]
    : [];
}

/** Whether the keys complete `*6`, which most meeting services mute by. It confirms that with a tone. */
export function togglesMute({ state }: Turn, digits: string): boolean {
  const { sip } = state;
  if (!sip || !digits) return false;
  const pressed = (sip.lastKey + digits).includes('*6');
  sip.lastKey = digits.slice(-1);
  if (pressed) state.overlays = [{ id: newId(), cues: [once({ is: 'tune', name: 'beep' })] }];
  return pressed;
}

export async function stepHandset(turn: Turn): Promise<void> {
  const {
    tx,
    line,
    facts,
    state: { sip },
  } = turn;
  const [leg, digits] = [facts.legs.find(({ live }) => live), turn.takeKeys()];
  if (!sip || !leg) return;
  // A phone cannot lift a host's mute, so it becomes its own.
  sip.muted ||= leg.mutedByHost;
  if (digits) {
    const { own } = await linesHearing(tx, leg.callId, line.to);
    if (own) await turn.post(own, { is: 'digits', digits });
    else if (togglesMute(turn, digits)) sip.muted = !sip.muted;
  }
  // A number is not left on a paid call that everyone else has gone from.
  const company = { callId: leg.callId, state: 'joined' as const, user: { domain: { not: PHONE_DOMAIN } } };
  if (leg.isPhone && (await tx.member.count({ where: company })) === 0) turn.hangUp();
}

/** What a phone's refusal means for the ring. Only Decline speaks for the member's other devices. */
export async function refusalBy(
  tx: Queries,
  line: TwimlCall,
  call: CallRecord,
  { user }: MemberRecord,
): Promise<Command | null> {
  const userId = user.id;
  if (stateOf(line).sip?.params['SipResponseCode'] === '603')
    return { type: 'reject', userId, reason: 'rejected' };
  const phones = await tx.twimlCall.count({
    where: { callId: call.id, to: line.to, direction: 'outbound-dial', parentSid: null, endedAt: null },
  });
  const { sent: reached, pending: sought } = await pushProgress(tx, call, [userId]);
  const sockets = (await liveConnections(tx, [userId])).filter(({ rings }) => rings);
  if (phones + reached.length + sought.length + sockets.length > 0) return null;
  return {
    type: 'miss',
    userId,
    reason: line.status === 'busy' ? 'busy' : line.status === 'no-answer' ? 'timeout' : 'unreachable',
  };
}
