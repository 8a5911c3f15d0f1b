import { hash, hkdfSync } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { compactDecrypt, CompactEncrypt } from 'jose';
import { Prisma } from '../../generated/client.js';
import { Database } from '../database/database.js';
import { Jobs } from '../jobs/jobs.js';
import { Runtime } from '../runtime.js';
import { secretKeys } from './key-file.js';

interface Sealed {
  sealed: string;
  keyId: string;
}

/** Each has `sid`, `sealed` and `key_id`. */
const TABLES = ['push_credentials', 'trunks'];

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
    jobs.every(24 * 3_600_000, 'encrypting secrets with the first key', () =>
      Promise.all(TABLES.map((table) => this.#reseal(Prisma.raw(table)))),
    );
  }

  async seal(secret: unknown): Promise<Sealed> {
    const [[keyId, key]] = [...this.#keys] as [[string, Buffer]];
    const jwe = new CompactEncrypt(Buffer.from(JSON.stringify(secret))).setProtectedHeader({
      alg: 'dir',
      enc: 'A256GCM',
    });
    return { sealed: await jwe.encrypt(key), keyId };
  }

  /** Undefined where this replica lacks the key. */
  async open<Secret>({ sealed, keyId }: Sealed): Promise<Secret | undefined> {
    const key = this.#keys.get(keyId);
    return (
      key && (JSON.parse(Buffer.from((await compactDecrypt(sealed, key)).plaintext).toString()) as Secret)
    );
  }

  async #reseal(table: Prisma.Sql): Promise<void> {
    const rows = await this.db.$queryRaw<(Sealed & { sid: string })[]>`
      SELECT sid, sealed, key_id AS "keyId" FROM ${table} WHERE key_id <> ${this.keyIds[0]}`;
    for (const row of rows) {
      const secret = await this.open(row);
      if (secret === undefined) {
        this.runtime.log.warn(
          { sid: row.sid },
          'a credential is encrypted with a key that is not in CARILLON_SECRET_KEYS',
        );
        continue;
      }
      const { sealed, keyId } = await this.seal(secret);
      await this.db.$executeRaw`
        UPDATE ${table} SET sealed = ${sealed}, key_id = ${keyId} WHERE sid = ${row.sid} AND sealed = ${row.sealed}`;
    }
  }
}
