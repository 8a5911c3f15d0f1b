// `carillon users`: the people who sign in to the web app. They all belong to the first account.
import { CarillonError, ROUTES } from '@carillon/protocol';
import { parseInput } from '@carillon/protocol/internal';
import { endSessions } from '../directory/sign-in/end-sessions.js';
import { hashPassword, loginOf } from '../directory/sign-in/password-hash.js';
import { searchTextOf } from '../directory/users/search-text.js';
import type { Prisma, User } from '../generated/client.js';
import { requireAccount } from './accounts.js';
import { withDatabase } from './connection.js';

export interface UserRow {
  identity: string;
  name: string | null;
  sign_in: 'password' | 'sso' | null;
  admin: boolean;
}

const { input: signUp } = ROUTES.signUp;

async function findUser(db: Prisma.TransactionClient, identity: string): Promise<User | null> {
  const accountSid = (await requireAccount(db, undefined)).sid;
  const exact = await db.user.findUnique({
    where: { accountSid_domain_identity: { accountSid, domain: '', identity: identity.normalize('NFC') } },
  });
  return exact ?? db.user.findFirst({ where: { password: { accountSid, login: loginOf(identity) } } });
}

async function requireUser(db: Prisma.TransactionClient, identity: string): Promise<User> {
  const user = await findUser(db, identity.trim());
  if (user && !user.guest) return user;
  throw new CarillonError(
    'not_found',
    `There is no user ${JSON.stringify(identity)}. \`carillon users add\` makes one.`,
  );
}

async function hashOf(password: string | undefined): Promise<string | undefined> {
  return password === undefined
    ? undefined
    : hashPassword(parseInput(signUp.pick({ password: true }), { password }).password);
}

async function storePassword(
  db: Prisma.TransactionClient,
  { id: userId, accountSid, identity }: User,
  hash: string,
): Promise<void> {
  const { count } = await db.password.createMany({
    data: { userId, accountSid, login: loginOf(identity), hash },
    skipDuplicates: true,
  });
  if (count === 0)
    throw new CarillonError('conflict', 'Another user signs in with that name, in other letter case.');
}

/** A user with no password is linked to the first single sign-on that has this identity. */
export async function addUser(
  url: string,
  given: { identity: string; name?: string | undefined; admin: boolean },
  password: string | undefined,
): Promise<void> {
  const { identity: typed, name } = parseInput(signUp.omit({ password: true }), given);
  const [identity, hash] = [typed.normalize('NFC'), await hashOf(password)];
  await withDatabase(url, (db) =>
    db.$transaction(async (tx) => {
      if (await findUser(tx, identity))
        throw new CarillonError(
          'conflict',
          `${JSON.stringify(identity)} exists. \`carillon users reset\` gives them a new password.`,
        );
      const accountSid = (await requireAccount(tx, undefined)).sid;
      const user = await tx.user.create({
        data: { accountSid, identity, name, admin: given.admin, searchText: searchTextOf(identity, name) },
      });
      if (hash) await storePassword(tx, user, hash);
    }),
  );
}

/** Ends the user's sessions, removes their password, single sign-on link and web devices, and stores `password` if given. */
export async function resetUser(url: string, identity: string, password: string | undefined): Promise<void> {
  const hash = await hashOf(password);
  await withDatabase(url, (db) =>
    db.$transaction(async (tx) => {
      const user = await requireUser(tx, identity);
      const where = { userId: user.id };
      await tx.ssoSubject.deleteMany({ where });
      await tx.password.deleteMany({ where });
      await endSessions(tx, user.id, 'reset');
      if (hash) await storePassword(tx, user, hash);
    }),
  );
}

export async function setAdmin(url: string, identity: string, admin: boolean): Promise<void> {
  await withDatabase(url, async (db) =>
    db.user.update({ where: { id: (await requireUser(db, identity)).id }, data: { admin } }),
  );
}

export async function listUsers(url: string): Promise<UserRow[]> {
  const users = await withDatabase(url, (db) =>
    db.user.findMany({
      where: { OR: [{ admin: true }, { password: { isNot: null } }, { ssoSubject: { isNot: null } }] },
      include: { password: { select: { login: true } }, ssoSubject: true },
      orderBy: { identity: 'asc' },
    }),
  );
  return users.map(({ identity, name, admin, password, ssoSubject }) => ({
    identity,
    name,
    admin,
    sign_in: password ? 'password' : ssoSubject && 'sso',
  }));
}
