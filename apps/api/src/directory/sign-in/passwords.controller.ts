import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { Prisma } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { RateLimits } from '../../platform/limits/rate-limits.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { Runtime } from '../../platform/runtime.js';
import { Accounts } from '../accounts/accounts.js';
import { searchTextOf } from '../users/search-text.js';
import { hashPassword, loginOf, passwordMatches } from './password-hash.js';
import { refuseReserved, reservesEveryIdentity } from './sso/reserved-names.js';
import { VisitorSessions } from './visitor-sessions.js';

const UNIQUE_VIOLATION = 'P2002';

function wrongPassword(): CarillonError {
  return new CarillonError('unauthenticated', 'The username or the password is wrong.');
}

@Controller()
export class PasswordsController {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly sessions: VisitorSessions,
    private readonly limits: RateLimits,
  ) {}

  @Route('signUp')
  async signUp({ input, ip, userAgent }: Checked<'signUp'>): Promise<RouteOutput<'signUp'>> {
    const { visitorAccess, settings } = this.runtime;
    if (!visitorAccess.signUp || reservesEveryIdentity(settings))
      throw new CarillonError('forbidden', 'Sign-up is closed here.');
    refuseReserved(settings, 'identity', input.identity);
    if (input.name) refuseReserved(settings, 'name', input.name);
    await this.limits.consume('signUps', ip);
    const { accountSid } = await this.accounts.visitorKey();
    const identity = input.identity.normalize('NFC');
    const password = { accountSid, login: loginOf(identity), hash: await hashPassword(input.password) };
    try {
      // Always create: an existing user with no password, made by an integrator, must not be claimed by signing up.
      const user = await this.db.user.create({
        data: {
          accountSid,
          identity,
          name: input.name,
          searchText: searchTextOf(identity, input.name),
          password: { create: password },
        },
      });
      return await this.sessions.create(user, { userAgent });
    } catch (cause) {
      if (!(cause instanceof Prisma.PrismaClientKnownRequestError && cause.code === UNIQUE_VIOLATION))
        throw cause;
      throw new CarillonError('conflict', 'That username is taken.', { cause });
    }
  }

  @Route('signIn')
  async signIn({ input, ip, userAgent }: Checked<'signIn'>): Promise<RouteOutput<'signIn'>> {
    const login = loginOf(input.identity);
    await this.limits.consume('signInsFromAddress', ip);
    await this.limits.consume('signInsAsUserFromAddress', `${ip} ${login}`);
    await this.limits.consume('signInsAsUser', login);

    const { accountSid } = await this.accounts.visitorKey();
    const stored = await this.db.password.findUnique({
      where: { accountSid_login: { accountSid, login } },
      include: { user: true },
    });
    if (!(await passwordMatches(input.password, stored?.hash)) || !stored) throw wrongPassword();
    await this.limits.reset('signInsAsUserFromAddress', `${ip} ${login}`);
    await this.limits.reset('signInsAsUser', login);
    const admission = await this.sessions.create(stored.user, { userAgent });
    // A change of password during the check may have missed this session. An update waits for that change's commit.
    const { userId, hash } = stored;
    const unchanged = await this.db.password.updateMany({ where: { userId, hash }, data: { hash } });
    if (unchanged.count > 0) return admission;
    await this.sessions.end(admission.session);
    throw wrongPassword();
  }
}
