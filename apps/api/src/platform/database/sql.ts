// Raw SQL, for what the Prisma client cannot express or is too slow for. Each statement declares the types of its
// parameters and columns, and e2e/api/sql.test.ts has PostgreSQL check every one against the migrated schema.
import { hash } from 'node:crypto';
import { type CustomTypesConfig, Pool, type QueryResult, types as pgTypes } from 'pg';
import type { $Enums } from '../../generated/client.js';
import { batched } from './batched.js';
import { connectionOf, type Queries } from './database.js';
import { sharingOf } from './shared-transaction.js';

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
  /** For a cheap SELECT that a crowd runs at once. Those that wait for it together share one round trip. */
  batched?: boolean;
  text: string;
}

/** A batched statement with its arguments, for `writeAndTest` to run as a part of a larger one. */
export interface BoundStatement {
  text: string;
  values: object;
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
  const connection = connectionOf(db);
  if (!connection) return undefined;
  const send = (): Promise<QueryResult> =>
    connection.query({ text, values, types, name: prepared ? nameOf(text) : undefined });
  return sharingOf(db)?.turns.run(send) ?? send();
}

export function rowsOf<Row>(db: Queries, query: Query): Promise<Row[]> {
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

/** The argument of a statement's batched form: the arguments of each run, with the number that its rows will have. */
export function batchJson(runs: Iterable<[number, object]>): string {
  const records = Array.from(runs, ([index, values]) =>
    Object.fromEntries([['$', index], ...Object.entries(values).map(([name, value]) => [`$${name}`, value])]),
  );
  const text = JSON.stringify(records);
  return text.includes('\\ud') ? JSON.stringify(records, wellFormed) : text;
}

async function rowsOfEach(db: Queries, text: string, given: object[]): Promise<unknown[][]> {
  const found = given.map((): unknown[] => []);
  const query = { text, values: [batchJson(given.entries())], prepared: true };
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
  readonly #prepared: boolean;
  /** Runs the text once for each element of a JSON array of arguments. */
  readonly batchText: string | undefined;
  readonly #batches = new WeakMap<Queries, (values: object) => Promise<unknown[]>>();

  constructor({ params, columns, batched = false, prepared = batched, text }: Definition<Params, Columns>) {
    this.params = params ?? {};
    this.columns = columns;
    const names = Object.keys(this.params);
    this.text = text.replaceAll(PARAMETER, (_, name: string) => {
      const type = this.params[name];
      if (!type) throw new Error(`$${name} is not declared in: ${text}`);
      return `$${names.indexOf(name) + 1}::${castOf(type)}`;
    });
    this.#prepared = prepared;
    this.batchText = batched ? batchTextOf(text, this.params) : undefined;
  }

  rows(db: Queries, ...args: Arguments<Params>): Promise<ValuesOf<Columns>[]> {
    const [text, connection] = [this.batchText, connectionOf(db)];
    if (!text || !connection) return rowsOf(db, this.#query(args));
    // In this form the planner cannot see the arguments, so it does not plan again for each.
    const [values, sharing] = [this.#given(args), sharingOf(db)];
    const run = (each: string, given: object[]): Promise<unknown[][]> => rowsOfEach(db, each, given);
    let rows: Promise<unknown[] | undefined>;
    if (connection instanceof Pool) {
      if (!this.#batches.has(db))
        this.#batches.set(
          db,
          batched((given) => run(text, given)),
        );
      rows = this.#batches.get(db)!(values);
    } else rows = sharing?.gather(text, values, run) ?? run(text, [values]).then(([own]) => own);
    return rows as Promise<ValuesOf<Columns>[]>;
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
    if (!this.batchText) throw new Error(`It is not declared as batched: ${this.text}`);
    return { text: this.batchText, values: this.#given(args) };
  }

  #query(args: Arguments<Params>): Query {
    return { text: this.text, values: this.#values(args), prepared: this.#prepared };
  }

  /** The caller's object may have more than the parameters. */
  #given([given]: [Record<string, unknown>?]): object {
    return Object.fromEntries(Object.keys(this.params).map((name) => [name, given?.[name]]));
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

/** A column has its field's name, in snake case. */
export const columnOf = (field: string): string =>
  field.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
