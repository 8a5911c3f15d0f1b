import type { RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { endSessions } from './end-sessions.js';
import { OwnAccount } from './own-account.js';
import { VisitorSessions } from './visitor-sessions.js';

@Controller()
export class OwnAccountController {
  constructor(
    private readonly db: Database,
    private readonly sessions: VisitorSessions,
    private readonly account: OwnAccount,
  ) {}

  @Route('getOwnAccount')
  async get({ grant }: Checked<'getOwnAccount'>): Promise<RouteOutput<'getOwnAccount'>> {
    const holder = await this.sessions.holderOf(grant);
    return {
      has_password: await this.account.hasPassword(holder.user),
      last_admin: await this.account.isLastAdmin(holder.user),
      sessions: await this.sessions.list(holder),
    };
  }

  @Route('endOwnSession')
  async endOne({ grant, input }: Checked<'endOwnSession'>): Promise<RouteOutput<'endOwnSession'>> {
    const { user, sessionId } = await this.sessions.holderOf(grant);
    const only = input.session_id;
    await endSessions(this.db, user.id, only === sessionId ? 'signed_out' : 'ended_elsewhere', { only });
    return {};
  }

  @Route('endOtherSessions')
  async endOthers({ grant }: Checked<'endOtherSessions'>): Promise<RouteOutput<'endOtherSessions'>> {
    const { user, sessionId } = await this.sessions.holderOf(grant);
    await endSessions(this.db, user.id, 'ended_elsewhere', { except: sessionId });
    return {};
  }

  @Route('changePassword')
  async changePassword({ grant, input }: Checked<'changePassword'>): Promise<RouteOutput<'changePassword'>> {
    await this.account.changePassword(
      await this.sessions.holderOf(grant),
      input.current_password,
      input.password,
    );
    return {};
  }
}
