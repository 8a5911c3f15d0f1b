// `<Dial>`, in the call that runs it. dialled.ts is the other end.
import type { DialVerb, Params } from '../../twiml/verbs.js';
import type { DialActivity, InterruptCause } from '../activities.js';
import { finishActivity } from '../documents.js';
import type { ReplyTo } from '../effects.js';
import type { DialProgress } from '../inputs.js';
import { togglesMute } from '../sip-device.js';
import type { Step } from '../step.js';
import { conferenceLegOf, leaveConference } from './conference.js';
import { dialActionParams, dialStatusOf, recordedSince } from './dial-result.js';

/** For the reply to a request that only a `<Dial>` makes. */
export function currentDial({ state: { main } }: Step): DialActivity {
  if (main.activity?.is !== 'dial')
    throw new Error('A reply for a <Dial> reached a call that is not in one.');
  return main.activity;
}

function recordDial(step: Step, dial: DialActivity): void {
  const plan = dial.verb.recording;
  if (plan) dial.recordingSid ??= step.startRecording({ source: 'DialVerb', plan });
}

export function beginDial(step: Step, verb: DialVerb): void {
  const { state } = step;
  const { target } = verb;
  const dial: DialActivity = {
    is: 'dial',
    id: step.nextId(),
    // The nouns move to `pending`, so that a `<Sip>` password leaves this call's row once it has been dialled.
    verb: target.is === 'nouns' ? { ...verb, target: { ...target, nouns: [] } } : verb,
    pending: target.is === 'nouns' ? [...target.nouns] : [],
    ringing: [],
    peer: null,
    failures: [],
    startedAt: step.now,
    bridgedAt: null,
    queueSid: null,
    recordingSid: null,
    returned: {},
    redirected: false,
  };
  state.main.activity = dial;
  step.takeDigits();
  if (verb.recording?.fromRinging) recordDial(step, dial);
  if (target.is === 'queue') step.ask({ is: 'find-queue', name: target.name });
  else if (target.is === 'conference')
    step.ask({ is: 'join-conference', noun: target.conference, hasParticipant: state.hasParticipant });
  else step.play(state.main, [{ prompts: [{ is: 'ringback', country: verb.ringTone }], loop: 0 }]);
}

export function bridge(step: Step, dial: DialActivity): void {
  dial.bridgedAt = step.now;
  step.state.main.playback = null;
  step.answer();
  recordDial(step, dial);
  const { peer, recordingSid } = dial;
  if (!peer) return;
  // An `<Application>` may be another account's, so it is not told of the recording.
  const recording =
    recordingSid && !peer.isApplication ? { sid: recordingSid, since: recordedSince(dial) } : null;
  step.send(peer.sid, { is: 'bridge', dialId: dial.id, recording });
}

/** Releases the other calls, the recording and the conference. Returns the action's parameters. */
function releaseDial(step: Step, dial: DialActivity): Params {
  const others = [...dial.ringing, ...(dial.peer && dial.peer.stage !== 'gone' ? [dial.peer] : [])];
  step.send(
    others.map(({ sid }) => sid),
    { is: 'release', dialId: dial.id },
  );
  if (dial.recordingSid) step.emit({ is: 'stop-recording', sid: dial.recordingSid });
  leaveConference(step);
  step.call.awaitedQueueSid = null;
  return dialActionParams(step, dial);
}

export function finishDial(step: Step, dial: DialActivity): void {
  const status = dialStatusOf(dial);
  // With `answerOnBridge`, this call is still unanswered unless there was a bridge.
  step.state.unansweredStatus = status === 'completed' && dial.bridgedAt === null ? 'no-answer' : status;
  finishActivity(step, step.state.main, dial.verb.action, releaseDial(step, dial));
}

export function abortDial(step: Step, dial: DialActivity, cause: InterruptCause): void {
  const params = releaseDial(step, dial);
  if (cause === 'hangup' && dial.verb.action) step.callback(dial.verb.action, params);
}

function ringNouns(step: Step, dial: DialActivity, sequential: boolean): void {
  const { callerId, timeoutMs, refer } = dial.verb;
  if (dial.ringing.length === 0 && dial.pending.length > 0)
    return step.ask({
      is: 'create-children',
      nouns: dial.pending.splice(0, sequential ? 1 : Infinity),
      parentDial: { sid: step.call.sid, dialId: dial.id, stage: 'ringing', refer },
      origin: step.state.origin,
      callerId,
      timeoutMs,
    });
  // Other child calls time out by themselves, but an `<Application>` does not.
  if (dial.ringing.every(({ isApplication }) => isApplication && step.reached(dial.startedAt + timeoutMs)))
    finishDial(step, dial);
}

export function advanceDial(step: Step, dial: DialActivity): void {
  const { verb, peer, queueSid } = dial;
  const { target } = verb;
  if (peer?.stage === 'ready' && dial.bridgedAt === null) bridge(step, dial);
  const digits = step.takeDigits();
  if (target.is === 'conference' && target.byPin && togglesMute(step, digits))
    step.emit({ is: 'toggle-mute' });
  const over =
    (verb.hangupOnStar && digits.includes('*')) ||
    (dial.bridgedAt !== null && step.reached(dial.bridgedAt + verb.timeLimitMs)) ||
    peer?.stage === 'gone';

  if (over) finishDial(step, dial);
  else if (peer) {
    if (digits && dial.bridgedAt !== null) step.send(peer.sid, { is: 'relay', from: step.call.sid, digits });
  } else if (target.is === 'nouns') ringNouns(step, dial, target.sequential);
  else if (queueSid) step.ask({ is: 'take-from-queue', queueSid });
  else if (step.state.conference && conferenceLegOf(step)?.live !== false)
    step.ask({ is: 'sync-participant', mutedByHost: conferenceLegOf(step)?.mutedByHost ?? false });
  else finishDial(step, dial);
}

export function onQueueMemberTaken(
  step: Step,
  { queueSid, result: member }: ReplyTo<'take-from-queue'>,
): void {
  const dial = currentDial(step);
  const { target, timeoutMs } = dial.verb;
  const { call, now } = step;
  call.awaitedQueueSid = member ? null : queueSid;
  step.upToDate = dial;
  if (!member) return step.reached(dial.startedAt + timeoutMs) ? finishDial(step, dial) : undefined;
  const queueSec = Math.round((now - member.since) / 1000);
  dial.peer = { sid: member.sid, isApplication: false, stage: 'answered', answeredAt: now, queueSec };
  const notice = target.is === 'queue' ? target.notice : null;
  step.send(member.sid, { is: 'dequeue', by: call.sid, dialId: dial.id, queueSid, notice });
}

export function onDialProgress(step: Step, progress: DialProgress): void {
  const { dialId, sid, stage, sip, outcome } = progress;
  const dial = step.state.main.activity;
  if (dial?.is !== 'dial' || dial.id !== dialId) return;
  const callee = dial.ringing.find((other) => other.sid === sid);
  if (stage === 'early') {
    if (callee) callee.early = !progress.ceased;
    return;
  }
  if (callee && stage !== 'gone') {
    // The first callee to answer gets the call.
    const others = dial.ringing.splice(0).filter((other) => other !== callee);
    step.send(
      others.map((other) => other.sid),
      { is: 'release', dialId },
    );
    dial.peer = { ...callee, stage, sip, answeredAt: step.now };
  }
  const peer = dial.peer?.sid === sid ? dial.peer : undefined;
  if (peer) peer.stage = stage;
  if (stage !== 'gone' || !(callee || peer)) return;
  dial.returned = progress.returned ?? {};
  dial.redirected = progress.redirected ?? false;
  if (dial.bridgedAt !== null) return;

  const lastedMs = peer && step.now - peer.answeredAt;
  // An `<Application>` that runs out of verbs before it answers also ends as `completed`.
  const unanswered = !peer && outcome === 'completed';
  dial.failures.push({ sid, sip, lastedMs, outcome: !outcome || unanswered ? 'no-answer' : outcome });
  dial.ringing = dial.ringing.filter((other) => other !== callee);
  if (peer) dial.peer = null;
}
