// A recording is `in-progress` or `paused`, then `processing` until its last chunk, then `completed` or `absent`.
import { RECORDING_RATE } from '@carillon/protocol/internal';
import type { TwimlCall, VoiceRecording } from '../../generated/client.js';
import { newSid } from '../../platform/ids.js';
import { asJson } from '../store/create-call.js';
import type { Turn } from '../interpreter/draft.js';
import { seconds, twilioDate, type TwimlTransaction } from '../store/transaction.js';
import type { VoiceWebhook, Params, RecordingPlan, StatusCallback } from '../twiml/verbs.js';
import { recordingUrl } from '../twiml/recording-url.js';

export const UNDER_WAY: string[] = ['in-progress', 'paused'];
/** Kept on each side of the sound, so that trimming cuts no soft start or end. */
const MARGIN = RECORDING_RATE / 5;

export function channelsOf({ track }: Pick<VoiceRecording, 'track'>): number {
  return track === 'dual' ? 2 : 1;
}

/** The samples that are served. One that is all silence is kept whole. */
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

/** Makes one request, if any of `events` was asked for. */
async function tell(
  transaction: TwimlTransaction,
  recording: VoiceRecording,
  events: string[] = [recording.status],
): Promise<void> {
  const { sid, accountSid, lineSid, conferenceSid, status, source, track, createdAt } = recording;
  const callback = recording.callback as StatusCallback | null;
  if (!callback?.events.some((event) => events.includes(event))) return;
  await transaction.callBack({ accountSid, lane: sid, lineSid }, callback, {
    AccountSid: accountSid,
    ...(source === 'Conference' ? { ConferenceSid: conferenceSid ?? '' } : { CallSid: lineSid }),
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
  { sid: lineSid, accountSid }: TwimlCall,
  source: string,
  { track, trim, callback }: RecordingPlan,
  more: Partial<Pick<VoiceRecording, 'silenceMs' | 'conferenceSid'>> = {},
): Promise<string> {
  const recording = await transaction.tx.voiceRecording.create({
    data: {
      sid: newSid('RE'),
      accountSid,
      lineSid,
      source,
      status: 'in-progress',
      track,
      trim,
      callback: callback ? asJson(callback) : undefined,
      ...more,
    },
  });
  await tell(transaction, recording, ['in-progress', 'started']);
  return recording.sid;
}

export async function stopRecordings(
  transaction: TwimlTransaction,
  where: { sid: string } | { lineSid: string },
): Promise<void> {
  const stopped = await transaction.tx.voiceRecording.updateManyAndReturn({
    where: { ...where, status: { in: UNDER_WAY } },
    data: { status: 'processing', stoppedAt: new Date(transaction.now) },
  });
  for (const recording of stopped) await tell(transaction, { ...recording, status: 'stopped' });
}

/** With no `pause`, it is resumed. */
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
  if (changed) await tell(transaction, changed, [pause ? 'paused' : 'resumed']);
  else await transaction.tx.voiceRecording.updateMany({ where: { sid, status }, data: { pause } });
}

/** Closes a recording that has been stopped, with whatever has been stored of it. */
export async function completeRecording(transaction: TwimlTransaction, sid: string): Promise<void> {
  const closed = await transaction.tx.$executeRaw`
    UPDATE recordings SET status = CASE WHEN length > 0 THEN 'completed' ELSE 'absent' END, updated_at = now()
    WHERE sid = ${sid} AND status = 'processing'`;
  if (closed === 0) return;
  const recording = await transaction.tx.voiceRecording.findUniqueOrThrow({ where: { sid } });
  const { accountSid, lineSid, status } = recording;
  const hangupAction = recording.hangupAction as { hook: VoiceWebhook; params: Params } | null;
  if (hangupAction && status === 'completed')
    await transaction.callBack({ accountSid, lane: sid, lineSid }, hangupAction.hook, {
      ...hangupAction.params,
      ...paramsOf(transaction, recording),
    });
  await tell(transaction, recording);
  await transaction.post(lineSid, { is: 'nudge' });
}

/** For a line whose callee has answered. It starts what REST has asked to have recorded. */
export async function pickUp(turn: Turn): Promise<void> {
  const { line, state } = turn;
  if (turn.answered) return;
  await turn.answer();
  if (state.plan)
    state.recording = { sid: await startRecording(turn, line, 'OutboundAPI', state.plan), since: turn.now };
}
