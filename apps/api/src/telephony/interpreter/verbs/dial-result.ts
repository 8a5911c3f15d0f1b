// The parameters of a `<Dial>`'s action.
import { seconds } from '../../twiml/formats.js';
import type { Params } from '../../twiml/verbs.js';
import type { DialActivity, DialPeer, FinalStatus } from '../activities.js';
import type { Step } from '../step.js';

/** When several callees end without a bridge, the first of these statuses that any of them has is reported. */
const STATUS_PRECEDENCE: FinalStatus[] = ['completed', 'no-answer', 'busy', 'canceled', 'failed'];

export function recordedSince({ verb, startedAt, bridgedAt }: DialActivity): number {
  return verb.recording?.fromRinging ? startedAt : (bridgedAt ?? startedAt);
}

export function dialStatusOf({ verb, bridgedAt, peer, failures, queueSid }: DialActivity): FinalStatus {
  if (bridgedAt !== null) return 'completed';
  if (verb.target.is !== 'nouns') return queueSid ? 'no-answer' : 'failed';
  // A callee who answered has completed their call even with no bridge. `DialBridged` tells the two apart.
  if (peer) return 'completed';
  return (
    STATUS_PRECEDENCE.find((status) => failures.some(({ outcome }) => outcome === status)) ?? 'no-answer'
  );
}

const prefixed = (prefix: string, params: Params): Params =>
  Object.fromEntries(Object.entries(params).map(([name, value]) => [prefix + name, value]));

export function dialActionParams(step: Step, dial: DialActivity): Params {
  const { verb, bridgedAt, queueSid, recordingSid } = dial;
  const status = dialStatusOf(dial);
  const bridgedPeer = bridgedAt === null ? null : dial.peer;
  const failure = dial.failures.findLast(({ outcome }) => outcome === status);
  const { sid, sip = {} }: Partial<Pick<DialPeer, 'sid' | 'sip'>> =
    dial.peer ?? failure ?? dial.ringing[0] ?? {};
  const duration = seconds(dial.peer ? step.now - dial.peer.answeredAt : (failure?.lastedMs ?? 0));
  return {
    DialCallStatus: status === 'completed' && verb.target.is === 'conference' ? 'answered' : status,
    DialBridged: String(bridgedAt !== null),
    ...(sid && { DialCallSid: sid }),
    ...prefixed('Dial', sip),
    ...(sid && status === 'completed' && !dial.redirected && { DialCallDuration: duration }),
    ...(recordingSid && step.recordingParams(recordingSid, step.now - recordedSince(dial))),
    ...(verb.target.is === 'queue' && {
      DequeueResult: bridgedPeer ? 'bridged' : queueSid ? 'queue-empty' : 'queue-not-found',
    }),
    ...(queueSid && { QueueSid: queueSid }),
    ...(queueSid &&
      bridgedPeer && {
        DequeuedCallSid: bridgedPeer.sid,
        DequeuedCallQueueTime: String(bridgedPeer.queueSec),
        DequeuedCallDuration: duration,
      }),
    ...prefixed('ReturnParam_', dial.returned),
  };
}
