import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import type { User } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { newSecret } from '../../platform/ids.js';
import { RateLimits } from '../../platform/limits/rate-limits.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { Runtime } from '../../platform/runtime.js';
import { Accounts } from '../accounts/accounts.js';
import { Channels } from '../channels/channels.js';
import { VisitorSessions } from './visitor-sessions.js';

@Controller()
export class MeetingsController {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly channels: Channels,
    private readonly sessions: VisitorSessions,
    private readonly limits: RateLimits,
  ) {}

  @Route('createMeeting')
  async create({ input, ip }: Checked<'createMeeting'>): Promise<RouteOutput<'createMeeting'>> {
    if (!this.runtime.visitorAccess.guestHosts)
      throw new CarillonError('forbidden', 'Sign in to start a meeting here.');
    await this.limits.consume('meetings', ip);
    const { accountSid } = await this.accounts.visitorKey();
    const guest = await this.#newGuest(accountSid, input.name);
    const { id, meeting_code } = await this.channels.createGroup({
      accountSid,
      name: null,
      ownerId: guest.id,
      memberIds: [],
      guests: true,
      settings: { defaultRole: input.default_role },
    });
    return { ...(await this.sessions.create(guest, { channelId: id })), meeting_code: meeting_code ?? '' };
  }

  @Route('getMeeting')
  async get({ input }: Checked<'getMeeting'>): Promise<RouteOutput<'getMeeting'>> {
    const { id, name, defaultRole } = await this.channels.byMeetingCode(input.meeting_code);
    const joined = await this.db.member.count({
      where: { state: 'joined', call: { channelId: id, status: { not: 'finished' } } },
    });
    return { name, joined, default_role: defaultRole };
  }

  @Route('admitGuest')
  async admit({ input, ip }: Checked<'admitGuest'>): Promise<RouteOutput<'admitGuest'>> {
    this.sessions.checkGuestsAllowed();
    await this.limits.consume('guests', ip);
    const { id, accountSid } = await this.channels.byMeetingCode(input.meeting_code);
    return this.sessions.create(await this.#newGuest(accountSid, input.name), { channelId: id });
  }

  #newGuest(accountSid: string, name: string): Promise<User> {
    const identity = `guest-${newSecret()}`;
    return this.db.user.create({ data: { accountSid, identity, name, searchText: '', guest: true } });
  }
}
