import { CarillonError, LIMITS } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';

/** Requests that run at once. More would only take turns at the same thread and connections, in no fair order. */
const AT_ONCE = { all: 16, account: 12, accountAmongOthers: 4, client: 2 };
/** A request that has run this long is waiting for something slow, and gives up its place. */
const LEASE_MS = 100;

const SMALL_BYTES = 16 * 1024;

interface Party<Waiting> {
  running: number;
  waiting: Waiting;
}
type Client = Party<(() => void)[]>;
type Account = Party<Map<string, Client>> & { requests: number; bytes: number };

/** Lets requests in by turns: among accounts, and within one among its clients. So a flood waits only behind itself. */
@Injectable()
export class FairQueue {
  /** Whoever has just had a turn goes to the end. */
  readonly #accounts = new Map<string, Account>();
  #running = 0;

  /** Resolves when the request may run, with what to call once it is over. */
  acquire(accountKey: string, clientKey: string, bytes: number): Promise<() => void> {
    const account = this.#accounts.get(accountKey) ?? {
      running: 0,
      waiting: new Map<string, Client>(),
      requests: 0,
      bytes: 0,
    };
    const client = account.waiting.get(clientKey) ?? { running: 0, waiting: [] };
    const full = account.requests >= LIMITS.requestsWaiting || account.bytes + bytes > LIMITS.bytesWaiting;
    // A client that has nothing else waiting is not turned away for what the others have sent.
    if (
      client.waiting.length >= LIMITS.requestsWaitingOfOneClient ||
      (full && (client.waiting.length > 0 || bytes > SMALL_BYTES))
    )
      throw new CarillonError('rate_limited', 'Too many requests are waiting. Try again in a moment.');
    account.requests++;
    account.bytes += bytes;
    this.#accounts.set(accountKey, account);
    account.waiting.set(clientKey, client);

    const { promise, resolve } = Promise.withResolvers<() => void>();
    client.waiting.push(() => {
      let left = false;
      const count = (change: number): void => {
        this.#running += change;
        account.running += change;
        client.running += change;
      };
      const leave = (): void => {
        if (left) return;
        left = true;
        clearTimeout(lease);
        count(-1);
        if (client.running + client.waiting.length === 0) account.waiting.delete(clientKey);
        if (account.waiting.size === 0) this.#accounts.delete(accountKey);
        this.#admit();
      };
      const lease = setTimeout(leave, LEASE_MS);
      count(1);
      account.requests--;
      account.bytes -= bytes;
      resolve(leave);
    });
    this.#admit();
    return promise;
  }

  /** Requests whose account is not known yet may well be this one's, so they do not count as another's. */
  #shareOf(accountKey: string): number {
    const unknown = accountKey !== '' && this.#accounts.has('') ? 1 : 0;
    return this.#accounts.size - unknown > 1 ? AT_ONCE.accountAmongOthers : AT_ONCE.account;
  }

  #admit(): void {
    for (const [accountKey, account] of this.#accounts) {
      if (this.#running >= AT_ONCE.all) return;
      if (account.running >= this.#shareOf(accountKey) || account.requests === 0) continue;
      const next = account.waiting
        .entries()
        .find(([, { running, waiting }]) => running < AT_ONCE.client && waiting.length > 0);
      if (!next) continue;
      toBack(account.waiting, ...next);
      toBack(this.#accounts, accountKey, account);
      next[1].waiting.shift()?.();
    }
  }
}

function toBack<Value>(map: Map<string, Value>, key: string, value: Value): void {
  map.delete(key);
  map.set(key, value);
}
