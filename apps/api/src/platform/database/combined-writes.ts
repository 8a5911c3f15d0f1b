// Sends all that some changes write as one statement. It costs PostgreSQL far more to start a statement than to give it
// one more row.
import type { Queries } from './database.js';
import { batchJson, type BoundStatement, json, rowsOf, sql } from './sql.js';

/** Rows for a statement that takes them as `$1`. */
export interface RowWrite {
  text: string;
  rows: object[];
}

/**
 * Declares a statement whose only parameter is `$rows`, a JSON array. It must have the same effect whether the rows of two
 * changes come in one run or in two.
 */
export function rowWriter<Row extends object>(text: string): (rows: Row[]) => RowWrite[] {
  const statement = sql({ params: { rows: json<Row[]>() }, text });
  return (rows) => (rows.length > 0 ? [{ text: statement.text, rows }] : []);
}

/** SQL for `$rows` as rows of a table. The planner takes them to be few, and so finds their matches by index. */
export function rowsLike(table: string): string {
  return `(SELECT * FROM json_populate_recordset(NULL::${table}, $rows) WITH ORDINALITY WHERE ordinality * 0 = 0)`;
}

const ids = new Map<string, number>();
const idOf = (text: string): number => ids.get(text) ?? ids.set(text, ids.size).get(text)!;

/** By the ids of the parts. */
const texts = new Map<string, string>();

/** The same parts are always in the same order, so that a connection prepares few statements. */
function groupByText<Item extends { text: string }>(items: Item[]): [string, Item[]][] {
  return [...Map.groupBy(items, ({ text }) => text)].sort(([a], [b]) => (a < b ? -1 : 1));
}

function textOf(writes: string[], tests: string[]): string {
  const key = [...writes, ...tests].map(idOf).join();
  if (!texts.has(key)) {
    const numbered = (text: string, index: number): string =>
      text.replaceAll('$1::json', `$${index + 1}::json`);
    const steps = writes.map((text, index) => `w${index} AS (${numbered(text, index)})`);
    const passed = tests.map(
      (text, index) => ` || ARRAY(SELECT "$" FROM (${numbered(text, writes.length + index)}) test)`,
    );
    texts.set(key, `WITH ${steps.join()} SELECT '{}'::int4[]${passed.join('')} AS passed`);
  }
  return texts.get(key)!;
}

/**
 * Runs `writes`, and returns those of `tests` that select a row. A test does not see the writes, because all parts of one
 * statement share a snapshot.
 */
export async function writeAndTest(
  db: Queries,
  writes: RowWrite[],
  tests: BoundStatement[],
): Promise<Set<BoundStatement>> {
  const [writing, testing] = [groupByText(writes), groupByText(tests)];
  const text = textOf(
    writing.map(([each]) => each),
    testing.map(([each]) => each),
  );
  const values = [
    ...writing.map(([, group]) => JSON.stringify(group.flatMap(({ rows }) => rows))),
    ...testing.map(([, group]) => batchJson(group.map((test) => [tests.indexOf(test), test.values]))),
  ];
  const [row] = await rowsOf<{ passed: number[] }>(db, { text, values, prepared: true });
  return new Set(row!.passed.map((index) => tests[index]!));
}
