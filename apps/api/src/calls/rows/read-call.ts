// Reads a call into the record that the life-cycle works on, in one SQL statement.
import { type NamedUser, PHONE_DOMAIN } from '../../directory/users/user-ref.js';
import type { Queries } from '../../platform/database/database.js';
import { columnOf, json, sql } from '../../platform/database/sql.js';
import type { CallRecord, MemberRecord } from '../lifecycle/state.js';
import { heardAt, inMilliseconds, namedUser, userOf } from './fragments.js';
import { type AnyTable, CALLS, LEGS, MEMBERS } from './tables.js';
import { type SelectedViewer, VIEWER, viewerRecord } from './viewer-rows.js';

/** A record has no field for these, since its place in the call implies them, or its `user` has them. */
const IMPLIED = ['callId', 'userId', 'position', 'endedAt', 'name'];

/** The arguments of `json_build_object` for one row. `instead` has the SQL for fields that are not just their column. */
function jsonFields(
  { fields }: AnyTable,
  alias: string,
  instead: Record<string, string | null> = {},
): string {
  return Object.entries(fields)
    .filter(([field]) => !IMPLIED.includes(field) && instead[field] !== null)
    .map(([field, mapping]) => {
      const column = instead[field] ?? `${alias}.${columnOf(field)}`;
      return `'${field}', ${mapping === 'time' ? inMilliseconds(column) : column}`;
    })
    .join();
}

const MEMBER = `
  json_build_object(${jsonFields(MEMBERS, 'm', { revision: null })}, 'user', ${userOf('m')},
    'legs', ARRAY(
      SELECT json_build_object(${jsonFields(LEGS, 'l', { aliveAt: heardAt('l.id', 'l.alive_at') })}) FROM legs l
      WHERE (l.call_id, l.user_id) = (m.call_id, m.user_id) AND l.ended_at IS NULL ORDER BY l.started_at, l.id))`;

/**
 * SQL for those rows of `viewers`, as `v`, each by its key. With `= ANY`, the planner takes a call to have as few viewers
 * as most have, and reads them all.
 */
const viewersAmong = (callId: string, userIds: string): string => `
  (SELECT DISTINCT unnest(${userIds}) AS id) wanted,
  LATERAL (SELECT * FROM viewers WHERE (call_id, user_id) = (${callId}, wanted.id) OFFSET 0) v`;

/** `userIds` is SQL for the viewers to read. */
const callWith = (members: string, userIds: string): string => `
  json_build_object(${jsonFields(CALLS, 'c')},
    'members', ARRAY(SELECT ${MEMBER} FROM members m WHERE m.call_id = c.id AND ${members} ORDER BY m.position),
    'audience', ARRAY(SELECT ${VIEWER} FROM ${viewersAmong('c.id', userIds)} WHERE c.viewer_sequence > 0))`;

type Selected = Omit<CallRecord, 'audience' | 'takesAudience'> & { audience: SelectedViewer[] };

const ONE_CALL = { id: 'uuid', about: 'uuid[]', requestKeys: 'text[]' } as const;
const HANDLED =
  'ARRAY(SELECT sent FROM unnest($requestKeys) sent WHERE (SELECT true FROM handled_requests WHERE key = sent)) AS handled';

const wholeCall = sql({
  batched: true,
  params: ONE_CALL,
  columns: { call: json<Selected>(), handled: 'text[]' },
  text: `SELECT ${callWith('true', '$about')} AS call, ${HANDLED} FROM calls c WHERE c.id = $id`,
});

/** The users that the request is about are read again too, for their latest names. */
const REVISED = `m.user_id = ANY(
  ARRAY(SELECT user_id FROM members WHERE call_id = c.id AND revision > 0 AND revision > $since) || $about)`;

const revisedPart = sql({
  batched: true,
  params: { ...ONE_CALL, since: 'int4' },
  columns: { call: json<Selected>(), positions: 'int4[]', handled: 'text[]' },
  text: `
    SELECT ${callWith(REVISED, '$about')} AS call, ${HANDLED},
      ARRAY(SELECT position FROM members m WHERE m.call_id = c.id AND ${REVISED} ORDER BY position) AS positions
    FROM calls c WHERE c.id = $id`,
});

const manyCalls = sql({
  prepared: true,
  params: { ids: 'uuid[]', about: 'uuid[]' },
  columns: { call: json<Selected>() },
  text: `SELECT ${callWith('true', '$about')} AS call FROM calls c WHERE c.id = ANY($ids) ORDER BY c.id DESC`,
});

const NAMED = `ARRAY(
  SELECT id FROM users WHERE account_sid = c.account_sid AND domain = ANY($domains) AND identity = ANY($identities))`;

const partOfCall = sql({
  prepared: true,
  params: { id: 'uuid', identities: 'text[]', domains: 'text[]' },
  columns: { call: json<Selected>() },
  text: `SELECT ${callWith(`m.user_id = ANY(${NAMED})`, NAMED)} AS call FROM calls c WHERE c.id = $id`,
});

const partOfUser = sql({
  batched: true,
  params: { id: 'uuid', userId: 'uuid' },
  columns: { call: json<Selected>() },
  text: `SELECT ${callWith('m.user_id = $userId', 'ARRAY[$userId]')} AS call FROM calls c WHERE c.id = $id`,
});

const someViewers = sql({
  params: { callId: 'uuid', userIds: 'uuid[]' },
  columns: { viewer: json<SelectedViewer>() },
  text: `SELECT ${VIEWER} AS viewer FROM ${viewersAmong('$callId', '$userIds')}`,
});

/** A member and a call were last heard from when the latest of their legs was. */
function recordOf({ audience, ...call }: Selected): CallRecord {
  for (const member of call.members) {
    member.user = namedUser(member.user);
    for (const { aliveAt } of member.legs) {
      member.aliveAt = Math.max(member.aliveAt ?? 0, aliveAt);
      if (call.homeDomain === null || member.user.domain === null)
        call.aliveAt = Math.max(call.aliveAt, aliveAt);
    }
  }
  return { ...call, audience: audience.map(viewerRecord), takesAudience: false };
}

export interface CallQuery {
  id: string;
  /** The users whose entries in the audience are read. */
  about: string[];
  requestKeys: string[];
}

/**
 * A call as of one version, and those of the request keys that have been handled before. Given an `earlier` record of a
 * large call, it reads only the members who have changed since.
 */
export async function loadCall(
  db: Queries,
  { id, about, requestKeys }: CallQuery,
  earlier?: CallRecord,
): Promise<{ call: CallRecord; handled: string[] } | undefined> {
  if (!earlier) {
    const [row] = await wholeCall.rows(db, { id, about, requestKeys });
    return row && { call: recordOf(row.call), handled: row.handled };
  }
  const [row] = await revisedPart.rows(db, { id, about, requestKeys, since: earlier.revision });
  if (!row) return undefined;
  const [call, members] = [recordOf(row.call), [...earlier.members]];
  for (const [index, position] of row.positions.entries()) members[position] = call.members[index]!;
  return { call: { ...call, members }, handled: row.handled };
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
  return row && recordOf(row.call);
}

/** With no member or viewer but that user. Never write it back. */
export async function loadCallOfUser(
  db: Queries,
  id: string,
  userId: string,
): Promise<CallRecord | undefined> {
  const [row] = await partOfUser.rows(db, { id, userId });
  return row && recordOf(row.call);
}

/** Newest first. */
export async function loadCalls(db: Queries, ids: string[], about: string[] = []): Promise<CallRecord[]> {
  return (await manyCalls.rows(db, { ids, about })).map(({ call }) => recordOf(call));
}

export async function loadViewers(db: Queries, callId: string, userIds: string[]): Promise<MemberRecord[]> {
  return (await someViewers.rows(db, { callId, userIds })).map(({ viewer }) => viewerRecord(viewer));
}
