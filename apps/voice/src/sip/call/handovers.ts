import { setTimeout as sleep } from 'node:timers/promises';
import { CarillonError, hasCode } from '@carillon/protocol';
import { type BodyOf, SIP, type SipSession } from '@carillon/protocol/internal';
import { MovedCall } from './moved-call.js';
import type { CallContext, SipCall } from './sip-call.js';

/** How long the peers have for each of the two requests, and the API for its answer. */
const WAIT_MS = { options: 4000, invite: 3000, api: 5000 };
/** After this, a draining node takes its calls back from a node that has not said how it went. */
const HANDOVER_MS = 20_000;
const RETRY_MS = 100;

type TakeOver = BodyOf<typeof SIP.takeOver>;

async function allWithin(ms: number, results: Promise<boolean>[]): Promise<boolean> {
  const each = results.map(async (result) => (await result) || Promise.reject(new Error('It was refused.')));
  const all = Promise.all(each).then(
    () => true,
    () => false,
  );
  return Promise.race([all, sleep(ms, false, { ref: false })]);
}

/**
 * Moves answered SIP calls from a draining node to another, at both ends. A root call's SIP calls move together or not at
 * all, and the draining node carries them until the API has assigned them to the other.
 */
export class Handovers {
  readonly #context: CallContext;
  /** The user agent's, by sid. */
  readonly #calls: Map<string, SipCall>;
  readonly #onTaken: (sid: string) => void;
  /** Each call is tried once, so that a peer that cannot follow is not disturbed again. */
  readonly #tried = new WeakSet<SipCall>();

  constructor(context: CallContext, calls: Map<string, SipCall>, onTaken: (sid: string) => void) {
    this.#context = context;
    this.#calls = calls;
    this.#onTaken = onTaken;
  }

  listen(): void {
    const { bus, incarnation, log } = this.#context;
    bus.serve(SIP.handOver, incarnation, ({ sids }) => ({ sessions: this.#handOver(sids) }));
    bus.subscribe(SIP.returnCalls, incarnation, ({ sids, invited }) => {
      log.warn({ sids }, 'SIP calls could not move, so this node waits for them to end');
      for (const sid of sids) this.#calls.get(sid)?.session?.takeBack(invited.includes(sid));
    });
    bus.subscribe(SIP.takeOver, incarnation, (request) => {
      this.#takeOver(request).catch((err: unknown) => log.debug({ err }, 'SIP calls are not ready to move'));
    });
  }

  #handOver(sids: string[]): SipSession[] {
    const ready = sids.flatMap((sid) => {
      const call = this.#calls.get(sid);
      return call?.session?.isSettled && !this.#tried.has(call) ? [{ call, session: call.session }] : [];
    });
    if (ready.length < sids.length)
      throw new CarillonError('conflict', 'A call is not answered, or has been tried.');
    return ready.map(({ call, session }) => {
      this.#tried.add(call);
      setTimeout(() => session.handedOver && session.takeBack(true), HANDOVER_MS).unref();
      return { attempt: call.attempt, ...session.handOver() };
    });
  }

  async #takeOver(request: TakeOver): Promise<void> {
    const { sids, from } = request;
    const { bus } = this.#context;
    if (sids.some((sid) => this.#calls.has(sid))) return;
    const { sessions } = await bus.request(SIP.handOver, from, { sids });
    const calls = sessions.map((session, index) => new MovedCall(this.#context, sids[index]!, session));
    for (const call of calls) this.#calls.set(call.sid, call);
    const moved =
      (await allWithin(
        WAIT_MS.options,
        calls.map((call) => call.reachesPeer()),
      )) &&
      (await allWithin(
        WAIT_MS.invite,
        calls.map((call) => call.invite()),
      )) &&
      (await this.#claim(request));
    if (moved) return sids.forEach(this.#onTaken);
    for (const call of calls) {
      call.abandon();
      this.#calls.delete(call.sid);
    }
    bus.publish(SIP.returnCalls, from, {
      sids,
      invited: calls.flatMap(({ sid, invited }) => (invited ? [sid] : [])),
    });
  }

  async #claim(request: TakeOver): Promise<boolean> {
    const { bus, incarnation: node } = this.#context;
    for (
      const deadline = performance.now() + WAIT_MS.api;
      performance.now() < deadline;
      await sleep(RETRY_MS)
    ) {
      try {
        return (await bus.request(SIP.tookOver, '', { ...request, node })).assigned;
      } catch (error) {
        if (!hasCode(error, 'unavailable', 'internal')) break;
      }
    }
    return false;
  }
}
