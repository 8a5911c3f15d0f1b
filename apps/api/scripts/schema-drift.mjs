// Compares schema.prisma with the migrations, for contributors and CI. No server loads this file.
//
// `prisma migrate diff` needs a native engine that Prisma downloads from its own host, which a closed network cannot
// reach. So this drives the same engine's WebAssembly build, which has only prereleases and no documented interface.
// Keep its version equal to the `@prisma/engines-version` that `prisma` depends on.
import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { PrismaPg } from '@prisma/adapter-pg';
import { bindMigrationAwareSqlAdapterFactory, ColumnTypeEnum } from '@prisma/driver-adapter-utils';
import { SchemaEngine } from '@prisma/schema-engine-wasm';
import pg from 'pg';
import { withClient } from '../dist/setup/connection.js';
import { migrate } from '../dist/setup/migrate.js';
import { readMigrations } from '../dist/setup/migration-files.js';

const PRISMA_FOLDER = new URL('../prisma/', import.meta.url);
const { CHAR, TEXT } = pg.types.builtins;
const filters = { externalTables: [], externalEnums: [] };

// The engine reports a Rust panic through this global.
globalThis.PRISMA_WASM_PANIC_REGISTRY = { set_message: console.error };

/** `PrismaPg` rejects the "char" type, which the engine reads from the catalog. This passes it through as text. */
function catalogAdapter(client) {
  // `PrismaPg` takes only a pool. This one opens no connection, since every query goes to `client`.
  const pool = new pg.Pool();
  const charColumns = new WeakMap();
  pool.query = async (config) => {
    const result = await client.query(config);
    const columns = result.fields.flatMap((field, index) => (field.dataTypeID === CHAR ? [index] : []));
    for (const index of columns) result.fields[index].dataTypeID = TEXT;
    charColumns.set(result.rows, columns);
    return result;
  };

  const factory = new PrismaPg(pool);
  const connect = factory.connect.bind(factory);
  factory.connect = async () => {
    const adapter = await connect();
    const queryRaw = adapter.queryRaw.bind(adapter);
    adapter.queryRaw = async (sql) => {
      const result = await queryRaw(sql);
      for (const index of charColumns.get(result.rows) ?? [])
        result.columnTypes[index] = ColumnTypeEnum.Character;
      return result;
    };
    return adapter;
  };
  return bindMigrationAwareSqlAdapterFactory(factory);
}

function withScratchDatabase(serverUrl, use) {
  const name = `scratch_${randomBytes(8).toString('hex')}`;
  return withClient(serverUrl, async (admin) => {
    await admin.query(`CREATE DATABASE ${name}`);
    try {
      return await use(Object.assign(new URL(serverUrl), { pathname: name }).href);
    } finally {
      await admin.query(`DROP DATABASE ${name} WITH (FORCE)`);
    }
  });
}

/** Throws unless `prisma migrate deploy` would accept the history that `migrate` wrote, and find nothing to apply. */
async function requirePrismaAcceptsHistory(engine) {
  const lockfile = readFileSync(new URL('migrations/migration_lock.toml', PRISMA_FOLDER), 'utf8');
  const migrationsList = {
    baseDir: 'prisma/migrations',
    shadowDbInitScript: '',
    lockfile: { path: 'migration_lock.toml', content: lockfile },
    migrationDirectories: readMigrations().map(({ name, sql }) => ({
      path: name,
      migrationFile: { path: 'migration.sql', content: { tag: 'ok', value: sql } },
    })),
  };
  const { history, failedMigrationNames, editedMigrationNames } = await engine.diagnoseMigrationHistory({
    migrationsList,
    optInToShadowDatabase: false,
    filters,
  });
  const problems = [...(history ? [history] : []), ...failedMigrationNames, ...editedMigrationNames];
  if (problems.length > 0) throw new Error(`Prisma rejects _prisma_migrations: ${JSON.stringify(problems)}`);
}

/** The SQL that turns a fully migrated database into the schema. Empty if they agree. */
export function schemaDrift(serverUrl, schemaFile = new URL('schema.prisma', PRISMA_FOLDER)) {
  const content = readFileSync(schemaFile, 'utf8');
  const files = [{ path: 'schema.prisma', content }];
  return withScratchDatabase(serverUrl, async (url) => {
    await migrate(url);
    return withClient(url, async (client) => {
      const datamodels = [['schema.prisma', content]];
      const engine = await SchemaEngine.new({ datamodels }, () => {}, catalogAdapter(client));
      await requirePrismaAcceptsHistory(engine);
      const { exitCode, stdout } = await engine.diff({
        from: { tag: 'schemaDatasource', files, configDir: '.' },
        to: { tag: 'schemaDatamodel', files },
        script: true,
        exitCode: true,
        filters,
      });
      return exitCode === 0 ? '' : stdout;
    });
  });
}
