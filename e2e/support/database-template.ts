import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { prepareDatabase } from '@carillon/api/setup';
import { startPostgres } from '@carillon/infra';
import pg from 'pg';

/**
 * Makes a migrated PostgreSQL cluster with no account, which each fleet copies to save two seconds. Returns the
 * teardown.
 */
export async function makeTemplate() {
  if (process.env.TEST_DATABASE_TEMPLATE) return undefined;
  const dir = mkdtempSync(join(tmpdir(), 'carillon-template-'));
  const postgres = await startPostgres({ dir });
  try {
    await prepareDatabase(postgres.url);
    const client = new pg.Client(postgres.url);
    await client.connect();
    await client.query('DELETE FROM accounts').finally(() => client.end());
  } finally {
    await postgres.stop();
  }
  process.env.TEST_DATABASE_TEMPLATE = join(dir, 'cluster');
  return () => rmSync(dir, { recursive: true, force: true });
}

/** If there is no template, `startPostgres` creates the cluster. */
export function copyTemplate(dir: string) {
  if (!process.env.TEST_DATABASE_TEMPLATE) return;
  mkdirSync(dir);
  execFileSync('cp', ['-Rp', process.env.TEST_DATABASE_TEMPLATE, dir]);
}

/** A migrated PostgreSQL with no Carillon server. `close` stops it and removes `dir`, which the test may also use. */
export async function startMigratedPostgres() {
  const dir = mkdtempSync(join(tmpdir(), 'carillon-postgres-'));
  const remove = () => rmSync(dir, { recursive: true, force: true });
  try {
    copyTemplate(join(dir, 'postgres'));
    const postgres = await startPostgres({ dir: join(dir, 'postgres') });
    return { url: postgres.url, dir, close: () => postgres.stop().finally(remove) };
  } catch (error) {
    remove();
    throw error;
  }
}

export type MigratedPostgres = Awaited<ReturnType<typeof startMigratedPostgres>>;
