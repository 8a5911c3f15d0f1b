// Maps a call between its rows and the record that the life-cycle works on. Every command pays for this, so each
// direction is one SQL statement, where the Prisma client would send one for each table.
import { isDeepStrictEqual } from 'node:util';
import { NAMED_USER, type NamedUser, PHONE_DOMAIN, userRef } from '../directory/users/user-ref.js';
import type {
  Call as CallModel,
  Leg as LegModel,
  Member as MemberModel,
  Prisma,
} from '../generated/client.js';
import type { Queries } from '../platform/database/database.js';
import { columnOf, type BoundStatement, json, sql } from '../platform/database/sql.js';
import { callNameOf, withCallName } from './lifecycle/call-names.js';
import type { CallRecord, LegRecord, MemberRecord } from './lifecycle/state.js';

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
interface Table<Model, Row> {
  name: string;
  key: string[];
  fields: Fields<Model, Row>;
}

type AnyTable = { name: string; key: string[]; fields: Record<string, string> };
type Parent = { callId: string; userId: string };
type CallRow = Omit<CallRecord, 'members'>;
type MemberRow = Omit<MemberRecord, 'user' | 'legs'> & Parent & { position: number; name: string | null };
type LegRow = LegRecord & Parent & { endedAt: number | null };

const CALLS: Table<CallModel, CallRow> = {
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

const MEMBERS: Table<MemberModel, MemberRow> = {
  name: 'members',
  key: ['call_id', 'user_id'],
  fields: {
    callId: 'plain',
    userId: 'plain',
    position: 'plain',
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

const LEGS: Table<LegModel, LegRow> = {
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

/** A record has no field for these, since its place in the call implies them, or its `user` has them. */
const IMPLIED = ['callId', 'userId', 'position', 'endedAt', 'name'];

/** The arguments of `json_build_object` for one row. */
function jsonFields({ fields }: AnyTable, alias: string): string {
  return Object.entries(fields)
    .filter(([field]) => !IMPLIED.includes(field))
    .map(([field, mapping]) => {
      const column = `${alias}.${columnOf(field)}`;
      return `'${field}', ${mapping === 'time' ? `(extract(epoch FROM ${column}) * 1000)::int8` : column}`;
    })
    .join();
}

const USER_FIELDS = Object.keys(NAMED_USER).map((field) => `'${field}', ${columnOf(field)}`);

const callWithMembers = (condition: string): string => `
  json_build_object(${jsonFields(CALLS, 'c')}, 'members', ARRAY(
    SELECT json_build_object(${jsonFields(MEMBERS, 'm')},
      'user', (SELECT json_build_object(${USER_FIELDS.join()}, 'callName', CASE WHEN erased_at IS NULL THEN m.name END)
        FROM users WHERE id = m.user_id),
      'legs', ARRAY(
        SELECT json_build_object(${jsonFields(LEGS, 'l')}) FROM legs l
        WHERE (l.call_id, l.user_id) = (m.call_id, m.user_id) AND l.ended_at IS NULL ORDER BY l.started_at, l.id))
    FROM members m WHERE m.call_id = c.id AND ${condition} ORDER BY m.position))`;

const WHOLE_CALL = callWithMembers('true');

const oneCall = sql({
  prepared: true,
  params: { id: 'uuid', requestKey: 'text?' },
  columns: { call: json<CallRecord>(), repeated: 'bool' },
  text: `
    SELECT ${WHOLE_CALL} AS call, EXISTS (SELECT FROM handled_requests WHERE key = $requestKey) AS repeated
    FROM calls c WHERE c.id = $id`,
});

const manyCalls = sql({
  prepared: true,
  params: { ids: 'uuid[]' },
  columns: { call: json<CallRecord>() },
  text: `SELECT ${WHOLE_CALL} AS call FROM calls c WHERE c.id = ANY($ids) ORDER BY c.id DESC`,
});

const partOfCall = sql({
  params: { id: 'uuid', identities: 'text[]', domains: 'text[]' },
  columns: { call: json<CallRecord>() },
  text: `
    SELECT ${callWithMembers(`m.user_id = ANY(ARRAY(
      SELECT id FROM users
      WHERE account_sid = c.account_sid AND domain = ANY($domains) AND identity = ANY($identities)))`)} AS call
    FROM calls c WHERE c.id = $id`,
});

function withUserRefs(call: CallRecord): CallRecord {
  for (const member of call.members) {
    const row = member.user as NamedUser & { callName?: string | null };
    member.user = withCallName(userRef(row), row.callName);
  }
  return call;
}

/** A call as of one version. `repeated` says whether a request with this key has been handled before. */
export async function loadCall(
  db: Queries,
  id: string,
  requestKey: string | null,
): Promise<{ call: CallRecord; repeated: boolean } | undefined> {
  const [row] = await oneCall.rows(db, { id, requestKey });
  return row && { call: withUserRefs(row.call), repeated: row.repeated };
}

/** For a request about a few members. It has those, and any phone with such an address. Never write it back. */
export async function loadCallWithOnly(
  db: Queries,
  id: string,
  people: Pick<NamedUser, 'identity' | 'domain'>[],
): Promise<CallRecord | undefined> {
  const identities = people.map(({ identity }) => identity);
  const domains = [...people.map(({ domain }) => domain), PHONE_DOMAIN];
  const [row] = await partOfCall.rows(db, { id, identities, domains });
  return row && withUserRefs(row.call);
}

/** Newest first. */
export async function loadCalls(db: Queries, ids: string[]): Promise<CallRecord[]> {
  return (await manyCalls.rows(db, { ids })).map(({ call }) => withUserRefs(call));
}

/** It names its columns, so it leaves alone any that a newer release has added. */
function upsertInto<Row extends object>({ name, key, fields }: AnyTable): (rows: Row[]) => BoundStatement[] {
  const entries = Object.entries(fields).map(([field, mapping]) => ({
    field: field as keyof Row,
    column: columnOf(field),
    isTime: mapping === 'time',
  }));
  const columns = entries.map(({ column }) => column);
  const changes = columns
    .filter((column) => !key.includes(column))
    .map((column) => `${column} = excluded.${column}`);
  const statement = sql({
    params: { rows: json<object[]>() },
    text: `
      INSERT INTO ${name} (${columns.join()})
      SELECT ${columns.join()} FROM json_populate_recordset(NULL::${name}, $rows)
      ON CONFLICT (${key.join()}) DO UPDATE SET ${changes.join()}`,
  });
  const stored = (row: Row): object => {
    const values: Record<string, unknown> = {};
    for (const { field, column, isTime } of entries)
      values[column] = isTime && row[field] !== null ? new Date(row[field] as number) : row[field];
    return values;
  };
  return (rows) => (rows.length > 0 ? [statement.bind({ rows: rows.map(stored) })] : []);
}

const upsert = {
  calls: upsertInto<CallRow>(CALLS),
  members: upsertInto<MemberRow>(MEMBERS),
  legs: upsertInto<LegRow>(LEGS),
};

function differs(was: object | undefined, is: object, ignored: object = {}): boolean {
  return !was || !isDeepStrictEqual({ ...was, ...ignored }, { ...is, ...ignored });
}

/** The statements that write the rows that differ. */
export function callWrites(before: CallRecord | undefined, after: CallRecord, now: number): BoundStatement[] {
  const members: MemberRow[] = [];
  const [ended, live]: [LegRow[], LegRow[]] = [[], []];
  for (const [position, member] of after.members.entries()) {
    const [was, parent] = [before?.members[position], { callId: after.id, userId: member.user.id }];
    const name = callNameOf(member.user);
    if (differs(was, member, { user: null, legs: null }) || name !== callNameOf(was?.user))
      members.push({ ...member, ...parent, position, name });
    for (const leg of was?.legs ?? [])
      if (!member.legs.some(({ id }) => id === leg.id)) ended.push({ ...leg, ...parent, endedAt: now });
    for (const leg of member.legs) {
      const earlier = was?.legs.find(({ id }) => id === leg.id);
      if (differs(earlier, leg)) live.push({ ...leg, ...parent, endedAt: null });
    }
  }
  // The index `legs_one_live_per_device` needs a device's old leg to end before its new one is inserted.
  return [
    ...upsert.calls(differs(before, after, { members: null }) ? [after] : []),
    ...upsert.members(members),
    ...upsert.legs([...ended, ...live]),
  ];
}
