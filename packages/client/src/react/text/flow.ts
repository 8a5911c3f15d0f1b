/** Keeps a name that may run right to left from reordering the sentence around it. */
export const own = (name: string): string => (/[\u0590-\uffff]/.test(name) ? `\u2068${name}\u2069` : name);

export const flowText = {
  leaveQuestion: 'Who should host when you leave?',
  nextHost: 'New host',
  handOverAndLeave: 'Make host and leave',
  leaveWithoutChoosing: 'Leave without choosing',
  ifYouLeaveHeir: (name: string): string => `If you do not choose, ${own(name)} becomes the host.`,
  ifYouLeaveNoHost: 'If you do not choose, the call goes on with no host.',
  ifYouLeaveUnknown: 'If you do not choose, the call goes on, and may have no host.',

  removeQuestion: (name: string): string => `Remove ${own(name)}?`,
  removeDetail: 'They are told, and cannot rejoin this call unless a host invites them.',
  removeGuestDetail:
    'They are told, and cannot rejoin this call. To keep them from returning under another name, use the lobby or the lock.',
  removeProtected: 'This meeting belongs to them, so they cannot be removed.',

  youAreTheHost: 'You are the host.',
  isNowTheHost: (name: string): string => `${own(name)} is now the host.`,
  isNowAHostToo: (name: string): string => `${own(name)} is now a host too.`,
  noHostNow: 'The call has no host now.',
  nowLocked: 'The call is now locked, so nobody new can join.',
  nowUnlocked: 'The call is no longer locked.',
  lobbyNowOn: 'Newcomers now wait until a host lets them in.',
  lobbyNowOff: 'Newcomers now come straight in.',
  breakoutsNowOpen: 'Breakout rooms are open.',
  breakoutsNowClosed: 'The breakout rooms have closed, and everyone is back.',
  yourHandWasLowered: 'A host lowered your hand.',
  wasRemoved: (name: string): string => `${own(name)} was removed from the call.`,
  lostConnection: (name: string): string => `${own(name)} lost their connection.`,
  inviteeDeclined: (name: string): string => `${own(name)} declined.`,
  inviteeSilent: (name: string): string => `${own(name)} did not answer.`,
  inviteeBusy: (name: string): string => `${own(name)} is busy.`,
  inviteeUnreachable: (name: string): string => `${own(name)} cannot be reached.`,

  otherCallEnded: (name: string, why: string): string => `${own(name)}: ${why}`,
  moreNotices: (count: number): string => (count === 1 ? 'Show 1 more notice' : `Show ${count} more notices`),
  fewerNotices: 'Show fewer notices',
  notAPhoneNumber: 'That is not a phone number. Check it, or start it with + and the country code.',
};
