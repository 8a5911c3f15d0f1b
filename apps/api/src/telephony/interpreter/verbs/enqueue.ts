import type { Cause } from '../scripts.js';
import { type CallInput, newScript, type EnqueueActivity } from '../state.js';
import type { Turn } from '../draft.js';
import { seconds } from '../../store/transaction.js';
import { joinQueue } from '../../queues/queues.js';
import type { EnqueueVerb, Params } from '../../twiml/verbs.js';
import { conclude, fetching, MUSIC_PACE_MS, musicScript } from '../documents.js';
import { attend } from './dialled.js';

export async function beginEnqueue(turn: Turn, verb: EnqueueVerb): Promise<void> {
  const { main } = turn.state;
  const queueSid = await joinQueue(turn, turn.line, verb);
  if (queueSid)
    main.activity = { is: 'enqueue', verb, queueSid, since: turn.now, musicAt: 0, taker: null, result: null };
  else conclude(main, verb.action, { QueueResult: 'queue-full' });
}

async function leave(
  turn: Turn,
  { queueSid, since, taker }: EnqueueActivity,
  result: string,
): Promise<Params> {
  await turn.tx.queueMember.deleteMany({ where: { sid: turn.line.sid } });
  turn.state.aside = null;
  return {
    QueueResult: result,
    QueueSid: queueSid,
    QueueTime: taker ? String(taker.queueSec) : seconds(turn.now - since),
  };
}

export async function stepEnqueue(turn: Turn, queueing: EnqueueActivity): Promise<void> {
  const { state, now } = turn;
  const { verb, result, taker } = queueing;
  if (result) return conclude(state.main, verb.action, await leave(turn, queueing, result));
  if (taker) return attend(turn, taker);
  if (state.aside || verb.music === 'none' || !turn.reached(queueing.musicAt)) return;
  queueing.musicAt = now + MUSIC_PACE_MS;
  state.aside = musicScript('queue', verb.music);
}

export async function hearDequeue(
  turn: Turn,
  { by, dialId, queueSid, notice }: CallInput & { is: 'dequeue' },
): Promise<void> {
  const { state, line } = turn;
  const { activity } = state.main;
  const link = { sid: by, dialId, stage: 'answered' as const };
  if (activity?.is !== 'enqueue' || activity.queueSid !== queueSid || activity.taker)
    return turn.report(link, 'gone');
  await turn.tx.queueMember.deleteMany({ where: { sid: line.sid } });
  const QueueTime = seconds(turn.now - activity.since);
  activity.taker = { ...link, queueSec: Number(QueueTime) };
  // Twilio spells it so.
  state.aside =
    notice &&
    newScript('notice', [], fetching(notice, { QueueSid: queueSid, QueueTime, DequeingCallSid: by }));
}

export async function abortEnqueue(turn: Turn, queueing: EnqueueActivity, cause: Cause): Promise<void> {
  const { taker, verb } = queueing;
  const bridged = taker?.stage === 'bridged';
  const results = {
    hangup: bridged ? 'bridged' : 'hangup',
    redirect: bridged ? 'redirected-from-bridged' : 'redirected',
  };
  const params = await leave(turn, queueing, results[cause]);
  if (taker) await turn.report(taker, 'gone', { outcome: 'completed' });
  if (verb.action) await turn.tell(verb.action, params);
}
