// Moves people between a call's members and its audience. They keep their leg, and so their media path.
import type { ViewerEvent } from '@carillon/protocol';
import { personView } from '../../directory/users/user-ref.js';
import { fitsAudience, hasAudience } from './audience-rules.js';
import type { Draft } from './draft.js';
import { enter } from './joining.js';
import { deactivate } from './leaving.js';
import { type CallRecord, memberOf, type MemberRecord, viewerOf } from './state.js';
import { isoTime } from './views.js';

/** A viewer event before it has an id. */
export interface NewViewerEvent {
  userId: string;
  sequence: number;
  data: Omit<ViewerEvent, 'id'>;
}

/** Call it after every command, since a role, a permission or the channel's hosts may have changed. */
export function settleAudience(draft: Draft): void {
  const { call } = draft;
  for (const viewer of call.audience.filter(({ state }) => state === 'joined')) {
    if (fitsAudience(call, viewer)) continue;
    viewer.handRaisedAt = null;
    enter(draft, viewer);
  }
  if (!hasAudience(call)) return;
  for (const member of call.members) {
    if (member.state !== 'joined' || !fitsAudience(call, member)) continue;
    const legs = member.legs.map((leg) => ({ ...leg, onHold: false }));
    call.audience.push({ ...member, legs, handRaisedAt: null });
    deactivate(draft, member, 'left', 'hangup', { to_audience: true });
  }
}

/** Raises the `viewerSequence` of `call` for each event. */
export function viewerEventsOf(before: CallRecord, call: CallRecord, now: number): NewViewerEvent[] {
  const isWatching = (record: CallRecord, { user }: MemberRecord): boolean =>
    viewerOf(record, user.id)?.state === 'joined';
  const left = before.audience.filter((viewer) => isWatching(before, viewer) && !isWatching(call, viewer));
  const joined = call.audience.filter((viewer) => isWatching(call, viewer) && !isWatching(before, viewer));
  let count = before.viewerCount;
  return [...left, ...joined].map(({ user }, index) => {
    const hasLeft = index < left.length;
    return {
      userId: user.id,
      sequence: ++call.viewerSequence,
      data: {
        event: hasLeft ? 'viewer.left' : 'viewer.joined',
        time: isoTime(now),
        call_id: call.id,
        channel_id: call.channelId,
        external_id: call.externalId,
        viewer: personView(user),
        reason: memberOf(call, user.id)?.reason ?? null,
        viewer_count: (count += hasLeft ? -1 : 1),
      },
    };
  });
}
