import type { ClientErrorCode } from '../../core/errors.js';

type ByCode = Partial<Record<ClientErrorCode, string>>;

/** Why a message was not sent, in place of `errors`. */
const chatErrors: ByCode = {
  forbidden: 'The host does not allow you to write in the chat.',
  invalid_argument: 'It has a character that the chat cannot carry.',
  peer_unreachable: 'The other server cannot be reached. Try again in a moment.',
};

/** In place of `chatErrors`, for a private message. */
const privateChatErrors: ByCode = {
  forbidden: 'You are not allowed to write to them at the moment.',
  not_found: 'They are no longer in the call.',
  conflict: 'Their app cannot show private messages.',
  peer_refused: 'Private messages cannot be sent to their server.',
  limit_exceeded: 'You have sent as many private messages as one call allows.',
};

// \u2068 and \u2069 keep a name's own direction from reordering the sentence.
export const chatText = {
  chat: 'Chat',
  message: 'Message',
  send: 'Send',
  chatEmpty: 'Everyone in the call can read the chat. It is cleared when the call ends.',
  roomChatEmpty: 'Only the people in this room can read its chat. It is cleared when the call ends.',
  unread: (count: number): string => `${count} unread`,
  chatNotLoaded: 'The messages could not be shown. Check your network, and reload the page.',
  chatNewBelow: 'New messages',
  chatPreview: (name: string, text: string): string => `\u2068${name}\u2069: \u2068${text}\u2069`,

  chatSendTo: 'Send to',
  chatEveryone: 'Everyone',
  chatEveryoneInRoom: 'Everyone in this room',
  chatMessagePrivately: 'Message privately',
  chatWritePrivatelyTo: (name: string): string => `Write privately to ${name}`,
  chatReplyPrivately: 'Reply privately',
  chatReplyPrivatelyTo: (name: string): string => `Reply privately to ${name}`,
  chatPrivatePlaceholder: 'Private message',
  chatPrivateFrom: (name: string): string => `\u2068${name}\u2069, only to you`,
  chatPrivateTo: (name: string): string => `You, only to \u2068${name}\u2069`,
  chatPrivatePreview: (name: string, text: string): string =>
    `\u2068${name}\u2069, only to you: \u2068${text}\u2069`,
  chatPrivateConcealed: 'You have a private message.',
  chatPrivateOnScreen: 'You are sharing your screen, so others may see your private messages.',
  chatRecipientLeft: (name: string): string =>
    `\u2068${name}\u2069 is no longer in the call. Wait for them, or choose who else to send to.`,
  chatRecipientElsewhere: (name: string): string =>
    `\u2068${name}\u2069 is in another room. Wait for them, or choose who else to send to.`,

  chatTooLong: (length: string, limit: string): string =>
    `This has ${length} characters, and a message can have ${limit}.`,
  chatFarTooLong: (parts: number): string =>
    `It does not fit in ${parts} messages either. Shorten it, or share a link to it.`,
  chatSendInParts: (parts: number): string => `Send as ${parts} messages`,
  chatSending: 'Sending…',
  chatNotSent: 'Your message was not sent.',
  chatSendAgain: 'Try again',
  chatEdit: 'Edit',
  chatDiscard: 'Discard',
  chatShow: 'Show',
  chatErrors,
  privateChatErrors,
};
