import type { Queries } from '../../platform/database/database.js';
import type { VoiceWebhook, Params } from '../twiml/verbs.js';
import type { CallInput } from '../interpreter/state.js';

/** RFC 2822 in UTC, as Twilio writes every time. */
export function twilioDate(time: number | Date): string {
  return new Date(time).toUTCString().replace('GMT', '+0000');
}

export function seconds(ms: number): string {
  return String(Math.max(0, Math.round(ms / 1000)));
}

/** One transaction on lines. Lines never write each other's rows: they post to each other, so they cannot deadlock. */
export class TwimlTransaction {
  readonly tx: Queries;
  readonly now: number;
  /** Of this deployment, for the URLs of recordings. */
  readonly publicUrl: string;
  /** What is to be woken once it has committed. */
  readonly aftermath = { lines: new Set<string>(), callbacks: false };

  constructor(tx: Queries, now: number, publicUrl: string) {
    this.tx = tx;
    this.now = now;
    this.publicUrl = publicUrl;
  }

  async post(to: string | string[], input: CallInput): Promise<void> {
    const sids = [to].flat();
    if (sids.length === 0) return;
    await post(this.tx, sids, input);
    for (const sid of sids) this.aftermath.lines.add(sid);
  }

  /** Queues a request whose reply steers nothing. */
  async callBack(
    about: { accountSid: string; lane: string; lineSid: string | null },
    { url, method }: VoiceWebhook,
    params: Params,
  ): Promise<void> {
    await this.tx.callback.createMany({ data: [{ ...about, url, method, params, dueAt: new Date(0) }] });
    this.aftermath.callbacks = true;
  }
}

export async function post(tx: Queries, sids: string[], input: CallInput): Promise<void> {
  await tx.$executeRaw`
    INSERT INTO line_inputs (line_sid, body) SELECT sid, ${JSON.stringify(input)}::json FROM lines WHERE sid = ANY(${sids})`;
}
