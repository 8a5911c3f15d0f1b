// Breakout rooms divide one call. A member keeps their leg, path and devices, and only whom they hear changes.
import { isDeepStrictEqual } from 'node:util';
import { type Breakout, CarillonError } from '@carillon/protocol';
import type { CommandOf } from './commands.js';
import type { Draft } from './draft.js';
import { isProgram, roleOf } from './permissions.js';
import { type CallRecord, isActive } from './state.js';

/** The room's id for each member who is to be in one. */
function assign(draft: Draft, { rooms, spreadIds }: CommandOf<'open_breakouts'>): Map<string, string> {
  const roomOf = new Map<string, string>();
  for (const { id, userIds } of rooms) {
    for (const userId of new Set(userIds)) {
      const { user } = draft.requireMember(userId);
      if (roomOf.has(userId))
        throw new CarillonError(
          'invalid_argument',
          `rooms: ${JSON.stringify(user.identity)} is in two rooms.`,
        );
      roomOf.set(userId, id);
    }
  }
  const sizes = rooms.map(({ userIds }) => new Set(userIds).size);
  for (const userId of spreadIds) {
    const member = draft.requireMember(userId);
    const stays = member.state !== 'joined' || isProgram(member) || roleOf(draft.call, member) === 'host';
    if (stays || roomOf.has(userId)) continue;
    const smallest = sizes.indexOf(Math.min(...sizes));
    roomOf.set(userId, rooms[smallest]!.id);
    sizes[smallest]! += 1;
  }
  return roomOf;
}

function setHeader(draft: Draft, breakouts: Breakout[], durationMs: number | null): void {
  const { call, now } = draft;
  const breakoutsEndAt = durationMs === null ? null : now + durationMs;
  if (isDeepStrictEqual(call.breakouts, breakouts) && call.breakoutsEndAt === breakoutsEndAt) return;
  Object.assign(call, { breakouts, breakoutsEndAt });
  draft.emit('call.updated');
}

function moveAll(draft: Draft, roomOf: Map<string, string>): void {
  for (const member of draft.call.members) {
    const breakoutId = roomOf.get(member.user.id) ?? null;
    if (member.breakoutId === breakoutId) continue;
    member.breakoutId = breakoutId;
    if (isActive(member)) draft.emit('call.member_updated', member);
  }
}

export function requireBreakout({ breakouts }: CallRecord, breakoutId: string | null): void {
  if (breakoutId !== null && !breakouts.some(({ id }) => id === breakoutId))
    throw new CarillonError('not_found', 'There is no such breakout room.');
}

export function openBreakouts(draft: Draft, command: CommandOf<'open_breakouts'>): void {
  draft.requireModerator(command.by);
  const roomOf = assign(draft, command);
  const breakouts = command.rooms.map(({ id, name }) => ({ id, name }));
  setHeader(draft, breakouts, command.durationMs);
  moveAll(draft, roomOf);
}

export function timeBreakouts(draft: Draft, { by, durationMs }: CommandOf<'time_breakouts'>): void {
  draft.requireModerator(by);
  if (draft.call.breakouts.length === 0) throw new CarillonError('conflict', 'No breakout rooms are open.');
  setHeader(draft, draft.call.breakouts, durationMs);
}

export function closeBreakouts(draft: Draft, { by }: { by: string | null }): void {
  draft.requireModerator(by);
  moveAll(draft, new Map());
  setHeader(draft, [], null);
}
