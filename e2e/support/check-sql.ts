import type pg from 'pg';
import type { SqlTypes } from '../../apps/api/dist/platform/database/sql.js';

interface Declared {
  text: string;
  params: SqlTypes;
  columns: SqlTypes | undefined;
}

/** Sends Parse and Describe, which give a statement's result columns without running it. */
function describe(client: pg.Client, text: string) {
  return new Promise<pg.FieldDef[]>((resolve, reject) => {
    let columns: pg.FieldDef[] = [];
    const request = {
      submit(connection: pg.Connection) {
        connection.parse({ name: '', text, types: [] }, true);
        connection.describe({ type: 'S', name: '' }, true);
        connection.sync();
      },
      handleRowDescription: ({ fields }: { fields: pg.FieldDef[] }) => (columns = fields),
      handleReadyForQuery: () => resolve(columns),
      handleError: reject,
    };
    client.query(request);
  });
}

/** A column's type in the notation of `sql()`. Only a plain reference to a table's column is known to be nullable. */
async function typeOf(client: pg.Client, { dataTypeID, tableID, columnID }: pg.FieldDef) {
  const { rows } = await client.query(
    `SELECT typname, (SELECT NOT attnotnull FROM pg_attribute WHERE attrelid = $2 AND attnum = $3) AS nullable
     FROM pg_type WHERE oid = $1`,
    [dataTypeID, tableID, columnID],
  );
  const { typname, nullable } = rows[0];
  if (typname.startsWith('json')) return 'json';
  if (typname.startsWith('_')) return `${typname.slice(1)}[]`;
  return nullable ? `${typname}?` : typname;
}

/** The ways in which a statement disagrees with the database's schema. */
export async function sqlProblems(client: pg.Client, { text, params, columns }: Declared) {
  try {
    // Planning finds what parsing does not, such as an ON CONFLICT with no matching index.
    await client.query(
      `EXPLAIN ${text}`,
      Object.keys(params).map(() => null),
    );
  } catch (error) {
    return [(error as Error).message];
  }
  if (!columns) return [];
  const actual = await describe(client, text);
  const problems = Object.keys(columns)
    .filter((name) => !actual.some((column) => column.name === name))
    .map((name) => `${name} is declared, but not selected`);
  for (const column of actual) {
    const [type, declared] = [await typeOf(client, column), columns[column.name]];
    const name = typeof declared === 'object' ? 'json' : declared;
    if (name !== type && name !== `${type}?`)
      problems.push(`${column.name} is ${type}, but is declared as ${name ?? 'nothing'}`);
  }
  return problems;
}
