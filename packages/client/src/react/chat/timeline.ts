import { type Message, type Person, type PrivateMessage, samePerson } from '../../core/model.js';

/** After a longer pause, a message shows its author and time again. */
const RUN_MS = 5 * 60_000;

export interface Entry {
  key: string | number;
  author: Person;
  /** Set if it is private. */
  recipient?: Person;
  broadcast?: boolean | undefined;
  time: string;
  text: string;
}

/** Both kinds of message in one order, which does not depend on when each arrived here. */
export function timelineOf(
  messages: readonly Message[],
  privateMessages: readonly PrivateMessage[],
): Entry[] {
  return [
    ...messages.map((message) => ({ ...message, key: message.sequence, place: message.sequence })),
    ...privateMessages.map((message) => ({
      ...message,
      key: message.id,
      place: message.afterSequence + 0.5,
    })),
  ].sort((a, b) => a.place - b.place);
}

/** Whether an entry can go under the heading of the one before it. */
export function continues(before: Entry | undefined, entry: Entry): boolean {
  return (
    before !== undefined &&
    samePerson(before.author, entry.author) &&
    (before.recipient === entry.recipient || samePerson(before.recipient, entry.recipient)) &&
    before.broadcast === entry.broadcast &&
    Date.parse(entry.time) - Date.parse(before.time) < RUN_MS
  );
}
