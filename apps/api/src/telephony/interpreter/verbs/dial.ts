// What every `<Dial>` has in common. How it finds its far end is in `nouns.ts` and `sitting.ts`.
import { newId } from '../../../platform/ids.js';
import type { Cause } from '../scripts.js';
import type { DialActivity, FinalStatus, DialPeer, DialProgress } from '../state.js';
import type { Turn } from '../draft.js';
import { seconds } from '../../store/transaction.js';
import { findQueue } from '../../queues/queues.js';
import { startRecording, stopRecordings } from '../../recordings/recordings.js';
import { togglesMute } from '../sip-device.js';
import type { DialVerb, Params } from '../../twiml/verbs.js';
import { conclude } from '../documents.js';
import { ringNouns, seekWaiter } from '../../engine/dial-nouns.js';
import { enterConference, leaveConference, stepSitting, toggleMute } from './conference.js';

/** Of the ways in which several callees were not put through, the first of these speaks for all. */
const TELLING: FinalStatus[] = ['completed', 'no-answer', 'busy', 'canceled', 'failed'];

async function record(turn: Turn, dial: DialActivity): Promise<void> {
  if (dial.verb.recording)
    dial.recordingSid ??= await startRecording(turn, turn.line, 'DialVerb', dial.verb.recording);
}

export async function beginDial(turn: Turn, verb: DialVerb): Promise<void> {
  const { target } = verb;
  const dial: DialActivity = {
    is: 'dial',
    id: newId(),
    verb,
    pending: target.is === 'nouns' ? target.nouns : [],
    ringing: [],
    peer: null,
    failures: [],
    startedAt: turn.now,
    bridgedAt: null,
    queueSid: target.is === 'queue' ? await findQueue(turn, turn.line.accountSid, target.name) : null,
    recordingSid: null,
    returned: {},
    redirected: false,
  };
  turn.state.main.activity = dial;
  turn.takeKeys();
  if (verb.recording?.fromRinging) await record(turn, dial);
  if (target.is === 'nouns')
    turn.play(turn.state.main, [{ prompts: [{ is: 'ringback', country: verb.ringTone }], loop: 0 }]);
  if (target.is === 'conference' && (await enterConference(turn, target.sitting))) await bridge(turn, dial);
}

async function bridge(turn: Turn, dial: DialActivity): Promise<void> {
  dial.bridgedAt = turn.now;
  turn.state.main.playback = null;
  await turn.answer();
  await record(turn, dial);
  // An application may be another account's.
  const recording =
    dial.recordingSid && !dial.peer?.isApplication
      ? { sid: dial.recordingSid, since: recordedSince(dial) }
      : null;
  if (dial.peer) await turn.post(dial.peer.sid, { is: 'bridge', dialId: dial.id, recording });
}

function recordedSince({ verb, startedAt, bridgedAt }: DialActivity): number {
  return verb.recording?.fromRinging ? startedAt : (bridgedAt ?? startedAt);
}

function outcomeOf({ verb, bridgedAt, peer, failures, queueSid }: DialActivity): FinalStatus {
  if (bridgedAt !== null) return 'completed';
  if (verb.target.is !== 'nouns') return queueSid ? 'no-answer' : 'failed';
  // A callee who answered has completed their call, bridged or not. `DialBridged` tells the two apart.
  if (peer) return 'completed';
  return TELLING.find((outcome) => failures.some((failure) => failure.outcome === outcome)) ?? 'no-answer';
}

function resultOf(turn: Turn, dial: DialActivity): Params {
  const { verb, bridgedAt, queueSid, recordingSid } = dial;
  const outcome = outcomeOf(dial);
  const peer = bridgedAt === null ? null : dial.peer;
  const failure = dial.failures.findLast((one) => one.outcome === outcome);
  const { sid, sip = {} }: Partial<Pick<DialPeer, 'sid' | 'sip'>> =
    dial.peer ?? failure ?? dial.ringing[0] ?? {};
  const lasted = seconds(dial.peer ? turn.now - dial.peer.answeredAt : (failure?.lastedMs ?? 0));
  return {
    DialCallStatus: outcome === 'completed' && verb.target.is === 'conference' ? 'answered' : outcome,
    DialBridged: String(bridgedAt !== null),
    ...(sid && { DialCallSid: sid }),
    ...Object.fromEntries(Object.entries(sip).map(([name, value]) => [`Dial${name}`, value])),
    ...(sid && outcome === 'completed' && !dial.redirected && { DialCallDuration: lasted }),
    ...(recordingSid && turn.recordingParams(recordingSid, turn.now - recordedSince(dial))),
    ...(verb.target.is === 'queue' && {
      DequeueResult: peer ? 'bridged' : queueSid ? 'queue-empty' : 'queue-not-found',
    }),
    ...(queueSid && { QueueSid: queueSid }),
    ...(queueSid &&
      peer && {
        DequeuedCallSid: peer.sid,
        DequeuedCallQueueTime: String(peer.queueSec),
        DequeuedCallDuration: lasted,
      }),
    ...Object.fromEntries(
      Object.entries(dial.returned).map(([name, value]) => [`ReturnParam_${name}`, value]),
    ),
  };
}

/** Lets go of the far end, and gives the action's parameters. */
async function release(turn: Turn, dial: DialActivity): Promise<Params> {
  const others = [...dial.ringing, ...(dial.peer && dial.peer.stage !== 'gone' ? [dial.peer] : [])];
  await turn.post(
    others.map(({ sid }) => sid),
    { is: 'release', dialId: dial.id },
  );
  if (dial.recordingSid) await stopRecordings(turn, { sid: dial.recordingSid });
  await leaveConference(turn);
  turn.line.awaitedQueueSid = null;
  return resultOf(turn, dial);
}

/** Says whether the far end is there, or may still come. */
function pursue(turn: Turn, dial: DialActivity): Promise<boolean> | boolean {
  const { target } = dial.verb;
  if (target.is === 'conference') return stepSitting(turn);
  if (dial.peer) return dial.peer.stage !== 'gone';
  return target.is === 'nouns'
    ? ringNouns(turn, dial, target.sequential)
    : seekWaiter(turn, dial, target.notice);
}

export async function stepDial(turn: Turn, dial: DialActivity): Promise<void> {
  const { verb, peer } = dial;
  const { state } = turn;
  if (peer?.stage === 'ready' && dial.bridgedAt === null) await bridge(turn, dial);
  const digits = turn.takeKeys();
  if (verb.target.is === 'conference' && verb.target.byPin && togglesMute(turn, digits))
    await toggleMute(turn);
  const cut =
    (verb.hangupOnStar && digits.includes('*')) ||
    (dial.bridgedAt !== null && turn.reached(dial.bridgedAt + verb.timeLimitMs));
  if (!cut && (await pursue(turn, dial))) {
    if (digits && peer && dial.bridgedAt !== null)
      await turn.post(peer.sid, { is: 'relay', from: turn.line.sid, digits });
    return;
  }
  const outcome = outcomeOf(dial);
  // With `answerOnBridge`, the caller's own call is still unanswered unless there was a bridge.
  state.refusal = outcome === 'completed' && dial.bridgedAt === null ? 'no-answer' : outcome;
  conclude(state.main, verb.action, await release(turn, dial));
}

export async function abortDial(turn: Turn, dial: DialActivity, cause: Cause): Promise<void> {
  const params = await release(turn, dial);
  if (cause === 'hangup' && dial.verb.action) await turn.tell(dial.verb.action, params);
}

export async function hearProgress(
  turn: Turn,
  { dialId, sid, stage, ceased, sip, outcome, returned, redirected }: DialProgress,
): Promise<void> {
  const dial = turn.state.main.activity;
  if (dial?.is !== 'dial' || dial.id !== dialId) return;
  const callee = dial.ringing.find((other) => other.sid === sid);
  if (stage === 'early') return void Object.assign(callee ?? {}, { early: !ceased });
  if (callee && stage !== 'gone') {
    const losers = dial.ringing.splice(0).filter((other) => other !== callee);
    await turn.post(
      losers.map((other) => other.sid),
      { is: 'release', dialId },
    );
    dial.peer = { ...callee, stage, sip, answeredAt: turn.now };
  }
  const isPeer = dial.peer?.sid === sid;
  if (dial.peer && isPeer) dial.peer.stage = stage;
  if (stage !== 'gone' || !(callee || isPeer)) return;
  Object.assign(dial, { returned: returned ?? {}, redirected: redirected ?? false });
  if (dial.bridgedAt !== null) return;
  const lastedMs = dial.peer && isPeer ? turn.now - dial.peer.answeredAt : undefined;
  // An application whose document runs out before it answers ends as `completed` too.
  const unanswered = !isPeer && outcome === 'completed';
  dial.failures.push({ sid, sip, lastedMs, outcome: !outcome || unanswered ? 'no-answer' : outcome });
  dial.ringing = dial.ringing.filter((other) => other !== callee);
  if (isPeer) dial.peer = null;
}
