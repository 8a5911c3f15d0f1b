import type { CallRecord } from './state.js';

const WARNING_MS = 5 * 60_000;

/** Sets when the call ends, and when its members are warned of that. A new time brings a new warning. */
export function setEnd(call: CallRecord, endsAt: number | null, now: number): void {
  if (endsAt === call.endsAt) return;
  call.endsAt = endsAt;
  call.warnAt = endsAt === null ? null : endsAt - Math.min(WARNING_MS, Math.round((endsAt - now) / 2));
}

/** Call it when one of the times that limit the call has changed. */
export function scheduleEnd(call: CallRecord, now: number): void {
  const { closesAt, enteredAt, maxDurationSec } = call;
  const longest = enteredAt === null || maxDurationSec === null ? null : enteredAt + maxDurationSec * 1000;
  const limits = [closesAt, longest].filter((time) => time !== null);
  setEnd(call, limits.length > 0 ? Math.min(...limits) : null, now);
}
