// A transaction in which several commands run at once. PostgreSQL takes them for one, so its locks do not keep them apart.
import { Serial } from '@carillon/service';
import type { Queries } from './database.js';

/**
 * One command's wait for a lock holds up the others, so they give up after 50 ms, and try again apart. This ends the first
 * statement's WHERE clause, where it is evaluated before any row and costs no round trip.
 */
const AND_SET_LOCK_TIMEOUT = ` AND (SELECT set_config('lock_timeout', '50', true)) IS NOT NULL`;

/** The command must be run again, once the shared transaction has ended. */
export class NeedsOwnTransaction extends Error {}

/** Resolves when every command that can go on without the database has done so. */
const othersHaveRun = (): Promise<void> => new Promise((resolve) => process.nextTick(resolve));

class Sharing {
  readonly claimed = new Set<string>();
  /** A connection takes one statement at a time. */
  readonly turns = new Serial();
  /** By a statement's text: the arguments of its next run. */
  readonly #next = new Map<string, { given: object[]; rows: Promise<unknown[][]> }>();
  #statements = 0;

  /** Runs a batched statement once for all the commands that ask for it before its turn comes. */
  async gather(
    text: string,
    values: object,
    run: (text: string, given: object[]) => Promise<unknown[][]>,
  ): Promise<unknown[]> {
    let next = this.#next.get(text);
    if (!next) {
      const given: object[] = [];
      const rows = this.turns.run(othersHaveRun).then(() => {
        this.#next.delete(text);
        return run(this.#statements++ === 0 ? text + AND_SET_LOCK_TIMEOUT : text, given);
      });
      this.#next.set(text, (next = { given, rows }));
    }
    const index = next.given.push(values) - 1;
    return (await next.rows)[index]!;
  }
}

const shared = new WeakMap<Queries, Sharing>();

export function shareTransaction(tx: Queries): void {
  shared.set(tx, new Sharing());
}

export function sharingOf(db: Queries): Sharing | undefined {
  return shared.get(db);
}

/** Goes with each lock. It throws if another command in this transaction has the same one. */
export function claim(tx: Queries, key: string): void {
  const claimed = shared.get(tx)?.claimed;
  if (claimed?.has(key)) throw new NeedsOwnTransaction();
  claimed?.add(key);
}
