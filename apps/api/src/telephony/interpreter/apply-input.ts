import { LIMITS } from '@carillon/protocol';
import type { Cue } from '@carillon/protocol/internal';
import { sayRefusal } from '../twiml/built-in-verbs.js';
import { once } from '../twiml/verbs.js';
import { fetchDocument, onFetched, startDocument } from './documents.js';
import type { CallInput, Instructions } from './inputs.js';
import { interrupt } from './scripts.js';
import { onRefer, onSipReport } from './sip.js';
import type { GatewayRef } from './state.js';
import type { Step } from './step.js';
import { ADD_FAILED, finishAnnouncement, leaveConference } from './verbs/conference.js';
import { onDialProgress } from './verbs/dial.js';
import { onDequeue } from './verbs/enqueue.js';

const DEDUPE_KEYS_KEPT = 32;
const MAX_OVERLAYS = 32;

function addOverlay(step: Step, cues: Cue[], announces?: string): void {
  const { overlays } = step.state;
  if (overlays.length < MAX_OVERLAYS) overlays.push({ id: step.nextId(), cues, announces });
}

function bufferDigits({ state }: Step, digits: string): void {
  state.digitBuffer = (state.digitBuffer + digits.replace(/w/gi, '')).slice(0, LIMITS.digits);
  // A caller who types ahead moves through documents quickly, and is not in a loop.
  for (const script of [state.main, state.secondary]) if (script) script.idleDocuments = 0;
}

function onPlayed(step: Step, id: string): void {
  const { state } = step;
  for (const script of [state.main, state.secondary]) if (script?.playback?.id === id) script.playback = null;
  const announces = state.overlays.find((played) => played.id === id)?.announces;
  state.overlays = state.overlays.filter((other) => other.id !== id);
  if (announces) finishAnnouncement(step, announces);
}

function redirect(step: Step, to: Instructions): void {
  const { state } = step;
  interrupt(step, 'redirect');
  // An `<Application>` call stays bridged, because its parent's party is its only party.
  if (state.parentDial && state.origin.is !== 'application') {
    step.reportProgress(state.parentDial, 'gone', { outcome: 'completed', redirected: true });
    state.parentDial = null;
  }
  if ('webhook' in to) fetchDocument(step, state.main, to.webhook, to.params);
  else startDocument(step, state.main, to.document);
}

function onBridgeOrRelease(step: Step, input: CallInput & { is: 'bridge' | 'release' }): void {
  const { parentDial, main } = step.state;
  if (main.activity?.is === 'enqueue' && main.activity.dequeuedBy?.dialId === input.dialId) {
    const { dequeuedBy } = main.activity;
    if (input.is === 'bridge') dequeuedBy.stage = 'bridged';
    else main.activity.result = dequeuedBy.stage === 'bridged' ? 'bridged' : 'bridging-in-process';
  } else if (parentDial?.dialId === input.dialId) {
    if (input.is === 'release') return step.hangUp();
    parentDial.stage = 'bridged';
    step.state.recording = input.recording;
  }
}

function onJoinRefused(step: Step, { legId, alert, code }: CallInput & { is: 'join-refused' }): void {
  const { conference, main } = step.state;
  if (conference?.legId !== legId) return;
  step.alert(alert);
  if (main.activity?.is === 'dial') {
    const { target } = main.activity.verb;
    main.activity.bridgedAt = null;
    if (target.is === 'conference' && target.byPin) main.verbs = [sayRefusal(code)];
  }
  leaveConference(step, ADD_FAILED);
}

function onGateway({ call, state, deferred }: Step, gateway: GatewayRef): void {
  const replaced = state.gateway?.id === gateway.id ? null : state.gateway;
  const unused = call.endedAt === null ? replaced : gateway;
  if (unused) deferred.push({ is: 'close-gateway', gateway: unused });
  state.gateway = gateway;
}

/** Records an input in the state. `runScripts` acts on it. */
export function applyInput(step: Step, input: CallInput): void {
  const { state, call } = step;
  const ended = call.endedAt !== null;
  if (input.dedupeKey) {
    if (state.seenInputs.includes(input.dedupeKey)) return;
    state.seenInputs = [input.dedupeKey, ...state.seenInputs].slice(0, DEDUPE_KEYS_KEPT);
  }
  if (state.origin.is === 'announcer') {
    // The participants' calls play the same cues, and get the same alert.
    if (input.is === 'alert') return;
    if (input.is === 'overlay' && ended)
      return step.emit({ is: 'forward-overlay', cues: input.cues, announces: input.announces });
  }

  // These matter even after the call has ended.
  if (input.is === 'alert') return step.alert({ ...input, warning: true });
  if (input.is === 'dequeue') return onDequeue(step, input);
  if (input.is === 'gateway') return onGateway(step, input.gateway);
  if (input.is === 'splice' && (ended || state.splice)) return step.send(input.sid, { is: 'hangup' });
  if (ended) return;

  switch (input.is) {
    case 'digits':
      return bufferDigits(step, input.digits);
    case 'relay':
      if (state.origin.is === 'application' && state.parentDial?.sid === input.from)
        return bufferDigits(step, input.digits);
      return addOverlay(step, [once({ is: 'digits', digits: input.digits })]);
    case 'overlay':
      return addOverlay(step, input.cues, input.announces);
    case 'played':
      return onPlayed(step, input.id);
    case 'silent': {
      const { activity } = state.secondary ?? state.main;
      if (activity?.is === 'record' && activity.recording?.sid === input.recording_sid)
        activity.stoppedBy ??= '';
      return;
    }
    case 'speech':
      return step.emit({ is: 'report-speech', speaking: input.speaking });
    case 'fetched':
      return onFetched(step, input);
    case 'progress':
      return onDialProgress(step, input);
    case 'bridge':
    case 'release':
      return onBridgeOrRelease(step, input);
    case 'join-refused':
      return onJoinRefused(step, input);
    case 'sip':
      // After an attended transfer, the end of the transferor's dialog must not end the call.
      return state.splice ? undefined : onSipReport(step, input);
    case 'refer':
      return onRefer(step, input.target);
    case 'transfer': {
      const { activity } = state.main;
      const dial = activity?.is === 'enqueue' ? activity.dequeuedBy : state.parentDial;
      const dialId = activity?.is === 'dial' ? activity.id : dial?.dialId;
      return dialId === input.dialId ? redirect(step, input.to) : undefined;
    }
    case 'splice':
      state.splice = input.sid;
      // The mute was the transferor's.
      if (state.sip) state.sip.muted = false;
      return;
    case 'redirect':
      return redirect(step, input.to);
    case 'configure':
      Object.assign(state, input.change);
      return;
    case 'cancel':
    case 'hangup':
      return input.is === 'cancel' && step.answered ? undefined : step.hangUp();
    case 'fail':
      step.alert(input.alert);
      return step.hangUp('failed');
    case 'wake':
      return;
    default:
      return input satisfies never;
  }
}
