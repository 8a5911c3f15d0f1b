import { Controller } from '@nestjs/common';
import type { CallQueue, QueueMember } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { newSid } from '../../platform/ids.js';
import { DEFAULT_QUEUE_SIZE, positionOf, queueStatsOf } from '../queues/queues.js';
import { TwimlTransactions } from '../store/transactions.js';
import { MAX_QUEUE_SIZE } from '../twiml/read-options.js';
import { checkCount, found, TwilioError } from './errors.js';
import { pageOf } from './listing.js';
import { Twilio, type TwilioRequest } from './route.js';
import { queueMemberView, queueView, type View } from './views.js';

const MEMBERS = 'Queues/:parent/Members';

/** Keeps a call from joining between the check that the queue is empty and its deletion. */
const lockQueueForDelete = sql({
  params: { sid: 'text' },
  text: 'SELECT FROM queues WHERE sid = $sid FOR UPDATE',
});

function nameTaken(error: unknown): never {
  throw (error as { code?: string }).code === 'P2002'
    ? new TwilioError(22_003, 'Another queue has that FriendlyName.')
    : error;
}

@Controller()
export class QueuesController {
  constructor(
    private readonly db: Database,
    private readonly transactions: TwimlTransactions,
  ) {}

  @Twilio('POST', 'Queues', 201)
  async create({ accountSid, fields }: TwilioRequest): Promise<View> {
    const name = fields.text('FriendlyName') || fields.refuse('FriendlyName', 'is missing');
    checkCount(await this.db.callQueue.count({ where: { accountSid } }), 'queues');
    const data = {
      sid: newSid('QU'),
      accountSid,
      name,
      maxSize: fields.count('MaxSize', 1, MAX_QUEUE_SIZE) ?? DEFAULT_QUEUE_SIZE,
    };
    return queueView(await this.db.callQueue.create({ data }).catch(nameTaken));
  }

  @Twilio('GET', 'Queues')
  async list(request: TwilioRequest): Promise<View> {
    const { accountSid } = request;
    const { rows, envelope } = await pageOf(request, ({ after, ...slice }) =>
      this.db.callQueue.findMany({ where: { accountSid, AND: after }, ...slice }),
    );
    const stats = await queueStatsOf(
      this.db,
      rows.map(({ sid }) => sid),
    );
    return { queues: rows.map((queue) => queueView(queue, stats.get(queue.sid))), ...envelope };
  }

  @Twilio('GET', 'Queues/:sid')
  async get({ accountSid, sid }: TwilioRequest): Promise<View> {
    return queueView(await this.#find(accountSid, sid), (await queueStatsOf(this.db, [sid])).get(sid));
  }

  @Twilio('POST', 'Queues/:sid')
  async update(request: TwilioRequest): Promise<View> {
    const { accountSid, sid, fields } = request;
    const data = {
      name: fields.text('FriendlyName') || undefined,
      maxSize: fields.count('MaxSize', 1, MAX_QUEUE_SIZE),
    };
    await this.db.callQueue.updateMany({ where: { sid, accountSid }, data }).catch(nameTaken);
    return this.get(request);
  }

  @Twilio('DELETE', 'Queues/:sid')
  async delete({ accountSid, sid }: TwilioRequest): Promise<void> {
    await this.#find(accountSid, sid);
    await this.db.$transaction(async (tx) => {
      await lockQueueForDelete.run(tx, { sid });
      if ((await tx.queueMember.count({ where: { queueSid: sid } })) > 0)
        throw new TwilioError(20_009, 'The queue cannot be deleted until it is empty.', 409);
      await tx.callQueue.deleteMany({ where: { sid } });
    });
  }

  @Twilio('GET', MEMBERS)
  async members(request: TwilioRequest): Promise<View> {
    const { accountSid, parent } = request;
    const { sid: queueSid } = await this.#find(accountSid, parent);
    const { rows, envelope } = await pageOf(
      request,
      ({ after, ...slice }) => this.db.queueMember.findMany({ where: { queueSid, AND: after }, ...slice }),
      'asc',
    );
    const first = rows[0] ? await positionOf(this.db, rows[0].sid) : 0;
    return {
      queue_members: rows.map((member, index) => queueMemberView(accountSid, member, first + index)),
      ...envelope,
    };
  }

  @Twilio('GET', `${MEMBERS}/:sid`)
  async member(request: TwilioRequest): Promise<View> {
    const member = await this.#member(request);
    return queueMemberView(request.accountSid, member, await positionOf(this.db, member.sid));
  }

  @Twilio('POST', `${MEMBERS}/:sid`)
  async dequeue(request: TwilioRequest): Promise<View> {
    const { accountSid, fields } = request;
    const webhook = fields.webhook('Url', 'Method') ?? fields.refuse('Url', 'is missing');
    // If two requests race for `Front`, the loser retries and gets the next caller.
    for (;;) {
      const member = await this.#member(request);
      const position = await positionOf(this.db, member.sid);
      const taken = await this.transactions.run(async (transaction) => {
        const { count } = await transaction.tx.queueMember.deleteMany({
          where: { sid: member.sid, queueSid: member.queueSid },
        });
        if (count > 0) await transaction.send(member.sid, { is: 'redirect', to: { webhook } });
        return count > 0;
      });
      if (taken) return queueMemberView(accountSid, member, position);
    }
  }

  async #find(accountSid: string, sid: string): Promise<CallQueue> {
    return found(await this.db.callQueue.findUnique({ where: { sid, accountSid } }), 'queue');
  }

  async #member({ accountSid, parent, sid }: TwilioRequest): Promise<QueueMember> {
    const where = {
      queue: { sid: parent, accountSid },
      sid: sid.toLowerCase() === 'front' ? undefined : sid,
    };
    return found(
      await this.db.queueMember.findFirst({ where, orderBy: [{ createdAt: 'asc' }, { sid: 'asc' }] }),
      'member of a queue',
    );
  }
}
