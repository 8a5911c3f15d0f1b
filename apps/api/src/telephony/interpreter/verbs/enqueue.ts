import { seconds } from '../../twiml/formats.js';
import type { Params } from '../../twiml/verbs.js';
import { type DialRef, type EnqueueActivity, type InterruptCause, newFetch } from '../activities.js';
import { finishActivity, MUSIC_INTERVAL_MS, musicScript } from '../documents.js';
import type { ReplyTo } from '../effects.js';
import type { CallInput } from '../inputs.js';
import { newScript } from '../state.js';
import type { Step } from '../step.js';
import { followDial } from './dialled.js';

export function onQueueJoined(step: Step, { verb, result }: ReplyTo<'join-queue'>): void {
  const { main } = step.state;
  if (!result) return finishActivity(step, main, verb.action, { QueueResult: 'queue-full' });
  const { queueSid } = result;
  main.activity = {
    is: 'enqueue',
    verb,
    queueSid,
    since: step.now,
    musicAt: 0,
    dequeuedBy: null,
    result: null,
  };
}

/** Returns the action's parameters. */
function leaveQueue(step: Step, { queueSid, since, dequeuedBy }: EnqueueActivity, result: string): Params {
  step.emit({ is: 'leave-queue' });
  step.state.secondary = null;
  return {
    QueueResult: result,
    QueueSid: queueSid,
    QueueTime: dequeuedBy ? String(dequeuedBy.queueSec) : seconds(step.now - since),
  };
}

export function advanceEnqueue(step: Step, activity: EnqueueActivity): void {
  const { state, now } = step;
  const { verb, result, dequeuedBy } = activity;
  if (result) return finishActivity(step, state.main, verb.action, leaveQueue(step, activity, result));
  if (dequeuedBy) return followDial(step, dequeuedBy);
  if (state.secondary || verb.music === 'none' || !step.reached(activity.musicAt)) return;
  activity.musicAt = now + MUSIC_INTERVAL_MS;
  state.secondary = musicScript(step, 'queue', verb.music);
}

export function onDequeue(step: Step, { by, dialId, queueSid, notice }: CallInput & { is: 'dequeue' }): void {
  const { state } = step;
  const { activity } = state.main;
  const dial: DialRef = { sid: by, dialId, stage: 'answered' };
  if (activity?.is !== 'enqueue' || activity.queueSid !== queueSid || activity.dequeuedBy)
    return step.reportProgress(dial, 'gone');
  step.emit({ is: 'leave-queue' });
  const QueueTime = seconds(step.now - activity.since);
  activity.dequeuedBy = { ...dial, queueSec: Number(QueueTime) };
  // `DequeingCallSid` is Twilio's spelling.
  const params = { QueueSid: queueSid, QueueTime, DequeingCallSid: by };
  state.secondary = notice && newScript('notice', [], newFetch(step.nextId(), notice, params));
}

export function abortEnqueue(step: Step, activity: EnqueueActivity, cause: InterruptCause): void {
  const { dequeuedBy, verb } = activity;
  const bridged = dequeuedBy?.stage === 'bridged';
  const results = {
    hangup: bridged ? 'bridged' : 'hangup',
    redirect: bridged ? 'redirected-from-bridged' : 'redirected',
  };
  const params = leaveQueue(step, activity, results[cause]);
  if (dequeuedBy) step.reportProgress(dequeuedBy, 'gone', { outcome: 'completed' });
  if (verb.action) step.callback(verb.action, params);
}
