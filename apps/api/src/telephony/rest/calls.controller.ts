import { LIMITS } from '@carillon/protocol';
import { Controller } from '@nestjs/common';
import type { TwimlCall } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { Overload } from '../../platform/limits/overload.js';
import { newId } from '../../platform/ids.js';
import { TwimlEngine } from '../engine/engine.js';
import { newFetch } from '../interpreter/activities.js';
import type { Instructions } from '../interpreter/inputs.js';
import { newScript, ringOf } from '../interpreter/state.js';
import { stateOf } from '../interpreter/stored-json.js';
import { raiseAlert } from '../store/alerts.js';
import { initialStateFor } from '../store/create-call.js';
import { TwimlTransactions } from '../store/transactions.js';
import { readStatusCallback } from '../twiml/read-options.js';
import { TwimlError } from '../twiml/verbs.js';
import { DocumentFetcher } from '../webhooks/document-fetcher.js';
import { callViews } from './call-views.js';
import { found, TwilioError } from './errors.js';
import { dateFilter, pageOf } from './listing.js';
import { placeCall, readTimeLimit } from './outbound-calls.js';
import { Twilio, type TwilioRequest } from './route.js';
import { notificationView, type View } from './views.js';

const STATUSES = [
  'queued',
  'ringing',
  'in-progress',
  'completed',
  'busy',
  'failed',
  'no-answer',
  'canceled',
] as const;
const LISTED = { direction: { not: null } };

@Controller()
export class TwilioCallsController {
  constructor(
    private readonly db: Database,
    private readonly transactions: TwimlTransactions,
    private readonly twiml: TwimlEngine,
    private readonly documents: DocumentFetcher,
    private readonly overload: Overload,
  ) {}

  @Twilio('POST', 'Calls', 201)
  async create(request: TwilioRequest): Promise<View> {
    this.overload.refuseNewWork();
    const { accountSid, fields } = request;
    const applicationSid = fields.text('ApplicationSid');
    const instructions = applicationSid ? undefined : await this.#instructions(request);
    const initial = applicationSid
      ? await this.#initialStateOf(accountSid, applicationSid)
      : instructions && {
          main:
            'webhook' in instructions
              ? newScript('main', [], newFetch(newId(), instructions.webhook))
              : newScript('main', instructions.document.verbs),
          fallback: fields.webhook('FallbackUrl', 'FallbackMethod'),
        };
    if (!initial) throw new TwilioError(21_205, 'One of Url, Twiml and ApplicationSid is needed.');
    const placed = await this.transactions.run(async (transaction) => {
      const call = await placeCall(transaction, request, initial);
      for (const warning of instructions && 'document' in instructions ? instructions.document.warnings : [])
        await raiseAlert(transaction.tx, call.sid, warning);
      return call;
    });
    return this.#view(placed);
  }

  @Twilio('GET', 'Calls')
  async list(request: TwilioRequest): Promise<View> {
    const { accountSid, fields } = request;
    const status = fields.choice('Status', STATUSES);
    const where = {
      accountSid,
      ...LISTED,
      to: fields.text('To', Infinity) || undefined,
      from: fields.text('From', Infinity) || undefined,
      parentSid: fields.text('ParentCallSid') || undefined,
      status: status === 'queued' ? { in: ['queued', 'initiated'] } : status,
      createdAt: dateFilter(fields, 'StartTime', 'exclusive'),
      endedAt: dateFilter(fields, 'EndTime', 'exclusive'),
    };
    const { rows, envelope } = await pageOf(request, ({ after, ...slice }) =>
      this.db.twimlCall.findMany({
        where: { ...where, AND: after },
        omit: { state: true, mediaSpec: true, cookies: true },
        ...slice,
      }),
    );
    return { calls: await callViews(this.db, accountSid, rows), ...envelope };
  }

  @Twilio('GET', 'Calls/:sid')
  async get(request: TwilioRequest): Promise<View> {
    return this.#view(await this.#find(request));
  }

  @Twilio('POST', 'Calls/:sid')
  async update(request: TwilioRequest): Promise<View> {
    const { sid, fields } = request;
    const call = await this.#find(request);
    const status = fields.choice('Status', ['canceled', 'completed']);
    const to = await this.#instructions(request);
    const [callback, fallback] = [
      readStatusCallback(fields),
      fields.webhook('FallbackUrl', 'FallbackMethod'),
    ];
    const { origin } = stateOf(call);
    if (to && !status && (call.endedAt || (!call.answeredAt && call.direction !== 'inbound')))
      throw new TwilioError(21_220, 'The call is not in progress, so it cannot be redirected.');
    if (to && (origin.is === 'device' || ringOf(origin)))
      throw new TwilioError(21_220, 'The call was not made by an application, so it cannot be redirected.');
    await this.transactions.run(async (transaction) => {
      await transaction.send(sid, {
        is: 'configure',
        change: { ...readTimeLimit(fields), ...(callback && { callback }), ...(fallback && { fallback }) },
      });
      if (status) await transaction.send(sid, { is: status === 'canceled' ? 'cancel' : 'hangup' });
      else if (to) await transaction.send(sid, { is: 'redirect', to });
    });
    await this.twiml.step(sid);
    return this.get(request);
  }

  @Twilio('DELETE', 'Calls/:sid')
  async delete(request: TwilioRequest): Promise<void> {
    const { sid, endedAt } = await this.#find(request);
    // A call that has ended may still have legs to hang up. `dueAt` is null once it has none.
    await this.twiml.step(sid);
    if (!endedAt || (await this.db.twimlCall.deleteMany({ where: { sid, dueAt: null } })).count === 0)
      throw new TwilioError(20_009, 'The call cannot be deleted until it has ended.', 409);
  }

  @Twilio('GET', ['Notifications', 'Calls/:parent/Notifications'])
  async alerts(request: TwilioRequest): Promise<View> {
    const { accountSid, parent, fields } = request;
    if (parent) await this.#find({ accountSid, sid: parent });
    const log = fields.choice('Log', ['0', '1']);
    const where = {
      accountSid,
      callSid: parent || undefined,
      warning: log && log === '1',
      createdAt: dateFilter(fields, 'MessageDate'),
    };
    const { rows, envelope } = await pageOf(request, ({ after, ...slice }) =>
      this.db.twilioNotification.findMany({ where: { ...where, AND: after }, ...slice }),
    );
    return { notifications: rows.map(notificationView), ...envelope };
  }

  @Twilio('GET', ['Notifications/:sid', 'Calls/:parent/Notifications/:sid'])
  async alert({ accountSid, sid, parent }: TwilioRequest): Promise<View> {
    return notificationView(
      found(
        await this.db.twilioNotification.findUnique({
          where: { sid, accountSid, callSid: parent || undefined },
        }),
        'notification',
      ),
    );
  }

  async #view(call: TwimlCall): Promise<View> {
    return (await callViews(this.db, call.accountSid, [call]))[0]!;
  }

  async #find({ accountSid, sid }: Pick<TwilioRequest, 'accountSid' | 'sid'>): Promise<TwimlCall> {
    return found(await this.db.twimlCall.findUnique({ where: { sid, accountSid, ...LISTED } }), 'call');
  }

  async #initialStateOf(accountSid: string, sid: string): Promise<ReturnType<typeof initialStateFor>> {
    const application = await this.db.application.findUnique({ where: { sid, accountSid } });
    const initial = application && initialStateFor(application, {});
    if (initial) return initial;
    throw new TwilioError(21_218, 'ApplicationSid must name an application that has a voice URL.');
  }

  async #instructions({ accountSid, fields }: TwilioRequest): Promise<Instructions | undefined> {
    const [webhook, twiml] = [fields.webhook('Url', 'Method'), fields.text('Twiml', LIMITS.twimlBytes)];
    if (webhook || !twiml) return webhook ? { webhook } : undefined;
    try {
      return { document: await this.documents.inline(accountSid, twiml) };
    } catch (error) {
      throw error instanceof TwimlError
        ? new TwilioError(error.code, `Twiml cannot be run. ${error.message}`)
        : error;
    }
  }
}
