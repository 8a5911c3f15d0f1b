import type { CallStatus, CallType, Kind, MemberState, Reason, Track } from '@carillon/protocol';
import type { TrackLocation } from '@carillon/protocol/internal';
import type { UserRef } from '../../platform/auth/login.js';

// Times are milliseconds since the epoch, by the database's clock.

export interface TrackRecord extends Track {
  /** For another deployment's track, the border worker, or empty while there is none. */
  workerId: string;
  /** Where another deployment's track can be fetched. The first is in use. */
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
  /** The live ones. A member has some exactly while joined or in the lobby. */
  legs: LegRecord[];
  /** The latest legs that fell silent, so that a device that comes back can tell that from a move. */
  lostLegIds: string[];
  /** The custom parameters of the latest ring, URL-encoded. */
  params: string;
  /** The id for the leg that answers the latest ring, where whoever rang has chosen it. */
  ringLegId: string | null;
}

export interface CallRecord {
  id: string;
  accountSid: string;
  channelId: string;
  kind: Kind;
  type: CallType;
  status: CallStatus;
  endReason: Reason | null;
  version: number;
  /** The channel's maker, who is the host whenever they are in the call. */
  ownerId: string | null;
  hostId: string | null;
  lobby: boolean;
  locked: boolean;
  startedById: string | null;
  startedAt: number;
  answeredAt: number | null;
  finishedAt: number | null;
  aliveAt: number;
  /** Set where this is a mirror of another deployment's call. */
  homeDomain: string | null;
  homeCallId: string | null;
  cutOff: string[];
  members: MemberRecord[];
}

export function memberOf(call: CallRecord, userId: string | null): MemberRecord | undefined {
  return call.members.find((member) => member.user.id === userId);
}

export function isActive(member: MemberRecord): boolean {
  return member.state === 'joined' || member.state === 'ringing' || member.state === 'waiting';
}

/** Whether they did not choose to leave, and so come back by themselves. */
export function mayReturn(member: MemberRecord): boolean {
  return member.state === 'left' && member.reason === 'connection_lost' && member.joinedAt !== null;
}

/** The members whose deadlines this deployment fires. A mirror leaves the others' to the home. */
export function locallyTimedMembers(call: CallRecord): MemberRecord[] {
  return call.homeDomain === null ? call.members : call.members.filter(({ user }) => user.domain === null);
}

export function remoteTracks(call: CallRecord): TrackRecord[] {
  return call.members.flatMap(({ user, legs }) =>
    user.domain === null ? [] : legs.flatMap(({ tracks }) => tracks),
  );
}
