import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { type MediaReport, VOICE } from '@carillon/protocol/internal';
import type { Bus, Logger } from '@carillon/service';
import { bytesOf } from '../signal/frame.js';

const RETRY_MS = 250;
/** For one line or recording. It is ten minutes of sound. */
const MOST_WAITING = 600;

/** Brings reports and recorded sound to the API: in order, and again until a replica has stored them. */
export class Courier {
  readonly #bus: Bus;
  readonly #log: Logger;
  readonly #lanes = new Map<string, (() => Promise<unknown>)[]>();

  constructor(bus: Bus, log: Logger) {
    this.#bus = bus;
    this.#log = log;
  }

  get idle(): boolean {
    return this.#lanes.size === 0;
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
    const lane = this.#lanes.get(key) ?? [];
    if (lane.length >= MOST_WAITING)
      return this.#log.debug({ sid: key }, 'the API has been away for too long');
    this.#lanes.set(key, lane);
    if (lane.push(request) === 1) void this.#empty(key, lane);
  }

  async #empty(key: string, lane: (() => Promise<unknown>)[]): Promise<void> {
    for (let failures = 0; lane[0];) {
      try {
        await lane[0]();
      } catch (err) {
        if (++failures === 1)
          this.#log.warn({ err, sid: key }, 'the API did not take a report; it keeps trying');
        if (failures * RETRY_MS < MOST_WAITING * 1000) {
          await sleep(RETRY_MS);
          continue;
        }
      }
      failures = 0;
      lane.shift();
    }
    this.#lanes.delete(key);
  }
}
