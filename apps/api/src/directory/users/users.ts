import { type Address, CarillonError, type Status } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Prisma, User } from '../../generated/client.js';
import type { UserRef } from '../../platform/auth/login.js';
import { batched } from '../../platform/database/batched.js';
import { Database } from '../../platform/database/database.js';
import { olderThan, type PageRequest } from '../../platform/database/paging.js';
import { sql } from '../../platform/database/sql.js';
import { newId } from '../../platform/ids.js';
import { Runtime } from '../../platform/runtime.js';
import { DirectoryHooks } from '../hooks.js';
import { loginOf } from '../sign-in/password-hash.js';
import { escapeLike, fold, searchTextOf, wordsOf } from './search-text.js';
import { PHONE_DOMAIN, userRef } from './user-ref.js';

const SEARCH_RESULTS = 20;

export interface ProfileChange {
  name?: string | undefined;
  status?: Status | undefined;
  call_waiting?: boolean | undefined;
  avatar_url?: string | null | undefined;
}

/** Who names the users. Naming an unknown user creates one, unless the requester is a visitor. */
export interface Requester {
  accountSid: string;
  visitor?: boolean;
  user?: UserRef;
}

const localUser = sql({
  batched: true,
  params: { accountSid: 'text', identity: 'text' },
  columns: {
    id: 'uuid',
    accountSid: 'text',
    identity: 'text',
    domain: 'text',
    name: 'text?',
    searchText: 'text',
    guest: 'bool',
    admin: 'bool',
    status: 'Status',
    callWaiting: 'bool',
    avatarUrl: 'text?',
    picture: 'text?',
    erasedAt: 'timestamptz?',
    createdAt: 'timestamptz',
  },
  text: `
    SELECT id, account_sid AS "accountSid", identity, domain, name, search_text AS "searchText", guest, admin, status,
      call_waiting AS "callWaiting", avatar_url AS "avatarUrl", picture, erased_at AS "erasedAt", created_at AS "createdAt"
    FROM users WHERE (account_sid, domain, identity) = ($accountSid, '', $identity)`,
});

const insertUsers = sql({
  prepared: true,
  params: { accountSid: 'text', ids: 'uuid[]', identities: 'text[]', searchTexts: 'text[]' },
  text: `
    INSERT INTO users (account_sid, id, identity, search_text)
    SELECT $accountSid, * FROM unnest($ids, $identities, $searchTexts) ON CONFLICT DO NOTHING`,
});

function matching(accountSid: string, query: string): Prisma.UserWhereInput {
  // One scan of the trigram index `users_search` serves all the words.
  return {
    accountSid,
    domain: '',
    guest: false,
    erasedAt: null,
    AND: wordsOf(query).map((word) => ({ searchText: { contains: escapeLike(word) } })),
  };
}

@Injectable()
export class Users {
  /** Its key is the account. A crowd's first sign-ins share one commit. */
  readonly #create = batched<{ accountSid: string; identity: string }, void>((users) =>
    this.#createAll(
      users[0].accountSid,
      users.map(({ identity }) => identity),
    ).then(() => []),
  );

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly hooks: DirectoryHooks,
  ) {}

  find(accountSid: string, identities: string[]): Promise<User[]> {
    return this.db.user.findMany({ where: { accountSid, domain: '', identity: { in: identities } } });
  }

  /** The local user with this identity, or else the only one who has it in another letter case. */
  async findInAnyCase(accountSid: string, identity: string): Promise<User | undefined> {
    const similar = await this.db.user.findMany({
      where: { ...matching(accountSid, ''), searchText: { endsWith: `\n${escapeLike(fold(identity))}` } },
    });
    const same = similar.filter((user) => loginOf(user.identity) === loginOf(identity));
    return same.length === 1 ? same[0] : same.find((user) => user.identity === identity);
  }

  /** A local user, or a remote one who has a row here already. */
  lookUp(accountSid: string, address: Address): Promise<User | null> {
    const key = { accountSid, domain: this.#domainOf(address), identity: address.identity };
    return this.db.user.findUnique({ where: { accountSid_domain_identity: key } });
  }

  async get(accountSid: string, address: Address): Promise<User> {
    const user = await this.lookUp(accountSid, address);
    if (user) return user;
    const domain = this.#domainOf(address);
    if (domain) await this.hooks.get('remote').requirePeer({ accountSid, domain });
    throw new CarillonError('not_found', `There is no user ${JSON.stringify(address.identity)}.`);
  }

  /** The local users with these identities. Unknown ones are created, if the requester may do that. */
  async resolve({ accountSid, visitor }: Requester, addresses: Pick<Address, 'identity'>[]): Promise<User[]> {
    const identities = [...new Set(addresses.map(({ identity }) => identity))];
    const users = await this.find(accountSid, identities);
    const known = new Set(users.map(({ identity }) => identity));
    const unknown = identities.filter((identity) => !known.has(identity)).sort();
    if (unknown.length === 0) return users;
    if (visitor) throw new CarillonError('not_found', `There is no user ${JSON.stringify(unknown[0])}.`);
    await this.#createAll(accountSid, unknown);
    return this.find(accountSid, identities);
  }

  async resolveOne(requester: Requester, address: Address): Promise<User> {
    const { accountSid } = requester;
    const domain = this.#domainOf(address);
    if (!domain) return (await this.resolve(requester, [address]))[0] ?? this.get(accountSid, address);
    const remote = this.hooks.get('remote');
    await remote.requirePeer({ accountSid, domain });
    // Only a peer gives a remote user a name. A row without one may hold an identity as someone once typed it.
    const known = await this.lookUp(accountSid, address);
    if (known?.name) return known;
    const identity = await remote
      .checkUser({ accountSid, domain }, address.identity, requester.user?.id)
      .catch((error: unknown) => {
        // Naming a user works while their deployment is down. The ring reports why it fails.
        if (error instanceof CarillonError) return address.identity;
        throw error;
      });
    return this.#remoteRow(accountSid, domain, identity);
  }

  /** As `resolveOne`, but asks a remote user's deployment first, so that the caller learns why they cannot be rung. */
  async resolveCallee(requester: Requester, address: Address): Promise<User> {
    const domain = this.#domainOf(address);
    const { accountSid, user } = requester;
    if (!domain) return this.resolveOne(requester, address);
    const identity = await this.hooks
      .get('remote')
      .checkUser({ accountSid, domain }, address.identity, user?.id);
    return this.#remoteRow(accountSid, domain, identity);
  }

  /** The user row that represents a phone address in calls. A `client:ada` address takes Ada's name. */
  async phone(accountSid: string, address: string, label?: string): Promise<UserRef> {
    const [user] = address.startsWith('client:') ? await this.find(accountSid, [address.slice(7)]) : [];
    const key = { accountSid, domain: PHONE_DOMAIN, identity: address };
    const name = label ?? user?.name ?? null;
    const phone = await this.db.user.upsert({
      where: { accountSid_domain_identity: key },
      create: { ...key, name, searchText: '' },
      update: { name },
    });
    return userRef(phone);
  }

  async ensure(accountSid: string, identity: string, change: ProfileChange): Promise<User> {
    const key = { accountSid, identity };
    const [known] = await localUser.rows(this.db, key);
    if (!known) await this.#create(key, accountSid);
    return this.update(known ?? (await localUser.row(this.db, key)), change);
  }

  async update(user: User, change: ProfileChange): Promise<User> {
    if (user.erasedAt) throw new CarillonError('not_found', 'That user has been erased.');
    const { name = user.name, status = user.status, call_waiting: callWaiting = user.callWaiting } = change;
    const { avatar_url: avatarUrl = user.avatarUrl } = change;
    if (
      name === user.name &&
      status === user.status &&
      callWaiting === user.callWaiting &&
      avatarUrl === user.avatarUrl
    )
      return user;
    return this.db.user.update({
      // A change that races an erasure must not bring the name back.
      where: { id: user.id, erasedAt: null },
      data: {
        status: change.status,
        callWaiting: change.call_waiting,
        avatarUrl: change.avatar_url,
        ...(change.name === undefined ? {} : { name, searchText: searchTextOf(user.identity, name) }),
      },
    });
  }

  /** An exact identity comes first, however many others contain it. */
  async search(accountSid: string, query: string): Promise<User[]> {
    const [exact, partial] = await Promise.all([
      this.find(accountSid, [query]),
      this.db.user.findMany({
        where: matching(accountSid, query),
        orderBy: { identity: 'asc' },
        take: SEARCH_RESULTS,
      }),
    ]);
    const others = partial.filter(({ identity }) => identity !== query);
    return [...exact.filter(({ guest, erasedAt }) => !guest && !erasedAt), ...others].slice(
      0,
      SEARCH_RESULTS,
    );
  }

  list(accountSid: string, query: string, page: PageRequest): Promise<User[]> {
    return this.db.user.findMany({
      where: { ...matching(accountSid, query), id: olderThan(page) },
      orderBy: { id: 'desc' },
      take: page.limit + 1,
    });
  }

  async #remoteRow(accountSid: string, domain: string, identity: string): Promise<User> {
    await this.db.user.createMany({
      data: [{ accountSid, domain, identity, searchText: '' }],
      skipDuplicates: true,
    });
    return this.get(accountSid, { identity, domain });
  }

  async #createAll(accountSid: string, identities: string[]): Promise<void> {
    // Sorted, so that two requests that create the same users cannot deadlock.
    const sorted = identities.toSorted();
    await insertUsers.run(this.db, {
      accountSid,
      ids: sorted.map(() => newId()),
      identities: sorted,
      searchTexts: sorted.map((identity) => searchTextOf(identity)),
    });
  }

  /** The value of the `domain` column, which is empty for a local user. */
  #domainOf({ domain }: Address): string {
    if (domain === PHONE_DOMAIN) throw new CarillonError('unknown_peer', `${domain} is not a domain.`);
    return !domain || domain === this.runtime.domain ? '' : domain;
  }
}
