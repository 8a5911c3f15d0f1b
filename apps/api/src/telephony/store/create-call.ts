import { CarillonError, LIMITS } from '@carillon/protocol';
import type { Application, TwimlCall } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { newId, newSid } from '../../platform/ids.js';
import { newFetch } from '../interpreter/activities.js';
import { type InitialState, newScript, newState } from '../interpreter/state.js';
import { writeState } from '../interpreter/stored-json.js';
import type { Params, VoiceWebhook } from '../twiml/verbs.js';
import type { TwimlTransaction } from './transaction.js';

export type CallColumns = Pick<TwimlCall, 'accountSid' | 'direction' | 'from' | 'to'> &
  Partial<Pick<TwimlCall, 'sid' | 'parentSid' | 'rootSid' | 'callId' | 'status' | 'sipNode'>>;

export type VoiceUrls = Pick<
  Application,
  'voiceUrl' | 'voiceMethod' | 'statusUrl' | 'statusMethod' | 'fallbackUrl' | 'fallbackMethod'
>;

const countLiveCalls = sql({
  params: { accountSid: 'text', from: 'text?' },
  columns: { all: 'int4', own: 'int4' },
  text: `
    SELECT count(*)::int AS "all",
      count(*) FILTER (WHERE direction = 'inbound' AND parent_sid IS NULL AND "from" = $from)::int AS own
    FROM lines WHERE account_sid = $accountSid AND ended_at IS NULL`,
});

/** Throws `rate_limited` if the account, or the user whose address is `from`, may start no more calls. */
export async function checkCallCount(db: Queries, accountSid: string, from?: string): Promise<void> {
  const { all, own } = await countLiveCalls.row(db, { accountSid, from: from ?? null });
  if (all >= LIMITS.linesPerAccount)
    throw new CarillonError(
      'rate_limited',
      `An account has at most ${LIMITS.linesPerAccount} programmable calls at once.`,
    );
  if (own >= LIMITS.linesPerUser)
    throw new CarillonError(
      'rate_limited',
      `A user makes at most ${LIMITS.linesPerUser} calls to applications at once.`,
    );
}

/** The call takes its first step after the commit. */
export async function createCall(
  transaction: TwimlTransaction,
  columns: CallColumns,
  initial: InitialState,
): Promise<TwimlCall> {
  const { tx, now } = transaction;
  const { sid = newSid('CA'), rootSid = sid } = columns;
  if (rootSid === sid) await tx.nodeAssignment.createMany({ data: [{ id: sid, node: columns.sipNode }] });
  const times = { createdAt: new Date(now), dueAt: new Date(now) };
  const call = await tx.twimlCall.create({
    data: { status: 'queued', ...columns, ...times, sid, rootSid, state: writeState(newState(initial)) },
  });
  transaction.toWake.sids.add(sid);
  return call;
}

/** The start of a call to an application or to a number. Undefined if that has no voice URL. */
export function initialStateFor(
  application: VoiceUrls & { sid: string | null },
  params: Params,
): Omit<InitialState, 'origin'> | undefined {
  const webhook = (url: string | null, method: string): VoiceWebhook | null =>
    url ? { url, method: method as VoiceWebhook['method'] } : null;
  const voice = webhook(application.voiceUrl, application.voiceMethod);
  const status = webhook(application.statusUrl, application.statusMethod);
  if (!voice) return undefined;
  return {
    main: newScript('main', [], newFetch(newId(), voice, params)),
    applicationSid: application.sid,
    fallback: webhook(application.fallbackUrl, application.fallbackMethod),
    callback: status && { ...status, events: ['completed'] },
  };
}
