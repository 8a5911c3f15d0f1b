import { hash, hkdfSync } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { compactDecrypt, CompactEncrypt } from 'jose';
import { Database } from '../database/database.js';
import { Jobs } from '../jobs/jobs.js';
import { Runtime } from '../runtime.js';
import { secretKeys } from './key-file.js';

interface Sealed {
  sealed: string;
  keyId: string;
}

/** Encrypts push credentials and trunks' passwords for the database. */
@Injectable()
export class Vault {
  /** The first is the one that encrypts. */
  readonly keyIds: string[];
  readonly #keys: Map<string, Buffer>;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    jobs: Jobs,
  ) {
    const keys = secretKeys(runtime.settings).map((text) =>
      Buffer.from(hkdfSync('sha256', text, '', 'carillon push credentials', 32)),
    );
    this.#keys = new Map(keys.map((key) => [hash('sha256', key).slice(0, 16), key]));
    this.keyIds = [...this.#keys.keys()];
    jobs.every(24 * 3_600_000, 'encrypting secrets with the first key', () => this.#resealAll());
  }

  async seal(secret: unknown): Promise<Sealed> {
    const [[keyId, key]] = [...this.#keys] as [[string, Buffer]];
    const jwe = new CompactEncrypt(Buffer.from(JSON.stringify(secret))).setProtectedHeader({
      alg: 'dir',
      enc: 'A256GCM',
    });
    return { sealed: await jwe.encrypt(key), keyId };
  }

  /** Undefined if this replica lacks the key. */
  async open<Secret>({ sealed, keyId }: Sealed): Promise<Secret | undefined> {
    const key = this.#keys.get(keyId);
    return (
      key && (JSON.parse(Buffer.from((await compactDecrypt(sealed, key)).plaintext).toString()) as Secret)
    );
  }

  /** Each write is conditional on the old value, so that it cannot undo a secret that was saved meanwhile. */
  async #resealAll(): Promise<void> {
    const { pushCredential, trunk } = this.db;
    const stale = { where: { keyId: { not: this.keyIds[0] } } };
    for (const { sid, sealed, keyId, updatedAt } of await pushCredential.findMany(stale)) {
      const fresh = await this.#reseal(sid, { sealed, keyId });
      if (fresh) await pushCredential.updateMany({ where: { sid, sealed }, data: { ...fresh, updatedAt } });
    }
    for (const { sid, sealed, keyId } of await trunk.findMany(stale)) {
      const fresh = sealed && keyId && (await this.#reseal(sid, { sealed, keyId }));
      if (fresh) await trunk.updateMany({ where: { sid, sealed }, data: fresh });
    }
  }

  async #reseal(sid: string, old: Sealed): Promise<Sealed | undefined> {
    const secret = await this.open(old);
    if (secret !== undefined) return this.seal(secret);
    this.runtime.log.warn(
      { sid },
      'a credential is encrypted with a key that is not in CARILLON_SECRET_KEYS',
    );
    return undefined;
  }
}
