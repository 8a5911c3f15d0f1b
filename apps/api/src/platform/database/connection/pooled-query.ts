import pg from 'pg';
import type { SessionSettings } from './connection-url.js';

/** The members of node-postgres's `Query` that its type declarations leave out. */
interface DriverQuery extends pg.Submittable {
  text: string;
  name: string | undefined;
  callback: ((error: Error | null, result: pg.QueryResult) => void) | undefined;
  submit(connection: pg.Connection): void;
  requiresPreparation(): boolean;
  prepare(connection: pg.Connection): void;
  handleDataRow(message: unknown): void;
  handleCommandComplete(message: unknown, connection: pg.Connection): void;
}

const Query = pg.Query as unknown as new (...args: unknown[]) => DriverQuery;

/** A query that applies the settings, to the session or until the transaction ends. */
export function setConfig(settings: SessionSettings, scope: 'session' | 'transaction'): string {
  const calls = Object.entries(settings).map(
    ([name, value]) => `set_config('${name}', ${pg.escapeLiteral(value)}, ${scope === 'transaction'})`,
  );
  return `SELECT ${calls.join(', ')}`;
}

/**
 * A query through a pooler, where each transaction may run in another session, which other programs share. So it has no
 * name, and if it begins a transaction, the settings go ahead of it in that transaction and in the same round trip.
 */
export class PooledQuery extends Query {
  readonly #client: pg.Client;
  readonly #settings: SessionSettings;
  /** Statements that were put ahead of the caller's, and whose results the caller must not see. */
  #ahead = 0;

  /** `args` are those of `Client.query`. */
  constructor(client: pg.Client, settings: SessionSettings, args: unknown[]) {
    super(...args);
    this.name = undefined;
    this.#client = client;
    this.#settings = settings;
  }

  get #beginsTransaction(): boolean {
    return this.#client.getTransactionStatus() === 'I';
  }

  /** The statements of one simple query are one transaction, which a BEGIN among them keeps open. */
  override submit(connection: pg.Connection): void {
    if (this.#beginsTransaction && !this.requiresPreparation()) {
      // Not set_config: a SELECT takes a snapshot, after which BEGIN could not choose an isolation level.
      const statements = Object.entries(this.#settings).map(
        ([name, value]) => `SET LOCAL ${name} = ${pg.escapeLiteral(value)};`,
      );
      this.#ahead = statements.length;
      this.text = `${statements.join(' ')} ${this.text}`;
    }
    return super.submit(connection);
  }

  /** In the extended protocol, all that comes before a Sync is one transaction. */
  override prepare(connection: pg.Connection): void {
    if (this.#beginsTransaction) {
      this.#ahead = 1;
      connection.parse({ name: '', text: setConfig(this.#settings, 'transaction'), types: [] }, true);
      connection.bind({}, true);
      connection.execute({}, true);
    }
    super.prepare(connection);
  }

  override handleDataRow(message: unknown): void {
    if (this.#ahead === 0) super.handleDataRow(message);
  }

  override handleCommandComplete(message: unknown, connection: pg.Connection): void {
    if (this.#ahead > 0) this.#ahead--;
    else super.handleCommandComplete(message, connection);
  }
}
