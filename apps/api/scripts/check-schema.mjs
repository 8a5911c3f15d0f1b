// Exits with 2, and prints the missing SQL, if the migrations do not produce schema.prisma.
// Usage: DATABASE_URL=<a server where you may create databases> node scripts/check-schema.mjs [schema file]
import { schemaDrift } from './schema-drift.mjs';

if (!process.env.DATABASE_URL) {
  console.error('Set DATABASE_URL to a server where you may create databases.');
  process.exit(1);
}

const sql = await schemaDrift(process.env.DATABASE_URL, process.argv[2]);
console.log(sql || 'The schema and the migrations agree.');
process.exitCode = sql ? 2 : 0;
