import type {
  MediaRequest,
  Path as PathView,
  Reaction,
  RpcResult,
  ViewerCloudEvent,
} from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Login, UserRef } from '../platform/auth/login.js';
import type { RowWrite } from '../platform/database/combined-writes.js';
import type { Queries } from '../platform/database/database.js';
import type { BoundStatement } from '../platform/database/sql.js';
import { Hooks } from '../platform/hooks.js';
import type { Change } from './change.js';
import type { LockedChannel } from './channel-lock.js';
import type { DataMessage } from './data-delivery.js';
import type { CallStart, Command, LegDevice } from './lifecycle/commands.js';
import type { CallRecord, MemberRecord } from './lifecycle/state.js';
import type { PollFederation } from './polls/requests.js';
import type { NewPrivateMessage } from './private-chat/private-message-rows.js';
import type { AddressedEvent } from './recipients.js';

/** A change whose rows are written, inside its transaction. */
export interface WrittenChange extends Change {
  addressed: AddressedEvent[];
  sideEvents: SideEvent[];
  now: number;
}

/** Does work of its own in a change's transaction, such as queueing a webhook. */
export interface ChangeListener {
  /** Set if it also wants the changes that touch only the audience, and so have no event of the call's. */
  readonly followsAudience?: true;
  /** A statement means "if this selects a row". It is sent with the change's writes, so it costs no round trip. */
  appliesTo(change: Change): boolean | BoundStatement;
  /** May return a function, which is called after the commit. */
  onChange(tx: Queries, change: WrittenChange): Promise<(() => void) | undefined>;
}

export interface EventOutbox {
  /** The statements that store the events in the change's transaction. */
  writes(accountSid: string, events: AddressedEvent[]): RowWrite[];
  /** Called after the commit. */
  send(accountSid: string, events: AddressedEvent[]): void;
}

/** An event outside a call's own sequence. Webhooks deliver those with the same `orderKey` in order. */
export interface SideEvent {
  cloudEvent: ViewerCloudEvent;
  orderKey: string;
}

export interface CallMedia {
  /** Throws `fleet_full` if no SFU can take another leg, or another viewer. */
  checkCapacity(asViewer: boolean): void;
  open(call: CallRecord, legId: string, request: MediaRequest): Promise<PathView>;
}

/** Sends a command to the call's home, and returns the updated mirror. It runs outside any transaction. */
export type ForwardedCommand = () => Promise<CallRecord>;

export interface CallFederationHook {
  /** Each returns a `ForwardedCommand` if another deployment must make the change. */
  forwardStart(
    channel: LockedChannel,
    start: CallStart,
    requestKey: string | undefined,
  ): ForwardedCommand | undefined;
  forward(call: CallRecord, command: Command, requestKey: string | undefined): ForwardedCommand | undefined;
  /** Queues the change for the call's peers, in its transaction. */
  record(tx: Queries, change: Change): Promise<void>;
  committed(call: CallRecord): void;
  /** Throws if the other side of a direct channel is a remote user who cannot be rung. */
  checkCallee(caller: Login, channelId: string): Promise<void>;
  /** The call's remote users whose deployment is answering. That deployment decides whether they are reachable. */
  connectedRemoteUserIds(tx: Queries, callId: string): Promise<string[]>;
  /** The call's peers that can keep breakout rooms apart. */
  domainsWithRooms(db: Queries, callId: string): Promise<string[]>;
  forwardReaction(call: CallRecord, author: MemberRecord, reaction: Reaction): Promise<void>;
  /** Keeps the order in which it is called. Resolves when the peers have the message, or are slow, and never rejects. */
  forwardData(call: CallRecord, message: DataMessage): Promise<void>;
}

export interface CallTelephony {
  /** Starts a call to the application that the token's voice grant names. */
  connect(
    login: Login,
    device: LegDevice,
    request: { params: Record<string, string>; requestId: string | undefined },
  ): Promise<CallRecord>;
  /** Starts a call from the dial pad. */
  dial(login: Login, device: LegDevice, number: string, requestId: string | undefined): Promise<CallRecord>;
  /** The member that stands for a number. Throws if the user may not call it. */
  phoneFor(login: Login, number: string): Promise<UserRef>;
  dialIn(accountSid: string, channelId: string): Promise<RpcResult<'calls.dial_in'>>;
  sendDigits(callId: string, sender: UserRef, digits: string, requestId: string | undefined): Promise<void>;
}

@Injectable()
export class CallHooks extends Hooks<{
  outbox: EventOutbox;
  /** The statements that store the events in the change's transaction. */
  sideEventWrites: (accountSid: string, callId: string, events: SideEvent[]) => RowWrite[];
  listeners: ChangeListener[];
  /** Of these ringing users, those whose push a provider has accepted, and those whose push is still queued. */
  pushProgress: (
    tx: Queries,
    call: CallRecord,
    userIds: string[],
  ) => Promise<{ sent: string[]; pending: string[] }>;
  media: CallMedia;
  federation: CallFederationHook;
  /** Resolves once the remote recipient's deployment has stored it. */
  forwardPrivateMessage: (message: NewPrivateMessage) => Promise<void>;
  polls: PollFederation;
  telephony: CallTelephony;
}> {}
