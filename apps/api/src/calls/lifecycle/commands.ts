import type { CallEventName, CallType, Kind, Reason } from '@carillon/protocol';
import type { UserRef } from '../../platform/auth/login.js';
import type { CallRecord, MemberRecord, TrackRecord } from './state.js';

// A command carries every fact from outside the call that its rule needs, new ids included.

export interface Ring {
  user: UserRef;
  /** An `offline` user has a moment to connect, as when their page is reloading. */
  availability: 'available' | 'offline' | 'busy';
  timeoutMs: number;
  /** URL-encoded. */
  params?: string;
  /** For the leg that answers. */
  legId?: string;
}

export interface LegDevice {
  id: string;
  /** For the leg, should the device not have one yet. */
  newLegId: string;
  /** Other device ids that are this same device, whose leg it therefore takes over. */
  aliases: string[];
}

export interface CallStart {
  id: string;
  accountSid: string;
  channel: { id: string; kind: Kind; ownerId: string | null };
  type: CallType;
  /** Null where an integrator starts the call. */
  caller: { user: UserRef; device: LegDevice } | null;
  rings: Ring[];
  /** An application that is called. It is in the call at once, to play ringback, and the call rings until `answer`. */
  application?: { user: UserRef; device: LegDevice };
  /** For a mirror: whose call it is, and who is in it from the start. */
  home?: { domain: string; callId: string; startedById: string | null; users: UserRef[] };
}

export interface HomeLeg {
  /** The id that it has at its user's deployment. */
  id: string;
  /** What it becomes here, if it is new. Unset for a leg of a local user who never asked for it. */
  device: Omit<LegDevice, 'aliases'> | undefined;
  onHold: boolean;
  tracks: TrackRecord[];
}

export interface HomeMember extends Pick<
  MemberRecord,
  'user' | 'state' | 'reason' | 'invitedById' | 'joinedAt' | 'handRaisedAt' | 'mutedByHost'
> {
  legs: HomeLeg[];
  /** Set while they are ringing. */
  ring: Ring | undefined;
}

/** One of the home's events, in this deployment's terms. */
export interface HomeEvent {
  event: CallEventName;
  header: Pick<
    CallRecord,
    'kind' | 'type' | 'status' | 'hostId' | 'startedById' | 'lobby' | 'locked' | 'cutOff'
  >;
  author: UserRef | undefined;
  member: HomeMember | undefined;
  reason: Reason | null;
  text: string | undefined;
  sentAt: number | undefined;
}

export interface Lifespans {
  memberMs: number;
  callMs: number;
  /** Since when keep-alives could be heard without a break. Silence before that is nobody's fault. */
  listeningSince: number;
}

/** `by` is null where an integrator gives the command, with all rights. */
export type Command =
  /** One who is `admitted` passes the lock and the lobby. */
  | { type: 'join'; user: UserRef; device: LegDevice; move: boolean; admitted?: boolean }
  | { type: 'reject'; userId: string; reason: 'rejected' | 'busy' }
  | { type: 'hangup'; userId: string; legIds: string[]; reason: Reason }
  | { type: 'answer'; userId: string }
  | { type: 'miss'; userId: string; reason: 'busy' | 'unreachable' | 'timeout' }
  | { type: 'cancel'; userId: string; legIds: string[] }
  | { type: 'hold'; userId: string; legIds: string[]; onHold: boolean }
  | { type: 'set_tracks'; userId: string; legId: string; tracks: TrackRecord[] }
  | { type: 'invite'; by: string | null; ring: Ring; groupChannelId: string }
  /** A member's SIP phone has passed the call on: `user` joins by `device`, and the member's leg ends. */
  | { type: 'transfer'; by: string; legId: string; user: UserRef; device: LegDevice; groupChannelId: string }
  | { type: 'cancel_invitation'; by: string; userId: string }
  | { type: 'remove'; by: string | null; userId: string }
  | { type: 'configure'; by: string; lobby?: boolean | undefined; locked?: boolean | undefined }
  | { type: 'admit' | 'deny' | 'mute' | 'hand_over' | 'lower_hand'; by: string; userId: string }
  | { type: 'unmute'; userId: string }
  | { type: 'raise_hand'; userId: string; raised: boolean }
  | { type: 'say'; userId: string; text: string }
  | { type: 'end'; by: string | null }
  /** Those who are `sought` have a push on its way, so it is too early to call them unreachable. */
  | { type: 'ring_deadlines'; reachable: string[]; pushPending?: string[] }
  | { type: 'clean'; lifespans: Lifespans }
  | { type: 'mirror'; updates: HomeEvent[]; groupChannelId: string }
  | { type: 'cut_off'; domain: string; cutOff: boolean }
  | { type: 'lose_peer'; domain: string }
  /** Other deployments' tracks, by leg id, as they are to be fetched from now on. */
  | { type: 'reroute'; tracks: Record<string, TrackRecord[]> };

export type CommandOf<Type extends Command['type']> = Command & { type: Type };
