import { once, type RecordVerb } from '../../twiml/verbs.js';
import type { InterruptCause, RecordActivity } from '../activities.js';
import { finishActivity } from '../documents.js';
import type { ReplyTo } from '../effects.js';
import type { Script } from '../state.js';
import type { Step } from '../step.js';

export function beginRecord(step: Step, script: Script, verb: RecordVerb): void {
  script.activity = { is: 'record', verb, recording: null, stoppedBy: null };
  step.takeDigits();
  step.play(script, verb.playBeep ? [once({ is: 'tune', name: 'beep' })] : []);
}

export function advanceRecord(step: Step, script: Script, activity: RecordActivity): void {
  const { verb } = activity;
  if (script.playback) return;
  activity.recording ??= {
    sid: step.startRecording({ source: 'RecordVerb', plan: verb.plan, silenceMs: verb.silenceMs }),
    deadline: step.now + verb.maxLengthMs,
  };
  const { sid, deadline } = activity.recording;
  activity.stoppedBy ??=
    Array.from(step.takeDigits()).find((digit) => verb.finishOnKey.includes(digit)) ??
    (step.reached(deadline) ? '' : null);
  if (activity.stoppedBy !== null) step.emit({ is: 'stop-recording', sid });
  // The REST API can stop it too, so the row is read even while `stoppedBy` is null.
  step.ask({ is: 'read-recording', sid });
}

/** The action waits for the last chunk, so that the application can fetch or play the recording at once. */
export function onRecordingRead(step: Step, { sid, result }: ReplyTo<'read-recording'>): void {
  const script = step.state.secondary ?? step.state.main;
  const { activity } = script;
  if (activity?.is !== 'record') return;
  step.upToDate = activity;
  if (!result || result.status === 'absent') return finishActivity(step, script, null, {});
  if (result.status !== 'completed') return;
  const params = { ...step.recordingParams(sid, result.durationMs), Digits: activity.stoppedBy ?? '' };
  finishActivity(step, script, activity.verb.action, params);
}

export function abortRecord(step: Step, { verb, recording }: RecordActivity, cause: InterruptCause): void {
  if (!recording) return;
  const { sid } = recording;
  step.emit({ is: 'stop-recording', sid });
  if (cause === 'hangup' && verb.action)
    step.emit({
      is: 'record-action',
      sid,
      webhook: verb.action,
      params: { ...step.params, Digits: 'hangup' },
    });
}
