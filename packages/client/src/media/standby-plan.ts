// What to subscribe to ahead of time, so that no SFU's loss needs a negotiation.
import { type Standby, trackKey, type Want } from '@carillon/protocol';
import { type Slot, wantOf } from './plan.js';

/** The track that would take a slot's place if its sender moved. Once it has, there is none. */
function successorOf(slot: Slot, standbys: Standby[]): { want: Want; sharesNode: boolean } | undefined {
  const standby = standbys.find(({ leg_id }) => leg_id === slot.leg_id);
  const track = standby?.tracks.find(({ id, source }) => source === slot.source && id !== slot.track_id);
  return (
    standby && track && { want: { ...wantOf(slot), track_id: track.id }, sharesNode: standby.shares_node }
  );
}

/** A sender on this leg's node moves with it. Any other stays, and its track waits here, paused. */
export function wantsOfStandby(plan: Slot[], standbys: Standby[]): Want[] {
  return plan.map((slot) => {
    const next = successorOf(slot, standbys);
    return next?.sharesNode ? next.want : { ...wantOf(slot), paused: true };
  });
}

/**
 * The plan, and the successors of senders on other nodes. Just after this leg has moved to its standby, a sender that
 * shared its node is about to follow, so the track that it is leaving is not asked for.
 */
export function wantsOfPath(
  plan: Slot[],
  standbys: Standby[],
  has: (key: string) => boolean,
  justMoved: boolean,
): Want[] {
  return plan.flatMap((slot) => {
    const next = successorOf(slot, standbys);
    if (!next || (next.sharesNode && !has(trackKey(next.want)))) return [wantOf(slot)];
    return justMoved && next.sharesNode && !has(trackKey(slot)) ? [next.want] : [wantOf(slot), next.want];
  });
}
