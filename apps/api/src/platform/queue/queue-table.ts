// A queue is an ordinary table, and an item is a row. To enqueue, insert a row in any transaction, and call
// `QueueWorker.wake` after the commit. This file turns a table's description into the statements that work on it.
import { json, sql, type SqlTypes, type Statement, type ValuesOf } from '../database/sql.js';

type None = Record<never, never>;

/** Every string is a piece of SQL, in which the row is called `item`. */
export interface QueueDefinition<Columns, FilterParams, ResultParams> {
  table: string;
  primaryKey: SqlTypes;
  /** True of an unfinished item, with unqualified column names. Leave it out if finished items are deleted. */
  pending?: string;
  /** The column that says when the item may next be claimed. */
  dueAt: string;
  /** A column that each claim increments. */
  attempts?: string;
  lease: {
    /** Longer than any attempt. An item that was not released by then can be claimed again. */
    seconds: number;
    /**
     * Columns for the replica that claimed the item, and when. With them, a lease also ends as soon as its replica
     * leaves the `replicas` table. Without them, a claim moves `dueAt` to the end of the lease.
     */
    holder?: { replicaId: string; claimedAt: string };
  };
  /** An item waits while a pending one has the same `key` and a lower `position`. Each is a list of expressions. */
  order?: (row: string) => { key: string; position: string };
  /** A lane is the items that one slow server can hold up. Each replica gives every lane its own `slots`. */
  lane: { column: string; slots: number };
  /**
   * How a claim looks for items.
   * - `lanes` is a query that lists the lanes. Each is searched for as many items as it has free slots, so a long
   *   backlog in one lane does not slow the claim. It suits few lanes, or an index that starts with the lane.
   * - `batch` takes that many items from all lanes that have a free slot, so `priority` holds across lanes. The last
   *   batch can take a lane beyond its slots.
   */
  scan: { lanes: string } | { batch: number };
  /** An ORDER BY list that says which due items go first. The default is `dueAt`. */
  priority?: string;
  /** A further condition for claiming an item. The worker supplies its parameters. */
  filter?: { params: FilterParams; where: string };
  /** What the handler gets: a select list, and the types of its columns. */
  item: { columns: Columns; select: string };
  /** The assignments that record an attempt's result. `next.due_at` is the item's new `dueAt`. */
  result?: { params: ResultParams; set: string };
}

type AnyDefinition = QueueDefinition<SqlTypes, SqlTypes, SqlTypes>;
type AnyStatement = Statement<SqlTypes, SqlTypes>;

export interface QueueTable<Columns, FilterParams, ResultParams> {
  definition: QueueDefinition<Columns, FilterParams, ResultParams>;
  anyDue: Statement;
  claim: AnyStatement;
  release: AnyStatement;
  remove: AnyStatement;
}

/** The item that a queue's handler gets. */
export type ItemOf<Table> =
  Table extends QueueTable<infer Columns, unknown, unknown> ? ValuesOf<Columns> : never;

/** Every claim changes this column, so its value identifies a lease. */
function leaseColumn({ lease, dueAt }: AnyDefinition): string {
  return lease.holder?.claimedAt ?? dueAt;
}

/** The primary key, under the names that `claim` returns and that `release` and `remove` take. */
function keyParams({ primaryKey }: AnyDefinition): SqlTypes {
  return Object.fromEntries(Object.entries(primaryKey).map(([column, type]) => [`key_${column}`, type]));
}

function matchesKey({ primaryKey }: AnyDefinition, prefix: '$' | 'due.'): string {
  return Object.keys(primaryKey)
    .map((column) => `item.${column} = ${prefix}key_${column}`)
    .join(' AND ');
}

function isDue({ pending = 'true', dueAt }: AnyDefinition): string {
  return `(${pending}) AND ${dueAt} <= now()`;
}

function isClaimable(definition: AnyDefinition): string {
  const { table, pending = 'true', lease, order, filter } = definition;
  const conditions = [isDue(definition)];
  if (lease.holder) {
    const { replicaId, claimedAt } = lease.holder;
    // A replica that is missing from `replicas` claims nothing, because any other would take its items over at once.
    conditions.push(`
      EXISTS (SELECT FROM replicas WHERE id = $replicaId) AND (
        item.${replicaId} IS NULL OR item.${claimedAt} < now() - interval '${lease.seconds} s'
        OR NOT EXISTS (SELECT FROM replicas WHERE id = item.${replicaId}))`);
  }
  if (filter) conditions.push(`(${filter.where})`);
  if (order) {
    const [earlier, item] = [order('earlier'), order('item')];
    conditions.push(`
      NOT EXISTS (
        SELECT FROM ${table} earlier
        WHERE (${pending}) AND (${earlier.key}) = (${item.key}) AND (${earlier.position}) < (${item.position}))`);
  }
  return conditions.join(' AND ');
}

function claimStatement(definition: AnyDefinition): AnyStatement {
  const {
    table,
    primaryKey,
    dueAt,
    attempts,
    lease,
    lane,
    scan,
    priority = dueAt,
    filter,
    item,
  } = definition;
  const key = Object.keys(primaryKey)
    .map((column) => `item.${column} AS key_${column}`)
    .join(', ');
  const lock = (inLane: string, limit: string | number): string => `
    SELECT ${key} FROM ${table} item WHERE ${inLane} AND ${isClaimable(definition)}
    ORDER BY ${priority} LIMIT ${limit} FOR NO KEY UPDATE SKIP LOCKED`;
  const freeSlots = `${lane.slots} - coalesce(($inFlight::jsonb ->> lanes.lane_id::text)::int, 0)`;
  // The planner cannot estimate `freeSlots`. Without the constant LIMIT, it expects many rows and scans the whole table.
  const due =
    'lanes' in scan
      ? `SELECT locked.* FROM (${scan.lanes}) lanes (lane_id), LATERAL (
           SELECT * FROM (${lock(`item.${lane.column} = lanes.lane_id`, freeSlots)}) free LIMIT ${lane.slots}) locked`
      : lock(`item.${lane.column}::text <> ALL($fullLanes)`, scan.batch);
  const assignments = [
    lease.holder
      ? `${lease.holder.replicaId} = $replicaId, ${lease.holder.claimedAt} = now()`
      : `${dueAt} = now() + interval '${lease.seconds} s'`,
    ...(attempts ? [`${attempts} = ${attempts} + 1`] : []),
  ];
  return sql<SqlTypes, SqlTypes>({
    params: {
      ...('lanes' in scan ? { inFlight: json() } : { fullLanes: 'text[]' }),
      ...(lease.holder && { replicaId: 'uuid' }),
      ...filter?.params,
    },
    columns: { ...item.columns, ...keyParams(definition), queue_lane: 'text?', queue_lease: 'timestamptz?' },
    text: `
      WITH due AS MATERIALIZED (${due})
      UPDATE ${table} item SET ${assignments.join(', ')} FROM due WHERE ${matchesKey(definition, 'due.')}
      RETURNING ${item.select}, ${key},
        item.${lane.column}::text AS queue_lane, item.${leaseColumn(definition)} AS queue_lease`,
  });
}

function releaseStatement(definition: AnyDefinition): AnyStatement {
  const { table, dueAt, lease, result } = definition;
  const assignments = [
    `${dueAt} = next.due_at`,
    ...(lease.holder ? [`${lease.holder.replicaId} = NULL`] : []),
    ...(result ? [result.set] : []),
  ];
  // The columns hold milliseconds. Rounded up, an item that is due at once would be missed by the next claim.
  return sql<SqlTypes, SqlTypes>({
    params: { ...keyParams(definition), queue_lease: 'timestamptz', dueInSec: 'float8?', ...result?.params },
    text: `
      UPDATE ${table} item SET ${assignments.join(', ')}
      FROM (SELECT date_trunc('milliseconds', now()) + make_interval(secs => $dueInSec) AS due_at) next
      WHERE ${matchesKey(definition, '$')} AND item.${leaseColumn(definition)} = $queue_lease`,
  });
}

/** Declares a queue's statements. Like `sql`, call it at a module's top level. */
export function queueTable<
  const Columns extends SqlTypes,
  const FilterParams extends SqlTypes = None,
  const ResultParams extends SqlTypes = None,
>(
  definition: QueueDefinition<Columns, FilterParams, ResultParams>,
): QueueTable<Columns, FilterParams, ResultParams> {
  const { table } = definition;
  return {
    definition,
    anyDue: sql({ text: `SELECT FROM ${table} WHERE ${isDue(definition)}` }),
    claim: claimStatement(definition),
    release: releaseStatement(definition),
    remove: sql<SqlTypes, SqlTypes>({
      params: keyParams(definition),
      text: `DELETE FROM ${table} item WHERE ${matchesKey(definition, '$')}`,
    }),
  };
}
