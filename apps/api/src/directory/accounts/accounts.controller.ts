import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { Outbound } from '@carillon/service';
import { Controller } from '@nestjs/common';
import { isSupportedCountry } from 'libphonenumber-js';
import type { Account } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';

function present({ sid, name, callNotificationUrl, phoneRegion }: Account): RouteOutput<'getAccount'> {
  return { account: { sid, name, call_notification_url: callNotificationUrl, phone_region: phoneRegion } };
}

@Controller()
export class AccountsController {
  constructor(
    private readonly db: Database,
    private readonly outbound: Outbound,
  ) {}

  @Route('getAccount')
  async get({ accountSid }: Checked<'getAccount'>): Promise<RouteOutput<'getAccount'>> {
    return present(await this.db.account.findUniqueOrThrow({ where: { sid: accountSid } }));
  }

  @Route('updateAccount')
  async update({ accountSid, input }: Checked<'updateAccount'>): Promise<RouteOutput<'updateAccount'>> {
    if (input.call_notification_url)
      this.outbound.checkUrl('call_notification_url', input.call_notification_url);
    if (input.phone_region && !isSupportedCountry(input.phone_region))
      throw new CarillonError(
        'invalid_argument',
        'phone_region must be a country code of ISO 3166, such as GB.',
      );
    const data = {
      name: input.name,
      phoneRegion: input.phone_region,
      callNotificationUrl: input.call_notification_url,
    };
    return present(await this.db.account.update({ where: { sid: accountSid }, data }));
  }
}
