// What Carillon's own servers share. These exports are no part of the public contract. The NATS subjects and field
// names in this folder must not change, because servers of two releases share a fleet during an upgrade.
export { openApiDocument } from '../documents/openapi.js';
export { errorDetailsSchema, requestFrameSchema, requestIdSchema } from '../frames.js';
export { type NewDevice, PLATFORM_TOKENS } from '../model/device.js';
export type { MemberName } from '../model/call-changes.js';
export { permissionGrantSchema, roleSchema } from '../model/roles.js';
export { payloadSchema } from '../model/json.js';
export { notificationSchema } from '../model/push.js';
export type { NewPushCredential } from '../rest/push-credentials.js';
export { digitsSchema, identitySchema, idSchema, nameSchema, paramsSchema } from '../model/scalars.js';
export { parseInput } from '../parse.js';
export { keepUnknown, orUnknown, skipUnknown, unknownAs } from '../tolerant.js';
export type { RouteDefinition } from '../rest/definition.js';
export { idempotencyOf, unknownFieldPolicyOf } from '../rest/policies.js';
export type { RpcDefinition } from '../rpc/definition.js';
export { FLEET, HEARTBEAT_MS, type NodeStatus, type WorkerStatus } from './fleet.js';
export { LIVE } from './live.js';
export { audienceCopyOf, originalOf } from './sfu.js';
export { pathDigest, SLOW_HEARTBEAT_MS } from './fleet.js';
export { type LegRule, type MediaPolicy, ruleForwards, ruleReceives } from './media-policy.js';
export type { BodyOf, Method, ReplyOf, Topic } from './message.js';
export { type PipedTrack, type PipeTransportInfo, type RoutedWant, SFU, type HostMute } from './sfu.js';
export { PEER_METHODS, type PeerBody, type PeerMethod, type PeerReply } from '../federation/methods.js';
export {
  DOMAIN_PATTERN,
  type LinkUpdateBatch,
  type OwnUser,
  type PeerAddress,
  type PeerCommand,
  type PeerDataMessage,
  type PeerMember,
  type PeerTrack,
  type PeerUser,
  type TrackLocation,
  type LinkReport,
  type LinkUpdate,
} from '../federation/model.js';
export { remoteWorkerId, REMOTE_PIPE, isRemoteWorker, type PipeWant } from './sfu.js';
export type { Format, RtpTransportInfo } from './sfu.js';
export {
  type Cue,
  type Playback,
  type Prompt,
  RECORDING_RATE,
  RING_TONES,
  type RingTone,
  type MediaSpec,
  type MediaReport,
  type RecordingSpec,
  VOICE,
} from './voice.js';
export {
  type Flow,
  SIP,
  type SipDialog,
  type SipSession,
  type SipParty,
  type SipRegistration,
  type SipRegistrationReport,
  type SipReport,
  type SipRoute,
  type SipFinalResponse,
} from './sip.js';
