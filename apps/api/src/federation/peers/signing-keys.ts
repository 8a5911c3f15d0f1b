import { createPrivateKey, createPublicKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import type { RouteOutput } from '@carillon/protocol';
import { FLEET } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { SigningKey } from '../../generated/client.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { newSecret } from '../../platform/ids.js';

/** A replica signs with a replaced key for at most this long. */
const CACHE_MS = 1000;
const RETIRED_PUBLISHED_MS = 5 * 60_000;
const MAX_PUBLISHED = 8;
/** Keeps two replicas from each creating a current key. The number is arbitrary, but every release must use the same. */
const lockKeys = sql({ text: 'SELECT pg_advisory_xact_lock(72707371)' });

export interface Signer {
  id: string;
  key: KeyObject;
}

function create(tx: Queries): Promise<SigningKey> {
  const privateKey = generateKeyPairSync('ed25519')
    .privateKey.export({ type: 'pkcs8', format: 'pem' })
    .toString();
  return tx.signingKey.create({ data: { id: newSecret(), privateKey } });
}

/** The Ed25519 keys with which this deployment signs its requests to peers. */
@Injectable()
export class SigningKeys {
  #cached: { signer: Signer; at: number } | undefined;

  constructor(
    private readonly db: Database,
    bus: Bus,
  ) {
    bus.serve(
      FLEET.rotateKey,
      '',
      async ({ revoke }) => ({ key_id: (await this.#rotate(revoke)).id }),
      'api',
    );
  }

  async current(): Promise<Signer> {
    if (this.#cached && performance.now() - this.#cached.at < CACHE_MS) return this.#cached.signer;
    const inUse = (db: Queries): Promise<SigningKey | null> =>
      db.signingKey.findFirst({ where: { retiredAt: null } });
    const { id, privateKey } =
      (await inUse(this.db)) ?? (await this.#withLock(async (tx) => (await inUse(tx)) ?? create(tx)));
    this.#cached = { signer: { id, key: createPrivateKey(privateKey) }, at: performance.now() };
    return this.#cached.signer;
  }

  async published(): Promise<RouteOutput<'getDeployment'>['keys']> {
    await this.current();
    const keys = await this.db.signingKey.findMany({
      where: {
        OR: [{ retiredAt: null }, { retiredAt: { gt: new Date(Date.now() - RETIRED_PUBLISHED_MS) } }],
      },
      orderBy: { createdAt: 'desc' },
      take: MAX_PUBLISHED,
    });
    return keys.map(({ id, privateKey }) => ({
      kid: id,
      kty: 'OKP',
      crv: 'Ed25519',
      x: createPublicKey(privateKey).export({ format: 'jwk' }).x,
    }));
  }

  async #rotate(revoke: boolean): Promise<SigningKey> {
    const key = await this.#withLock(async (tx) => {
      await tx.signingKey.deleteMany({
        where: revoke ? {} : { retiredAt: { lt: new Date(Date.now() - RETIRED_PUBLISHED_MS) } },
      });
      await tx.signingKey.updateMany({ where: { retiredAt: null }, data: { retiredAt: new Date() } });
      return create(tx);
    });
    this.#cached = undefined;
    return key;
  }

  #withLock(work: (tx: Queries) => Promise<SigningKey>): Promise<SigningKey> {
    return this.db.$transaction(async (tx) => {
      await lockKeys.run(tx);
      return work(tx);
    });
  }
}
