export const invitationText = {
  incomingInChannel: (channel: string): string => `Invites you to a call in \u2068${channel}\u2069`,
  incomingFromInChannel: (name: string, channel: string): string =>
    `Incoming call from \u2068${name}\u2069 in \u2068${channel}\u2069`,
};
