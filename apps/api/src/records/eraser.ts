import { setTimeout as sleep } from 'node:timers/promises';
import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { CallEngine } from '../calls/engine.js';
import { reviseMembers } from '../calls/rows/write-call.js';
import { Revocations } from '../directory/auth/revocations.js';
import { DirectoryHooks } from '../directory/hooks.js';
import type { ErasedPerson, RecordKeeper } from '../directory/record-keeper.js';
import { PHONE_DOMAIN } from '../directory/users/user-ref.js';
import type { User } from '../generated/client.js';
import { Database } from '../platform/database/database.js';
import { json, sql } from '../platform/database/sql.js';
import { Scheduler } from '../platform/jobs/scheduler.js';
import { Runtime } from '../platform/runtime.js';
import { beginErasure, type Identifiers, identifiersOf, LEASE, type StoredPerson } from './erased-person.js';
import { IN_A_CALL, Revoker } from './revoker.js';

/** How long a request waits for records that are in use, such as a TwiML call that is still hanging up. */
const REQUEST_WAIT_MS = 5000;
const RETRY_MS = 250;

const anyDueErasure = sql({ text: 'SELECT FROM erasures WHERE due_at <= now()' });

const claimErasures = sql({
  columns: { person: json<StoredPerson>(), erasedAt: 'timestamptz' },
  text: `
    UPDATE erasures SET due_at = ${LEASE}
    WHERE user_id IN (SELECT user_id FROM erasures WHERE due_at <= now() ORDER BY due_at LIMIT 10 FOR UPDATE SKIP LOCKED)
    RETURNING person, erased_at AS "erasedAt"`,
});

/** Erases people. An erasure is a row until every `RecordKeeper` has done its part, so any replica can finish it. */
@Injectable()
export class Eraser {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly revocations: Revocations,
    private readonly revoker: Revoker,
    private readonly hooks: DirectoryHooks,
    scheduler: Scheduler,
  ) {
    scheduler.whileAny(anyDueErasure, 1000, 'finishing erasures', () => this.#resume());
  }

  /** Returns whether the erasure is complete. */
  async erase(user: User): Promise<boolean> {
    if (user.erasedAt) throw new CarillonError('not_found', 'That user has been erased.');
    const identifiers = await identifiersOf(this.db, user, this.runtime.origin);
    if (user.domain === '') await this.revoker.revoke(user.accountSid, user.identity, 'deleted');
    else if (user.domain !== PHONE_DOMAIN) await this.#checkAbsent(user);
    return this.#eraseRecords(identifiers, REQUEST_WAIT_MS);
  }

  /** For a guest who has no session, socket or call, and so needs only their tokens refused. */
  async eraseGuest(guest: User): Promise<void> {
    if (guest.domain === '') await this.revocations.record(guest.accountSid, guest.identity, guest.id);
    await this.#eraseRecords(await identifiersOf(this.db, guest, this.runtime.origin), 0);
  }

  async #eraseRecords(identifiers: Identifiers, waitMs: number): Promise<boolean> {
    const { user, phones } = identifiers;
    // Clients and peers know a member by their identity, so they must see them leave before it changes.
    await this.revoker.leaveCalls([user, ...phones].map(({ id }) => id));
    const person = await this.db.$transaction((tx) => beginErasure(tx, identifiers));
    if (!person) return (await this.db.erasure.count({ where: { userId: user.id } })) === 0;
    return this.#finish(person, waitMs);
  }

  /** Only a remote user's own deployment can take them out of a call and keep them out. */
  async #checkAbsent({ id: userId }: User): Promise<void> {
    if ((await this.db.member.count({ where: { userId, ...IN_A_CALL } })) > 0)
      throw new CarillonError('conflict', 'A remote user cannot be erased while they are in a call.');
  }

  async #resume(): Promise<void> {
    for (const { person, erasedAt } of await claimErasures.rows(this.db)) {
      await this.#finish({ ...person, erasedAt }, 0).catch((err: unknown) =>
        this.runtime.log.warn({ err, user_id: person.userId }, 'an erasure failed, and will be tried again'),
      );
    }
  }

  async #finish(person: ErasedPerson, waitMs: number): Promise<boolean> {
    await this.#awaitRunningChanges(person);
    const deadline = performance.now() + waitMs;
    let unfinished = await this.#run(this.hooks.get('recordKeepers'), person);
    while (unfinished.length > 0) {
      if (performance.now() >= deadline) return false;
      await sleep(RETRY_MS);
      unfinished = await this.#run(unfinished, person);
    }
    await this.db.erasure.deleteMany({ where: { userId: person.userId } });
    return true;
  }

  /** A change that read the old name may still be writing its events. It holds its call's lock until it has. Later ones read the new name. */
  async #awaitRunningChanges({ accountSid, userIds }: ErasedPerson): Promise<void> {
    await this.revoker.leaveCalls(userIds);
    const calls = await this.db.call.findMany({
      where: { accountSid, status: { not: 'finished' }, members: { some: { userId: { in: userIds } } } },
      select: { id: true, accountSid: true },
    });
    for (const call of calls)
      await this.engine.run(call, (_, tx) => reviseMembers(tx, call.id, userIds).then(() => null));
  }

  /** Returns the keepers that must be called again. */
  async #run(keepers: RecordKeeper[], person: ErasedPerson): Promise<RecordKeeper[]> {
    const unfinished = [];
    for (const keeper of keepers) if (!(await keeper.erase(this.db, person))) unfinished.push(keeper);
    return unfinished;
  }
}
