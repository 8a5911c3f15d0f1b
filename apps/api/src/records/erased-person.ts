import { formatUri } from '@carillon/service';
import { ERASED_NAME, type ErasedPerson, erasedIdentity } from '../directory/record-keeper.js';
import { personView, PHONE_DOMAIN, userRef } from '../directory/users/user-ref.js';
import type { User } from '../generated/client.js';
import type { Queries } from '../platform/database/database.js';
import { json, sql } from '../platform/database/sql.js';

/** An erasure is left to the replica that took it up for this long. */
export const LEASE = `now() + interval '30 s'`;

export type StoredPerson = Omit<ErasedPerson, 'erasedAt'>;

/** What a user is known by, which must be read before any of it is deleted. */
export interface Identifiers extends Pick<ErasedPerson, 'addresses' | 'deviceIds'> {
  user: User;
  /** The phones that have stood for them in calls. */
  phones: User[];
}

/** A call from a SIP phone has a member of its own, whose address ends in `;call=` and twelve digits of its sid. */
const phonesWithAddresses = sql({
  params: { accountSid: 'text', addresses: 'text[]', userId: 'uuid' },
  columns: { id: 'uuid' },
  text: `
    SELECT id FROM users WHERE account_sid = $accountSid AND domain = '${PHONE_DOMAIN}' AND id <> $userId
      AND regexp_replace(identity, ';call=[0-9a-f]{12}$', '') = ANY($addresses)`,
});

const insertErasure = sql({
  params: { userId: 'uuid', accountSid: 'text', person: json<StoredPerson>() },
  columns: { erasedAt: 'timestamptz' },
  text: `
    INSERT INTO erasures (user_id, account_sid, person, erased_at, due_at)
    VALUES ($userId, $accountSid, $person, clock_timestamp(), ${LEASE}) RETURNING erased_at AS "erasedAt"`,
});

async function addressesOf(
  db: Queries,
  { id, accountSid, identity, domain }: User,
  origin: string,
): Promise<string[]> {
  if (domain === PHONE_DOMAIN) return [identity];
  if (domain) return [`client:${identity}@${domain}`];
  const credentials = await db.sipCredential.findMany({ where: { userId: id } });
  const sipAddresses = await db.sipAddress.findMany({ where: { accountSid, identity } });
  const host = new URL(origin).hostname.replace(/^\[|\]$/g, '');
  const sipUsers = [
    ...credentials.map(({ username }) => username),
    ...sipAddresses.map(({ name }) => name).filter((name) => !name.startsWith('+')),
  ];
  return [`client:${identity}`, ...sipUsers.map((user) => formatUri({ user, host }))];
}

export async function identifiersOf(db: Queries, user: User, origin: string): Promise<Identifiers> {
  const { id: userId, accountSid } = user;
  const addresses = await addressesOf(db, user, origin);
  const phoneIds = (await phonesWithAddresses.rows(db, { accountSid, addresses, userId })).map(
    ({ id }) => id,
  );
  const phones = await db.user.findMany({ where: { id: { in: phoneIds } } });
  const devices = await db.device.findMany({ where: { userId }, select: { id: true } });
  return {
    user,
    phones,
    addresses: [...new Set([...addresses, ...phones.map(({ identity }) => identity)])],
    deviceIds: devices.map(({ id }) => id),
  };
}

/**
 * Puts placeholders in the person's rows, and stores who they were until the erasure is complete. Returns undefined if
 * another request has done that.
 */
export async function beginErasure(
  tx: Queries,
  { user, phones, ...known }: Identifiers,
): Promise<ErasedPerson | undefined> {
  const rows = [user, ...phones];
  const aliases: ErasedPerson['aliases'] = [];
  for (const row of rows) {
    const [erased] = await tx.user.updateManyAndReturn({
      where: { id: row.id, erasedAt: null },
      data: {
        identity: erasedIdentity(row.id),
        name: ERASED_NAME,
        searchText: '',
        avatarUrl: null,
        picture: null,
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
  const { id: userId, accountSid, identity, domain } = user;
  const person = {
    ...known,
    accountSid,
    userId,
    userIds: rows.map(({ id }) => id),
    identity,
    domain: domain || null,
    aliases,
  };
  return { ...person, ...(await insertErasure.row(tx, { userId, accountSid, person })) };
}
