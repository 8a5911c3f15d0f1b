import { hash } from 'node:crypto';
import type { MemberRecord } from './lifecycle/state.js';

/** The id of the leg that will answer a ring. It is derived, because pushes name it before the leg exists. */
export function ringSid(
  callId: string,
  { user, ringUntil, ringLegId }: Pick<MemberRecord, 'user' | 'ringUntil' | 'ringLegId'>,
): string {
  return ringLegId ?? `CA${hash('sha256', `${callId} ${user.id} ${ringUntil}`).slice(0, 32)}`;
}
