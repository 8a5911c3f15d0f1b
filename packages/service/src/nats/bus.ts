import { setTimeout as sleep } from 'node:timers/promises';
import { CarillonError, type ErrorBody, ERRORS } from '@carillon/protocol';
import { type BodyOf, type Method, parseInput, type ReplyOf, type Topic } from '@carillon/protocol/internal';
import { type Msg, type NatsConnection, RequestError } from '@nats-io/transport-node';
import { describeError, type Describer } from '../process/describe-error.js';
import type { Logger } from '../process/logger.js';

const DEFAULT_TIMEOUT_MS = 3000;
const FLUSH_MS = 500;

type Envelope = { result: unknown } | { error: ErrorBody };

export type Unsubscribe = () => void;

/** Whether a request failed because no server takes its subject, as where all are of an earlier release. */
export function hasNoResponders(error: unknown): boolean {
  const { cause } = error as Error;
  return cause instanceof RequestError && cause.isNoResponders();
}

/** Typed broadcasts and requests over core NATS. */
export class Bus {
  readonly nc: NatsConnection;
  readonly #log: Logger;
  readonly #describe: Describer;
  readonly #onReconnect = new Set<() => void>();
  #connected = true;

  constructor(nc: NatsConnection, log: Logger, describe: Describer = describeError) {
    this.nc = nc;
    this.#log = log;
    this.#describe = describe;
    void this.#watch();
  }

  get connected(): boolean {
    return this.#connected && !this.nc.isClosed();
  }

  onReconnect(listener: () => void): void {
    this.#onReconnect.add(listener);
  }

  /** At most once: while NATS is disconnected, the message is dropped. */
  publish<T extends Topic>(topic: T, to: string, body: BodyOf<T>): void {
    if (this.connected) this.nc.publish(topic.subject(to), JSON.stringify(body));
  }

  subscribe<T extends Topic>(topic: T, to: string, handle: (body: BodyOf<T>) => void): Unsubscribe {
    return this.#listen(topic.subject(to), undefined, (message) => {
      try {
        handle(topic.body.parse(message.json()) as BodyOf<T>);
      } catch (err) {
        this.#log.warn({ err, subject: message.subject }, 'a broadcast could not be handled');
      }
    });
  }

  /** Throws the other side's `CarillonError`, or `unavailable` where nobody answers in time. */
  async request<M extends Method>(
    method: M,
    to: string,
    body: BodyOf<M>,
    timeoutMs: number = DEFAULT_TIMEOUT_MS,
  ): Promise<ReplyOf<M>> {
    if (!this.connected) throw new CarillonError('unavailable', 'NATS is not connected.');
    let reply: Msg;
    try {
      reply = await this.nc.request(method.subject(to), JSON.stringify(body), { timeout: timeoutMs });
    } catch (cause) {
      throw new CarillonError('unavailable', 'A server did not answer.', { cause });
    }
    const envelope = reply.json<Envelope>();
    if ('error' in envelope) {
      const { code, message } = envelope.error;
      // A newer server may answer with a code for which this one has no HTTP status.
      throw new CarillonError(Object.hasOwn(ERRORS, code) ? code : 'internal', message);
    }
    return method.reply.parse(envelope.result) as ReplyOf<M>;
  }

  /** Sends a request to every subscriber, and returns the readable replies that arrive within `waitMs`. */
  async gather<M extends Method>(method: M, body: BodyOf<M>, waitMs: number): Promise<ReplyOf<M>[]> {
    const replies: ReplyOf<M>[] = [];
    const inbox = `_INBOX.${crypto.randomUUID()}`;
    const unsubscribe = this.#listen(inbox, undefined, (message) => {
      // NATS sends an empty message when the subject has no subscriber.
      if (message.data.length === 0) return;
      try {
        const envelope = message.json<Envelope>();
        if ('result' in envelope) replies.push(method.reply.parse(envelope.result) as ReplyOf<M>);
      } catch (err) {
        this.#log.warn({ err, subject: method.subject('') }, 'a reply could not be read');
      }
    });
    this.nc.publish(method.subject(''), JSON.stringify(body), { reply: inbox });
    // The wait starts once NATS has the request, and ends once its replies are read, however busy this process is.
    await this.#flush();
    await sleep(waitMs);
    await this.#flush();
    unsubscribe();
    return replies;
  }

  /** `queue` is a NATS queue group: each request goes to one of its servers. */
  serve<M extends Method>(
    method: M,
    to: string,
    handle: (body: BodyOf<M>) => ReplyOf<M> | Promise<ReplyOf<M>>,
    queue?: string,
  ): Unsubscribe {
    const answer = async (message: Msg): Promise<void> => {
      let envelope: Envelope;
      let body: BodyOf<M> | undefined;
      try {
        body = parseInput(method.body, message.json()) as BodyOf<M>;
        envelope = { result: await handle(body) };
      } catch (error) {
        const { call_id } = (body ?? {}) as { call_id?: string };
        envelope = { error: this.#describe(error, this.#log, { subject: message.subject, call_id }) };
      }
      if (this.connected) message.respond(JSON.stringify(envelope));
    };
    return this.#listen(method.subject(to), queue, (message) => {
      answer(message).catch((err: unknown) => this.#log.error({ err }, 'a reply could not be sent'));
    });
  }

  /** Flushes first, for at most half a second, unless NATS is disconnected. */
  async close(): Promise<void> {
    await this.#flush();
    await this.nc.close();
  }

  /** Waits for a round trip to NATS, unless it is disconnected or slow. */
  async #flush(): Promise<void> {
    if (!this.connected) return;
    const flushed = this.nc.flush().catch((err: unknown) => this.#log.debug({ err }, 'a flush failed'));
    await Promise.race([flushed, sleep(FLUSH_MS, undefined, { ref: false })]);
  }

  #listen(subject: string, queue: string | undefined, handle: (message: Msg) => void): Unsubscribe {
    const subscription = this.nc.subscribe(subject, {
      ...(queue ? { queue } : {}),
      callback: (err, message) => {
        if (err) this.#log.error({ err, subject }, 'NATS refused a subscription');
        else handle(message);
      },
    });
    return () => subscription.unsubscribe();
  }

  async #watch(): Promise<void> {
    for await (const status of this.nc.status()) {
      if (status.type === 'disconnect') {
        this.#connected = false;
        this.#log.warn('lost NATS; reconnecting');
      } else if (status.type === 'reconnect') {
        this.#connected = true;
        this.#log.info({ server: status.server }, 'NATS is back');
        for (const listener of this.#onReconnect) listener();
      } else if (status.type === 'error') {
        this.#log.warn({ err: status.error }, 'NATS reported an error');
      }
    }
  }
}
