// How a script gets its next TwiML document.
import { LIMITS } from '@carillon/protocol';
import { redactUrl, seconds } from '../twiml/formats.js';
import {
  CODES,
  type Music,
  once,
  type Params,
  type TwimlAlert,
  type TwimlDocument,
  type Verb,
  type VoiceWebhook,
} from '../twiml/verbs.js';
import { type FetchActivity, newFetch } from './activities.js';
import type { ReplyTo } from './effects.js';
import type { CallInput } from './inputs.js';
import { newScript, type Script, type ScriptRole } from './state.js';
import type { Step } from './step.js';

const CLAIM_CHECK_MS = 1000;
/** Longer than a webhook request can take. */
const CLAIM_MS = 30_000;
/** A document that ran for less than this counts towards `LIMITS.idleDocuments`. */
const IDLE_MS = 500;
const FALLBACKS_PER_CALL = 3;
const APOLOGY: Verb = {
  is: 'Say',
  cue: once({ is: 'speech', text: 'Sorry, an application error has occurred.', male: true, language: 'en' }),
};

/** The least time between two requests for wait music, in case its document is empty or fails. */
export const MUSIC_INTERVAL_MS = 2000;

/** Replaces the rest of a script with the document that a webhook returns. */
export function fetchDocument(step: Step, script: Script, webhook: VoiceWebhook, params?: Params): void {
  script.verbs = [];
  script.playback = null;
  script.activity = newFetch(step.nextId(), webhook, params);
}

/** Ends an activity. The document of its `action` takes over, or with no `action` the next verb runs. */
export function finishActivity(
  step: Step,
  script: Script,
  action: VoiceWebhook | null,
  params: Params,
): void {
  if (action) return fetchDocument(step, script, action, params);
  script.playback = null;
  script.activity = null;
}

export function musicScript(step: Step, role: ScriptRole, music: Music, params: Params = {}): Script | null {
  if (music === 'none') return null;
  if (music !== 'stock') return newScript(role, [], newFetch(step.nextId(), music, params));
  return newScript(role, [{ is: 'Play', cue: { prompts: [{ is: 'tune', name: 'music' }], loop: 0 } }]);
}

export function startDocument(step: Step, script: Script, { url, verbs, warnings }: TwimlDocument): void {
  for (const warning of warnings) step.alert({ ...warning, url: url ? redactUrl(url) : undefined });
  script.verbs = verbs;
  script.activity = null;
  script.loadedAt = step.now;
}

function failFetch(
  step: Step,
  script: Script,
  { webhook, params, isFallback }: FetchActivity,
  alert: TwimlAlert,
): void {
  const { state } = step;
  const url = redactUrl(webhook.url);
  step.alert({ ...alert, url });
  script.verbs = [];
  script.activity = null;
  script.idleDocuments = 0;
  // A callee who could not be screened is not bridged. A call that is waiting goes on without its music.
  if (script.role === 'screen') step.hangUp();
  if (script.role !== 'main') return;
  if (!state.fallback || isFallback || state.fallbacksUsed++ >= FALLBACKS_PER_CALL) {
    script.verbs = [APOLOGY];
    return;
  }
  const errorParams = { ...params, ErrorCode: String(alert.code), ErrorUrl: url };
  script.activity = { ...newFetch(step.nextId(), state.fallback, errorParams), isFallback: true };
}

function deferFetch(step: Step, { id, webhook, params }: FetchActivity, queueParams: Params = {}): void {
  step.deferred.push({ is: 'fetch', id, webhook, params: { ...step.params, ...queueParams, ...params } });
}

/** The replica that claims a fetch makes the request. Another repeats it if that replica dies. */
export function advanceFetch(step: Step, script: Script, activity: FetchActivity): void {
  const { now, facts } = step;
  const { claim } = activity;
  if (!claim) script.idleDocuments = now - script.loadedAt < IDLE_MS ? script.idleDocuments + 1 : 0;
  if (script.idleDocuments >= LIMITS.idleDocuments) {
    const message = `${LIMITS.idleDocuments} documents in a row only led to another. It is taken for a loop.`;
    return failFetch(step, script, activity, { code: CODES.tooManyRedirects, message });
  }
  step.reached(now + CLAIM_CHECK_MS);
  if (
    claim &&
    now - claim.at < CLAIM_MS &&
    [facts.replicaId, ...facts.liveReplicaIds].includes(claim.replicaId)
  )
    return;
  activity.claim = { replicaId: facts.replicaId, at: now };
  const waiting = step.state.main.activity;
  if (script.role === 'queue' && waiting?.is === 'enqueue')
    step.ask({ is: 'read-queue', queueSid: waiting.queueSid });
  else deferFetch(step, activity);
}

export function onQueueRead(step: Step, { result }: ReplyTo<'read-queue'>): void {
  const { main, secondary } = step.state;
  if (main.activity?.is === 'enqueue' && secondary?.activity?.is === 'fetch')
    deferFetch(step, secondary.activity, { ...result, QueueTime: seconds(step.now - main.activity.since) });
}

export function onFetched(step: Step, { id, document, failure }: CallInput & { is: 'fetched' }): void {
  for (const script of [step.state.main, step.state.secondary]) {
    if (script?.activity?.is !== 'fetch' || script.activity.id !== id) continue;
    if (document) startDocument(step, script, document);
    else if (failure) failFetch(step, script, script.activity, failure);
  }
}
