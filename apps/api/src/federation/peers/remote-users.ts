import { CarillonError, LIMITS } from '@carillon/protocol';
import type { OwnUser, PeerAddress, PeerUser } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import type { CallRecord, MemberRecord } from '../../calls/lifecycle/state.js';
import type { User } from '../../generated/client.js';
import type { Peer, UserRef } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { PeerRateLimits } from './peer-rate-limits.js';
import { Peers } from './peers.js';

export function addressKey({ domain, identity }: PeerAddress): string {
  return `${domain} ${identity}`;
}

export function ownUser({ identity, name, guest, nameForCall }: Omit<UserRef, 'id'>): OwnUser {
  return { identity, name, guest, name_for_call: nameForCall };
}

/** The name that a peer's user has in one call alone. Null if they go by their own. */
export function callNameAtPeer({ name, name_for_call }: OwnUser): string | null {
  return name_for_call ? name : null;
}

/** A phone is named by its address, so that `client:ada` is not mistaken for the user `ada`. */
export function addressOf(
  { identity, domain, address }: Pick<UserRef, 'identity' | 'domain' | 'address'>,
  localDomain: string,
): PeerAddress {
  return { identity: address?.slice(0, LIMITS.textLength) ?? identity, domain: domain ?? localDomain };
}

export function memberAt(
  call: CallRecord,
  address: PeerAddress,
  localDomain: string,
): MemberRecord | undefined {
  const key = addressKey(address);
  return call.members.find(({ user }) => addressKey(addressOf(user, localDomain)) === key);
}

export function peerUser(user: Omit<UserRef, 'id'>, localDomain: string): PeerUser {
  return { ...ownUser(user), ...addressOf(user, localDomain) };
}

/** Finds or creates the `users` rows for the users that a peer's messages name. */
@Injectable()
export class RemoteUsers {
  constructor(
    private readonly db: Database,
    private readonly peers: Peers,
    private readonly rateLimits: PeerRateLimits,
  ) {}

  /** `upsertAll` for one of the peer's own users. */
  async upsertOne(peer: Peer, user: OwnUser): Promise<User> {
    const [row] = (await this.upsertAll(peer, [{ ...user, domain: peer.domain }])).values();
    return row as User;
  }

  /** A local user whom a peer may ring. */
  async findLocalCallee({ accountSid }: Peer, identity: string): Promise<User> {
    const user = await this.db.user.findFirst({ where: { accountSid, domain: '', identity, guest: false } });
    if (!user) throw new CarillonError('not_found', `There is no user ${JSON.stringify(identity)}.`);
    return user;
  }

  /**
   * Returns the rows by `addressKey`. A local user is only looked up, never created or changed. A peer cannot rename
   * the user of another listed peer.
   */
  async upsertAll({ accountSid, domain: peerDomain }: Peer, named: PeerUser[]): Promise<Map<string, User>> {
    const { localDomain } = this.peers;
    const wanted = new Map(named.map((user) => [addressKey(user), user]));
    const read = async (): Promise<Map<string, User>> => {
      const OR = [...wanted.values()].map(({ identity, domain }) =>
        domain === localDomain ? { identity, domain: '', guest: false } : { identity, domain },
      );
      const rows = await this.db.user.findMany({ where: { accountSid, OR } });
      return new Map(rows.map((row) => [addressKey({ ...row, domain: row.domain || localDomain }), row]));
    };

    const known = await read();
    await this.rateLimits.consume(
      'newUsers',
      peerDomain,
      [...wanted].filter(([key]) => !known.has(key)).length,
    );
    let changed = false;
    for (const [key, user] of wanted) {
      const { identity, domain, guest } = user;
      // A name for one call belongs to the member, and must not show in the user's other calls.
      const name = user.name_for_call ? identity : user.name;
      const row = known.get(key);
      // A name that equals the identity is a placeholder, from a deployment that has only rung the user.
      if (domain === localDomain || (row && (row.name === name || name === identity) && row.guest === guest))
        continue;
      if (!row)
        await this.db.user.createMany({
          data: [{ accountSid, domain, identity, name, guest, searchText: '' }],
          skipDuplicates: true,
        });
      else if (domain === peerDomain || row.name === null || !(await this.peers.has(accountSid, domain)))
        await this.db.user.update({ where: { id: row.id }, data: { name, guest } });
      changed = true;
    }
    return changed ? read() : known;
  }
}
