import type { Notification, RingState } from '@carillon/protocol';
import { type CallRecord, memberOf, type MemberRecord } from '../../calls/lifecycle/state.js';
import { ringSid } from '../../calls/ring-sid.js';
import type { UserRef } from '../../platform/auth/login.js';

const SHORT_NAME_LENGTH = 64;

/** What `pushes.body` stores. The message id and the bridge token are added at each attempt. */
export type StoredNotification = Omit<Notification, 'twi_message_id' | 'twi_bridge_token'>;

/** The user to show as the caller. If an integrator rang both sides of a direct call, each sees the other. */
export function callerOf(call: CallRecord, callee: MemberRecord): UserRef | undefined {
  const other =
    call.kind === 'direct' ? call.members.find(({ user }) => user.id !== callee.user.id) : undefined;
  return (memberOf(call, callee.invitedById) ?? other)?.user;
}

/** Twilio's `From`. */
export function callerId(caller: UserRef | undefined): string {
  return (
    caller?.address ?? `client:${caller?.identity ?? 'Anonymous'}${caller?.domain ? `@${caller.domain}` : ''}`
  );
}

/** The state of one ring. A member can be rung more than once, and `ringUntil` says which ring is meant. */
export function ringStateOf(member: MemberRecord | undefined, ringUntil: number): RingState {
  if (member?.ringUntil === ringUntil) return 'ringing';
  if (member?.state === 'rejected') return 'declined';
  return member?.state === 'joined' || member?.state === 'left' ? 'answered' : 'missed';
}

export function ringNotification(
  call: CallRecord,
  callee: MemberRecord & { ringUntil: number },
  display: { avatarUrl: string | null; fallbackName: string; channelName: string | null },
  now: number,
): StoredNotification {
  const caller = callerOf(call, callee);
  return {
    callId: call.id,
    // A lock screen shows only this name, so it includes the domain: a remote user must not pass for a local one.
    callerName: caller?.domain
      ? `${shortName(caller.name, 30)} (${caller.domain})`
      : (caller?.name ?? display.fallbackName),
    handle: caller?.identity,
    callerDomain: caller?.domain ?? undefined,
    hasVideo: call.type === 'video',
    isGroup: call.kind === 'group',
    channelName: call.kind === 'group' && display.channelName ? shortName(display.channelName) : undefined,
    rungAt: new Date(now).toISOString(),
    callerAvatar: display.avatarUrl ?? undefined,
    ringState: 'ringing',
    ringUntil: new Date(callee.ringUntil).toISOString(),
    twi_message_type: 'twilio.voice.call',
    twi_account_sid: call.accountSid,
    twi_call_sid: ringSid(call.id, callee),
    twi_from: callerId(caller),
    twi_to: `client:${callee.user.identity}`,
    twi_params: callee.params || undefined,
  };
}

export function ringEndNotification(ring: StoredNotification, ringState: RingState): StoredNotification {
  return { ...ring, ringState, twi_message_type: 'twilio.voice.cancel' };
}

export function shortName(name: string, maxLength: number = SHORT_NAME_LENGTH): string {
  const letters = Array.from(name);
  return letters.length > maxLength ? `${letters.slice(0, maxLength - 1).join('')}…` : name;
}

/** Drops or shortens optional fields until the payload fits, since very long names can exceed a provider's limit. */
export function fitPayload(notification: Notification, maxBytes: number): Notification {
  const reductions: Partial<Notification>[] = [
    { callerAvatar: undefined },
    { callerName: shortName(notification.callerName) },
    { channelName: undefined, rungAt: undefined },
    { twi_to: undefined },
    { twi_from: undefined },
    { handle: undefined, callerDomain: undefined },
  ];
  let fitted = notification;
  for (const reduction of reductions) {
    if (Buffer.byteLength(JSON.stringify(fitted)) <= maxBytes) break;
    fitted = { ...fitted, ...reduction };
  }
  return fitted;
}

/** FCM's `data` takes only strings, and at most 4,096 bytes. */
export function toStringMap(notification: Notification): Record<string, string> {
  const fields = Object.entries(fitPayload(notification, 4000)).filter(([, value]) => value !== undefined);
  return Object.fromEntries(fields.map(([name, value]) => [name, String(value)]));
}
