import { CarillonError, type RouteOutput, ROUTES } from '@carillon/protocol';
import { Outbound } from '@carillon/service';
import { Controller } from '@nestjs/common';
import { isSupportedCountry } from 'libphonenumber-js';
import type { Account } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { json, sql } from '../../platform/database/sql.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { Runtime } from '../../platform/runtime.js';
import { DirectoryHooks } from '../hooks.js';

type RetentionChange = NonNullable<Checked<'updateAccount'>['input']['retention_days']>;

/** It merges in the database, so that two requests for different kinds do not undo each other. */
const mergeRetention = sql({
  params: { sid: 'text', change: json<RetentionChange>() },
  text: 'UPDATE accounts SET retention_days = jsonb_strip_nulls(retention_days || $change::jsonb) WHERE sid = $sid',
});

/** The schema fills in null for each kind of record that has no limit. */
function present(account: Account): RouteOutput<'getAccount'> {
  return ROUTES.getAccount.output.parse({
    account: {
      sid: account.sid,
      name: account.name,
      call_notification_url: account.callNotificationUrl,
      phone_region: account.phoneRegion,
      chat_in_events: account.chatInEvents,
      retention_days: account.retentionDays,
    },
  });
}

@Controller()
export class AccountsController {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly hooks: DirectoryHooks,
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
    if (input.retention_days) await this.#setRetention(accountSid, input.retention_days);
    const data = {
      name: input.name,
      phoneRegion: input.phone_region,
      callNotificationUrl: input.call_notification_url,
      chatInEvents: input.chat_in_events,
    };
    return present(await this.db.account.update({ where: { sid: accountSid }, data }));
  }

  async #setRetention(sid: string, change: RetentionChange): Promise<void> {
    const hours = this.runtime.settings.CARILLON_EVENTS_RETENTION_HOURS;
    for (const kind of ['webhook_deliveries', 'pushes'] as const) {
      if ((change[kind] ?? 0) * 24 > hours)
        throw new CarillonError(
          'invalid_argument',
          `retention_days.${kind} cannot be longer than CARILLON_EVENTS_RETENTION_HOURS, which is ${hours}.`,
        );
    }
    await mergeRetention.run(this.db, { sid, change });
    this.hooks.get('retentionChanged')();
  }
}
