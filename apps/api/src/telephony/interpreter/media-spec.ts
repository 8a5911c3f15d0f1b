// Derives what a voice node should do for a call. The keys `party`, `room` and `hears` are `MediaSpec`'s.
import type { MediaSpec } from '@carillon/protocol/internal';
import type { LegFacts } from './inputs.js';
import { ownLeg } from './party.js';
import { transferee } from './sip.js';
import { type CallState, ringOf, type TwimlCallRecord } from './state.js';

/** The callee whose early media, such as a carrier's announcement, replaces ringback. It must be the only one ringing. */
function earlyMediaSid({ main }: CallState): string | undefined {
  const [only, ...others] = main.activity?.is === 'dial' ? main.activity.ringing : [];
  return only?.early && others.length === 0 ? only.sid : undefined;
}

function partyOf(call: TwimlCallRecord, facts: LegFacts): MediaSpec['party'] {
  const { origin, parentDial, gateway, sip, main, splice } = call.state;
  if (splice) return { is: 'splice', sid: splice };
  if (sip) {
    const dial = main.activity?.is === 'dial' ? main.activity.verb : undefined;
    return {
      is: 'sip',
      attempt: sip.attempt,
      dialog: sip.dialog,
      answered: call.answeredAt !== null,
      early: earlyMediaSid(call.state) !== undefined || (dial !== undefined && dial.ringTone !== 'us'),
      refers: transferee(call.state) !== undefined,
    };
  }
  if (origin.is === 'application') return parentDial && { is: 'line', sid: parentDial.sid };
  if (ownLeg(call, facts, 'device'))
    return gateway && { is: 'gateway', worker_id: gateway.workerId, gateway_id: gateway.id };
  const phone = ownLeg(call, facts, 'phone');
  return phone ? { is: 'seat', leg_id: phone.id } : null;
}

function groupLegOf({ origin, conference, sip }: CallState, { legs }: LegFacts): MediaSpec['room'] {
  const deviceLeg = origin.is === 'device' || ringOf(origin) ? legs.find(({ live }) => live) : undefined;
  const legId = deviceLeg?.id ?? conference?.legId;
  if (!legId || !legs.some(({ id, live, joined }) => id === legId && live && joined)) return null;
  return {
    leg_id: legId,
    muted: conference?.muted ?? sip?.muted ?? false,
    deaf: conference?.deaf ?? false,
    ...(origin.is === 'announcer' && { announcer: true }),
  };
}

function mixedCallsOf(state: CallState): MediaSpec['hears'] {
  const { activity } = state.main;
  const peer = activity?.is === 'dial' && activity.bridgedAt !== null ? activity.peer : null;
  if (peer?.isApplication) return [{ sid: peer.sid, side: 'ear' }];
  const dial =
    activity?.is === 'dialled' ? state.parentDial : activity?.is === 'enqueue' ? activity.dequeuedBy : null;
  const bridgedTo = dial?.stage === 'bridged' ? dial.sid : undefined;
  return [...(state.conference?.coaches ?? []), earlyMediaSid(state), bridgedTo, peer?.sid]
    .filter((sid) => sid !== undefined)
    .map((sid) => ({ sid, side: 'voice' }));
}

/** Null if the call needs no voice node: it has ended, or it is only ringing a user. The engine adds the recordings. */
export function mediaSpecOf(
  call: TwimlCallRecord,
  facts: LegFacts,
): Omit<MediaSpec, 'revision' | 'takes'> | null {
  const { state } = call;
  const answered = call.answeredAt !== null;
  if (call.endedAt !== null || (state.origin.is === 'callee' && !answered)) return null;
  const groupLeg = groupLegOf(state, facts);
  const canPlay = state.origin.is === 'announcer' ? groupLeg !== null : answered;
  // The parent hears an `<Application>` only from its own next step, and would miss the start of the first prompt.
  const awaitsBridge = state.origin.is === 'application' && state.parentDial?.stage === 'ready';
  return {
    sid: call.sid,
    party: partyOf(call, facts),
    // Twilio's SDK reaches its voice node through a gateway, where no SFU's policy applies.
    ...(ownLeg(call, facts, 'device')?.silenced && { silenced: true }),
    room: groupLeg,
    hears: mixedCallsOf(state),
    playback:
      earlyMediaSid(state) || awaitsBridge ? null : (state.secondary?.playback ?? state.main.playback),
    overlays: state.overlays.slice(0, canPlay ? 1 : 0).map(({ id, cues }) => ({ id, cues })),
    speech: state.conference?.speech ?? false,
  };
}
