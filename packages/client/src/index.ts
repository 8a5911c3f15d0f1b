export {
  type CallOutcome,
  type CallType,
  CarillonError,
  type MemberKind,
  type Metadata,
  type Platform,
  type Presence,
  type Quality,
  type QuestionState,
  type Reaction,
  REACTIONS,
  type RingState,
  type Role,
  type Status,
} from '@carillon/protocol';
export type { CallState } from './calls/call-events.js';
export type { CallEvents } from './calls/call-events.js';
export { CallSession } from './calls/call-session.js';
export { GroupCall } from './calls/group-call.js';
export type { Audience, ViewerQuery } from './calls/audience.js';
export type { AudienceEvents } from './calls/audience-totals.js';
export type { Question, QuestionEvents, QuestionQuery, Questions } from './calls/questions.js';
export type { MessageOptions } from './calls/chat.js';
export type { DataMessage, DataOptions } from './calls/data.js';
export type { BreakoutOptions, HostControls, MemberChange, NewBreakout } from './calls/host-controls.js';
export type { Poll, PollEvents } from './calls/poll-list.js';
export type { NewPoll, Polls, Vote } from './calls/polls.js';
export type { CallEnd, EndReason } from './calls/call-end.js';
export { CarillonClient, type ClientEvents, connect } from './client/client.js';
export type { ConnectionState } from './connection/connection.js';
export type {
  ChannelChanged,
  ChannelUpdate,
  DefaultRole,
  Directory,
  DirectoryEvents,
  LiveCall,
  MeetingTime,
  NewMeeting,
  PageOptions,
} from './client/directory.js';
export { type ClientError, type ClientErrorCode, isError } from './core/errors.js';
export { attachVideo } from './calls/attach-video.js';
export type { View, Voice } from './media/call-media.js';
export type { Feed } from './media/feeds.js';
export { type ProcessorContext, setTrackProcessor, type TrackProcessor } from './media/processors.js';
export { Preview } from './calls/preview.js';
export type {
  Addressee,
  Breakout,
  CallInfo,
  Channel,
  ChannelSummary,
  Device,
  HistoryEntry,
  Member,
  Message,
  Permissions,
  Person,
  PrivateMessage,
  Profile,
  User,
} from './core/model.js';
export type { ClientOptions } from './client/options.js';
export type { ConnectOptions, JoinOptions, RingOptions } from './core/join-options.js';
export type { Delegate } from './calls/delegate.js';
export type { TokenSource } from './connection/tokens.js';
export type { CallInvite, InviteEvents, InviteState } from './push/call-invite.js';
export {
  type DeviceAddress,
  type Devices,
  type NewDevice,
  registerDevice,
  unregisterDevice,
} from './push/devices.js';
export { handleNotification } from './client/handle-notification.js';
export { readNotification, type RingNotification } from './push/notification.js';
export { checkRing, declineRing } from './push/ring-requests.js';
export type { RetryPolicy } from './core/retry.js';
export { AccountApi, type AccountDetails } from './client/account-api.js';
export { type Admission, VisitorApi } from './client/visitor-api.js';
