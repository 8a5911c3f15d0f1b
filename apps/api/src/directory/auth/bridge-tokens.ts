import { randomBytes } from 'node:crypto';
import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { compactDecrypt, CompactEncrypt } from 'jose';
import { Database } from '../../platform/database/database.js';
import { timeOfId } from '../../platform/ids.js';
import { DeploymentKeys } from '../../platform/secrets/deployment-keys.js';
import { Revocations } from './revocations.js';

/** How long a token outlasts its ring, so that an app which wakes late can still ask how the ring ended. */
const GRACE_MS = 60_000;

export interface BridgeClaims {
  accountSid: string;
  callId: string;
  userId: string;
  pushId: string;
  ringUntil: number;
}

/** A bridge token is a JWE, which has five parts. An access token has three. */
export function isBridgeToken(token: string): boolean {
  return token.split('.').length === 5;
}

/** The token in a ring's push. It lets the callee act in that one call with no access token. */
@Injectable()
export class BridgeTokens {
  constructor(
    private readonly keys: DeploymentKeys,
    private readonly db: Database,
    private readonly revocations: Revocations,
  ) {}

  async mint({ accountSid, callId, userId, pushId, ringUntil }: BridgeClaims): Promise<string> {
    const claims = JSON.stringify([accountSid, callId, userId, pushId, ringUntil]);
    return new CompactEncrypt(Buffer.from(claims))
      .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
      .encrypt(await this.#key());
  }

  /** `expiresAt` may be in the past. What an expired token still allows is for the caller to decide. */
  async read(
    token: string,
  ): Promise<BridgeClaims & { identity: string; issuedAt: number; expiresAt: number }> {
    const only = { keyManagementAlgorithms: ['dir'], contentEncryptionAlgorithms: ['A256GCM'] };
    const { plaintext } = await compactDecrypt(token, await this.#key(), only).catch((cause: unknown) => {
      throw new CarillonError(
        'token_invalid',
        'The bridge token is altered, or is from another deployment.',
        { cause },
      );
    });
    const [accountSid, callId, userId, pushId, ringUntil] = JSON.parse(Buffer.from(plaintext).toString()) as [
      string,
      string,
      string,
      string,
      number,
    ];
    const user = await this.db.user.findUnique({ where: { id: userId, erasedAt: null } });
    if (!user) throw new CarillonError('token_invalid', "The bridge token's user has been erased.");
    // Each attempt at a push mints a token, so it counts as issued when its push was queued.
    const holder = { identity: user.identity, issuedAt: timeOfId(pushId) };
    await this.revocations.check(accountSid, holder);
    return { ...holder, accountSid, callId, userId, pushId, ringUntil, expiresAt: ringUntil + GRACE_MS };
  }

  async #key(): Promise<Buffer> {
    return Buffer.from(await this.keys.get('bridge', () => randomBytes(32).toString('base64')), 'base64');
  }
}
