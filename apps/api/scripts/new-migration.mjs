// Writes a new migration with the changes in schema.prisma that the existing migrations lack.
// Usage: DATABASE_URL=<a server where you may create databases> node scripts/new-migration.mjs <name>
import { mkdirSync, writeFileSync } from 'node:fs';
import { schemaDrift } from './schema-drift.mjs';

const [name] = process.argv.slice(2);
if (!name || !process.env.DATABASE_URL) {
  console.error('Give the migration a name, and set DATABASE_URL.');
  process.exit(1);
}

const sql = await schemaDrift(process.env.DATABASE_URL);
if (sql) {
  const stamp = new Date().toISOString().replace(/\D/g, '').slice(0, 14);
  const folder = new URL(`../prisma/migrations/${stamp}_${name}/`, import.meta.url);
  mkdirSync(folder);
  writeFileSync(new URL('migration.sql', folder), sql);
  console.log(folder.pathname);
} else {
  console.log('The schema and the migrations agree.');
}
