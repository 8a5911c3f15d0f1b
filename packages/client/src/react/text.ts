import type { MemberKind, Presence, Role } from '@carillon/protocol';
import type { EndReason } from '../calls/call-end.js';
import type { ClientError } from '../core/errors.js';
import { audienceText } from './text/audience.js';
import { chatText } from './text/chat.js';
import { deviceText } from './text/devices.js';
import { effectText } from './text/effects.js';
import { errorText } from './text/errors.js';
import { flowText } from './text/flow.js';
import { formText } from './text/forms.js';
import { invitationText } from './text/invitations.js';
import { pollText } from './text/polls.js';
import { questionText } from './text/questions.js';
import { sharingText } from './text/sharing.js';

const endings: Record<EndReason, string> = {
  hangup: 'The call has ended.',
  rejected: 'The call was declined.',
  cancelled: 'The call was cancelled.',
  timeout: 'There was no answer.',
  busy: 'They are busy.',
  unreachable: 'They cannot be reached.',
  connection_lost: 'The connection was lost.',
  expired: 'The call has ended.',
  removed: 'You were removed from the call.',
  ended: 'The call was ended for everyone.',
  failed: 'The call could not be set up.',
  denied: 'The host did not let you in.',
  answered_elsewhere: 'You answered on another device.',
  moved: 'The call moved to another of your devices.',
};

/** The permissions that have a control on the call screen. */
export const CONTROLS = ['publishAudio', 'publishVideo', 'shareScreen', 'chat'] as const;
type ByControl = Record<(typeof CONTROLS)[number], string>;

const permissions: ByControl = {
  publishAudio: 'Use the microphone',
  publishVideo: 'Use the camera',
  shareScreen: 'Share a screen',
  chat: 'Write in the chat',
};

const lacks: ByControl = {
  publishAudio: 'The host does not allow you to use your microphone.',
  publishVideo: 'The host does not allow you to use your camera.',
  shareScreen: 'The host does not allow you to share your screen.',
  chat: 'The host does not allow you to write in the chat.',
};

const gained: ByControl = {
  publishAudio: 'You can now turn your microphone on.',
  publishVideo: 'You can now turn your camera on.',
  shareScreen: 'You can now share your screen.',
  chat: 'You can now write in the chat.',
};

const youAre: Record<Role, string> = {
  host: 'You are now a host.',
  participant: 'You are now a participant.',
  viewer: 'You are a viewer, here to watch and listen.',
};

const kinds: Partial<Record<MemberKind, string>> = {
  recorder: 'Recorder',
  agent: 'Automated',
  ingress: 'Stream',
};

const presence: Record<Presence, string> = {
  online: 'Online',
  away: 'Away',
  dnd: 'Do not disturb',
  in_call: 'In a call',
  offline: 'Offline',
};

/** All the text that the components show. To translate it, pass an object of the same shape as `text`. */
export const english = {
  /** The language tag by which dates and numbers are written. Unset: the browser's. */
  locale: undefined as string | undefined,
  /** Unset: that of the page around the components, and left to right in their menus. */
  direction: undefined as 'ltr' | 'rtl' | undefined,
  ...audienceText,
  ...chatText,
  ...deviceText,
  ...effectText,
  ...errorText,
  ...flowText,
  ...formText,
  ...invitationText,
  ...pollText,
  ...questionText,
  ...sharingText,
  endings,
  presence,
  opensAt: (time: string): string => `This meeting is not open yet. It opens on ${time}.`,
  closedAt: (time: string): string => `This meeting is over. It closed on ${time}.`,
  insecureOrigin:
    'This page was not opened over HTTPS, so the browser keeps your camera and microphone from it. Open it at an https:// address. You can still watch and listen.',
  youLeft: 'You left the call.',
  timeIsUp: 'The time for this call is up.',
  endedInLobby: 'The call ended before you were let in.',
  noRoom: 'The call is full, so you could not be let in.',
  lasted: (duration: string): string => `It lasted ${duration}.`,
  done: 'Done',
  close: 'Close',
  dismiss: 'Dismiss',
  cancel: 'Cancel',

  groupCall: 'Group call',
  incomingVoice: 'Incoming voice call',
  incomingVideo: 'Incoming video call',
  incomingGroup: 'Invites you to a group call',
  incomingFrom: (name: string): string => `Incoming call from ${name}`,
  answerHolds: 'Answering puts your call on hold.',
  answer: 'Answer',
  decline: 'Decline',
  calling: 'Calling…',
  inLobby: 'Waiting for the host',
  inLobbyDetail: 'You will come in as soon as they admit you. Nobody can see or hear you yet.',
  noHostYet: 'The host is not here yet. Nobody can see or hear you until they come and admit you.',

  connecting: 'Connecting…',
  reconnecting: 'Your connection was interrupted. Reconnecting… If this goes on, check your network.',
  cutOff: (domains: string): string =>
    `The link to ${domains} is down, so you may not hear each other. Waiting for it to come back…`,
  youHold: 'You have put this call on hold',
  youAreHeld: 'You are on hold',
  heldCall: (name: string): string => `On hold: ${name}`,
  switchCall: 'Switch',
  hostMutedYou: 'The host has muted you. Unmute when you want to speak.',
  ringSilent: 'This ring is silent.',
  soundBlocked: 'Turn sound on',
  alone: 'You are the only one here.',
  nobodyOnScreen: 'Nobody is on screen',
  callEndsIn: 'This call ends in',
  callEndsSoon: 'This call ends in five minutes or less.',

  participant: 'Participant',
  viewer: 'Viewer',
  kinds,
  role: 'Role',
  rights: 'Role and permissions',
  rightsProtected: 'This meeting belongs to them, so their role and permissions cannot be changed here.',
  permissions,
  lacks,
  gained,
  youAre,
  devicesStayOff: 'Turn your microphone or camera on when you are ready.',

  breakouts: 'Breakout rooms',
  mainRoom: 'Main room',
  numberedRoom: (number: string): string => `Room ${number}`,
  roomCount: 'Number of rooms',
  splitAtRandom: 'Split at random',
  roomOf: (name: string): string => `Room for ${name}`,
  openRooms: 'Open rooms',
  closeRooms: 'Bring everyone back',
  peopleCount: (count: number): string => (count === 1 ? '1 person' : `${count} people`),
  youAreHere: 'You are here',
  visit: 'Visit',
  visitRoom: (room: string): string => `Visit ${room}`,
  timerMinutes: 'Timer, in minutes',
  setTimer: 'Set timer',
  clearTimer: 'Clear timer',
  breakoutsEndIn: 'Back to the main room in',
  breakoutsEndSoon: 'Everyone returns to the main room within a minute.',
  broadcast: 'Broadcast',
  broadcastLabel: 'Tell every room',
  broadcastSent: 'Sent to every room',
  toAllRooms: 'to every room',
  broadcastFrom: (name: string, text: string): string => `\u2068${name}\u2069, to every room: ${text}`,
  movedTo: (room: string): string => `You are now in ${room}.`,
  movedBack: 'You are back in the main room.',

  controls: 'Call controls',
  mute: 'Mute microphone',
  unmute: 'Unmute microphone',
  cameraOff: 'Turn camera off',
  cameraOn: 'Turn camera on',
  raiseHand: 'Raise hand',
  lowerHand: 'Lower hand',
  react: 'React',
  more: 'More',
  hold: 'Hold',
  resume: 'Resume',
  leave: 'Leave',
  copyLink: 'Copy link',
  linkCopied: 'Link copied',
  copyFailed: (link: string): string => `The link could not be copied. It is ${link}`,
  speakerLayout: 'Speaker layout',
  gridLayout: 'Grid layout',
  devices: 'Devices',
  shortcuts: 'Keyboard shortcuts',

  you: (name: string): string => `${name} (you)`,
  muted: 'Muted',
  onHold: 'On hold',
  handRaised: 'Hand raised',
  quality: { fair: 'Connection is fair', poor: 'Connection is poor' },
  pin: (name: string): string => `Pin ${name}`,
  unpin: (name: string): string => `Unpin ${name}`,
  enlarge: (name: string): string => `Enlarge ${name}`,
  split: 'Show both the same size',
  previousPage: 'Previous page',
  nextPage: 'Next page',
  page: (page: number, pages: number): string => `${page} of ${pages}`,

  people: 'People',
  inTheCall: (count: number): string => `In the call (${count})`,
  inTheLobby: (count: number): string => `In the lobby (${count})`,
  yourself: 'You',
  host: 'Host',
  ringing: 'Ringing…',
  knocks: (name: string): string => `${name} is asking to come in`,
  admit: 'Admit',
  deny: 'Deny',
  actionsFor: (name: string): string => `Actions for ${name}`,
  muteThem: 'Mute',
  makeHost: 'Make host',
  remove: 'Remove from call',
  lobby: 'Newcomers wait in the lobby',
  lock: 'Lock the call',
  locked: 'Locked',
  endForAll: 'End for everyone',
  endForAllQuestion: 'End the call for everyone?',
  findPeople: 'Find people',
  nobodyFound: 'Nobody was found.',
  elsewhere: 'On another server',
  invite: 'Invite',
  stopRinging: 'Stop ringing',

  keypad: 'Keypad',
  keysPressed: 'Keys pressed',
  phoneNumber: 'Phone number',
  erase: 'Delete the last digit',
  dial: 'Call',
  addPhone: 'Add a phone',
  dialIn: (addresses: string[], pin: string): string =>
    `To join by phone, call ${addresses.join(' or ')} and enter ${pin}.`,

  joined: (name: string): string => `${name} joined`,
  left: (name: string): string => `${name} left`,
  raisedHand: (name: string): string => `${name} raised a hand`,
  said: (name: string, text: string): string => `${name} wrote: ${text}`,
  reacted: (name: string, reaction: string): string => `${name} reacted with ${reaction}`,
  youAreMuted: 'Your microphone is muted',
  youAreLive: 'Your microphone is on',
};

export type CallText = typeof english;

/** A reason from a newer server has no text of its own. */
export function describeEnd(reason: EndReason, text: CallText): string {
  return text.endings[reason] ?? text.endings.hangup;
}

function describeNotOpen(
  { opens_at, closes_at }: ClientError['details'] = {},
  text: CallText,
): string | undefined {
  const local = (time: string): string =>
    new Date(time).toLocaleString(text.locale, { dateStyle: 'long', timeStyle: 'short' });
  return opens_at ? text.opensAt(local(opens_at)) : closes_at && text.closedAt(local(closes_at));
}

/** What Chrome and Firefox, Safari, Vite and webpack say when a part of the page cannot be loaded. None has a code. */
const LOAD_FAILURE = /dynamically imported module|Importing a module script|Unable to preload|Loading chunk/;

/** An error is described again at each render. */
const logged = new WeakSet<object>();

/** A plain `Error` or a string is taken to be the application's own sentence. Nobody else's words are shown. */
export function describeError(error: unknown, text: CallText, specific: CallText['errors'] = {}): string {
  if (typeof error === 'string' && error) return error;
  const { name, code, message = '', details } = (error ?? {}) as Partial<Omit<ClientError, 'name'> & Error>;
  // A translation that was made for an earlier release lacks the newer sentences.
  const known = code && (specific[code] ?? text.errors[code] ?? errorText.errors[code]);
  const loadFailed = LOAD_FAILURE.test(message);
  if (name === 'Error' && message && !known && !loadFailed) return message;

  if (error instanceof Object && !logged.has(error)) {
    logged.add(error);
    console.warn('Carillon:', error);
  }
  if (code === 'media_unsupported' && globalThis.isSecureContext === false) return text.insecureOrigin;
  if (code === 'unavailable' && details?.reason === 'overloaded') return text.overloaded;
  const notOpen = code === 'not_open' ? describeNotOpen(details, text) : undefined;
  return notOpen ?? known ?? (loadFailed ? text.pagePartFailed : text.unexpectedError);
}
