import type { MediaSpec, RecordingSpec } from '@carillon/protocol/internal';
import { transferee } from './sip.js';
import { ownLeg } from './party.js';
import { ringOf } from './state.js';
import type { Turn } from './draft.js';

/** The one callee whose own sound, such as a carrier's announcement, is heard in place of ringback. */
function earlyCallee({ state: { main } }: Turn): string | undefined {
  const [only, ...others] = main.activity?.is === 'dial' ? main.activity.ringing : [];
  return only?.early && others.length === 0 ? only.sid : undefined;
}

function partyOf(turn: Turn): MediaSpec['party'] {
  const { origin, link, gateway, sip, main, splice } = turn.state;
  if (splice) return { is: 'splice', sid: splice };
  if (sip) {
    const dial = main.activity?.is === 'dial' ? main.activity.verb : undefined;
    const early = earlyCallee(turn) !== undefined || (dial !== undefined && dial.ringTone !== 'us');
    return {
      is: 'sip',
      attempt: sip.attempt,
      dialog: sip.dialog,
      answered: turn.answered,
      early,
      refers: transferee(turn) !== undefined,
    };
  }
  if (origin.is === 'application') return link && { is: 'line', sid: link.sid };
  if (ownLeg(turn, false))
    return gateway && { is: 'gateway', worker_id: gateway.workerId, gateway_id: gateway.id };
  const phone = ownLeg(turn, true);
  return phone ? { is: 'seat', leg_id: phone.id } : null;
}

function roomOf(turn: Turn): MediaSpec['room'] {
  const { origin, room, sip } = turn.state;
  const own = origin.is === 'device' || ringOf(origin) ? turn.facts.legs.find(({ live }) => live) : undefined;
  const legId = own?.id ?? room?.legId;
  const seated = turn.facts.legs.some(({ id, live, joined }) => id === legId && live && joined);
  return legId && seated
    ? {
        leg_id: legId,
        muted: room?.muted ?? sip?.muted ?? false,
        deaf: room?.deaf ?? false,
        ...(origin.is === 'announcer' && { announcer: true }),
      }
    : null;
}

function heardBy(turn: Turn): MediaSpec['hears'] {
  const { main, link, room } = turn.state;
  const { activity } = main;
  const early = earlyCallee(turn);
  const voices = [...(room?.coaches ?? []), ...(early ? [early] : [])];
  const bridge = activity?.is === 'linked' ? link : activity?.is === 'enqueue' ? activity.taker : null;
  if (bridge?.stage === 'bridged') voices.push(bridge.sid);
  const peer = activity?.is === 'dial' && activity.bridgedAt !== null ? activity.peer : null;
  if (peer?.isApplication) return [{ sid: peer.sid, side: 'ear' }];
  return [...voices, ...(peer ? [peer.sid] : [])].map((sid) => ({ sid, side: 'voice' }));
}

/** What a voice node should be doing for the line. One that is only being rung needs none. */
export async function soundOf(turn: Turn): Promise<Omit<MediaSpec, 'revision'> | null> {
  const { line, state, tx } = turn;
  if (line.endedAt || (state.origin.is === 'callee' && !turn.answered)) return null;
  const takes = await tx.$queryRaw<RecordingSpec[]>`
    SELECT sid, track, pause, silence_ms FROM recordings
    WHERE line_sid = ${line.sid} AND status IN ('in-progress', 'paused') ORDER BY sid`;
  const room = roomOf(turn);
  const canPlay = state.origin.is === 'announcer' ? room !== null : turn.answered;
  return {
    sid: line.sid,
    party: partyOf(turn),
    room,
    hears: heardBy(turn),
    playback: earlyCallee(turn) ? null : (state.aside?.playback ?? state.main.playback),
    overlays: state.overlays.slice(0, canPlay ? 1 : 0).map(({ id, cues }) => ({ id, cues })),
    takes,
    speech: state.room?.speech ?? false,
  };
}
