import { ERASED_NAME, type ErasedPerson, erasedIdentity } from '../directory/record-keeper.js';
import { personView, PHONE_DOMAIN, userRef } from '../directory/users/user-ref.js';
import type { User } from '../generated/client.js';
import type { Queries } from '../platform/database/database.js';
import { json, sql } from '../platform/database/sql.js';

/** An erasure is left to the replica that took it up for this long. */
export const LEASE = `now() + interval '30 s'`;

export type StoredPerson = Omit<ErasedPerson, 'erasedAt'>;

/** A call from a SIP phone has a member of its own, whose address ends in `;call=` and twelve digits of its sid. */
const phonesWithAddresses = sql({
  params: { accountSid: 'text', addresses: 'text[]' },
  columns: { id: 'uuid' },
  text: `
    SELECT id FROM users WHERE account_sid = $accountSid AND domain = '${PHONE_DOMAIN}'
      AND regexp_replace(identity, ';call=[0-9a-f]{12}$', '') = ANY($addresses)`,
});

const insertErasure = sql({
  params: { userId: 'uuid', accountSid: 'text', person: json<StoredPerson>() },
  columns: { erasedAt: 'timestamptz' },
  text: `
    INSERT INTO erasures (user_id, account_sid, person, erased_at, due_at)
    VALUES ($userId, $accountSid, $person, clock_timestamp(), ${LEASE}) RETURNING erased_at AS "erasedAt"`,
});

function addressesOf({ identity, domain }: User): string[] {
  return [`client:${identity}${domain && `@${domain}`}`];
}

/** The user's row, and the rows of the phones that have stood for them in calls. */
export async function rowsOf(db: Queries, user: User): Promise<User[]> {
  const phones = await phonesWithAddresses.rows(db, {
    accountSid: user.accountSid,
    addresses: addressesOf(user),
  });
  return [user, ...(await db.user.findMany({ where: { id: { in: phones.map(({ id }) => id) } } }))];
}

/**
 * Puts placeholders in the person's rows, and stores who they were until the erasure is complete. Returns undefined if
 * another request has done that.
 */
export async function beginErasure(tx: Queries, user: User, rows: User[]): Promise<ErasedPerson | undefined> {
  const aliases: ErasedPerson['aliases'] = [];
  for (const row of rows) {
    const [erased] = await tx.user.updateManyAndReturn({
      where: { id: row.id, erasedAt: null },
      data: {
        identity: erasedIdentity(row.id),
        name: ERASED_NAME,
        searchText: '',
        avatarUrl: null,
        admin: false,
        status: 'online',
        callWaiting: true,
        erasedAt: new Date(),
      },
    });
    if (!erased && row === user) return undefined;
    const { identity, domain, address } = userRef(row);
    if (erased) aliases.push({ was: { identity, domain, address }, is: personView(userRef(erased)) });
  }
  const { id: userId, accountSid, identity } = user;
  const person = {
    accountSid,
    userId,
    userIds: rows.map(({ id }) => id),
    identity,
    domain: user.domain || null,
    addresses: [...new Set([...addressesOf(user), ...rows.slice(1).map((phone) => phone.identity)])],
    aliases,
  };
  return { ...person, ...(await insertErasure.row(tx, { userId, accountSid, person })) };
}
