import { type Loop, redactUrl } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Callback } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Scheduler } from '../../platform/jobs/scheduler.js';
import { Runtime } from '../../platform/runtime.js';
import { raiseAlert } from '../store/alerts.js';
import { CODES, type VoiceWebhook, type Params } from '../twiml/verbs.js';
import { WebhookClient, WebhookError } from './webhook-client.js';

/** Only a request that reached nobody is made again, since applications written for Twilio expect no repeats. */
const BACK_OFF_SEC = [1, 5, 30, 120];
/** One whose replica died is due again after this. */
const LEASE_SEC = 20;
/** A slow application fills only its own account's. */
const SLOTS_PER_ACCOUNT = 32;

const anyDueCallback = sql({ text: `SELECT FROM callbacks WHERE due_at <= now()` });

/** Sends status callbacks. They are written with the change that they tell of, and sent in order. */
@Injectable()
export class Callbacks {
  readonly #inFlight = new Map<string, number>();
  readonly #claiming: Loop;

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly client: WebhookClient,
    scheduler: Scheduler,
  ) {
    this.#claiming = scheduler.whileAny(anyDueCallback, 500, 'sending status callbacks', () => this.#claim());
  }

  wake(): void {
    this.#claiming.wake();
  }

  async #claim(): Promise<void> {
    const busy = JSON.stringify(Object.fromEntries(this.#inFlight));
    const claims = await this.db.$queryRaw<Callback[]>`
      UPDATE callbacks SET attempts = attempts + 1, due_at = now() + make_interval(secs => ${LEASE_SEC})
      WHERE due_at <= now() AND id IN (
        SELECT id FROM (
          SELECT id, account_sid, row_number() OVER (PARTITION BY account_sid ORDER BY id) AS place
          FROM callbacks c
          WHERE due_at <= now() AND NOT EXISTS (SELECT 1 FROM callbacks WHERE lane = c.lane AND id < c.id)
        ) due
        WHERE place <= ${SLOTS_PER_ACCOUNT}::int - coalesce((${busy}::jsonb ->> account_sid)::int, 0))
      RETURNING id, account_sid AS "accountSid", lane, line_sid AS "lineSid", url, method, params, attempts`;
    for (const claim of claims) {
      this.#count(claim.accountSid, 1);
      void this.#send(claim)
        .catch((err: unknown) =>
          this.runtime.log.warn({ err, sid: claim.lane }, 'a status callback will be sent again'),
        )
        .finally(() => {
          this.#count(claim.accountSid, -1);
          this.wake();
        });
    }
  }

  async #send({ id, accountSid, lane, lineSid, url, method, params, attempts }: Callback): Promise<void> {
    try {
      const hook = { url, method } as VoiceWebhook;
      await this.client.request({
        accountSid,
        lineSid,
        hook,
        params: params as Params,
        token: `${lane}-${id}`,
      });
    } catch (error) {
      if (!(error instanceof WebhookError)) throw error;
      const waitSec = error.kind === 'ct' ? BACK_OFF_SEC[attempts - 1] : undefined;
      if (waitSec !== undefined) {
        await this.db
          .$executeRaw`UPDATE callbacks SET due_at = now() + make_interval(secs => ${waitSec}) WHERE id = ${id}`;
        return;
      }
      const alert = {
        code: CODES.callbackFailed,
        message: error.message,
        warning: true,
        url: redactUrl(url),
      };
      if (lineSid) await raiseAlert(this.db, lineSid, alert);
    }
    await this.db.callback.deleteMany({ where: { id } });
  }

  #count(accountSid: string, change: number): void {
    const count = (this.#inFlight.get(accountSid) ?? 0) + change;
    if (count > 0) this.#inFlight.set(accountSid, count);
    else this.#inFlight.delete(accountSid);
  }
}
