import { Controller } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { found } from './errors.js';
import { pageOf } from './listing.js';
import { ACCOUNT_LIST, Twilio, type TwilioRequest } from './route.js';
import { accountView, type View } from './views.js';

/** An API key can be revoked, so it must not reveal the account's auth token. */
function usesAuthToken({ accountSid, http }: TwilioRequest): boolean {
  const [, encoded = ''] = http.req.headers.authorization?.trim().split(/\s+/) ?? [];
  return Buffer.from(encoded, 'base64').toString().split(':')[0]?.trim() === accountSid;
}

/** Tools fetch the account to test their credentials. There are no subaccounts, so the list has one at most. */
@Controller()
export class TwilioAccountsController {
  constructor(private readonly db: Database) {}

  @Twilio('GET', ACCOUNT_LIST)
  async list(request: TwilioRequest): Promise<View> {
    const { accountSid, fields } = request;
    const active = (fields.choice('Status', ['active', 'suspended', 'closed']) ?? 'active') === 'active';
    const where = { sid: { in: active ? [accountSid] : [] }, name: fields.text('FriendlyName') || undefined };
    const { rows, envelope } = await pageOf(request, ({ after, ...slice }) =>
      this.db.account.findMany({ where: { ...where, AND: after }, ...slice }),
    );
    return { accounts: rows.map((row) => accountView(row, usesAuthToken(request))), ...envelope };
  }

  @Twilio('GET', '')
  async get(request: TwilioRequest): Promise<View> {
    const account = await this.db.account.findUnique({ where: { sid: request.accountSid } });
    return accountView(found(account, 'account'), usesAuthToken(request));
  }
}
