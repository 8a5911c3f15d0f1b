import type { Reason } from '@carillon/protocol';
import type { LinkReport } from '@carillon/protocol/internal';
import type { Change } from '../../calls/change.js';
import { tracksKey } from '../../calls/lifecycle/legs.js';
import { locallyTimedMembers, memberOf, type MemberRecord } from '../../calls/lifecycle/state.js';
import type { Unnumbered } from '../links/links.js';
import { exportTracks } from '../media/tracks.js';

type Told = Unnumbered<LinkReport>;

function oneOf<const Allowed extends Reason>(
  reason: Reason | null | undefined,
  fallback: Allowed,
  ...others: Allowed[]
): Allowed {
  return others.find((other) => other === reason) ?? fallback;
}

function differences(was: MemberRecord, is: MemberRecord, self: string): Told[] {
  const { identity } = is.user;
  if (is.state === 'removed' && was.state !== 'removed') return [{ type: 'remove', identity }];
  if (was.state === 'ringing' && is.state === 'rejected')
    return [{ type: 'reject', identity, reason: oneOf(is.reason, 'rejected', 'busy') }];
  if (was.state === 'ringing' && is.state !== 'ringing')
    return [{ type: 'miss', identity, reason: oneOf(is.reason, 'unreachable', 'timeout') }];

  return was.legs.flatMap((old): Told[] => {
    const leg = is.legs.find(({ id }) => id === old.id);
    if (!leg) {
      const reason = is.lostLegIds.includes(old.id)
        ? 'connection_lost'
        : oneOf(is.reason, 'hangup', 'failed', 'connection_lost');
      return [{ type: 'hangup', identity, leg_ids: [old.id], reason }];
    }
    if (leg.onHold !== old.onHold) return [{ type: 'hold', identity, leg_id: leg.id, on_hold: leg.onHold }];
    return tracksKey(leg.tracks) === tracksKey(old.tracks)
      ? []
      : [{ type: 'set_tracks', identity, leg_id: leg.id, tracks: exportTracks(leg, self) }];
  });
}

/** What a mirror has done by itself, of which its home must hear. */
export function reportsOf({ before, call, command, subjects }: Change, self: string): Told[] {
  const own: Told[] =
    command?.type === 'mirror'
      ? subjects.flatMap((member) =>
          member?.user.domain === null && member.state === 'missed' && member.reason === 'busy'
            ? [{ type: 'miss', identity: member.user.identity, reason: 'busy' }]
            : [],
        )
      : locallyTimedMembers(call).flatMap((member) => {
          const was = before && memberOf(before, member.user.id);
          return was ? differences(was, member, self) : [];
        });
  return call.status === 'finished' ? [...own, { type: 'close' }] : own;
}
