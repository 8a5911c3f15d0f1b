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
export type NewPath = Omit<PathRow, 'retired'>;
export type DeletedPath = ValuesOf<typeof DELETED>;

const selectOfCalls = sql({
  prepared: true,
  params: { callIds: 'uuid[]' },
  columns: PATH,
  text: `
    SELECT id, call_id AS "callId", leg_id AS "legId", worker_id AS "workerId", retired_at IS NOT NULL AS retired,
      standby_tracks AS "standbyTracks"
    FROM paths WHERE call_id = ANY($callIds) ORDER BY created_at`,
});

const insert = sql({
  prepared: true,
  params: { ids: 'uuid[]', callIds: 'uuid[]', legIds: 'text[]', workerIds: 'text[]', standbyIds: 'uuid[]' },
  text: `
    INSERT INTO paths (id, call_id, leg_id, worker_id, standby_tracks)
    SELECT *, CASE WHEN id = ANY($standbyIds) THEN '[]'::jsonb END
    FROM unnest($ids, $callIds, $legIds, $workerIds) path (id, call_id, leg_id, worker_id)`,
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
  params: { legIds: 'text[]' },
  columns: DELETED,
  text: deleteWhere('leg_id = ANY($legIds)'),
});

const deleteStale = sql({
  columns: DELETED,
  text: deleteWhere(`
    retired_at < now() - interval '${HANDOVER_SEC} s'
    OR EXISTS (SELECT FROM legs WHERE legs.id = leg_id AND ended_at IS NOT NULL)`),
});

/** Oldest first. */
export function pathsOf(db: Queries, callIds: string[]): Promise<PathRow[]> {
  return selectOfCalls.rows(db, { callIds });
}

/** Each call's paths, in the order of `callIds`. */
export async function pathsOfEach(db: Queries, callIds: string[]): Promise<PathRow[][]> {
  const byCall = Map.groupBy(await pathsOf(db, callIds), ({ callId }) => callId);
  return callIds.map((id) => byCall.get(id) ?? []);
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

/** Those whose handover is over, and those of legs that have ended. */
export function deleteStalePaths(db: Queries): Promise<DeletedPath[]> {
  return deleteStale.rows(db);
}
