import type { RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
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
    return { complete: await this.eraser.erase(await this.users.get(accountSid, input)) };
  }
}
