import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import { Accounts } from '../accounts/accounts.js';
import { Channels } from '../channels/channels.js';
import { Database } from '../core/database.js';
import { newSecret } from '../core/ids.js';
import { Runtime } from '../core/runtime.js';
import type { User } from '../generated/client.js';
import { type Checked, Route } from '../rest/route.decorator.js';
import { RateLimits } from '../core/rate-limits.js';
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
    await this.limits.spend('meetings', ip);
    const { accountSid } = await this.accounts.visitorKey();
    const guest = await this.#newGuest(accountSid, input.name);
    const { id, meeting_code } = await this.channels.createGroup({
      accountSid,
      name: null,
      ownerId: guest.id,
      memberIds: [],
      guests: true,
    });
    return { ...(await this.sessions.admit(guest, id)), meeting_code: meeting_code ?? '' };
  }

  @Route('getMeeting')
  async get({ input }: Checked<'getMeeting'>): Promise<RouteOutput<'getMeeting'>> {
    const { id, name } = await this.channels.byMeetingCode(input.meeting_code);
    const joined = await this.db.member.count({
      where: { state: 'joined', call: { channelId: id, status: { not: 'finished' } } },
    });
    return { name, joined };
  }

  @Route('admitGuest')
  async admit({ input, ip }: Checked<'admitGuest'>): Promise<RouteOutput<'admitGuest'>> {
    this.sessions.checkGuestsAllowed();
    await this.limits.spend('guests', ip);
    const { id, accountSid } = await this.channels.byMeetingCode(input.meeting_code);
    return this.sessions.admit(await this.#newGuest(accountSid, input.name), id);
  }

  #newGuest(accountSid: string, name: string): Promise<User> {
    const identity = `guest-${newSecret()}`;
    return this.db.user.create({ data: { accountSid, identity, name, searchText: '', guest: true } });
  }
}
