export const chatText = {
  chat: 'Chat',
  message: 'Message',
  send: 'Send',
  chatEmpty: 'Everyone in the call can read the chat. It is cleared when the call ends.',
  roomChatEmpty: 'Only the people in this room can read its chat. It is cleared when the call ends.',
  unread: (count: number): string => `${count} unread`,
};
