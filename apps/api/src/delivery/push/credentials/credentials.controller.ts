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
import { newSid } from '../../../platform/ids.js';
import { type Checked, Route } from '../../../platform/rest/route.decorator.js';
import { Vault } from '../../../platform/secrets/vault.js';
import { Apns } from '../providers/apns.js';
import { Fcm } from '../providers/fcm.js';
import { networkFault, type Verdict } from '../providers/outcome.js';
import { digestOf, readSecret } from './secrets.js';

type One = Promise<RouteOutput<'createPushCredential'>>;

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
  async create({ accountSid, input }: Checked<'createPushCredential'>): One {
    const data = await this.#checked(input);
    const saved = await this.db.$transaction(async (tx) => {
      await tx.$executeRaw`SELECT 1 FROM accounts WHERE sid = ${accountSid} FOR NO KEY UPDATE`;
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
  async replace({ accountSid, input }: Checked<'replacePushCredential'>): One {
    const where = { sid: input.sid, accountSid };
    const known = await this.db.pushCredential.findUnique({ where });
    if (!known) throw new CarillonError('not_found', 'There is no such push credential.');
    if (known.type !== input.type)
      throw new CarillonError('conflict', `That credential is for ${known.type}, as are its devices.`);
    return {
      push_credential: credentialView(
        await this.db.pushCredential.update({ where, data: await this.#checked(input) }),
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

  /** A provider that cannot be reached does not keep a credential from being saved. */
  async #checked(
    input: NewPushCredential,
  ): Promise<
    Omit<PushCredential, 'sid' | 'accountSid' | 'updatedAt' | 'name'> & { name: string | undefined }
  > {
    const secret = readSecret(input, Date.now());
    const asking = secret.type === 'apns' ? this.apns.check(secret) : this.fcm.check(secret);
    const verdict = await asking.catch((error: unknown): Verdict => ({
      is: 'unknown',
      text: networkFault(error).text,
    }));
    if (verdict.is === 'refused')
      throw new CarillonError('invalid_argument', `The credential was refused. ${verdict.text}`);
    return {
      ...(await this.vault.seal(secret)),
      type: secret.type,
      name: input.name,
      app: secret.app,
      sandbox: secret.type === 'apns' && secret.sandbox,
      digest: digestOf(secret),
      expiresAt: secret.type === 'apns' && secret.expiresAt ? new Date(secret.expiresAt) : null,
      warning: verdict.is === 'unknown' ? `Its provider could not confirm it. ${verdict.text}` : null,
    };
  }
}
