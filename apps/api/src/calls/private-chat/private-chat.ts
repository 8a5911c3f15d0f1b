import { CarillonError, LIMITS, type PrivateMessage, type RpcArgs } from '@carillon/protocol';
import { LIVE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { newId } from '../../platform/ids.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Runtime } from '../../platform/runtime.js';
import type { Session } from '../../platform/sockets/session.js';
import { memberNamed, requireJoined } from '../access.js';
import { CallHooks } from '../hooks.js';
import { memberKind, roleOf } from '../lifecycle/permissions.js';
import { type CallRecord, type MemberRecord, viewerOf } from '../lifecycle/state.js';
import { loadCallWithOnly } from '../rows/read-call.js';
import { deletePrivateChatOfFinishedCalls } from './private-chat-records.js';
import {
  findPrivateMessage,
  latestPrivateMessages,
  type NewPrivateMessage,
  type StoredPrivateMessage,
  storePrivateMessage,
} from './private-message-rows.js';

/** How long after a join a client may still be about to open its private chat. */
const OPENING_SEC = 5;
const SWEEP_MS = 60_000;

const liveLegs = sql({
  params: { callId: 'uuid', userIds: 'uuid[]' },
  columns: { id: 'text', isOpen: 'bool', isNew: 'bool' },
  text: `
    SELECT l.id, EXISTS (SELECT FROM private_chat_legs WHERE call_id = $callId AND leg_id = l.id) AS "isOpen",
      greatest(l.started_at, m.joined_at) > now() - interval '${OPENING_SEC} seconds' AS "isNew"
    FROM legs l JOIN members m USING (call_id, user_id)
    WHERE l.call_id = $callId AND l.user_id = ANY($userIds) AND l.ended_at IS NULL AND m.state = 'joined'`,
});

/** The member, if they can be written to at all. Someone in the lobby is refused as one who is not there. */
export function requireRecipient(author: MemberRecord, recipient: MemberRecord | undefined): MemberRecord {
  if (recipient?.state !== 'joined')
    throw new CarillonError('not_found', 'The recipient is not in this call.');
  if (recipient === author) throw new CarillonError('invalid_argument', 'identity: must be another member.');
  const kind = memberKind(recipient);
  if (kind !== 'user' && kind !== 'agent')
    throw new CarillonError('conflict', `A member of the kind ${kind} cannot read messages.`);
  return recipient;
}

export function checkRooms({ call, author, recipient }: NewPrivateMessage): void {
  if (author.breakoutId === recipient.breakoutId) return;
  if (roleOf(call, author) !== 'host' && roleOf(call, recipient) !== 'host')
    throw new CarillonError('forbidden', 'Between breakout rooms, only a host can write or be written to.');
}

/**
 * Messages between two members. They are no part of the call's version or events, and nothing here reads their text.
 */
@Injectable()
export class PrivateChat {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly hooks: CallHooks,
    jobs: Jobs,
  ) {
    jobs.every(SWEEP_MS, "deleting finished calls' private chat", () =>
      deletePrivateChatOfFinishedCalls.run(db),
    );
  }

  /** The leg is recorded before the messages are read, so each message is in the reply or is sent as a signal. */
  async open(session: Session, callId: string): Promise<PrivateMessage[]> {
    const { accountSid, user, deviceId } = session.login;
    const call = await this.read(accountSid, callId, [user]);
    const { legs } = requireJoined(session, call);
    if (viewerOf(call, user.id)) return [];
    await this.db.privateChatLeg.createMany({
      data: legs.filter((leg) => leg.deviceId === deviceId).map(({ id }) => ({ callId, legId: id })),
      skipDuplicates: true,
    });
    return latestPrivateMessages(this.db, callId, user.id);
  }

  async fromMember(session: Session, args: RpcArgs<'calls.say_privately'>): Promise<PrivateMessage> {
    const { accountSid, user } = session.login;
    const { call_id, text, request_id: requestId = newId() } = args;
    const call = await this.read(accountSid, call_id, [user, args]);
    requireJoined(session, call);
    const earlier = await this.repeat(call_id, user.id, requestId);
    if (earlier) return earlier;
    const author = requireJoined(session, call, 'chat');
    if (viewerOf(call, user.id)) throw new CarillonError('forbidden', 'The audience has no private chat.');
    const recipient = requireRecipient(author, memberNamed(call, args, this.runtime.domain));
    const message = { call, author, recipient, text, requestId };
    checkRooms(message);
    return this.deliver(message);
  }

  /** The call, with only these people as its members. */
  async read(
    accountSid: string,
    callId: string,
    people: { identity: string; domain?: string | null | undefined }[],
  ): Promise<CallRecord> {
    const named = people.map(({ identity, domain }) => ({
      identity,
      domain: !domain || domain === this.runtime.domain ? '' : domain,
    }));
    const call = await loadCallWithOnly(this.db, callId, named);
    if (call?.accountSid !== accountSid) throw new CarillonError('not_found', 'There is no such call.');
    return call;
  }

  /** The message that this request has stored before. It is signalled again, in case its replica died first. */
  async repeat(callId: string, authorId: string, requestId: string): Promise<PrivateMessage | undefined> {
    const stored = await findPrivateMessage(this.db, callId, authorId, requestId);
    return stored && this.#signal(callId, stored);
  }

  /** For a message with a local author or recipient. A remote recipient's deployment must take it first. */
  async deliver(message: NewPrivateMessage): Promise<PrivateMessage> {
    const { call, author, recipient } = message;
    if (!this.bus.connected) throw new CarillonError('unavailable', 'NATS is not answering.');
    const written = await this.db.privateMessage.count({
      where: { callId: call.id, authorId: author.user.id },
    });
    if (written >= LIMITS.privateMessagesPerAuthor)
      throw new CarillonError(
        'limit_exceeded',
        `A member writes at most ${LIMITS.privateMessagesPerAuthor} private messages in a call.`,
      );
    if (recipient.user.domain === null) await this.#checkOpen(call.id, recipient);
    else await this.hooks.get('forwardPrivateMessage')(message);
    return this.#signal(call.id, await storePrivateMessage(this.db, message));
  }

  /** A message that no client would show is refused, so that its author does not believe it was seen. */
  async #checkOpen(callId: string, { user }: MemberRecord): Promise<void> {
    const legs = await liveLegs.rows(this.db, { callId, userIds: [user.id] });
    if (legs.some(({ isOpen }) => isOpen)) return;
    throw legs.some(({ isNew }) => isNew)
      ? new CarillonError('unavailable', 'The recipient is still joining. It is safe to try again.')
      : new CarillonError('conflict', "The recipient's client does not show private messages.");
  }

  async #signal(callId: string, { message, userIds }: StoredPrivateMessage): Promise<PrivateMessage> {
    const legs = await liveLegs.rows(this.db, { callId, userIds });
    this.bus.publish(LIVE.signal, callId, {
      leg_ids: legs.filter(({ isOpen }) => isOpen).map(({ id }) => id),
      signal: { event: 'private_message.sent', call_id: callId, message },
    });
    return message;
  }
}
