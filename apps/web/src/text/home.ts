import { channelText } from './channels.ts';
import { historyText } from './history.ts';
import { planText } from './plans.ts';

export const homeText = {
  ...channelText,
  ...historyText,
  ...planText,
  homePage: 'Home',
  mainNavigation: 'Main',
  pageTitle: (page: string): string => `${page} · Carillon`,
  pageNotLoaded: 'This could not be loaded. Check your network, and reload the page.',
  reloadThePage: 'Reload',
  listLoading: 'Loading…',
  listNotLoaded: 'This list could not be loaded.',
  listOutOfDate: 'This list could not be brought up to date.',
  loadListAgain: 'Try again',
  showMore: 'Show more',

  hello: (name: string): string => `Hello, \u2068${name}\u2069`,
  status: 'Status',
  offline: 'You are offline, so calls cannot reach you. Reconnecting… If this goes on, check your network.',
  call: (name: string): string => `Call ${name}`,
  videoCall: (name: string): string => `Video call ${name}`,
  callAgain: 'Call again',
  linkOfOtherServer: 'That meeting is on another server. Open its link in your browser instead.',

  inProgress: 'Call in progress',
  liveOnOtherDevice: (time: string): string =>
    `You are in this call on another device. It started at ${time}.`,
  liveInvitedBy: (name: string, time: string): string =>
    `\u2068${name}\u2069 invited you to this call. It started at ${time}.`,
  liveStartedBy: (name: string, time: string): string => `\u2068${name}\u2069 started this call at ${time}.`,
  liveStartedAt: (time: string): string => `This call started at ${time}.`,
  moveHere: 'Move it here',
};
