import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { Accounts } from '../accounts/accounts.js';
import { Database } from '../core/database.js';
import { Runtime } from '../core/runtime.js';
import { Prisma } from '../generated/client.js';
import { type Checked, Route } from '../rest/route.decorator.js';
import { searchTextOf } from '../users/search-text.js';
import { hashPassword, loginOf, passwordMatches } from './password-hash.js';
import { RateLimits } from '../core/rate-limits.js';
import { VisitorSessions } from './visitor-sessions.js';

const UNIQUE_VIOLATION = 'P2002';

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
  async signUp({ input, ip }: Checked<'signUp'>): Promise<RouteOutput<'signUp'>> {
    if (!this.runtime.visitorAccess.signUp) throw new CarillonError('forbidden', 'Sign-up is closed here.');
    await this.limits.spend('signUps', ip);
    const { accountSid } = await this.accounts.visitorKey();
    const identity = input.identity.normalize('NFC');
    const password = { accountSid, login: loginOf(identity), hash: await hashPassword(input.password) };
    try {
      // A user that an integrator made has no password, and must not be given one by whoever asks first.
      const user = await this.db.user.create({
        data: {
          accountSid,
          identity,
          name: input.name,
          searchText: searchTextOf(identity, input.name),
          password: { create: password },
        },
      });
      return await this.sessions.admit(user, null);
    } catch (cause) {
      if (!(cause instanceof Prisma.PrismaClientKnownRequestError && cause.code === UNIQUE_VIOLATION))
        throw cause;
      throw new CarillonError('conflict', 'That username is taken.', { cause });
    }
  }

  @Route('signIn')
  async signIn({ input, ip }: Checked<'signIn'>): Promise<RouteOutput<'signIn'>> {
    const login = loginOf(input.identity);
    await this.limits.spend('signInsFromAddress', ip);
    await this.limits.spend('signInsAsUserFromAddress', `${ip} ${login}`);
    await this.limits.spend('signInsAsUser', login);

    const { accountSid } = await this.accounts.visitorKey();
    const stored = await this.db.password.findUnique({
      where: { accountSid_login: { accountSid, login } },
      include: { user: true },
    });
    if (!(await passwordMatches(input.password, stored?.hash)) || !stored) {
      throw new CarillonError('unauthenticated', 'The username or the password is wrong.');
    }
    await this.limits.forgive('signInsAsUserFromAddress', `${ip} ${login}`);
    await this.limits.forgive('signInsAsUser', login);
    return this.sessions.admit(stored.user, null);
  }
}
