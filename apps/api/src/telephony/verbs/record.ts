import { asJson } from '../lines/create.js';
import type { Cause } from '../lines/interpreter.js';
import type { Recording, Script } from '../lines/state.js';
import type { Turn } from '../lines/turn.js';
import { durationMs, startRecording, stopRecordings } from '../recordings/recordings.js';
import { once } from '../twiml/read-prompts.js';
import type { RecordVerb } from '../twiml/verbs.js';
import { conclude } from './fetch.js';

export function beginRecord(turn: Turn, script: Script, verb: RecordVerb): void {
  script.activity = { is: 'record', verb, take: null, stoppedBy: null };
  turn.takeKeys();
  turn.play(script, verb.playBeep ? [once({ is: 'tune', name: 'beep' })] : []);
}

export async function stepRecord(turn: Turn, script: Script, recording: Recording): Promise<void> {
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
  const row = await turn.tx.recording.findUnique({ where: { sid } });
  if (!row || row.status === 'absent') return conclude(script, null, {});
  if (row.status === 'completed')
    conclude(script, verb.action, {
      ...turn.recordingParams(sid, durationMs(row)),
      Digits: recording.stoppedBy ?? '',
    });
}

export async function abortRecord(turn: Turn, { verb, take }: Recording, cause: Cause): Promise<void> {
  if (!take) return;
  const { sid } = take;
  await stopRecordings(turn, { sid });
  if (cause !== 'hangup' || !verb.action) return;
  const parting = { hook: verb.action, params: { ...turn.params, Digits: 'hangup' } };
  const { count } = await turn.tx.recording.updateMany({
    where: { sid, status: 'processing' },
    data: { parting: asJson(parting) },
  });
  const row = count > 0 ? null : await turn.tx.recording.findUnique({ where: { sid, status: 'completed' } });
  if (row) await turn.tell(verb.action, { ...turn.recordingParams(sid, durationMs(row)), Digits: 'hangup' });
}
