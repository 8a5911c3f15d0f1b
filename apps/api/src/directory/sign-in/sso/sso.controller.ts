import type { RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { newSecret } from '../../../platform/ids.js';
import { RateLimits } from '../../../platform/limits/rate-limits.js';
import { type Checked, Route } from '../../../platform/rest/route.decorator.js';
import { Runtime } from '../../../platform/runtime.js';
import { VisitorSessions } from '../visitor-sessions.js';
import { SsoProvider } from './provider.js';
import { SsoUsers } from './sso-users.js';

@Controller()
export class SsoController {
  constructor(
    private readonly runtime: Runtime,
    private readonly users: SsoUsers,
    private readonly provider: SsoProvider,
    private readonly sessions: VisitorSessions,
    private readonly limits: RateLimits,
  ) {}

  @Route('startSso')
  async start(): Promise<RouteOutput<'startSso'>> {
    const ticket = newSecret();
    return { url: await this.provider.urlFor(ticket), ticket };
  }

  @Route('finishSso')
  async finish({ input, ip, userAgent }: Checked<'finishSso'>): Promise<RouteOutput<'finishSso'>> {
    await this.limits.consume('signInsFromAddress', ip);
    const user = await this.users.userFor(await this.provider.finish(input.ticket, input.query));
    const hours = this.runtime.settings.CARILLON_OIDC_SESSION_HOURS;
    return this.sessions.create(user, { endsAt: new Date(Date.now() + hours * 3_600_000), userAgent });
  }
}
