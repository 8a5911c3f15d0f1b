import { CarillonError } from '@carillon/protocol';
import type { CommandOf } from './commands.js';
import type { Draft } from './draft.js';
import { permittedTracks } from './permissions.js';
import type { LegRecord, MemberRecord, TrackRecord } from './state.js';

function requireLegs(member: MemberRecord, legIds: string[]): LegRecord[] {
  const legs = member.legs.filter(({ id }) => legIds.includes(id));
  if (legs.length === 0) throw new CarillonError('not_joined', 'This device is not in the call.');
  return legs;
}

export function hold(draft: Draft, { userId, legIds, onHold }: CommandOf<'hold'>): void {
  const member = draft.requireJoined(userId);
  const changing = requireLegs(member, legIds).filter((leg) => leg.onHold !== onHold);
  if (changing.length === 0) return;
  for (const leg of changing) leg.onHold = onHold;
  draft.emit(onHold ? 'call.held' : 'call.resumed', member);
}

export function tracksKey(tracks: TrackRecord[]): string {
  return tracks
    .map(({ id, source, muted, workerId }) => `${source} ${id} ${muted} ${workerId}`)
    .sort()
    .join();
}

export function setTracks(draft: Draft, { userId, legId, tracks }: CommandOf<'set_tracks'>): void {
  const member = draft.requireJoined(userId);
  for (const leg of requireLegs(member, [legId])) {
    if (tracksKey(leg.tracks) === tracksKey(tracks)) return;
    leg.tracks = tracks;
  }
  draft.emit('call.member_updated', member);
}

export function setManyTracks(draft: Draft, { legs }: CommandOf<'set_many_tracks'>): void {
  for (const leg of legs) {
    draft.authorId = leg.userId;
    setTracks(draft, { type: 'set_tracks', ...leg });
    followCameras(draft);
  }
}

/** A live camera makes a voice call video, when it is turned on or when its member gets the right to it. */
export function followCameras(draft: Draft): void {
  const { call } = draft;
  const isFilming = (member: MemberRecord): boolean =>
    member.legs.some((leg) =>
      permittedTracks(call, member, leg).some(({ source, muted }) => source === 'camera' && !muted),
    );
  if (call.type === 'video' || !call.members.some(isFilming)) return;
  call.type = 'video';
  draft.emit('call.updated');
}
