import type {
  Breakout,
  CallEvent,
  CallEventName,
  CallType,
  Kind,
  Metadata,
  PermissionChanges,
  Reason,
  Role,
} from '@carillon/protocol';
import type { MemberGrant } from '../../platform/auth/access-token.js';
import type { UserRef } from '../../platform/auth/login.js';
import type { CallRecord, CallSettings, MemberRecord, TrackRecord } from './state.js';

// A command carries every fact from outside the call that its rule needs, new ids included.

export interface Ring {
  user: UserRef;
  /** An `offline` user gets a short time to connect, in case their page is reloading. */
  availability: 'available' | 'offline' | 'busy';
  timeoutMs: number;
  /** URL-encoded. */
  params?: string;
  /** The id to give the leg that answers. */
  legId?: string;
}

export interface LegDevice {
  id: string;
  /** The id to give the leg, if the device has none yet. */
  newLegId: string;
  /** Earlier ids of this same device. It takes over a leg that has one of them. */
  aliases: string[];
  /** What its token grants. A device with no access token, such as a SIP phone, leaves the member as they are. */
  grant?: MemberGrant | undefined;
  /** The name to go by in this call. Null is the user's own, and unset leaves it as it is. */
  name?: string | null | undefined;
}

/** What a call takes from its channel. */
export interface ChannelRules {
  id: string;
  kind: Kind;
  ownerId: string | null;
  lobby: boolean;
  defaultRole: Role;
  opensAt: number | null;
  settings: CallSettings;
}

/** A field that is left out stays as it is. */
export interface MemberChange {
  role?: Role | undefined;
  permissions?: PermissionChanges | undefined;
  metadata?: Metadata | undefined;
  muted?: boolean | undefined;
  admitted?: boolean | undefined;
  breakoutId?: string | null | undefined;
}

export interface CallStart {
  id: string;
  accountSid: string;
  channel: ChannelRules;
  type: CallType;
  /** Null if an integrator starts the call. */
  caller: { user: UserRef; device: LegDevice } | null;
  rings: Ring[];
  takesAudience?: boolean;
  /** The TwiML application that is called. It joins at once, to play ringback, and the call rings until `answer`. */
  application?: { user: UserRef; device: LegDevice };
  /** For a mirror: the home's call, and the users who are members from the start. */
  home?: { domain: string; callId: string; startedById: string | null; users: UserRef[] };
}

export interface HomeLeg {
  /** The leg's id at its user's own deployment. */
  id: string;
  /** The ids to use here if the leg is new. Unset if the home reports a leg that a local user never asked for. */
  device: Omit<LegDevice, 'aliases'> | undefined;
  onHold: boolean;
  tracks: TrackRecord[];
}

export interface HomeMember extends Pick<
  MemberRecord,
  'user' | 'state' | 'reason' | 'invitedById' | 'joinedAt' | 'handRaisedAt' | 'mutedByHost'
> {
  /** What is in effect at the home. Release 0.1.0 does not say. */
  rights: Pick<MemberRecord, 'kind' | 'role' | 'permissions' | 'breakoutId'> | undefined;
  legs: HomeLeg[];
  /** Set while they are ringing. */
  ring: Ring | undefined;
}

/** An event from the call's home, with its users and legs translated to local rows. */
export interface HomeEvent {
  event: CallEventName;
  header: Pick<
    CallRecord,
    'kind' | 'type' | 'status' | 'hostId' | 'startedById' | 'lobby' | 'locked' | 'cutOff'
  >;
  /** The header's fields that release 0.1.0 does not send. */
  schedule: Pick<CallRecord, 'endsAt' | 'breakouts' | 'breakoutsEndAt'> | undefined;
  author: UserRef | undefined;
  member: HomeMember | undefined;
  reason: Reason | null;
  text: string | undefined;
  sentAt: number | undefined;
  scope: Pick<CallEvent, 'breakout_id' | 'broadcast'>;
}

export interface Lifespans {
  memberMs: number;
  callMs: number;
  /**
   * When this replica is known to have worked without a break. Silence outside this time does not count: after `until`
   * the replica may have been frozen, and not have noticed yet.
   */
  listening: { since: number; until: number };
}

/** `by` is null if an integrator gives the command, with all rights. */
export type Command =
  /** With `admitted`, the user passes the lock and the lobby. */
  | { type: 'join'; user: UserRef; device: LegDevice; move: boolean; admitted?: boolean }
  | { type: 'reject'; userId: string; reason: 'rejected' | 'busy' }
  /** `silentMs` is how long a remote member's own deployment had not heard from them. */
  | { type: 'hangup'; userId: string; legIds: string[]; reason: Reason; silentMs?: number | undefined }
  | { type: 'answer'; userId: string }
  | { type: 'miss'; userId: string; reason: 'busy' | 'unreachable' | 'timeout' }
  | { type: 'cancel'; userId: string; legIds: string[] }
  | { type: 'hold'; userId: string; legIds: string[]; onHold: boolean }
  | { type: 'set_tracks'; userId: string; legId: string; tracks: TrackRecord[] }
  /** Several legs' `set_tracks` under one lock, as when their SFU is lost. */
  | { type: 'set_many_tracks'; legs: { userId: string; legId: string; tracks: TrackRecord[] }[] }
  | { type: 'invite'; by: string | null; ring: Ring; groupChannelId: string }
  /** A member's SIP phone has transferred the call: `user` joins on `device`, and the member's leg ends. */
  | { type: 'transfer'; by: string; legId: string; user: UserRef; device: LegDevice; groupChannelId: string }
  | { type: 'cancel_invitation'; by: string; userId: string }
  | { type: 'remove'; by: string | null; userId: string }
  | { type: 'configure'; by: string | null; lobby?: boolean | undefined; locked?: boolean | undefined }
  | { type: 'admit' | 'deny' | 'mute' | 'hand_over' | 'lower_hand'; by: string; userId: string }
  | { type: 'update_member'; by: string | null; userId: string; change: MemberChange }
  /** `spreadIds` are spread over the rooms in this order, but for those who stay in the main room. */
  | {
      type: 'open_breakouts';
      by: string | null;
      rooms: (Breakout & { userIds: string[] })[];
      spreadIds: string[];
      durationMs: number | null;
    }
  | { type: 'time_breakouts'; by: string | null; durationMs: number | null }
  | { type: 'close_breakouts'; by: string | null }
  /** The channel has changed. The call's lobby changes only if `lobby` is set. */
  | { type: 'apply_settings'; settings: CallSettings; lobby?: boolean | undefined }
  | { type: 'unmute'; userId: string }
  | { type: 'raise_hand'; userId: string; raised: boolean }
  | { type: 'say'; userId: string; text: string; broadcast?: boolean | undefined }
  | { type: 'end'; by: string | null }
  /** A user in `pushPending` has a push queued, so it is too early to call them unreachable. */
  | { type: 'ring_deadlines'; reachable: string[]; pushPending?: string[] }
  | { type: 'call_deadlines' }
  | { type: 'clean'; lifespans: Lifespans }
  /** Drops those of the viewers read who are silent, or all of them if the call has finished. */
  | { type: 'drop_viewers'; lifespans?: Lifespans }
  | { type: 'mirror'; updates: HomeEvent[]; groupChannelId: string }
  | { type: 'cut_off'; domain: string; cutOff: boolean }
  | { type: 'lose_peer'; domain: string }
  /** Remote tracks with their new workers and locations, by leg id. */
  | { type: 'reroute'; tracks: Record<string, TrackRecord[]> };

export type CommandOf<Type extends Command['type']> = Command & { type: Type };
