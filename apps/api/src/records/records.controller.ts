import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { OwnAccount } from '../directory/sign-in/own-account.js';
import { VisitorSessions } from '../directory/sign-in/visitor-sessions.js';
import { Users } from '../directory/users/users.js';
import { Database } from '../platform/database/database.js';
import { type Checked, Route } from '../platform/rest/route.decorator.js';
import { attendanceOf } from './attendance.js';
import { Eraser } from './eraser.js';
import { Revoker } from './revoker.js';
import { usageOf } from './usage.js';

@Controller()
export class RecordsController {
  constructor(
    private readonly db: Database,
    private readonly users: Users,
    private readonly revoker: Revoker,
    private readonly eraser: Eraser,
    private readonly sessions: VisitorSessions,
    private readonly ownAccount: OwnAccount,
  ) {}

  @Route('getAttendance')
  attendance({ accountSid, input }: Checked<'getAttendance'>): Promise<RouteOutput<'getAttendance'>> {
    return attendanceOf(this.db, accountSid, input);
  }

  @Route('getUsage')
  usage({ accountSid, input }: Checked<'getUsage'>): Promise<RouteOutput<'getUsage'>> {
    return usageOf(this.db, accountSid, input);
  }

  @Route('revokeUser')
  async revoke({
    accountSid,
    input: { identity },
  }: Checked<'revokeUser'>): Promise<RouteOutput<'revokeUser'>> {
    return { revoked_before: (await this.revoker.revoke(accountSid, identity)).toISOString() };
  }

  @Route('deleteUser')
  async erase({ accountSid, input }: Checked<'deleteUser'>): Promise<RouteOutput<'deleteUser'>> {
    // A token that was never used would create the user, with their name.
    if (!input.domain && !(await this.users.lookUp(accountSid, input)))
      await this.revoker.revoke(accountSid, input.identity);
    return { complete: await this.eraser.erase(await this.users.get(accountSid, input)) };
  }

  @Route('deleteOwnAccount')
  async eraseSelf({ grant, input }: Checked<'deleteOwnAccount'>): Promise<RouteOutput<'deleteOwnAccount'>> {
    const { user } = await this.sessions.holderOf(grant);
    await this.ownAccount.checkMayDelete(user, input.password ?? '');
    await this.eraser.erase(user);
    return {};
  }

  @Route('erasePhone')
  async erasePhone({
    accountSid,
    input: { number },
  }: Checked<'erasePhone'>): Promise<RouteOutput<'erasePhone'>> {
    if ((await this.db.sipAddress.count({ where: { accountSid, name: number } })) > 0)
      throw new CarillonError(
        'conflict',
        "That is one of the account's own numbers. Erasing it would erase all its callers' recordings.",
      );
    // A number that only an application has answered has no row yet.
    const { id } = await this.users.phone(accountSid, number);
    return { complete: await this.eraser.erase(await this.db.user.findUniqueOrThrow({ where: { id } })) };
  }
}
