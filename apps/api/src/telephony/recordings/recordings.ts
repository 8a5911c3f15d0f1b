// A recording is `in-progress` or `paused`, then `processing` until its last chunk, then `completed` or `absent`.
import { RECORDING_RATE, type RecordingSpec } from '@carillon/protocol/internal';
import type { TwimlCall, VoiceRecording } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import type { NewRecording, StepEffect } from '../interpreter/effects.js';
import { asJson, hangupActionOf, writeHangupAction } from '../interpreter/stored-json.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { seconds, twilioDate } from '../twiml/formats.js';
import { recordingUrl } from '../twiml/recording-url.js';
import type { Params, StatusCallback } from '../twiml/verbs.js';

export const ACTIVE_STATUSES: string[] = ['in-progress', 'paused'];
/** Samples kept on each side of the loud range, so that trimming does not cut off a soft start or end. */
const MARGIN = RECORDING_RATE / 5;

const closeRecording = sql({
  params: { sid: 'text' },
  text: `
    UPDATE recordings SET status = CASE WHEN length > 0 THEN 'completed' ELSE 'absent' END, updated_at = now()
    WHERE sid = $sid AND status = 'processing'`,
});

/** In SQL because it runs in every step of every call. */
const selectActive = sql({
  params: { callSid: 'text' },
  columns: { sid: 'text', track: 'text', pause: 'text?', silence_ms: 'int4?' },
  text: `
    SELECT sid, track, pause, silence_ms FROM recordings
    WHERE line_sid = $callSid AND status IN ('in-progress', 'paused') ORDER BY sid`,
});

export async function activeRecordings(db: Queries, callSid: string): Promise<RecordingSpec[]> {
  return (await selectActive.rows(db, { callSid })) as RecordingSpec[];
}

export function channelsOf({ track }: Pick<VoiceRecording, 'track'>): number {
  return track === 'dual' ? 2 : 1;
}

/** The range of samples that is served. A recording that is all silence is not trimmed. */
export function extentOf({ trim, length, loudFrom, loudTo }: VoiceRecording): { from: number; to: number } {
  if (!trim || loudFrom === null || loudTo === null) return { from: 0, to: length };
  return { from: Math.max(0, loudFrom - MARGIN), to: Math.min(length, loudTo + MARGIN) };
}

export function durationMs(recording: VoiceRecording): number {
  const { from, to } = extentOf(recording);
  return ((to - from) * 1000) / RECORDING_RATE;
}

function paramsOf({ publicUrl }: TwimlTransaction, recording: VoiceRecording): Params {
  return {
    RecordingSid: recording.sid,
    RecordingUrl: recordingUrl(publicUrl, recording.accountSid, recording.sid),
    ...(recording.status === 'completed' && { RecordingDuration: seconds(durationMs(recording)) }),
  };
}

/** Queues one callback if the application has subscribed to any of `events`. */
async function queueStatusCallback(
  transaction: TwimlTransaction,
  recording: VoiceRecording,
  events: string[] = [recording.status],
): Promise<void> {
  const { sid, accountSid, callSid, conferenceSid, status, source, track, createdAt } = recording;
  const callback = recording.callback as StatusCallback | null;
  if (!callback?.events.some((event) => events.includes(event))) return;
  await transaction.queueCallback({ accountSid, resourceSid: sid, callSid }, callback, {
    AccountSid: accountSid,
    ...(source === 'Conference' ? { ConferenceSid: conferenceSid ?? '' } : { CallSid: callSid }),
    ...paramsOf(transaction, recording),
    RecordingStatus: status,
    RecordingChannels: String(channelsOf(recording)),
    RecordingStartTime: twilioDate(createdAt),
    RecordingSource: source,
    RecordingTrack: track === 'dual' || source === 'Conference' ? 'both' : track,
    ErrorCode: '0',
  });
}

export async function startRecording(
  transaction: TwimlTransaction,
  { sid: callSid, accountSid }: TwimlCall,
  { sid, source, plan: { track, trim, callback }, silenceMs, conferenceSid }: NewRecording,
): Promise<void> {
  const recording = await transaction.tx.voiceRecording.create({
    data: {
      sid,
      accountSid,
      callSid,
      source,
      status: 'in-progress',
      track,
      trim,
      callback: callback ? asJson(callback) : undefined,
      silenceMs,
      conferenceSid,
    },
  });
  await queueStatusCallback(transaction, recording, ['in-progress', 'started']);
}

export async function stopRecordings(
  transaction: TwimlTransaction,
  where: { sid: string } | { callSid: string },
): Promise<void> {
  const stopped = await transaction.tx.voiceRecording.updateManyAndReturn({
    where: { ...where, status: { in: ACTIVE_STATUSES } },
    data: { status: 'processing', stoppedAt: new Date(transaction.now) },
  });
  for (const recording of stopped)
    await queueStatusCallback(transaction, { ...recording, status: 'stopped' });
}

/** A null `pause` resumes the recording. */
export async function pauseRecording(
  transaction: TwimlTransaction,
  sid: string,
  pause: 'silence' | 'skip' | null,
): Promise<void> {
  const [from, status] = pause ? ['in-progress', 'paused'] : ['paused', 'in-progress'];
  const [changed] = await transaction.tx.voiceRecording.updateManyAndReturn({
    where: { sid, status: from },
    data: { status, pause },
  });
  if (changed) await queueStatusCallback(transaction, changed, [pause ? 'paused' : 'resumed']);
  else await transaction.tx.voiceRecording.updateMany({ where: { sid, status }, data: { pause } });
}

/** Completes a stopped recording with the chunks that have been stored. */
export async function completeRecording(transaction: TwimlTransaction, sid: string): Promise<void> {
  if ((await closeRecording.run(transaction.tx, { sid })) === 0) return;
  const recording = await transaction.tx.voiceRecording.findUniqueOrThrow({ where: { sid } });
  const { accountSid, callSid, status } = recording;
  const hangupAction = hangupActionOf(recording);
  if (hangupAction && status === 'completed')
    await transaction.queueCallback({ accountSid, resourceSid: sid, callSid }, hangupAction.webhook, {
      ...hangupAction.params,
      ...paramsOf(transaction, recording),
    });
  await queueStatusCallback(transaction, recording);
  await transaction.send(callSid, { is: 'wake' });
}

/** Requests a `<Record>`'s action now if the recording is complete, and otherwise leaves it to `completeRecording`. */
export async function requestHangupAction(
  transaction: TwimlTransaction,
  action: StepEffect & { is: 'record-action' },
): Promise<void> {
  const { tx } = transaction;
  const { sid, webhook, params } = action;
  const { count } = await tx.voiceRecording.updateMany({
    where: { sid, status: 'processing' },
    data: { hangupAction: writeHangupAction(action) },
  });
  const recording =
    count > 0 ? null : await tx.voiceRecording.findUnique({ where: { sid, status: 'completed' } });
  if (!recording) return;
  const { accountSid, callSid } = recording;
  await transaction.queueCallback({ accountSid, resourceSid: callSid, callSid }, webhook, {
    ...params,
    ...paramsOf(transaction, recording),
  });
}
