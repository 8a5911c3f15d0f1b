import type { FleetClient } from './fleet-client.ts';

/** The names of the tables in which any row has one of these texts, in any letter case. */
export async function tablesWith(fleet: FleetClient, texts: string[]): Promise<string[]> {
  const tables = await fleet.sql(
    'SELECT tablename FROM pg_tables WHERE schemaname = current_schema() ORDER BY 1',
  );
  const scans = tables.map(
    ({ tablename }) => `SELECT '${tablename}' AS name FROM "${tablename}" t WHERE t::text ILIKE ANY($1)`,
  );
  const found = await fleet.sql(`${scans.join(' UNION ')} ORDER BY 1`, [texts.map((text) => `%${text}%`)]);
  return found.map(({ name }) => name);
}
