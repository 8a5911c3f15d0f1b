import { CarillonError } from '@carillon/protocol';
import { identitySchema, nameSchema } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import type { SsoSubject, User } from '../../../generated/client.js';
import { Database } from '../../../platform/database/database.js';
import { Runtime } from '../../../platform/runtime.js';
import { Accounts } from '../../accounts/accounts.js';
import { Users } from '../../users/users.js';
import { identityIn, isVerified, type Trust, verifiedEmail } from './claims.js';
import type { SignIn } from './provider.js';

type LinkedSubject = SsoSubject & { user: User };

/** Maps a sign-in at the provider to a user, or refuses it. */
@Injectable()
export class SsoUsers {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly users: Users,
  ) {}

  async userFor(signIn: SignIn): Promise<User> {
    const link = await this.#find(signIn);
    const trust = this.#trustIn(signIn, link);
    const domains = this.runtime.settings.CARILLON_OIDC_EMAIL_DOMAINS;
    const email = verifiedEmail(signIn.claims, trust);
    if (domains.length > 0 && !domains.some((domain) => email?.endsWith(`@${domain}`)))
      throw this.#refuse(
        signIn,
        `Sign in with a verified address at ${domains.join(' or ')}.`,
        email ? 'wrong_domain' : 'unverified',
      );
    if (!link) return this.#link(signIn, trust);
    if (!link.verified && signIn.multiTenant) await this.#verify(signIn, link.user);
    return link.user;
  }

  #find({ issuer, subject }: SignIn): Promise<LinkedSubject | null> {
    return this.db.ssoSubject.findUnique({
      where: { issuer_subject: { issuer, subject } },
      include: { user: true },
    });
  }

  /** Release 0.1.0 trusted every issuer. The users that it linked stay trusted, unless the issuer is multi-tenant. */
  #trustIn({ multiTenant }: SignIn, link: LinkedSubject | null): Trust {
    if (multiTenant) return 'multi-tenant';
    return this.runtime.settings.CARILLON_OIDC_TRUST_EMAIL || link?.verified === false
      ? 'trusted'
      : 'single-tenant';
  }

  #identity({ claims }: SignIn, trust: Trust): string | undefined {
    return identitySchema.safeParse(
      identityIn(claims, this.runtime.settings.CARILLON_OIDC_IDENTITY_CLAIM, trust),
    ).data;
  }

  /** An unverified link at a multi-tenant issuer may have been made from any tenant, with someone else's address. */
  async #verify(signIn: SignIn, { id, identity }: User): Promise<void> {
    if (this.#identity(signIn, 'multi-tenant') !== identity)
      throw this.#refuse(
        signIn,
        `The provider has not verified that you are ${identity}. The operator can reset that.`,
      );
    await this.db.ssoSubject.updateMany({
      where: { issuer: signIn.issuer, subject: signIn.subject, userId: id },
      data: { verified: true },
    });
  }

  /** Links a user that an operator or an integrator created, but never one who has a password or another subject. */
  async #link(signIn: SignIn, trust: Trust): Promise<User> {
    const identity = this.#identity(signIn, trust);
    if (!identity) {
      const claim = this.runtime.settings.CARILLON_OIDC_IDENTITY_CLAIM;
      throw this.#refuse(
        signIn,
        `The provider gave no verified ${claim === 'email' ? 'email address' : claim} for you.`,
      );
    }
    const { accountSid } = await this.accounts.visitorKey();
    const user = await this.users.ensure(accountSid, identity, {});
    if (!user.guest && !(await this.db.password.count({ where: { userId: user.id } }))) {
      await this.db.ssoSubject.createMany({
        data: { issuer: signIn.issuer, subject: signIn.subject, userId: user.id, verified: true },
        skipDuplicates: true,
      });
    }
    const linked = (await this.#find(signIn))?.user;
    if (!linked)
      throw new CarillonError(
        'unauthenticated',
        `${identity} already signs in another way. The operator can reset that.`,
        { details: { reason: 'other_sign_in' } },
      );
    return this.users.update(linked, {
      name: linked.name ?? nameSchema.safeParse(signIn.claims['name']).data,
    });
  }

  /** If the provider does not say whether the address is verified, only the operator can fix that, so it is logged. */
  #refuse({ issuer, multiTenant, claims }: SignIn, why: string, reason = 'unverified'): CarillonError {
    const { settings, log } = this.runtime;
    if (isVerified(claims) === undefined && (multiTenant || !settings.CARILLON_OIDC_TRUST_EMAIL)) {
      const orTrust = multiTenant ? '' : ', or set CARILLON_OIDC_TRUST_EMAIL if you control its addresses';
      log.warn(
        { issuer },
        `a sign-in was refused: have the provider send email_verified or xms_edov${orTrust}`,
      );
    }
    return new CarillonError('unauthenticated', why, { details: { reason } });
  }
}
