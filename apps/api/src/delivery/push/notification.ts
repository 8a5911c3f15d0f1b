import type { Notification, RingState } from '@carillon/protocol';
import { type CallRecord, memberOf, type MemberRecord } from '../../calls/lifecycle/state.js';
import { ringSid } from '../../calls/ring-sid.js';
import type { UserRef } from '../../platform/auth/login.js';

const SHORT_NAME_LENGTH = 64;

/** A notification before it is given to one push. */
export type Notice = Omit<Notification, 'twi_message_id' | 'twi_bridge_token'>;

/** Whom a ring is from. Where an integrator rang both sides of a direct call, each sees the other. */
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

/** How the ring with this deadline stands. */
export function ringStateOf(member: MemberRecord | undefined, ringUntil: number): RingState {
  if (member?.ringUntil === ringUntil) return 'ringing';
  if (member?.state === 'rejected') return 'declined';
  return member?.state === 'joined' || member?.state === 'left' ? 'answered' : 'missed';
}

export function ringNotice(
  call: CallRecord,
  callee: MemberRecord & { ringUntil: number },
  facts: { avatarUrl: string | null; fallbackName: string },
): Notice {
  const caller = callerOf(call, callee);
  return {
    callId: call.id,
    // A lock screen shows nothing else, and another deployment's user must not pass for a local one.
    callerName: caller?.domain
      ? `${shortName(caller.name, 30)} (${caller.domain})`
      : (caller?.name ?? facts.fallbackName),
    handle: caller?.identity,
    callerDomain: caller?.domain ?? undefined,
    hasVideo: call.type === 'video',
    isGroup: call.kind === 'group',
    callerAvatar: facts.avatarUrl ?? undefined,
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

export function endNotice(ring: Notice, ringState: RingState): Notice {
  return { ...ring, ringState, twi_message_type: 'twilio.voice.cancel' };
}

export function shortName(name: string, most: number = SHORT_NAME_LENGTH): string {
  const letters = Array.from(name);
  return letters.length > most ? `${letters.slice(0, most - 1).join('')}…` : name;
}

/** The longest names and addresses overfill a push. What an app can do without gives way, so that the ring goes out. */
export function fit(notification: Notification, maxBytes: number): Notification {
  const sacrifices: Partial<Notification>[] = [
    { callerAvatar: undefined },
    { callerName: shortName(notification.callerName) },
    { twi_to: undefined },
    { twi_from: undefined },
    { handle: undefined, callerDomain: undefined },
  ];
  let fitted = notification;
  for (const sacrifice of sacrifices) {
    if (Buffer.byteLength(JSON.stringify(fitted)) <= maxBytes) break;
    fitted = { ...fitted, ...sacrifice };
  }
  return fitted;
}

/** As FCM takes data: text alone, within 4,096 bytes. */
export function asText(notification: Notification): Record<string, string> {
  const fields = Object.entries(fit(notification, 4000)).filter(([, value]) => value !== undefined);
  return Object.fromEntries(fields.map(([name, value]) => [name, String(value)]));
}
