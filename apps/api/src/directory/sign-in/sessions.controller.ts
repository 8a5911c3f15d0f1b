import type { RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { Runtime } from '../../platform/runtime.js';
import { reservesEveryIdentity } from './sso/reserved-names.js';
import { VisitorSessions } from './visitor-sessions.js';

@Controller()
export class SessionsController {
  constructor(
    private readonly runtime: Runtime,
    private readonly sessions: VisitorSessions,
  ) {}

  @Route('getConfig')
  config(): RouteOutput<'getConfig'> {
    const { visitorAccess, settings } = this.runtime;
    return {
      sign_up: visitorAccess.signUp && !reservesEveryIdentity(settings),
      guest_meetings: settings.CARILLON_GUEST_MEETINGS,
      guest_hosts: visitorAccess.guestHosts,
      sso: settings.CARILLON_OIDC_ISSUER ? settings.CARILLON_OIDC_NAME : null,
    };
  }

  @Route('refreshToken')
  async refresh({ input, userAgent }: Checked<'refreshToken'>): Promise<RouteOutput<'refreshToken'>> {
    return { token: await this.sessions.refresh(input.session, userAgent) };
  }

  @Route('signOut')
  async signOut({ input }: Checked<'signOut'>): Promise<RouteOutput<'signOut'>> {
    await this.sessions.end(input.session);
    return {};
  }
}
