import type { ClientError } from '../core/errors.js';
import type { Member, Message, Person, PrivateMessage } from '../core/model.js';
import type { Feed } from '../media/feeds.js';
import type { CallEnd } from './call-end.js';
import type { DataMessage } from './data.js';

/** `ringing` is an unanswered incoming call, and `calling` an unanswered outgoing one. */
export type CallState =
  | 'ringing'
  | 'calling'
  | 'lobby'
  | 'connecting'
  | 'connected'
  | 'reconnecting'
  | 'ended';

export interface CallEvents {
  state: (state: CallState) => void;
  /** The roster changed, or the call's type, kind or host did. */
  members: (members: readonly Member[]) => void;
  /** A feed was added, removed or changed. */
  streams: (feeds: readonly Feed[]) => void;
  speaker: (feed: Feed | undefined) => void;
  message: (message: Message) => void;
  /** One that this user wrote or was sent. None comes until `enablePrivateMessages` is called. */
  privateMessage: (message: PrivateMessage) => void;
  reaction: (reaction: string, author: Person) => void;
  /** From a member's `sendData`, or from the backend. Each sender's arrive in order. */
  data: (message: DataMessage) => void;
  /** The server's warning that the call ends at `endsAt`, an ISO 8601 time. */
  ending: (endsAt: string) => void;
  /** Any property may have changed. Use it for a UI that redraws from the session's properties. */
  change: () => void;
  /** The last event. Nothing about the session changes after it. */
  ended: (end: CallEnd) => void;
  /** A failure that does not end the call, such as a camera that cannot be opened. */
  error: (error: ClientError) => void;
}
