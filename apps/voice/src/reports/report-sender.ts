import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { hasCode } from '@carillon/protocol';
import { type MediaReport, VOICE } from '@carillon/protocol/internal';
import type { Bus, Logger } from '@carillon/service';
import { bytesOf } from '../dsp/frame.js';

const RETRY_MS = 250;
/** For each call or recording. It holds ten minutes of recording chunks. */
const MAX_QUEUED = 600;

/** Sends reports and recording chunks to the API, in order for each sid, and retries each for up to ten minutes. */
export class ReportSender {
  readonly #bus: Pick<Bus, 'request'>;
  readonly #log: Logger;
  readonly #queues = new Map<string, (() => Promise<unknown>)[]>();

  constructor(bus: Pick<Bus, 'request'>, log: Logger) {
    this.#bus = bus;
    this.#log = log;
  }

  get idle(): boolean {
    return this.#queues.size === 0;
  }

  report(sid: string, report: MediaReport): void {
    const body = { sid, id: randomUUID(), report };
    this.#send(sid, () => this.#bus.request(VOICE.report, '', body));
  }

  chunk(recordingSid: string, samples: Int16Array, last: boolean): void {
    const body = {
      recording_sid: recordingSid,
      id: randomUUID(),
      samples: bytesOf(samples).toString('base64'),
      last,
    };
    this.#send(recordingSid, () => this.#bus.request(VOICE.appendRecording, '', body));
  }

  #send(key: string, request: () => Promise<unknown>): void {
    const queue = this.#queues.get(key) ?? [];
    if (queue.length >= MAX_QUEUED)
      return this.#log.debug({ sid: key }, 'dropped a report: the queue for the API is full');
    this.#queues.set(key, queue);
    if (queue.push(request) === 1) void this.#flush(key, queue);
  }

  async #flush(key: string, queue: (() => Promise<unknown>)[]): Promise<void> {
    for (let failures = 0; queue[0];) {
      try {
        await queue[0]();
      } catch (err) {
        // An older API does not know a newer kind of report. Retrying it would hold up the reports behind it.
        const refused = hasCode(err, 'invalid_argument');
        if (refused) this.#log.warn({ err, sid: key }, 'dropped a report that the API cannot read');
        else if (++failures === 1)
          this.#log.warn({ err, sid: key }, 'the API did not accept a report; retrying');
        if (!refused && failures * RETRY_MS < MAX_QUEUED * 1000) {
          await sleep(RETRY_MS);
          continue;
        }
      }
      failures = 0;
      queue.shift();
    }
    this.#queues.delete(key);
  }
}
