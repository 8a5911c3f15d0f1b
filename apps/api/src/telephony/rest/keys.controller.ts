import { LIMITS } from '@carillon/protocol';
import { iceServers } from '@carillon/service';
import { Controller } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { newSecret, newSid } from '../../platform/ids.js';
import { Runtime } from '../../platform/runtime.js';
import { checkCount, found } from './errors.js';
import { pageOf } from './listing.js';
import { Twilio, type TwilioRequest } from './route.js';
import { datesOf, keyView, type View } from './views.js';

/** Keeps these routes away from the key that signs visitors' tokens. */
const purpose = 'integration';

@Controller()
export class KeysController {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
  ) {}

  @Twilio('POST', 'Keys', 201)
  async create({ accountSid, fields }: TwilioRequest): Promise<View> {
    checkCount(await this.db.apiKey.count({ where: { accountSid, purpose } }), 'keys');
    const key = await this.db.apiKey.create({
      data: {
        sid: newSid('SK'),
        secret: newSecret(),
        accountSid,
        purpose,
        name: fields.text('FriendlyName'),
      },
    });
    return { ...keyView(key), secret: key.secret };
  }

  @Twilio('GET', 'Keys')
  async list(request: TwilioRequest): Promise<View> {
    const { accountSid } = request;
    const { rows, envelope } = await pageOf(request, ({ after, ...slice }) =>
      this.db.apiKey.findMany({ where: { accountSid, purpose, AND: after }, ...slice }),
    );
    return { keys: rows.map(keyView), ...envelope };
  }

  @Twilio('GET', 'Keys/:sid')
  async get({ accountSid, sid }: TwilioRequest): Promise<View> {
    return keyView(found(await this.db.apiKey.findUnique({ where: { sid, accountSid, purpose } }), 'key'));
  }

  @Twilio('POST', 'Keys/:sid')
  async update(request: TwilioRequest): Promise<View> {
    const { accountSid, sid, fields } = request;
    await this.db.apiKey.updateMany({
      where: { sid, accountSid, purpose },
      data: { name: fields.text('FriendlyName') },
    });
    return this.get(request);
  }

  @Twilio('DELETE', 'Keys/:sid')
  async delete({ accountSid, sid }: TwilioRequest): Promise<void> {
    found((await this.db.apiKey.deleteMany({ where: { sid, accountSid, purpose } })).count, 'key');
  }

  /** Credentials for the deployment's TURN servers. */
  @Twilio('POST', 'Tokens', 201)
  token({ accountSid, fields }: TwilioRequest): View {
    const ttl = fields.count('Ttl', 1, LIMITS.tokenLifeSec) ?? LIMITS.tokenLifeSec;
    const [server] = iceServers(
      { ...this.runtime.settings, CARILLON_TURN_TTL_SEC: ttl },
      accountSid,
      Date.now(),
    );
    const { urls = [], username, credential } = server ?? {};
    return {
      account_sid: accountSid,
      ...datesOf({ createdAt: new Date() }),
      ttl: String(ttl),
      username: username ?? '',
      password: credential ?? '',
      ice_servers: urls.map((url) => ({
        url,
        urls: url,
        ...(/^turn/i.test(url) && { username, credential }),
      })),
    };
  }
}
