// Verbs that Carillon builds itself, for calls that no application controls.
import type { Cue } from '@carillon/protocol/internal';
import {
  type ConferenceNoun,
  type Destination,
  type DialTarget,
  type DialVerb,
  LONGEST_WAIT_SEC,
  MAX_PARTICIPANTS,
  once,
  type Verb,
} from './verbs.js';

export const PIN_DIGITS = 9;

const say = (text: string): Cue => once({ is: 'speech', text, male: false, language: 'en' });

/** Builds a `<Dial>` for a call that has no TwiML of its own. */
export function dialTo(target: DialTarget | Destination, options: Partial<DialVerb> = {}): DialVerb {
  const isTarget = target.is === 'nouns' || target.is === 'conference' || target.is === 'queue';
  return {
    is: 'Dial',
    target: isTarget
      ? target
      : { is: 'nouns', nouns: [{ destination: target, onAnswer: [], callback: null }], sequential: false },
    action: null,
    answerOnBridge: true,
    callerId: null,
    hangupOnStar: false,
    refer: null,
    recording: null,
    ringTone: 'us',
    timeLimitMs: LONGEST_WAIT_SEC * 1000,
    timeoutMs: 60_000,
    ...options,
  };
}

/** Prompts for a meeting's PIN. A caller has three tries. */
export function askForPin(): Verb[] {
  const again = 'That is not the PIN of a meeting. Please try again.';
  const gathers = ["Enter the meeting's PIN, and then the hash key.", again, again].map((text): Verb => ({
    is: 'Gather',
    cues: [say(text)],
    action: null,
    takesDigits: true,
    timeoutMs: 10_000,
    finishOnKey: '#',
    numDigits: PIN_DIGITS,
    actionOnEmptyResult: false,
    asksPin: true,
  }));
  return [...gathers, { is: 'Say', cue: say('Goodbye.') }];
}

const REFUSALS: Record<string, string> = {
  not_open: 'This meeting is not open now.',
  limit_exceeded: 'This meeting is full.',
  locked: 'This meeting is locked.',
};

/** Tells a caller with the right PIN why they cannot join. `code` is that of the join's error. */
export function sayRefusal(code: string = ''): Verb {
  return { is: 'Say', cue: say(`${REFUSALS[code] ?? 'You cannot join this meeting.'} Goodbye.`) };
}

export function dialMeeting(channelId: string): DialVerb {
  const conference: ConferenceNoun = {
    name: channelId,
    // The meeting's users see a phone come and go like any member, so they need no beep.
    settings: {
      maxParticipants: MAX_PARTICIPANTS,
      callback: null,
      recording: null,
      beepsForPhonesOnly: true,
    },
    label: null,
    muted: false,
    startOnEnter: true,
    endOnExit: false,
    beepOnEnter: true,
    beepOnExit: true,
    coachedSid: null,
    music: 'stock',
  };
  return dialTo({ is: 'conference', conference, byPin: true });
}
