import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { User } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { RateLimits } from '../../platform/limits/rate-limits.js';
import { endSessions } from './end-sessions.js';
import { hashPassword, passwordMatches } from './password-hash.js';
import type { SignedIn } from './visitor-sessions.js';

function wrongPassword(): CarillonError {
  return new CarillonError('forbidden', 'The password is wrong.', { details: { reason: 'wrong_password' } });
}

/** The rules for what a user who has signed in may do to their own account. */
@Injectable()
export class OwnAccount {
  constructor(
    private readonly db: Database,
    private readonly limits: RateLimits,
  ) {}

  async hasPassword({ id: userId }: User): Promise<boolean> {
    return (await this.db.password.count({ where: { userId } })) > 0;
  }

  async isLastAdmin({ id, accountSid, admin }: User): Promise<boolean> {
    const OR = [{ password: { isNot: null } }, { ssoSubject: { isNot: null } }];
    return admin && (await this.db.user.count({ where: { accountSid, admin, id: { not: id }, OR } })) === 0;
  }

  async changePassword({ user, sessionId }: SignedIn, current: string, next: string): Promise<void> {
    const checked = await this.#checkPassword(user, current);
    if (!checked)
      throw new CarillonError('conflict', 'You sign in through single sign-on, and have no password here.');
    const hash = await hashPassword(next);
    await this.db.$transaction(async (tx) => {
      // It must not undo a reset that came after the check.
      const { count } = await tx.password.updateMany({
        where: { userId: user.id, hash: checked },
        data: { hash },
      });
      if (count === 0) throw wrongPassword();
      await endSessions(tx, user.id, 'password_changed', { except: sessionId });
    });
  }

  async checkMayDelete(user: User, password: string): Promise<void> {
    await this.#checkPassword(user, password);
    if (await this.isLastAdmin(user))
      throw new CarillonError(
        'conflict',
        'You are the only administrator. `carillon users admin` makes another.',
        { details: { reason: 'last_admin' } },
      );
  }

  /** Returns the hash that it matched, or undefined if the user has no password. */
  async #checkPassword({ id: userId }: User, password: string): Promise<string | undefined> {
    const stored = await this.db.password.findUnique({ where: { userId } });
    if (!stored) return undefined;
    await this.limits.consume('passwordChecks', userId);
    if (!(await passwordMatches(password, stored.hash))) throw wrongPassword();
    return stored.hash;
  }
}
