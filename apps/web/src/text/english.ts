import { english as callComponents } from '@carillon/client/react';
import { accountText } from './account.ts';
import { callText } from './call.ts';
import { homeText } from './home.ts';
import { webinarText } from './webinars.ts';

/** All the text that a participant sees, including the call components'. */
export const english = {
  ...callComponents,
  ...accountText,
  ...callText,
  ...homeText,
  ...webinarText,
  errors: {
    ...callComponents.errors,
    unauthenticated: 'The username or the password is wrong.',
  },
  noSuchMeeting: 'There is no meeting at this link.',
  noWebRtc: 'This browser cannot make calls',
  noWebRtcAdvice:
    'WebRTC is missing or turned off. A privacy setting, an extension or Lockdown Mode can do that. Allow it for this site, or open this page in Chrome, Edge, Firefox or Safari.',
  product: 'Carillon',
  headline: 'Good calls, on your own server',
  pitch: 'Get a link and share it. Nobody needs an account or an app.',
  yourName: 'Your name',
  startMeeting: 'Start a meeting',
  meetAsGuest: 'Meet as a guest',

  console: 'Operator console',

  language: 'Language',
  browserLanguage: "Browser's language",
  languageNotLoaded: 'That language could not be loaded. Check your network, and reload the page.',
  /** Shown beside the choice of language. English is the original, and has none. */
  translationNote: '',

  ringWhenClosed: 'Ringing while Carillon is closed',
  push: {
    on: 'This device rings even when Carillon is closed.',
    off: 'This device rings only while Carillon is open. It can ring when closed too.',
    blocked:
      'Notifications are blocked, so this device rings only while Carillon is open. Allow them from the icon in the address bar, and reload.',
    unsupported:
      'This browser rings only while Carillon is open. On an iPhone or iPad, add Carillon to the Home Screen to change that.',
  },
  turnOn: 'Turn on',
  turnOff: 'Turn off',
  calledAt: (kind: 'voice' | 'video' | 'group', time: string): string =>
    `${{ voice: 'Voice call', video: 'Video call', group: 'Group call' }[kind]} at ${time}`,
  callThemBack: 'Call back',
  youDeclined: 'You declined the call.',
  notConnected: 'The call was not connected',

  dialPad: 'Dial pad',
  joinByLink: 'Join with a link',
  meetingLink: 'Meeting link',
  notALink: 'That is not a meeting link. One looks like https://calls.example.com/m/1a2b…',
  continue: 'Continue',
  heldAt: (domain: string): string => `This meeting is at ${domain}.`,
  signInToJoin: 'Sign in to join a meeting on another server.',
  meeting: 'Meeting',
  headcount: (joined: number): string => {
    if (joined === 0) return 'Nobody else is here yet.';
    return joined === 1 ? 'One person is in the meeting.' : `${joined} people are in the meeting.`;
  },
  youCreated: (name: string): string =>
    `\u2068${name}\u2069 started this meeting in this browser. Join under that name to be its host.`,
  hostSessionEnded:
    'You have been away too long to come back as the host. Join as a guest, or start a new meeting from the home page.',
  forViewers: 'You will join to watch and listen, unless the host has given you another role.',
  join: 'Join',
  backToMeeting: 'Back to the meeting',
  afterRemoval:
    'You cannot rejoin it by yourself. You can start a meeting of your own, or use this link again once this call is over.',
  afterDenial: 'You can go back and ask again.',
  goHome: 'Go to the home page',
};

export type Text = typeof english;

/** What each other language has. `languages.test.ts` checks the tables of errors, whose keys are optional here. */
export type Translation = Omit<Text, 'locale' | 'direction'>;
