// Ends a call whose step throws every time. It would otherwise keep its party, and any calls that it dialled, for ever.
import type { DialActivity, EnqueueActivity } from '../interpreter/activities.js';
import { newScript, newState, type Script } from '../interpreter/state.js';
import { stateOf, writeState } from '../interpreter/stored-json.js';
import type { TwimlTransaction } from '../store/transaction.js';
import { CODES } from '../twiml/verbs.js';

async function releaseOthers(
  transaction: TwimlTransaction,
  sid: string,
  activity: DialActivity | EnqueueActivity,
): Promise<void> {
  if (activity.is === 'dial') {
    const others = [...activity.ringing, ...(activity.peer ? [activity.peer] : [])].map((other) => other.sid);
    return transaction.send(others, { is: 'release', dialId: activity.id });
  }
  await transaction.tx.queueMember.deleteMany({ where: { sid } });
  const { dequeuedBy } = activity;
  if (dequeuedBy)
    await transaction.send(dequeuedBy.sid, { is: 'progress', dialId: dequeuedBy.dialId, sid, stage: 'gone' });
}

/**
 * Drops a locked call's verbs and inputs, and sends it `fail`. The first attempt keeps a `<Dial>` or an `<Enqueue>`, so
 * that the interpreter ends it in the usual way. That may be what throws, so later attempts release it directly.
 */
export async function forceEnd(
  transaction: TwimlTransaction,
  sid: string,
  isFirstAttempt: boolean,
): Promise<void> {
  const { tx } = transaction;
  const state = stateOf(await tx.twimlCall.findUniqueOrThrow({ where: { sid } }));
  // A newer release's state may have no `main`.
  const activity = (state.main as Script | undefined)?.activity;
  const holding = activity?.is === 'dial' || activity?.is === 'enqueue' ? activity : null;
  if (holding && !isFirstAttempt) await releaseOthers(transaction, sid, holding);
  const main = newScript('main', [], isFirstAttempt ? holding : null);
  await tx.twimlCall.update({
    where: { sid },
    data: { awaitedQueueSid: null, state: writeState(newState({ ...state, main, secondary: null })) },
  });
  await tx.twimlInput.deleteMany({ where: { callSid: sid } });
  await transaction.send(sid, {
    is: 'fail',
    alert: { code: CODES.internal, message: 'Carillon failed. Its log has the cause.' },
  });
}
