import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';

const MIGRATIONS = new URL('../../prisma/migrations/', import.meta.url);

export interface Migration {
  name: string;
  /** The SHA-256 of `migration.sql` in hex, as Prisma Migrate records it. */
  checksum: string;
}

export interface MigrationFile extends Migration {
  sql: string;
}

/** This version's migrations, oldest first. */
export function readMigrations(): MigrationFile[] {
  return readdirSync(MIGRATIONS, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) => {
      // A checkout with CRLF line ends must give the same checksum.
      const sql = readFileSync(new URL(`${name}/migration.sql`, MIGRATIONS), 'utf8').replaceAll('\r\n', '\n');
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
    });
}
