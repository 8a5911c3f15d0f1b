import { asJson } from '../../store/create-call.js';
import type { Cause } from '../scripts.js';
import type { RecordActivity, Script } from '../state.js';
import type { Turn } from '../draft.js';
import { durationMs, startRecording, stopRecordings } from '../../recordings/recordings.js';
import { once } from '../../twiml/read-prompts.js';
import type { RecordVerb } from '../../twiml/verbs.js';
import { conclude } from '../documents.js';

export function beginRecord(turn: Turn, script: Script, verb: RecordVerb): void {
  script.activity = { is: 'record', verb, take: null, stoppedBy: null };
  turn.takeKeys();
  turn.play(script, verb.playBeep ? [once({ is: 'tune', name: 'beep' })] : []);
}

export async function stepRecord(turn: Turn, script: Script, recording: RecordActivity): Promise<void> {
  const { verb } = recording;
  if (script.playback) return;
  recording.take ??= {
    sid: await startRecording(turn, turn.line, 'RecordVerb', verb.plan, { silenceMs: verb.silenceMs }),
    deadline: turn.now + verb.maxLengthMs,
  };
  const { sid, deadline } = recording.take;
  recording.stoppedBy ??=
    Array.from(turn.takeKeys()).find((key) => verb.finishOnKey.includes(key)) ??
    (turn.reached(deadline) ? '' : null);
  if (recording.stoppedBy !== null) await stopRecordings(turn, { sid });

  // The action waits for the last chunk, so that the application can fetch or play the recording at once.
  const row = await turn.tx.voiceRecording.findUnique({ where: { sid } });
  if (!row || row.status === 'absent') return conclude(script, null, {});
  if (row.status === 'completed')
    conclude(script, verb.action, {
      ...turn.recordingParams(sid, durationMs(row)),
      Digits: recording.stoppedBy ?? '',
    });
}

export async function abortRecord(turn: Turn, { verb, take }: RecordActivity, cause: Cause): Promise<void> {
  if (!take) return;
  const { sid } = take;
  await stopRecordings(turn, { sid });
  if (cause !== 'hangup' || !verb.action) return;
  const hangupAction = { hook: verb.action, params: { ...turn.params, Digits: 'hangup' } };
  const { count } = await turn.tx.voiceRecording.updateMany({
    where: { sid, status: 'processing' },
    data: { hangupAction: asJson(hangupAction) },
  });
  const row =
    count > 0 ? null : await turn.tx.voiceRecording.findUnique({ where: { sid, status: 'completed' } });
  if (row) await turn.tell(verb.action, { ...turn.recordingParams(sid, durationMs(row)), Digits: 'hangup' });
}
