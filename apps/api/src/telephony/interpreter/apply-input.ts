import { LIMITS } from '@carillon/protocol';
import type { Cue } from '@carillon/protocol/internal';
import { newId } from '../../platform/ids.js';
import { endAnnouncement, playByAnother } from '../conferences/announcer.js';
import { ADD_FAILED } from '../conferences/conferences.js';
import { tellOfSpeech } from '../conferences/events.js';
import { hearRefer, hearSip } from './sip.js';
import { once } from '../twiml/read-prompts.js';
import { hearProgress } from './verbs/dial.js';
import { hearDequeue } from './verbs/enqueue.js';
import { follow, hearFetched } from './documents.js';
import { leaveConference } from './verbs/conference.js';
import { interrupt } from './scripts.js';
import type { CallInput, Instructions } from './state.js';
import type { Turn } from './draft.js';

const INPUTS_REMEMBERED = 32;
const MOST_OVERLAYS = 32;

function overlay({ state }: Turn, cues: Cue[], announces?: string): void {
  if (state.overlays.length < MOST_OVERLAYS) state.overlays.push({ id: newId(), cues, announces });
}

function type({ state }: Turn, digits: string): void {
  state.typed = (state.typed + digits.replace(/w/gi, '')).slice(0, LIMITS.digits);
  for (const script of [state.main, state.aside]) if (script) script.idleDocuments = 0;
}

async function hearPlayed(turn: Turn, id: string): Promise<void> {
  const { state } = turn;
  for (const script of [state.main, state.aside]) if (script?.playback?.id === id) script.playback = null;
  const announces = state.overlays.find((played) => played.id === id)?.announces;
  state.overlays = state.overlays.filter((other) => other.id !== id);
  if (announces) await endAnnouncement(turn, announces);
}

async function redirect(turn: Turn, to: Instructions): Promise<void> {
  const { state } = turn;
  await interrupt(turn, 'redirect');
  // An application's line stays with its caller, who is its only party.
  if (state.link && state.origin.is !== 'application') {
    await turn.report(state.link, 'gone', { outcome: 'completed', redirected: true });
    state.link = null;
  }
  await follow(turn, state.main, to);
}

function hearDial(turn: Turn, input: CallInput & { is: 'bridge' | 'release' }): void {
  const { link, main } = turn.state;
  if (main.activity?.is === 'enqueue' && main.activity.taker?.dialId === input.dialId) {
    const { taker } = main.activity;
    if (input.is === 'bridge') taker.stage = 'bridged';
    else main.activity.result = taker.stage === 'bridged' ? 'bridged' : 'bridging-in-process';
  } else if (link?.dialId === input.dialId) {
    if (input.is === 'release') return turn.hangUp();
    link.stage = 'bridged';
    turn.state.recording = input.recording;
  }
}

/** Takes in one thing that the line was told. What follows from it is for `settle`. */
export async function hear(turn: Turn, input: CallInput): Promise<void> {
  const { state, line } = turn;
  if (input.once && state.seen.includes(input.once)) return;
  if (input.once) state.seen = [input.once, ...state.seen].slice(0, INPUTS_REMEMBERED);
  if (state.origin.is === 'announcer') {
    // The participants' own lines have the same alert.
    if (input.is === 'alert') return;
    if (input.is === 'overlay' && line.endedAt) return playByAnother(turn, input.cues, input.announces);
  }
  if (input.is === 'alert') return turn.alert({ ...input, warning: true });
  if (input.is === 'dequeue') return hearDequeue(turn, input);
  if (input.is === 'gateway') {
    const spare = line.endedAt
      ? input.gateway
      : state.gateway?.id === input.gateway.id
        ? null
        : state.gateway;
    if (spare) turn.errands.push({ is: 'close_gateway', gateway: spare });
    state.gateway = input.gateway;
  }
  if (input.is === 'splice' && (line.endedAt || state.splice)) return turn.post(input.sid, { is: 'hangup' });
  if (line.endedAt) return;
  switch (input.is) {
    case 'digits':
      return type(turn, input.digits);
    case 'relay':
      if (state.origin.is === 'application' && state.link?.sid === input.from)
        return type(turn, input.digits);
      return overlay(turn, [once({ is: 'digits', digits: input.digits })]);
    case 'overlay':
      return overlay(turn, input.cues, input.announces);
    case 'played':
      return hearPlayed(turn, input.id);
    case 'silent': {
      const { activity } = state.aside ?? state.main;
      if (activity?.is === 'record' && activity.take?.sid === input.recording_sid) activity.stoppedBy ??= '';
      return;
    }
    case 'speech':
      return tellOfSpeech(turn, line.sid, input.speaking);
    case 'fetched':
      return hearFetched(turn, input);
    case 'progress':
      return hearProgress(turn, input);
    case 'bridge':
    case 'release':
      return hearDial(turn, input);
    case 'unseated':
      if (state.room?.legId !== input.legId) return;
      await turn.alert(input.alert);
      if (state.main.activity?.is === 'dial') state.main.activity.bridgedAt = null;
      return leaveConference(turn, ADD_FAILED);
    case 'sip':
      return state.splice ? undefined : hearSip(turn, input);
    case 'refer':
      return hearRefer(turn, input.target);
    case 'transfer': {
      const { activity } = state.main;
      const dialId =
        activity?.is === 'dial'
          ? activity.id
          : (activity?.is === 'enqueue' ? activity.taker : state.link)?.dialId;
      return dialId === input.dialId ? redirect(turn, input.to) : undefined;
    }
    case 'splice':
      state.splice = input.sid;
      // The mute was the transferor's.
      if (state.sip) state.sip.muted = false;
      return;
    case 'redirect':
      return redirect(turn, input.to);
    case 'configure':
      return void Object.assign(state, input.change);
    case 'cancel':
    case 'hangup':
      return input.is === 'cancel' && turn.answered ? undefined : turn.hangUp();
    case 'fail':
      await turn.alert(input.alert);
      return turn.hangUp('failed');
    case 'gateway':
    case 'nudge':
  }
}
