// The statements of the `paths` table. When an SFU is lost, all its legs need them at once, so each takes many.
import { CarillonError, type Standby } from '@carillon/protocol';
import type { Queries } from '../platform/database/database.js';
import { json, sql, type ValuesOf } from '../platform/database/sql.js';

/** How long subscribers have to move over from a path once its leg publishes on a newer one. */
const HANDOVER_SEC = 10;

export type StandbyTracks = Standby['tracks'];

const PATH = {
  id: 'uuid',
  callId: 'uuid',
  legId: 'text',
  workerId: 'text',
  retired: 'bool',
  standbyTracks: json<StandbyTracks | null>(),
} as const;
const DELETED = { path_id: 'uuid', call_id: 'uuid', worker_id: 'text', standby: 'bool' } as const;

export type PathRow = ValuesOf<typeof PATH>;
export type NewPath = Omit<PathRow, 'retired'> & { viewer?: boolean };
export type DeletedPath = ValuesOf<typeof DELETED>;

const SELECT_PATHS = `
  SELECT id, call_id AS "callId", leg_id AS "legId", worker_id AS "workerId", retired_at IS NOT NULL AS retired,
    standby_tracks AS "standbyTracks"
  FROM paths`;

const selectOfCalls = sql({
  prepared: true,
  params: { callIds: 'uuid[]' },
  columns: PATH,
  text: `${SELECT_PATHS} WHERE call_id = ANY($callIds) AND NOT viewer ORDER BY created_at`,
});

const selectSomeOfCall = sql({
  prepared: true,
  params: { callId: 'uuid', limit: 'int4' },
  columns: PATH,
  text: `${SELECT_PATHS} WHERE id IN (SELECT id FROM paths WHERE call_id = $callId AND NOT viewer LIMIT $limit) ORDER BY created_at`,
});

const selectOfLegs = sql({
  prepared: true,
  params: { legIds: 'text[]' },
  columns: PATH,
  text: `${SELECT_PATHS} WHERE leg_id = ANY($legIds) ORDER BY created_at`,
});

const countByWorker = sql({
  prepared: true,
  params: { callId: 'uuid' },
  columns: { workerId: 'text', legs: 'int4' },
  text: `
    SELECT worker_id AS "workerId", count(*)::int4 AS legs FROM paths
    WHERE call_id = $callId AND NOT viewer AND retired_at IS NULL AND standby_tracks IS NULL GROUP BY worker_id`,
});

/** SQL for `workers`: each worker of each of `$callIds`, found with one step of the index, however many paths it has. */
export const WORKERS_OF_CALLS = `
  WITH RECURSIVE workers (call_id, worker_id) AS (
    SELECT call.id, (SELECT min(worker_id) FROM paths WHERE call_id = call.id) FROM unnest($callIds) AS call (id)
    UNION ALL
    SELECT w.call_id, (SELECT min(worker_id) FROM paths WHERE call_id = w.call_id AND worker_id > w.worker_id)
    FROM workers w WHERE w.worker_id IS NOT NULL)`;

const selectWorkers = sql({
  prepared: true,
  params: { callIds: 'uuid[]' },
  columns: { workerId: 'text' },
  text: `${WORKERS_OF_CALLS} SELECT worker_id AS "workerId" FROM workers WHERE worker_id IS NOT NULL`,
});

const insert = sql({
  prepared: true,
  params: {
    ids: 'uuid[]',
    callIds: 'uuid[]',
    legIds: 'text[]',
    workerIds: 'text[]',
    viewers: 'bool[]',
    standbyIds: 'uuid[]',
  },
  text: `
    INSERT INTO paths (id, call_id, leg_id, worker_id, viewer, standby_tracks)
    SELECT *, CASE WHEN id = ANY($standbyIds) THEN '[]'::jsonb END
    FROM unnest($ids, $callIds, $legIds, $workerIds, $viewers) path (id, call_id, leg_id, worker_id, viewer)`,
});

const updateViewer = sql({
  params: { legIds: 'text[]', viewerLegIds: 'text[]' },
  columns: { path_id: 'uuid', call_id: 'uuid', worker_id: 'text', viewer: 'bool' },
  text: `
    UPDATE paths SET viewer = leg_id = ANY($viewerLegIds) WHERE leg_id = ANY($legIds)
    RETURNING id AS path_id, call_id, worker_id, viewer`,
});

const updateStandby = sql({
  prepared: true,
  params: { id: 'uuid', tracks: json<StandbyTracks>() },
  text: 'UPDATE paths SET standby_tracks = $tracks::jsonb WHERE id = $id AND standby_tracks <> $tracks::jsonb',
});

/** `created_at` has microseconds, which a JavaScript `Date` would lose. It selects those of `ids` that stay current. */
const retireOlder = sql({
  prepared: true,
  params: { ids: 'uuid[]' },
  text: `
    WITH newer AS (SELECT id, leg_id, created_at FROM paths WHERE id = ANY($ids) AND retired_at IS NULL),
    retired AS (
      UPDATE paths p SET retired_at = now() FROM newer
      WHERE p.leg_id = newer.leg_id AND p.retired_at IS NULL AND p.created_at < newer.created_at RETURNING p.id),
    promoted AS (
      UPDATE paths SET standby_tracks = NULL
      WHERE id = ANY($ids) AND standby_tracks IS NOT NULL AND id NOT IN (SELECT id FROM retired))
    SELECT FROM newer WHERE id NOT IN (SELECT id FROM retired)`,
});

const deleteWhere = (condition: string): string =>
  `DELETE FROM paths WHERE ${condition} RETURNING id AS path_id, call_id, worker_id, standby_tracks IS NOT NULL AS standby`;

const deleteById = sql({ params: { ids: 'uuid[]' }, columns: DELETED, text: deleteWhere('id = ANY($ids)') });

const deleteByLeg = sql({
  prepared: true,
  params: { legIds: 'text[]' },
  columns: DELETED,
  text: deleteWhere('leg_id = ANY($legIds)'),
});

const HANDED_OVER = `retired_at < now() - interval '${HANDOVER_SEC} s'`;
export const anyHandedOver = sql({ text: `SELECT FROM paths WHERE ${HANDED_OVER}` });
const deleteHandedOver = sql({ columns: DELETED, text: deleteWhere(HANDED_OVER) });
const deleteOrphans = sql({
  columns: DELETED,
  text: deleteWhere(`
    NOT EXISTS (SELECT FROM legs WHERE legs.id = leg_id AND ended_at IS NULL)
    AND NOT EXISTS (SELECT FROM viewers WHERE viewers.leg_id = paths.leg_id)`),
});

/** The members' paths, oldest first. */
function pathsOf(db: Queries, callIds: string[]): Promise<PathRow[]> {
  return selectOfCalls.rows(db, { callIds });
}

/** Each call's paths, in the order of `callIds`. */
export async function pathsOfEach(db: Queries, callIds: string[]): Promise<PathRow[][]> {
  const byCall = Map.groupBy(await pathsOf(db, callIds), ({ callId }) => callId);
  return callIds.map((id) => byCall.get(id) ?? []);
}

/** Undefined if the call's members have more than `limit`. */
export async function fewPathsOf(db: Queries, callId: string, limit: number): Promise<PathRow[] | undefined> {
  const paths = await selectSomeOfCall.rows(db, { callId, limit: limit + 1 });
  return paths.length > limit ? undefined : paths;
}

/** Each leg's paths, in the order of `legIds`. */
export async function pathsOfEachLeg(db: Queries, legIds: string[]): Promise<PathRow[][]> {
  const byLeg = Map.groupBy(await selectOfLegs.rows(db, { legIds }), ({ legId }) => legId);
  return legIds.map((id) => byLeg.get(id) ?? []);
}

/** The worker of each live path of the call's members. */
export async function liveWorkerIdsOf(db: Queries, callId: string): Promise<string[]> {
  return (await countByWorker.rows(db, { callId })).flatMap(({ workerId, legs }) =>
    Array<string>(legs).fill(workerId),
  );
}

/** Every worker that has a path of the call, a viewer's too. */
export async function workersOf(db: Queries, callId: string): Promise<string[]> {
  return (await selectWorkers.rows(db, { callIds: [callId] })).map(({ workerId }) => workerId);
}

/** For legs that have gone on stage or to the audience. */
export function markViewers(
  tx: Queries,
  legIds: string[],
  viewerLegIds: string[],
): ReturnType<typeof updateViewer.rows> {
  return updateViewer.rows(tx, { legIds, viewerLegIds });
}

/** Whether a leg is using the path, or is moving to it. */
export function isLive({ retired, standbyTracks }: PathRow): boolean {
  return !retired && !standbyTracks;
}

export async function livePathsOf(db: Queries, callIds: string[]): Promise<PathRow[]> {
  return (await pathsOf(db, callIds)).filter(isLive);
}

export async function insertPaths(db: Queries, paths: NewPath[]): Promise<void> {
  await insert.run(db, {
    ids: paths.map(({ id }) => id),
    callIds: paths.map(({ callId }) => callId),
    legIds: paths.map(({ legId }) => legId),
    workerIds: paths.map(({ workerId }) => workerId),
    viewers: paths.map(({ viewer }) => viewer ?? false),
    standbyIds: paths.filter(({ standbyTracks }) => standbyTracks).map(({ id }) => id),
  });
}

/** Returns whether that changed them. */
export async function setStandbyTracks(db: Queries, id: string, tracks: StandbyTracks): Promise<boolean> {
  return (await updateStandby.run(db, { id, tracks })) > 0;
}

/** Marks each leg's older paths for closing, now that it publishes on this one. Throws if any is itself an older one. */
export async function supersede(tx: Queries, pathIds: string[]): Promise<void> {
  const ids = [...new Set(pathIds)];
  if ((await retireOlder.run(tx, { ids })) < ids.length)
    throw new CarillonError('path_gone', 'This leg publishes on a newer path.');
}

export function deletePaths(db: Queries, ids: string[]): Promise<DeletedPath[]> {
  return deleteById.rows(db, { ids });
}

export function deletePathsOfLegs(db: Queries, legIds: string[]): Promise<DeletedPath[]> {
  return deleteByLeg.rows(db, { legIds });
}

/** Those whose handover is over. */
export function deleteHandedOverPaths(db: Queries): Promise<DeletedPath[]> {
  return deleteHandedOver.rows(db);
}

/** Those of legs that have ended, which a replica died before deleting or inserted too late. */
export function deleteOrphanedPaths(db: Queries): Promise<DeletedPath[]> {
  return deleteOrphans.rows(db);
}
