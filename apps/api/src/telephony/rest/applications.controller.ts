import { Outbound } from '@carillon/service';
import { Controller } from '@nestjs/common';
import type { Application } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import type { Fields } from '../twiml/fields.js';
import { checkCount, found } from './errors.js';
import { readVoiceUrls } from './voice-urls.js';
import { pageOf } from './listing.js';
import { Twilio, type TwilioRequest } from './route.js';
import { applicationView, type View } from './views.js';

@Controller()
export class ApplicationsController {
  constructor(
    private readonly db: Database,
    private readonly outbound: Outbound,
  ) {}

  @Twilio('POST', 'Applications', 201)
  async create({ accountSid, fields }: TwilioRequest): Promise<View> {
    checkCount(await this.db.application.count({ where: { accountSid } }), 'applications');
    return applicationView(
      await this.db.application.create({ data: { ...this.#columns(fields), sid: newSid('AP'), accountSid } }),
    );
  }

  @Twilio('GET', 'Applications')
  async list(request: TwilioRequest): Promise<View> {
    const where = { accountSid: request.accountSid, name: request.fields.text('FriendlyName') || undefined };
    const { rows, envelope } = await pageOf(request, ({ after, ...slice }) =>
      this.db.application.findMany({ where: { ...where, AND: after }, ...slice }),
    );
    return { applications: rows.map(applicationView), ...envelope };
  }

  @Twilio('GET', 'Applications/:sid')
  async get({ accountSid, sid }: TwilioRequest): Promise<View> {
    return applicationView(
      found(await this.db.application.findUnique({ where: { sid, accountSid } }), 'application'),
    );
  }

  @Twilio('POST', 'Applications/:sid')
  async update(request: TwilioRequest): Promise<View> {
    const { accountSid, sid, fields } = request;
    await this.db.application.updateMany({ where: { sid, accountSid }, data: this.#columns(fields) });
    return this.get(request);
  }

  @Twilio('DELETE', 'Applications/:sid')
  async delete({ accountSid, sid }: TwilioRequest): Promise<void> {
    found((await this.db.application.deleteMany({ where: { sid, accountSid } })).count, 'application');
  }

  #columns(fields: Fields): Partial<Application> {
    return {
      ...readVoiceUrls(fields, this.outbound),
      name: fields.text('FriendlyName') || undefined,
      public: fields.flag('PublicApplicationConnectEnabled'),
    };
  }
}
