import { Outbound } from '@carillon/service';
import { Controller } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { type AddressChange, saveAddress } from '../routing/addresses.js';
import { e164, regionOf } from '../routing/numbers.js';
import type { Fields } from '../twiml/fields.js';
import { found, TwilioError } from './errors.js';
import { readVoiceUrls } from './voice-urls.js';
import { pageOf } from './listing.js';
import { Twilio, type TwilioRequest } from './route.js';
import { numberView, type View } from './views.js';

const LISTS = ['IncomingPhoneNumbers', 'IncomingPhoneNumbers/Local'];
const ONE = 'IncomingPhoneNumbers/:sid';
const name = { startsWith: '+' };

/** The numbers that an account has from its carriers. Carillon sells none. */
@Controller()
export class NumbersController {
  constructor(
    private readonly db: Database,
    private readonly outbound: Outbound,
  ) {}

  @Twilio('POST', LISTS, 201)
  async create({ accountSid, fields }: TwilioRequest): Promise<View> {
    const number = e164(fields.text('PhoneNumber') ?? '', await regionOf(this.db, accountSid));
    if (!number)
      throw new TwilioError(
        21_421,
        "PhoneNumber must be a number that one of the account's trunks brings in. None can be bought here.",
      );
    return numberView(await saveAddress(this.db, accountSid, number, this.#change(fields)));
  }

  @Twilio('GET', LISTS)
  async list(request: TwilioRequest): Promise<View> {
    const { accountSid, fields } = request;
    // Prisma passes `contains` to LIKE, where `_` is what `*` is to Twilio: any one digit.
    const pattern = fields
      .text('PhoneNumber')
      ?.replace(/[^\d*]/g, '')
      .replaceAll('*', '_');
    const where = {
      accountSid,
      ...(fields.choice('Origin', ['twilio', 'hosted']) === 'twilio' && { sid: { in: [] } }),
      name: { ...name, contains: pattern },
      friendlyName: fields.text('FriendlyName') || undefined,
    };
    const { rows, envelope } = await pageOf(request, ({ after, ...slice }) =>
      this.db.sipAddress.findMany({ where: { ...where, AND: after }, ...slice }),
    );
    return { incoming_phone_numbers: rows.map(numberView), ...envelope };
  }

  @Twilio('GET', ONE)
  async get({ accountSid, sid }: TwilioRequest): Promise<View> {
    return numberView(
      found(await this.db.sipAddress.findFirst({ where: { sid, accountSid, name } }), 'number'),
    );
  }

  @Twilio('POST', ONE)
  async update({ accountSid, sid, fields }: TwilioRequest): Promise<View> {
    const address = found(await this.db.sipAddress.findFirst({ where: { sid, accountSid, name } }), 'number');
    return numberView(await saveAddress(this.db, accountSid, address.name, this.#change(fields)));
  }

  @Twilio('DELETE', ONE)
  async delete({ accountSid, sid }: TwilioRequest): Promise<void> {
    found((await this.db.sipAddress.deleteMany({ where: { sid, accountSid, name } })).count, 'number');
  }

  #change(fields: Fields): AddressChange {
    const [urls, applicationSid] = [readVoiceUrls(fields, this.outbound), fields.text('VoiceApplicationSid')];
    return {
      ...urls,
      friendlyName: fields.text('FriendlyName') || undefined,
      applicationSid: applicationSid === '' ? null : applicationSid,
      ...((urls.voiceUrl || applicationSid) && { identity: null, meetings: false }),
    };
  }
}
