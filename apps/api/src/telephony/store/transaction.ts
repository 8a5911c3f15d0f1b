import type { Prisma } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { json, sql } from '../../platform/database/sql.js';
import type { CallInput } from '../interpreter/inputs.js';
import type { Params, VoiceWebhook } from '../twiml/verbs.js';
import { writeInput } from '../interpreter/stored-json.js';

/** Selecting from `lines` passes over a call that has been deleted. */
const insertInputs = sql({
  params: { sids: 'text[]', body: json<Prisma.InputJsonObject>() },
  text: 'INSERT INTO line_inputs (line_sid, body) SELECT sid, $body FROM lines WHERE sid = ANY($sids)',
});

/** The caller must wake the calls after the commit, or they wait for the next sweep. */
export async function storeInput(tx: Queries, sids: string[], input: CallInput): Promise<void> {
  await insertInputs.run(tx, { sids, body: writeInput(input) });
}

/** A transaction on TwiML calls. One call never writes another's row. It sends an input, so the two cannot deadlock. */
export class TwimlTransaction {
  readonly tx: Queries;
  /** By the database's clock. */
  readonly now: number;
  readonly publicUrl: string;
  /** What has new work once this commits. */
  readonly toWake = { sids: new Set<string>(), callbacks: false };

  constructor(tx: Queries, now: number, publicUrl: string) {
    this.tx = tx;
    this.now = now;
    this.publicUrl = publicUrl;
  }

  async send(to: string | string[], input: CallInput): Promise<void> {
    const sids = [to].flat();
    if (sids.length === 0) return;
    await storeInput(this.tx, sids, input);
    for (const sid of sids) this.toWake.sids.add(sid);
  }

  /** Queues a webhook whose reply is ignored. Those with one `resourceSid` are sent in order. */
  async queueCallback(
    about: { accountSid: string; resourceSid: string; callSid: string | null },
    { url, method }: VoiceWebhook,
    params: Params,
  ): Promise<void> {
    await this.tx.callback.createMany({ data: [{ ...about, url, method, params, dueAt: new Date(0) }] });
    this.toWake.callbacks = true;
  }
}
