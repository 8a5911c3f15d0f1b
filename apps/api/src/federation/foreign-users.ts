import { CarillonError, LIMITS } from '@carillon/protocol';
import type { OwnUser, PeerAddress, PeerUser } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import type { User } from '../generated/client.js';
import type { Peer, UserRef } from '../platform/auth/login.js';
import { Database } from '../platform/database/database.js';
import { PeerRates } from './peers/peer-rates.js';
import { Peers } from './peers/peers.js';

export function addressKey({ domain, identity }: PeerAddress): string {
  return `${domain} ${identity}`;
}

export function ownUser({ identity, name, guest }: OwnUser): OwnUser {
  return { identity, name, guest };
}

/** A phone goes by its address, so that `client:ada` is not taken for Ada. */
export function addressOf(
  { identity, domain, address }: Pick<UserRef, 'identity' | 'domain' | 'address'>,
  self: string,
): PeerAddress {
  return { identity: address?.slice(0, LIMITS.textLength) ?? identity, domain: domain ?? self };
}

export function peerUser(user: Omit<UserRef, 'id'>, self: string): PeerUser {
  return { ...ownUser(user), ...addressOf(user, self) };
}

/** Turns the users that a peer names into rows. */
@Injectable()
export class ForeignUsers {
  constructor(
    private readonly db: Database,
    private readonly peers: Peers,
    private readonly rates: PeerRates,
  ) {}

  /** A user of the peer's own. */
  async speaker(peer: Peer, user: OwnUser): Promise<User> {
    const [row] = (await this.meet(peer, [{ ...user, domain: peer.domain }])).values();
    return row as User;
  }

  /** A local user whom a peer may ring. */
  async callee({ accountSid }: Peer, identity: string): Promise<User> {
    const user = await this.db.user.findFirst({ where: { accountSid, domain: '', identity, guest: false } });
    if (!user) throw new CarillonError('not_found', `There is no user ${JSON.stringify(identity)}.`);
    return user;
  }

  /**
   * By `addressKey`. A local user is only looked up, never made or changed. Nor can one peer rename another's user.
   */
  async meet({ accountSid, domain: speaker }: Peer, named: PeerUser[]): Promise<Map<string, User>> {
    const { self } = this.peers;
    const wanted = new Map(named.map((user) => [addressKey(user), user]));
    const read = async (): Promise<Map<string, User>> => {
      const OR = [...wanted.values()].map(({ identity, domain }) =>
        domain === self ? { identity, domain: '', guest: false } : { identity, domain },
      );
      const rows = await this.db.user.findMany({ where: { accountSid, OR } });
      return new Map(rows.map((row) => [addressKey({ ...row, domain: row.domain || self }), row]));
    };

    const known = await read();
    await this.rates.spend('newUsers', speaker, [...wanted].filter(([key]) => !known.has(key)).length);
    let changed = false;
    for (const [key, { identity, domain, name, guest }] of wanted) {
      const row = known.get(key);
      // A deployment that has only rung a user knows no name but their identity.
      if (domain === self || (row && (row.name === name || name === identity) && row.guest === guest))
        continue;
      if (!row)
        await this.db.user.createMany({
          data: [{ accountSid, domain, identity, name, guest, searchText: '' }],
          skipDuplicates: true,
        });
      else if (domain === speaker || row.name === null || !(await this.peers.has(accountSid, domain)))
        await this.db.user.update({ where: { id: row.id }, data: { name, guest } });
      changed = true;
    }
    return changed ? read() : known;
  }
}
