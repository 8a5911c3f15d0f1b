// Raw SQL, for what the Prisma client cannot express or is too slow for. Each statement declares the types of its
// parameters and columns, and e2e/api/sql.test.ts has PostgreSQL check every one against the migrated schema.
import { hash } from 'node:crypto';
import { type CustomTypesConfig, Pool, type QueryResult, types as pgTypes } from 'pg';
import type { $Enums } from '../../generated/client.js';
import { batched } from './batched.js';
import { connectionOf, type Queries } from './database.js';

/** Each SQL type as it appears in TypeScript. An enum goes by its name in schema.prisma. */
type Scalars = {
  bool: boolean;
  bytea: Uint8Array;
  float8: number;
  int4: number;
  int8: bigint;
  text: string;
  timestamptz: Date;
  uuid: string;
} & { [Name in keyof typeof $Enums]: keyof (typeof $Enums)[Name] };

/** A `json` or `jsonb` value. PostgreSQL cannot check its shape. */
export interface JsonType<Value> {
  json: true;
  /** Never set. It carries the type. */
  value?: Value;
}

/** `uuid` is never null, `uuid?` may be, and `uuid[]` is an array. */
export type SqlType = `${keyof Scalars}${'' | '?' | '[]'}` | JsonType<unknown>;
export type SqlTypes = Record<string, SqlType>;

type ValueOf<Type> =
  Type extends JsonType<infer Value>
    ? Value
    : Type extends `${infer Name extends keyof Scalars}?`
      ? Scalars[Name] | null
      : Type extends `${infer Name extends keyof Scalars}[]`
        ? Scalars[Name][]
        : Scalars[Type & keyof Scalars];

export type ValuesOf<Types> = { -readonly [Name in keyof Types]: ValueOf<Types[Name]> };

type Arguments<Params> = keyof Params extends never ? [] : [values: ValuesOf<Params>];
type None = Record<never, SqlType>;

interface Definition<Params, Columns> {
  /** The text refers to each as `$name`, which is cast to its type. */
  params?: Params;
  /** The result's columns. Leave it out where no row is read. */
  columns?: Columns;
  /** For a statement that runs so often that it is worth planning once for each connection. */
  prepared?: boolean;
  /** For a cheap SELECT that a crowd runs at once. Outside a transaction, those that wait share one round trip. */
  batched?: boolean;
  text: string;
}

/** A statement with its arguments, for `writeAndTest` to run as a part of a larger one. */
export interface BoundStatement {
  textAfter: (earlierParams: number) => string;
  values: unknown[];
}

const PARAMETER = /\$([a-z]\w*)/gi;

const statements: Statement<SqlTypes, SqlTypes>[] = [];
let closed = false;

const names = new Map<string, string>();

/** Only a statement with a name is kept by its connection. */
function nameOf(text: string): string {
  return names.get(text) ?? names.set(text, hash('sha1', text)).get(text)!;
}

const types: CustomTypesConfig = {
  getTypeParser: (oid: number) =>
    oid === pgTypes.builtins.INT8 ? BigInt : (pgTypes.getTypeParser(oid) as (text: string) => unknown),
};

interface Query {
  text: string;
  values: unknown[];
  prepared: boolean;
}

function sendDirectly(db: Queries, { text, values, prepared }: Query): Promise<QueryResult> | undefined {
  return connectionOf(db)?.query({ text, values, types, name: prepared ? nameOf(text) : undefined });
}

function rowsOf<Row>(db: Queries, query: Query): Promise<Row[]> {
  return (
    sendDirectly(db, query)?.then(({ rows }) => rows as Row[]) ??
    db.$queryRawUnsafe(query.text, ...query.values)
  );
}

function castOf(type: SqlType): string {
  return typeof type === 'string' ? type.replace(/^(\w+)\??/, '"$1"') : 'json';
}

/**
 * `OFFSET 0` keeps the planner from joining whole tables. The last condition makes it expect one element and not a
 * hundred, at which a small rise in the estimated cost has it plan every run anew.
 */
function batchTextOf(text: string, params: SqlTypes): string {
  const fields = Object.entries(params).map(([name, type]) => `"$${name}" ${castOf(type)}`);
  return `
    SELECT given."$", found.* FROM json_to_recordset($1::json) AS given ("$" int4, ${fields.join()}),
      LATERAL (SELECT * FROM (${text.replaceAll(PARAMETER, 'given."$$$1"')}) one OFFSET 0) found
    WHERE given."$" * 0 = 0`;
}

async function rowsOfEach(db: Queries, text: string, given: object[]): Promise<unknown[][]> {
  const records = given.map((values, index) =>
    Object.fromEntries([['$', index], ...Object.entries(values).map(([name, value]) => [`$${name}`, value])]),
  );
  const found = given.map((): unknown[] => []);
  const query = { text, values: [JSON.stringify(records, wellFormed)], prepared: true };
  for (const { $: index, ...row } of await rowsOf<{ $: number }>(db, query)) found[index]!.push(row);
  return found;
}

/** PostgreSQL refuses half a surrogate pair in JSON. As a plain parameter, it becomes U+FFFD. */
function wellFormed(_: string, value: unknown): unknown {
  return typeof value === 'string' ? value.toWellFormed() : value;
}

export class Statement<Params extends SqlTypes = None, Columns extends SqlTypes = None> {
  readonly params: SqlTypes;
  readonly columns: SqlTypes | undefined;
  readonly text: string;
  /** The text, cut at its parameters. A number is a parameter's position. */
  readonly #parts: (string | number)[];
  readonly #prepared: boolean;
  /** Runs the text once for each element of a JSON array of arguments. */
  readonly batchText: string | undefined;
  readonly #batches = new WeakMap<Queries, (values: object) => Promise<unknown[]>>();

  constructor({ params, columns, batched = false, prepared = batched, text }: Definition<Params, Columns>) {
    this.params = params ?? {};
    this.columns = columns;
    const names = Object.keys(this.params);
    this.#parts = text.split(PARAMETER).flatMap((part, index) => {
      if (index % 2 === 0) return [part];
      const type = this.params[part];
      if (!type) throw new Error(`$${part} is not declared in: ${text}`);
      return [names.indexOf(part) + 1, `::${castOf(type)}`];
    });
    this.text = this.#textAfter(0);
    this.#prepared = prepared;
    this.batchText = batched ? batchTextOf(text, this.params) : undefined;
  }

  rows(db: Queries, ...args: Arguments<Params>): Promise<ValuesOf<Columns>[]> {
    const [text, connection] = [this.batchText, connectionOf(db)];
    if (!text || !connection) return rowsOf(db, this.#query(args));
    // In this form the planner cannot see the arguments, so it does not plan again for each.
    if (!(connection instanceof Pool))
      return rowsOfEach(db, text, [args[0] ?? {}]).then(([rows]) => rows as ValuesOf<Columns>[]);
    if (!this.#batches.has(db))
      this.#batches.set(
        db,
        batched((given) => rowsOfEach(db, text, given)),
      );
    return this.#batches.get(db)!(args[0] ?? {}) as Promise<ValuesOf<Columns>[]>;
  }

  /** For a statement that always returns a row, such as a SELECT with no FROM. */
  async row(db: Queries, ...args: Arguments<Params>): Promise<ValuesOf<Columns>> {
    const [row] = await this.rows(db, ...args);
    if (!row) throw new Error(`No row came from: ${this.text}`);
    return row;
  }

  /** Returns the number of rows that it wrote or selected. */
  run(db: Queries, ...args: Arguments<Params>): Promise<number> {
    const query = this.#query(args);
    return (
      sendDirectly(db, query)?.then(({ rowCount }) => rowCount ?? 0) ??
      db.$executeRawUnsafe(query.text, ...query.values)
    );
  }

  bind(...args: Arguments<Params>): BoundStatement {
    return { textAfter: (earlierParams) => this.#textAfter(earlierParams), values: this.#values(args) };
  }

  #query(args: Arguments<Params>): Query {
    return { text: this.text, values: this.#values(args), prepared: this.#prepared };
  }

  #textAfter(earlierParams: number): string {
    return this.#parts.map((part) => (typeof part === 'number' ? `$${part + earlierParams}` : part)).join('');
  }

  #values([given]: [Record<string, unknown>?]): unknown[] {
    return Object.entries(this.params).map(([name, type]) =>
      typeof type === 'string' ? given?.[name] : JSON.stringify(given?.[name]),
    );
  }
}

export function json<Value>(): JsonType<Value> {
  return { json: true };
}

/** Declares a statement. Call it at a module's top level, where the test can find it and no user's text can reach it. */
export function sql<const Params extends SqlTypes = None, const Columns extends SqlTypes = None>(
  definition: Definition<Params, Columns>,
): Statement<Params, Columns> {
  if (closed) throw new Error(`A statement must be declared at a module's top level: ${definition.text}`);
  const statement = new Statement(definition);
  statements.push(statement as Statement<SqlTypes, SqlTypes>);
  return statement;
}

/** Returns every declared statement, and refuses any more. Call it once the modules have loaded. */
export function closeStatements(): readonly Statement<SqlTypes, SqlTypes>[] {
  closed = true;
  return statements;
}

/**
 * Runs `writes` and evaluates `tests` in one round trip. A test that is a statement passes if it selects a row. It does
 * not see the writes, because all parts of one statement share a snapshot.
 */
export async function writeAndTest(
  db: Queries,
  writes: BoundStatement[],
  tests: (BoundStatement | boolean)[],
): Promise<boolean[]> {
  const values: unknown[] = [];
  const append = (statement: BoundStatement): string => {
    const text = statement.textAfter(values.length);
    values.push(...statement.values);
    return text;
  };
  const steps = writes.map((write, index) => `w${index} AS (${append(write)})`);
  const results = tests.map((test) => (typeof test === 'boolean' ? test : `EXISTS (${append(test)})`));
  const text = `WITH ${steps.join()} SELECT ARRAY[${results.join()}]::bool[] AS passed`;
  const [row] = await rowsOf<{ passed: boolean[] }>(db, { text, values, prepared: true });
  return row!.passed;
}

/** A column has its field's name, in snake case. */
export const columnOf = (field: string): string =>
  field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
