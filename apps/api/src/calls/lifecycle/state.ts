import type {
  Breakout,
  CallStatus,
  CallType,
  Kind,
  MemberKind,
  MemberState,
  Metadata,
  Permissions,
  Reason,
  Role,
  Track,
} from '@carillon/protocol';
import type { TrackLocation } from '@carillon/protocol/internal';
import type { UserRef } from '../../platform/auth/login.js';

// Times are milliseconds since the epoch, by the database's clock.

export interface TrackRecord extends Track {
  /** For a remote track, the local worker that pulls it from the peer. Empty while there is none. */
  workerId: string;
  /** Where a remote track can be pulled from. The first is in use. The name is stored in `legs.tracks`. */
  places?: TrackLocation[];
}

export interface LegRecord {
  id: string;
  deviceId: string;
  onHold: boolean;
  tracks: TrackRecord[];
  startedAt: number;
  aliveAt: number;
}

export interface MemberRecord {
  user: UserRef;
  state: MemberState;
  reason: Reason | null;
  invitedById: string | null;
  ringUntil: number | null;
  reachBy: number | null;
  joinedAt: number | null;
  aliveAt: number | null;
  handRaisedAt: number | null;
  mutedByHost: boolean;
  /** Live legs only. A member has at least one while joined or in the lobby, and none otherwise. */
  legs: LegRecord[];
  /**
   * The latest legs that timed out, so that a returning device can tell a lost connection from a move to another
   * device.
   */
  lostLegIds: string[];
  /** The custom parameters of the latest ring, URL-encoded. */
  params: string;
  /** The id to give the leg that answers the latest ring, if the caller chose one. */
  ringLegId: string | null;
  // The next five are what was stated. `permissions.ts` derives the kind, role and permissions that are in effect.
  /** Null for a user or a phone, which `user.address` tells apart. */
  kind: MemberKind | null;
  /** Set by a host or the backend. They outrank the token's, so joining again does not undo them. */
  role: Role | null;
  permissions: Partial<Permissions>;
  /** From the token of the latest join. */
  tokenRole: Role | null;
  tokenPermissions: Partial<Permissions>;
  metadata: Metadata;
  /** Null is the main room. It is kept while they are away, so that they return to their room. */
  breakoutId: string | null;
}

/** The channel's settings that its live call follows. */
export interface CallSettings {
  hostIds: string[];
  maxMembers: number | null;
  maxDurationSec: number | null;
  closesAt: number | null;
  externalId: string | null;
  metadata: Metadata;
}

export interface CallRecord extends CallSettings {
  id: string;
  accountSid: string;
  channelId: string;
  kind: Kind;
  /** Set when an invitation makes a direct call a group, until a third member joins. Read it with `isTwoParty`. */
  twoParty: boolean;
  type: CallType;
  status: CallStatus;
  endReason: Reason | null;
  version: number;
  /** The channel's creator. Unless it has `hostIds`, they become the host whenever they join. */
  ownerId: string | null;
  /** The first of the joined hosts. A member who inherited the role has it only through this. */
  hostId: string | null;
  defaultRole: Role;
  lobby: boolean;
  locked: boolean;
  /** Such a lock stays when the last host leaves. */
  lockedByBackend: boolean;
  startedById: string | null;
  startedAt: number;
  answeredAt: number | null;
  finishedAt: number | null;
  aliveAt: number;
  /** When the first person got in, from which `maxDurationSec` counts. */
  enteredAt: number | null;
  endsAt: number | null;
  /** When `call.ending` is due. */
  warnAt: number | null;
  /** Set while the last host of a locked call may still return from a lost connection. */
  unlockAt: number | null;
  /** Set while only recorders and agents are in the call. */
  abandonAt: number | null;
  breakouts: Breakout[];
  breakoutsEndAt: number | null;
  /** Set where this is a mirror of another deployment's call. */
  homeDomain: string | null;
  homeCallId: string | null;
  cutOff: string[];
  members: MemberRecord[];
  /** Rises with each change to a large call's members, even one that has no event. */
  revision: number;
  /** The size of the audience. */
  viewerCount: number;
  /** The sequence of the last viewer event. */
  viewerSequence: number;
  /** Only the viewers whom the request is about. An entry outranks the user's among `members`, who then has left. */
  audience: MemberRecord[];
  /** False while a replica that knows no audience is running. New viewers are then members. */
  takesAudience: boolean;
}

export function viewerOf(call: CallRecord, userId: string | null): MemberRecord | undefined {
  return call.audience.find((viewer) => viewer.user.id === userId);
}

/** A member, or one of the viewers who were read. */
export function memberOf(call: CallRecord, userId: string | null): MemberRecord | undefined {
  return viewerOf(call, userId) ?? call.members.find((member) => member.user.id === userId);
}

export function isActive(member: MemberRecord): boolean {
  return member.state === 'joined' || member.state === 'ringing' || member.state === 'waiting';
}

/** Those who hear, see and read what is sent in one room of the call. Null is the main room. */
export function joinedIn(call: CallRecord, breakoutId: string | null): MemberRecord[] {
  return call.members.filter((member) => member.state === 'joined' && member.breakoutId === breakoutId);
}

/** Whether the member lost their connection, so that their client will rejoin by itself. */
export function mayReturn(member: MemberRecord): boolean {
  return member.state === 'left' && member.reason === 'connection_lost' && member.joinedAt !== null;
}

/** The members whose deadlines this deployment enforces. A mirror leaves remote members to the home. */
export function locallyTimedMembers(call: CallRecord): MemberRecord[] {
  return call.homeDomain === null ? call.members : call.members.filter(({ user }) => user.domain === null);
}

export function remoteTracks(call: CallRecord): TrackRecord[] {
  return call.members.flatMap(({ user, legs }) =>
    user.domain === null ? [] : legs.flatMap(({ tracks }) => tracks),
  );
}
