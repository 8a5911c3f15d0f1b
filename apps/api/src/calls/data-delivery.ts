import { CarillonError } from '@carillon/protocol';
import { LIVE } from '@carillon/protocol/internal';
import type { Bus } from '@carillon/service';
import { personView } from '../directory/users/user-ref.js';
import type { CallRecord, MemberRecord } from './lifecycle/state.js';

export interface DataMessage {
  /** Unset for a backend. */
  sender: MemberRecord | undefined;
  /** Set if that backend is another deployment's. */
  backendDomain?: string | undefined;
  /** The sender's room when they sent it. */
  breakoutId: string | null;
  /** Unset: the others in the sender's room, or everyone if a backend sent it. */
  to: MemberRecord[] | undefined;
  topic: string;
  payload: unknown;
}

/** Of every deployment. */
export function recipientsOf(call: CallRecord, { sender, breakoutId, to }: DataMessage): MemberRecord[] {
  const hears = (member: MemberRecord): boolean =>
    !sender || (member !== sender && member.breakoutId === breakoutId);
  return [...new Set(to ?? call.members.filter(hears))].filter(({ state }) => state === 'joined');
}

/** Sends it to this deployment's recipients. It is a signal, so it is sent once and never stored. */
export function publishData(bus: Bus, call: CallRecord, message: DataMessage): void {
  if (!bus.connected) throw new CarillonError('unavailable', 'NATS is not answering.');
  const { sender, backendDomain, topic, payload } = message;
  const from = sender ? personView(sender.user) : null;
  bus.publish(LIVE.signal, call.id, {
    leg_ids: recipientsOf(call, message).flatMap(({ legs }) => legs.map(({ id }) => id)),
    // What one viewer sends goes to the members alone.
    viewers: !message.to && message.breakoutId === null && !(sender && call.audience.includes(sender)),
    signal: { event: 'data.received', call_id: call.id, topic, payload, from, from_domain: backendDomain },
  });
}
