import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Queries } from '../platform/database/database.js';
import { Replicas } from '../platform/replicas.js';
import type { CallRecord } from './lifecycle/state.js';
import { type CallQuery, loadCall } from './rows/read-call.js';
import { LARGE_CALL } from './rows/write-call.js';

/** A user's name and picture are no part of a call's `revision`, so a large call is read whole this often. */
const WHOLE_READ_MS = 10_000;
const MEMBERS_KEPT = 50_000;

export interface CallRead extends CallQuery {
  accountSid: string;
  /** Reads every member, for a command that depends on when each was last heard from. */
  whole?: boolean | undefined;
}

/** Reads calls. It keeps the members of large ones, and asks the database only for those who have changed. */
@Injectable()
export class CallReader {
  readonly #kept = new LRUCache<string, CallRecord>({
    maxSize: MEMBERS_KEPT,
    sizeCalculation: ({ members }) => members.length,
    ttl: WHOLE_READ_MS,
    ttlAutopurge: true,
  });

  constructor(private readonly replicas: Replicas) {}

  async load(db: Queries, read: CallRead): Promise<{ call: CallRecord; handled: string[] }> {
    // Release 0.1.0 changes members and leaves the revision.
    const { mixed } = this.replicas;
    const earlier = read.whole || mixed ? undefined : this.#kept.get(read.id);
    const found = await loadCall(db, read, earlier);
    if (found?.call.accountSid !== read.accountSid)
      throw new CarillonError('not_found', 'There is no such call.');
    found.call.takesAudience = !mixed;
    if (earlier) this.update(found.call);
    else if (!mixed && found.call.members.length >= LARGE_CALL && found.call.status !== 'finished')
      this.#kept.set(read.id, found.call);
    return found;
  }

  isLarge(id: string): boolean {
    return this.#kept.has(id);
  }

  /** Takes a record that has been committed. */
  update(call: CallRecord): void {
    if (call.revision > (this.#kept.get(call.id)?.revision ?? Infinity))
      this.#kept.set(call.id, call, { noUpdateTTL: true });
  }
}
