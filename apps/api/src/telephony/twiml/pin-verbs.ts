// The verbs that Carillon runs for a caller who dials in to a meeting.
import type { Cue } from '@carillon/protocol/internal';
import { dialTo } from './read-dial.js';
import { MAX_PARTICIPANTS } from './read-options.js';
import { once } from './read-prompts.js';
import type { ConferenceNoun, DialVerb, Verb } from './verbs.js';

export const PIN_DIGITS = 9;

const say = (text: string): Cue => once({ is: 'speech', text, male: false, language: 'en' });

/** A caller has three tries. */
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
