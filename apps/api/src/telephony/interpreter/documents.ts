import { LIMITS } from '@carillon/protocol';
import { redactUrl } from '@carillon/service';
import { newId } from '../../platform/ids.js';
import {
  type FetchActivity,
  type CallInput,
  type Instructions,
  newScript,
  type ScriptRole,
  type Script,
} from './state.js';
import type { Turn } from './draft.js';
import { seconds } from '../store/transaction.js';
import { standingIn } from '../queues/queues.js';
import { once } from '../twiml/read-prompts.js';
import {
  type TwimlAlert,
  CODES,
  type TwimlDocument,
  type VoiceWebhook,
  type Music,
  type Params,
  type Verb,
} from '../twiml/verbs.js';

const CHECK_MS = 1000;
/** Longer than a request can take. */
const CLAIM_MS = 30_000;
/** A document that ran for less has made the caller wait for nothing. */
const IDLE_MS = 500;
const FALLBACKS_PER_LINE = 3;
const APOLOGY: Verb = {
  is: 'Say',
  cue: once({ is: 'speech', text: 'Sorry, an application error has occurred.', male: true, language: 'en' }),
};

/** The least time between two starts of a wait's music, should its document be empty or fail. */
export const MUSIC_PACE_MS = 2000;

export function fetching(hook: VoiceWebhook, params: Params = {}): FetchActivity {
  return { is: 'fetch', id: newId(), hook, params, isFallback: false, claim: null };
}

/** Has a document take the place of the rest of a script. */
export function load(script: Script, hook: VoiceWebhook, params?: Params): void {
  Object.assign(script, { verbs: [], playback: null, activity: fetching(hook, params) });
}

/** Ends an activity. Its action's document takes over, or with none the next verb runs. */
export function conclude(script: Script, action: VoiceWebhook | null, params: Params): void {
  if (action) load(script, action, params);
  else Object.assign(script, { playback: null, activity: null });
}

export function musicScript(role: ScriptRole, music: Music, params: Params = {}): Script | null {
  if (music === 'none') return null;
  if (music !== 'stock') return newScript(role, [], fetching(music, params));
  return newScript(role, [{ is: 'Play', cue: { prompts: [{ is: 'tune', name: 'music' }], loop: 0 } }]);
}

async function adopt(turn: Turn, script: Script, { url, verbs, warnings }: TwimlDocument): Promise<void> {
  for (const warning of warnings) await turn.alert({ ...warning, url: url ? redactUrl(url) : undefined });
  Object.assign(script, { verbs, activity: null, loadedAt: turn.now });
}

export async function follow(turn: Turn, script: Script, to: Instructions): Promise<void> {
  if ('hook' in to) load(script, to.hook, to.params);
  else await adopt(turn, script, to.document);
}

async function fail(
  turn: Turn,
  script: Script,
  { hook, params, isFallback }: FetchActivity,
  alert: TwimlAlert,
): Promise<void> {
  const { state } = turn;
  const url = redactUrl(hook.url);
  await turn.alert({ ...alert, url });
  Object.assign(script, { verbs: [], activity: null, idleDocuments: 0 });
  // A callee who could not be screened is not put through. A wait goes on without its music.
  if (script.role === 'screen') turn.hangUp();
  if (script.role !== 'main') return;
  if (!state.fallback || isFallback || state.fallbacksUsed++ >= FALLBACKS_PER_LINE) script.verbs = [APOLOGY];
  else
    script.activity = {
      ...fetching(state.fallback, { ...params, ErrorCode: String(alert.code), ErrorUrl: url }),
      isFallback: true,
    };
}

/** The request is made by the replica that claims it, and again by another if that one dies. */
export async function stepFetch(turn: Turn, script: Script, activity: FetchActivity): Promise<void> {
  const { id, hook, params, claim } = activity;
  if (!claim) script.idleDocuments = turn.now - script.loadedAt < IDLE_MS ? script.idleDocuments + 1 : 0;
  if (script.idleDocuments >= LIMITS.idleDocuments) {
    const message = `${LIMITS.idleDocuments} documents in a row only led to another. It is taken for a loop.`;
    return fail(turn, script, activity, { code: CODES.tooManyRedirects, message });
  }
  turn.reached(turn.now + CHECK_MS);
  const held =
    claim &&
    turn.now - claim.at < CLAIM_MS &&
    (claim.replicaId === turn.replicaId ||
      (await turn.tx.replica.count({ where: { id: claim.replicaId } })) > 0);
  if (held) return;
  activity.claim = { replicaId: turn.replicaId, at: turn.now };
  const waiting = turn.state.main.activity;
  const standing = script.role === 'queue' &&
    waiting?.is === 'enqueue' && {
      ...(await standingIn(turn, waiting.queueSid, turn.line.sid)),
      QueueTime: seconds(turn.now - waiting.since),
    };
  turn.errands.push({ is: 'fetch', id, hook, params: { ...turn.params, ...standing, ...params } });
}

export async function hearFetched(
  turn: Turn,
  { id, document, failure }: CallInput & { is: 'fetched' },
): Promise<void> {
  for (const script of [turn.state.main, turn.state.aside]) {
    if (script?.activity?.is !== 'fetch' || script.activity.id !== id) continue;
    if (document) await adopt(turn, script, document);
    else if (failure) await fail(turn, script, script.activity, failure);
  }
}
