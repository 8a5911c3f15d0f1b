// A line and the calls that it has legs in. Each follows the other by its present state, so no change can be missed.
import type { CallStatus, MemberState, Reason } from '@carillon/protocol';
import { PHONE_DOMAIN } from '../../directory/users/user-ref.js';
import type { TwimlCall } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import type { DeferredEffect } from '../engine/deferred-effects.js';
import { pickUp } from '../recordings/recordings.js';
import { LONGEST_WAIT_SEC } from '../twiml/read-prompts.js';
import type { Turn } from './draft.js';
import { followSipCallee } from './sip.js';
import { followRing, handsetErrands } from './sip-device.js';
import { type FinalStatus, LINE_DEVICE, ringOf, stateOf } from './state.js';

export interface HeldLeg {
  id: string;
  callId: string;
  userId: string;
  /** Whether it is the phone's, and not that of a device which the line mixes for. */
  isPhone: boolean;
  live: boolean;
  joined: boolean;
  mutedByHost: boolean;
}

export interface StepFacts {
  /** Unset until the party's call has been started. */
  party:
    | {
        status: CallStatus;
        state: MemberState;
        reason: Reason | null;
        answered: boolean;
        ringUntil: number | null;
      }
    | undefined;
  legs: HeldLeg[];
}

const UNANSWERED: Partial<Record<Reason, FinalStatus>> = {
  busy: 'busy',
  rejected: 'busy',
  timeout: 'no-answer',
  unreachable: 'no-answer',
  failed: 'failed',
};
const REASONS: Partial<Record<string, Reason>> = { busy: 'busy', 'no-answer': 'rejected', failed: 'failed' };

export async function readFacts(tx: Queries, { sid, callId, state }: TwimlCall): Promise<StepFacts> {
  const { origin, room } = stateOf({ state });
  // In one statement, so that the two agree.
  const [facts] = await tx.$queryRaw<[{ party: StepFacts['party'] | null; legs: HeldLeg[] | null }]>`
    SELECT (
      SELECT json_build_object('status', c.status, 'state', m.state, 'reason', m.reason, 'answered', m.joined_at IS NOT NULL,
        'ringUntil', round(extract(epoch FROM m.ring_until) * 1000))
      FROM calls c JOIN members m ON m.call_id = c.id JOIN users u ON u.id = m.user_id
      WHERE c.id = ${callId}::uuid AND (u.id = ${ringOf(origin)?.userId ?? null}::uuid
        OR (u.domain = '' AND u.identity = ${'identity' in origin ? origin.identity : null}))
    ) AS party, (
      SELECT json_agg(json_build_object('id', l.id, 'callId', l.call_id, 'userId', l.user_id, 'isPhone', u.domain = ${PHONE_DOMAIN},
        'live', l.ended_at IS NULL, 'joined', m.state = 'joined', 'mutedByHost', m.muted_by_host) ORDER BY u.domain = '')
      FROM legs l JOIN members m ON (m.call_id, m.user_id) = (l.call_id, l.user_id) JOIN users u ON u.id = l.user_id
      WHERE (l.device_id = ${LINE_DEVICE + sid} AND l.ended_at IS NULL) OR l.id = ${room?.legId ?? null}
    ) AS legs`;
  return { party: facts.party ?? undefined, legs: facts.legs ?? [] };
}

/** The line's live leg in its party's own call: the phone's, or that of the party's device. */
export function ownLeg({ facts, line }: Turn, isPhone: boolean): HeldLeg | undefined {
  return facts.legs.find((leg) => leg.live && leg.callId === line.callId && leg.isPhone === isPhone);
}

async function followCallee(turn: Turn): Promise<void> {
  const { line, facts } = turn;
  if (!facts.party || turn.state.splice) return;
  const { state: standing, reason, answered } = facts.party;
  if (line.status === 'initiated' && !(standing === 'missed' && reason === 'busy'))
    await turn.advance('ringing');
  if (answered) await pickUp(turn);
  if (standing !== 'ringing' && standing !== 'joined')
    turn.hangUp(answered ? 'completed' : UNANSWERED[reason ?? 'ended']);
}

/** Takes the line's status from what its party has done. */
export async function followParty(turn: Turn): Promise<void> {
  const { line, state, facts } = turn;
  const { origin } = state;
  if (line.endedAt) return;
  if (origin.is === 'unroutable') {
    await turn.alert(origin.alert);
    return turn.hangUp('failed');
  }
  if (origin.is === 'sip-callee' && origin.ring) followRing(turn, origin.ring);
  if (origin.is === 'sip-callee') await followSipCallee(turn, origin);
  else if (origin.is === 'callee') await followCallee(turn);
  else if (line.status === 'initiated') await turn.advance('ringing');
  const abandoned =
    origin.is === 'device'
      ? !ownLeg(turn, false)
      : facts.party && !state.sip && !state.splice && !ownLeg(turn, true);
  if (abandoned || (origin.is === 'caller' && facts.party?.state !== 'joined')) turn.hangUp();
  const endsAt = line.answeredAt
    ? line.answeredAt.getTime() + state.limitMs
    : line.createdAt.getTime() + LONGEST_WAIT_SEC * 1000;
  if (turn.reached(endsAt)) turn.hangUp();
}

/** What the calls lack of what the line has become. */
export function callErrands(turn: Turn): DeferredEffect[] {
  const { line, state, facts } = turn;
  const { room, origin } = state;
  const phone = ownLeg(turn, true);
  const seat = facts.legs.find(({ id }) => id === room?.legId);
  const errands = handsetErrands(turn);
  // A callee who did not pick up has not refused the call, as an application has that rejects it.
  const ending =
    state.refusal === 'no-answer' && line.status === 'no-answer' ? 'timeout' : REASONS[line.status];
  if (!line.endedAt && origin.is === 'callee' && !facts.party) errands.push({ is: 'ring', callee: origin });
  if (origin.is === 'caller' && phone && turn.answered && facts.party?.status === 'ringing')
    errands.push({ is: 'answer', leg: phone });
  if (seat?.live && seat.mutedByHost) errands.push({ is: 'unmute', leg: seat });
  for (const leg of facts.legs) {
    const own = leg.callId === line.callId;
    // A callee who has transferred the call is free for the next.
    const kept = own ? !(origin.is === 'callee' && state.splice) : leg === seat;
    if (leg.live && (line.endedAt || !kept))
      errands.push({ is: 'hangup', leg, reason: (own && ending) || 'hangup' });
  }
  // Last, since a device has one leg in a call, and the line may be going back into the one that it has left.
  if (room && !seat)
    errands.push({ is: 'sit', room, announcesIn: origin.is === 'announcer' ? origin.callId : undefined });
  return errands;
}
