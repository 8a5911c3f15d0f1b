// Writes what a command changed. Every command pays for this, so it is one SQL statement, where the Prisma client would
// send one for each table.
import { isDeepStrictEqual } from 'node:util';
import { type RowWrite, rowWriter } from '../../platform/database/combined-writes.js';
import type { Queries } from '../../platform/database/database.js';
import { columnOf, sql } from '../../platform/database/sql.js';
import { type Change, changedMembers } from '../change.js';
import { callNameOf } from '../lifecycle/call-names.js';
import { isoTime } from '../lifecycle/views.js';
import { type AnyTable, type CallRow, CALLS, type LegRow, LEGS, type MemberRow, MEMBERS } from './tables.js';
import { viewerWrites } from './viewer-rows.js';

/** From this many members, their rows say when they changed, so that a replica need read only those. */
export const LARGE_CALL = 16;

/** It names its columns, so it leaves alone any that a newer release has added. */
function upsertInto<Row extends object>({ name, key, fields }: AnyTable): (rows: Row[]) => RowWrite[] {
  const entries = Object.entries(fields).map(([field, mapping]) => ({
    field: field as keyof Row,
    column: columnOf(field),
    isTime: mapping === 'time',
  }));
  const columns = entries.map(({ column }) => column);
  const changes = columns
    .filter((column) => !key.includes(column))
    .map((column) => `${column} = excluded.${column}`);
  const write = rowWriter(`
    INSERT INTO ${name} (${columns.join()})
    SELECT ${columns.join()} FROM json_populate_recordset(NULL::${name}, $rows)
    ON CONFLICT (${key.join()}) DO UPDATE SET ${changes.join()}`);
  const stored = (row: Row): object => {
    const values: Record<string, unknown> = {};
    // A column that is left out is null, and costs nothing to parse.
    for (const { field, column, isTime } of entries)
      if (row[field] !== null) values[column] = isTime ? isoTime(row[field] as number) : row[field];
    return values;
  };
  return (rows) => write(rows.map(stored));
}

const upsert = {
  calls: upsertInto<CallRow>(CALLS),
  members: upsertInto<MemberRow>(MEMBERS),
  legs: upsertInto<LegRow>(LEGS),
};

function differs(was: object | undefined, is: object, ignored: object = {}): boolean {
  return !was || !isDeepStrictEqual({ ...was, ...ignored }, { ...is, ...ignored });
}

/** The statements that write the rows that differ. It raises the call's `revision` if it must. */
export function callWrites(change: Change, now: number): RowWrite[] {
  const { before, call } = change;
  const changed = changedMembers(change);
  const isLarge = call.members.length >= LARGE_CALL;
  if (isLarge && changed.length > 0) call.revision++;
  const members: MemberRow[] = [];
  const [ended, live]: [LegRow[], LegRow[]] = [[], []];
  for (const { was, member, position } of changed) {
    const parent = { callId: call.id, userId: member.user.id };
    const name = callNameOf(member.user);
    if (isLarge || differs(was, member, { user: null, legs: null }) || name !== callNameOf(was?.user))
      members.push({ ...member, ...parent, position, name, revision: call.revision });
    for (const leg of was?.legs ?? [])
      if (!member.legs.some(({ id }) => id === leg.id)) ended.push({ ...leg, ...parent, endedAt: now });
    for (const leg of member.legs) {
      const earlier = was?.legs.find(({ id }) => id === leg.id);
      if (differs(earlier, leg)) live.push({ ...leg, ...parent, endedAt: null });
    }
  }
  // The index `legs_one_live_per_device` needs a device's old leg to end before its new one is inserted.
  return [
    ...upsert.calls(differs(before, call, { members: null, audience: null }) ? [call] : []),
    ...upsert.members(members),
    ...upsert.legs([...ended, ...live]),
    ...viewerWrites(change),
  ];
}

const revise = sql({
  params: { callId: 'uuid', userIds: 'uuid[]' },
  text: `
    WITH call AS (UPDATE calls SET revision = revision + 1 WHERE id = $callId RETURNING revision)
    UPDATE members SET revision = call.revision FROM call WHERE call_id = $callId AND user_id = ANY($userIds)`,
});

/** Has every replica read these members again. The call must be locked. */
export async function reviseMembers(tx: Queries, callId: string, userIds: string[]): Promise<void> {
  await revise.run(tx, { callId, userIds });
}
