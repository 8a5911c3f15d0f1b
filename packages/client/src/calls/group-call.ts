import type { Member } from '../core/model.js';
import { CallSession } from './call-session.js';

/** A session that was a group call from its start. */
export class GroupCall extends CallSession {
  /** The members who are in the call now. */
  get participants(): readonly Member[] {
    return this.members.filter(({ state }) => state === 'joined');
  }

  /** The call goes on for the others. */
  leave(): Promise<void> {
    return this.hangup();
  }
}
