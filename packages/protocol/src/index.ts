export { CarillonError, ERRORS, type ErrorCode, hasCode } from './errors.js';
export {
  type BatchedEvent,
  type CallEvent,
  type CallEventName,
  callEventSchema,
  type CloudEvent,
  cloudEventSchema,
  type ViewerCloudEvent,
  viewerCloudEventSchema,
  type ViewerEvent,
} from './events.js';
export { type Feature, FEATURES } from './features.js';
export type { ErrorBody, ReplyFrame, RequestFrame, ServerFrame } from './frames.js';
export { layerFor } from './layers.js';
export { CLOSE_CODES, LIMITS } from './limits.js';
export type {
  Breakout,
  Call,
  CallHeader,
  CallOutcome,
  CallStatus,
  CallType,
  HistoryEntry,
  Leg,
  Member,
  MemberState,
  Message,
  Reason,
  Source,
  Track,
} from './model/call.js';
export type { Channel, ChannelChange, ChannelSettings, ChannelSummary, Kind } from './model/channel.js';
export type { AudienceTotals, Question, QuestionState } from './model/audience.js';
export type { Metadata } from './model/json.js';
export type { MemberKind, Permission, PermissionChanges, Permissions, Role } from './model/roles.js';
export type {
  Direction,
  IceServer,
  MediaRequest,
  Path,
  Publication,
  Quality,
  Standby,
  Subscription,
  TrackRef,
  Transport,
  Want,
} from './model/media.js';
export type { Device, Platform } from './model/device.js';
export type { Poll, Vote } from './model/poll.js';
export type { PrivateMessage } from './model/private-message.js';
export type { Notification, Push, RingState } from './model/push.js';
export type { RetentionKind } from './rest/account.js';
export type { Moment, OverseenCall } from './rest/operator.js';
export type { PushCredential } from './rest/push-credentials.js';
export type { Stay } from './rest/records.js';
export type { SipAddress, SipCredential, SipTrunk } from './rest/sip.js';
export type { Address, Person, Presence, Profile, Status, User } from './model/user.js';
export { type Reaction, REACTIONS } from './reactions.js';
export type { Delivery, DeliveryAttempt, Webhook } from './rest/webhooks.js';
export { type RouteArgs, type RouteInput, type RouteName, type RouteOutput, ROUTES } from './rest/index.js';
export { type RpcArgs, type RpcInput, type RpcName, type RpcResult, RPCS } from './rpc/index.js';
export { type Signal, signalSchema } from './signals.js';
export { kindOf, trackKey } from './sources.js';
export { EVENT_STREAM, eventSubject, WEBSOCKET_PATH } from './subjects.js';
export { VOICE_SLOT_LEGS, VOICE_SLOTS_LEG_ID, voiceSlots } from './voice-slots.js';
