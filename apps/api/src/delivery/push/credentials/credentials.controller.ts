import {
  CarillonError,
  LIMITS,
  type PushCredential as CredentialView,
  type RouteOutput,
} from '@carillon/protocol';
import type { NewPushCredential } from '@carillon/protocol/internal';
import { Controller } from '@nestjs/common';
import type { PushCredential } from '../../../generated/client.js';
import { Database } from '../../../platform/database/database.js';
import { sql } from '../../../platform/database/sql.js';
import { newSid } from '../../../platform/ids.js';
import { type Checked, Route } from '../../../platform/rest/route.decorator.js';
import { Vault } from '../../../platform/secrets/vault.js';
import { Apns } from '../providers/apns.js';
import { Fcm } from '../providers/fcm.js';
import { type CredentialCheck, networkFailure } from '../providers/push-result.js';
import { digestOf, readSecret } from './secrets.js';

/** Serializes an account's new credentials, so that the limit and the check for duplicates hold. */
const lockAccount = sql({
  params: { accountSid: 'text' },
  text: 'SELECT FROM accounts WHERE sid = $accountSid FOR NO KEY UPDATE',
});

type CredentialReply = Promise<RouteOutput<'createPushCredential'>>;

function credentialView({
  sid,
  type,
  name,
  app,
  sandbox,
  expiresAt,
  warning,
  updatedAt,
}: PushCredential): CredentialView {
  return {
    sid,
    type: type as CredentialView['type'],
    name,
    app,
    sandbox,
    expires_at: expiresAt?.toISOString() ?? null,
    warning,
    updated_at: updatedAt.toISOString(),
  };
}

@Controller()
export class CredentialsController {
  constructor(
    private readonly db: Database,
    private readonly vault: Vault,
    private readonly apns: Apns,
    private readonly fcm: Fcm,
  ) {}

  @Route('createPushCredential')
  async create({ accountSid, input }: Checked<'createPushCredential'>): CredentialReply {
    const data = await this.#validate(input);
    const saved = await this.db.$transaction(async (tx) => {
      await lockAccount.run(tx, { accountSid });
      const known = await tx.pushCredential.findMany({
        where: { accountSid },
        select: { sid: true, digest: true },
      });
      const same = known.find(({ digest }) => digest === data.digest);
      if (same) return tx.pushCredential.update({ where: { sid: same.sid }, data });
      if (known.length >= LIMITS.pushCredentialsPerAccount) {
        throw new CarillonError(
          'limit_exceeded',
          `An account has at most ${LIMITS.pushCredentialsPerAccount} push credentials.`,
        );
      }
      return tx.pushCredential.create({ data: { ...data, sid: newSid('CR'), accountSid } });
    });
    return { push_credential: credentialView(saved) };
  }

  @Route('listPushCredentials')
  async list({ accountSid }: Checked<'listPushCredentials'>): Promise<RouteOutput<'listPushCredentials'>> {
    const found = await this.db.pushCredential.findMany({
      where: { accountSid },
      orderBy: { updatedAt: 'desc' },
    });
    return { push_credentials: found.map(credentialView) };
  }

  @Route('replacePushCredential')
  async replace({ accountSid, input }: Checked<'replacePushCredential'>): CredentialReply {
    const where = { sid: input.sid, accountSid };
    const known = await this.db.pushCredential.findUnique({ where });
    if (!known) throw new CarillonError('not_found', 'There is no such push credential.');
    if (known.type !== input.type)
      throw new CarillonError('conflict', `That credential is for ${known.type}, as are its devices.`);
    return {
      push_credential: credentialView(
        await this.db.pushCredential.update({ where, data: await this.#validate(input) }),
      ),
    };
  }

  @Route('deletePushCredential')
  async delete({
    accountSid,
    input,
  }: Checked<'deletePushCredential'>): Promise<RouteOutput<'deletePushCredential'>> {
    await this.db.pushCredential.deleteMany({ where: { sid: input.sid, accountSid } });
    return {};
  }

  /** Validates and encrypts a credential. If its provider cannot be reached, it is accepted with a warning. */
  async #validate(
    input: NewPushCredential,
  ): Promise<
    Omit<PushCredential, 'sid' | 'accountSid' | 'updatedAt' | 'name'> & { name: string | undefined }
  > {
    const secret = readSecret(input, Date.now());
    const checking = secret.type === 'apns' ? this.apns.check(secret) : this.fcm.check(secret);
    const check = await checking.catch((error: unknown): CredentialCheck => ({
      status: 'unknown',
      text: networkFailure(error).text,
    }));
    if (check.status === 'refused')
      throw new CarillonError('invalid_argument', `The credential was refused. ${check.text}`);
    return {
      ...(await this.vault.seal(secret)),
      type: secret.type,
      name: input.name,
      app: secret.app,
      sandbox: secret.type === 'apns' && secret.sandbox,
      digest: digestOf(secret),
      expiresAt: secret.type === 'apns' && secret.expiresAt ? new Date(secret.expiresAt) : null,
      warning: check.status === 'unknown' ? `Its provider could not confirm it. ${check.text}` : null,
    };
  }
}
