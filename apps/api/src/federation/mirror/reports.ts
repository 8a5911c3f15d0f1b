import type { Reason } from '@carillon/protocol';
import type { LinkReport } from '@carillon/protocol/internal';
import type { Change } from '../../calls/change.js';
import { tracksKey } from '../../calls/lifecycle/legs.js';
import { permittedTracks } from '../../calls/lifecycle/permissions.js';
import {
  type CallRecord,
  type LegRecord,
  locallyTimedMembers,
  memberOf,
  type MemberRecord,
  type TrackRecord,
} from '../../calls/lifecycle/state.js';
import type { Unnumbered } from '../links/peer-links.js';
import { exportTracks } from '../media/tracks.js';

type NewReport = Unnumbered<LinkReport>;

function oneOf<const Allowed extends Reason>(
  reason: Reason | null | undefined,
  fallback: Allowed,
  ...others: Allowed[]
): Allowed {
  return others.find((other) => other === reason) ?? fallback;
}

/** A home that has stated a role hides the tracks that are not permitted, and keeps them for when they are. */
function reportedTracks(call: CallRecord, member: MemberRecord, leg: LegRecord): TrackRecord[] {
  return member.role === null ? permittedTracks(call, member, leg) : leg.tracks;
}

function differences(
  call: CallRecord,
  previous: MemberRecord,
  current: MemberRecord,
  localDomain: string,
  now: number,
): NewReport[] {
  const { identity } = current.user;
  if (current.state === 'removed' && previous.state !== 'removed') return [{ type: 'remove', identity }];
  if (previous.state === 'ringing' && current.state === 'rejected')
    return [{ type: 'reject', identity, reason: oneOf(current.reason, 'rejected', 'busy') }];
  if (previous.state === 'ringing' && current.state !== 'ringing')
    return [{ type: 'miss', identity, reason: oneOf(current.reason, 'unreachable', 'timeout') }];

  return previous.legs.flatMap((old): NewReport[] => {
    const leg = current.legs.find(({ id }) => id === old.id);
    if (!leg) {
      const reason = current.lostLegIds.includes(old.id)
        ? 'connection_lost'
        : oneOf(current.reason, 'hangup', 'failed', 'connection_lost');
      const silent_ms = reason === 'connection_lost' ? Math.max(0, now - old.aliveAt) : undefined;
      return [{ type: 'hangup', identity, leg_ids: [old.id], reason, silent_ms }];
    }
    if (leg.onHold !== old.onHold) return [{ type: 'hold', identity, leg_id: leg.id, on_hold: leg.onHold }];
    const tracks = reportedTracks(call, current, leg);
    return tracksKey(tracks) === tracksKey(reportedTracks(call, previous, old))
      ? []
      : [{ type: 'set_tracks', identity, leg_id: leg.id, tracks: exportTracks(leg.id, tracks, localDomain) }];
  });
}

/** The reports for a change: what this mirror did to its own users without asking the home. */
export function reportsOf(
  { before, call, commands, events, subjects }: Change,
  localDomain: string,
): NewReport[] {
  const now = Date.parse(events.at(-1)!.time);
  const own: NewReport[] =
    commands[0]?.type === 'mirror'
      ? subjects.flatMap((member) =>
          member?.user.domain === null && member.state === 'missed' && member.reason === 'busy'
            ? [{ type: 'miss', identity: member.user.identity, reason: 'busy' }]
            : [],
        )
      : locallyTimedMembers(call).flatMap((member) => {
          const previous = before && memberOf(before, member.user.id);
          return previous ? differences(call, previous, member, localDomain, now) : [];
        });
  return call.status === 'finished' ? [...own, { type: 'close' }] : own;
}
