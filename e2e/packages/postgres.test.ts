import { spawnSync } from 'node:child_process';
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { prepareDatabase } from '@carillon/api/setup';
import { ensurePostgres, startPostgres } from '@carillon/infra';
import pg from 'pg';
import { expect, onTestFinished, test } from 'vitest';
import { tempDir } from '../../infra/src/system/temp-dir.fixture.js';

const NO_MICROMAMBA =
  'NOT TESTED: fetching PostgreSQL from conda-forge. Carillon does that only where micromamba is on PATH, and here it is not.';

test('fetches a version that the system lacks, and keeps to it', { timeout: 600_000 }, async ({ skip }) => {
  // CI never skips it.
  if (!process.env.CI && spawnSync('micromamba', ['--version']).error) {
    console.warn(NO_MICROMAMBA);
    skip(NO_MICROMAMBA);
  }
  const [CARILLON_CACHE_DIR, dir] = [tempDir(), tempDir()];
  chmodSync(CARILLON_CACHE_DIR, 0o755);
  const { bin } = await ensurePostgres({ CARILLON_CACHE_DIR }, { major: 18 });
  const first = await startPostgres({
    dir,
    settings: { CARILLON_CACHE_DIR, CARILLON_POSTGRES_BIN: join(bin, 'postgres') },
  });
  await prepareDatabase(first.url).finally(first.stop);

  const second = await startPostgres({ dir, settings: { CARILLON_CACHE_DIR } });
  onTestFinished(second.stop);
  const client = new pg.Client(second.url);
  await client.connect();
  const { rows } = await client
    .query(
      `SELECT current_setting('server_version_num')::int / 10000 AS major, count(*)::int AS accounts,
         to_char(timestamptz '2030-07-01 12:00Z' AT TIME ZONE 'Europe/Paris', 'HH24') AS hour FROM accounts`,
    )
    .finally(() => client.end());
  expect(rows).toEqual([{ major: 18, accounts: 1, hour: '14' }]);
});
