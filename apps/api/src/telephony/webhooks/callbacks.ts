import { redactUrl } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { json } from '../../platform/database/sql.js';
import { retryDelaySec } from '../../platform/queue/back-off.js';
import { type ItemOf, queueTable } from '../../platform/queue/queue-table.js';
import { type LeaseOf, type QueueWorker, QueueWorkers } from '../../platform/queue/queue-workers.js';
import { raiseAlert } from '../store/alerts.js';
import { CODES, type Params, type VoiceWebhook } from '../twiml/verbs.js';
import { WebhookClient, WebhookError } from './webhook-client.js';

/** Only a request that could not connect is retried, because applications written for Twilio expect no duplicates. */
const BACK_OFF = { delaysSec: [1, 5, 30, 120], jitter: false };

const callbacks = queueTable({
  table: 'callbacks',
  primaryKey: { id: 'int8' },
  dueAt: 'due_at',
  attempts: 'attempts',
  lease: { seconds: 20 },
  // The column `lane` holds the sid of the resource that the callback is about. The queue's lane is the account.
  order: (row) => ({ key: `${row}.lane`, position: `${row}.id` }),
  lane: { column: 'account_sid', slots: 32 },
  // No index starts with the account, so each lane costs a scan. Only accounts with a callback to claim are listed.
  scan: {
    lanes: `
      SELECT DISTINCT account_sid FROM (SELECT DISTINCT ON (lane) account_sid, due_at FROM callbacks ORDER BY lane, id) heads
      WHERE due_at <= now()`,
  },
  priority: 'id',
  item: {
    columns: {
      id: 'int8',
      accountSid: 'text',
      resourceSid: 'text',
      callSid: 'text?',
      url: 'text',
      method: 'text',
      params: json<Params>(),
      attempts: 'int4',
    },
    select: `id, account_sid AS "accountSid", lane AS "resourceSid", line_sid AS "callSid", url, method, params, attempts`,
  },
});

/** Sends status callbacks, in order for each resource. They are written in the transaction of the change that they report. */
@Injectable()
export class Callbacks {
  readonly #worker: QueueWorker;

  constructor(
    private readonly db: Database,
    private readonly client: WebhookClient,
    workers: QueueWorkers,
  ) {
    this.#worker = workers.start(callbacks, {
      name: 'sending status callbacks',
      pollMs: 500,
      handle: (callback, lease) => this.#send(callback, lease),
      logFields: ({ resourceSid }) => ({ sid: resourceSid }),
    });
  }

  wake(): void {
    this.#worker.wake();
  }

  async #send(callback: ItemOf<typeof callbacks>, lease: LeaseOf<typeof callbacks>): Promise<void> {
    const { id, accountSid, resourceSid, callSid, url, method, params, attempts } = callback;
    try {
      const webhook = { url, method } as VoiceWebhook;
      await this.client.request({ accountSid, callSid, webhook, params, token: `${resourceSid}-${id}` });
    } catch (error) {
      if (!(error instanceof WebhookError)) throw error;
      const dueInSec = error.kind === 'ct' ? retryDelaySec(BACK_OFF, attempts) : null;
      if (dueInSec !== null) {
        await lease.release({ dueInSec });
        return;
      }
      const alert = {
        code: CODES.callbackFailed,
        message: error.message,
        warning: true,
        url: redactUrl(url),
      };
      if (callSid) await raiseAlert(this.db, callSid, alert);
    }
    await lease.remove();
  }
}
