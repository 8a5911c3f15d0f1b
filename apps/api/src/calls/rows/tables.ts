// How the columns of `calls`, `members` and `legs` map to the record that the life-cycle works on.
import type {
  Call as CallModel,
  Leg as LegModel,
  Member as MemberModel,
  Prisma,
} from '../../generated/client.js';
import type { CallRecord, LegRecord, MemberRecord } from '../lifecycle/state.js';

type Same<A, B> = [A, B] extends [B, A] ? true : false;
type InMilliseconds<Stored> = Stored extends Date ? number : Stored;

/** How a column of type `Stored` maps to a field of type `Field`. It is `never` if the two disagree. */
type Mapping<Stored, Field> =
  Same<Stored, Field> extends true
    ? 'plain'
    : Same<InMilliseconds<Stored>, Field> extends true
      ? 'time'
      : Same<Stored, Prisma.JsonValue> extends true
        ? 'json'
        : never;

/** It has an entry for every column and every field, so a column that the record lacks fails to compile, and the reverse. */
type Fields<Model, Row> = {
  [Name in keyof Model | keyof Row]: Name extends keyof Model & keyof Row
    ? Mapping<Model[Name], Row[Name]>
    : never;
};

/** A column has its field's name, in snake case. */
export interface Table<Model, Row> {
  name: string;
  key: string[];
  fields: Fields<Model, Row>;
}

export type AnyTable = { name: string; key: string[]; fields: Record<string, string> };
type Parent = { callId: string; userId: string };
export type CallRow = Omit<CallRecord, 'members' | 'audience' | 'takesAudience'>;
export type MemberRow = Omit<MemberRecord, 'user' | 'legs'> &
  Parent & { position: number; name: string | null; revision: number };
export type LegRow = LegRecord & Parent & { endedAt: number | null };

export const CALLS: Table<CallModel, CallRow> = {
  name: 'calls',
  key: ['id'],
  fields: {
    id: 'plain',
    accountSid: 'plain',
    channelId: 'plain',
    kind: 'plain',
    type: 'plain',
    status: 'plain',
    endReason: 'plain',
    version: 'plain',
    ownerId: 'plain',
    hostId: 'plain',
    lobby: 'plain',
    locked: 'plain',
    lockedByBackend: 'plain',
    twoParty: 'plain',
    revision: 'plain',
    viewerCount: 'plain',
    viewerSequence: 'plain',
    startedById: 'plain',
    homeDomain: 'plain',
    homeCallId: 'plain',
    cutOff: 'plain',
    hostIds: 'plain',
    defaultRole: 'plain',
    maxMembers: 'plain',
    maxDurationSec: 'plain',
    externalId: 'plain',
    metadata: 'json',
    breakouts: 'json',
    closesAt: 'time',
    enteredAt: 'time',
    endsAt: 'time',
    warnAt: 'time',
    unlockAt: 'time',
    abandonAt: 'time',
    breakoutsEndAt: 'time',
    startedAt: 'time',
    answeredAt: 'time',
    finishedAt: 'time',
    aliveAt: 'time',
  },
};

export const MEMBERS: Table<MemberModel, MemberRow> = {
  name: 'members',
  key: ['call_id', 'user_id'],
  fields: {
    callId: 'plain',
    userId: 'plain',
    position: 'plain',
    revision: 'plain',
    name: 'plain',
    state: 'plain',
    reason: 'plain',
    invitedById: 'plain',
    mutedByHost: 'plain',
    lostLegIds: 'plain',
    params: 'plain',
    ringLegId: 'plain',
    kind: 'plain',
    role: 'plain',
    tokenRole: 'plain',
    breakoutId: 'plain',
    permissions: 'json',
    tokenPermissions: 'json',
    metadata: 'json',
    ringUntil: 'time',
    reachBy: 'time',
    joinedAt: 'time',
    aliveAt: 'time',
    handRaisedAt: 'time',
  },
};

export const LEGS: Table<LegModel, LegRow> = {
  name: 'legs',
  key: ['id'],
  fields: {
    id: 'plain',
    callId: 'plain',
    userId: 'plain',
    deviceId: 'plain',
    onHold: 'plain',
    tracks: 'json',
    startedAt: 'time',
    aliveAt: 'time',
    endedAt: 'time',
  },
};
