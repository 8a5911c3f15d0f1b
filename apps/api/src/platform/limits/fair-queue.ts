import { CarillonError, LIMITS } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';

/** Requests that run at once. More would only compete for one thread and the pool's connections, in no fair order. */
const CONCURRENCY = { all: 16, account: 12, accountAmongOthers: 4, client: 2, crowd: 8 };
/** A request that has run this long is waiting for something slow, so its slot is freed. */
const LEASE_MS = 100;

const SMALL_BYTES = 16 * 1024;

interface Lane<Waiting> {
  running: number;
  waiting: Waiting;
}
type Client = Lane<(() => void)[]> & { slots: number };
type Account = Lane<Map<string, Client>> & { requests: number; bytes: number };

/**
 * Admits requests round-robin: among accounts, and within an account among its clients. So a flood delays only itself.
 */
@Injectable()
export class FairQueue {
  /** In round-robin order: the account that was admitted last is at the end. */
  readonly #accounts = new Map<string, Account>();
  #running = 0;

  /**
   * Resolves when the request may run, with a function that frees its slot. An empty `accountKey` means
   * unauthenticated. A `crowd` is many users who share one turn, and is bounded only by its account's limits.
   */
  acquire(accountKey: string, clientKey: string, bytes: number, crowd = false): Promise<() => void> {
    const account = this.#accounts.get(accountKey) ?? {
      running: 0,
      waiting: new Map<string, Client>(),
      requests: 0,
      bytes: 0,
    };
    const client = account.waiting.get(clientKey) ?? {
      running: 0,
      waiting: [],
      slots: crowd ? CONCURRENCY.crowd : CONCURRENCY.client,
    };
    const full = account.requests >= LIMITS.requestsWaiting || account.bytes + bytes > LIMITS.bytesWaiting;
    // When the account's queue is full, a small request from a client with nothing waiting is still accepted.
    if (
      (!crowd && client.waiting.length >= LIMITS.requestsWaitingOfOneClient) ||
      (full && (client.waiting.length > 0 || bytes > SMALL_BYTES))
    )
      throw new CarillonError('rate_limited', 'Too many requests are waiting. Try again in a moment.');
    account.requests++;
    account.bytes += bytes;
    this.#accounts.set(accountKey, account);
    account.waiting.set(clientKey, client);

    const { promise, resolve } = Promise.withResolvers<() => void>();
    client.waiting.push(() => {
      let released = false;
      const count = (change: number): void => {
        this.#running += change;
        account.running += change;
        client.running += change;
      };
      const release = (): void => {
        if (released) return;
        released = true;
        clearTimeout(lease);
        count(-1);
        if (client.running + client.waiting.length === 0) account.waiting.delete(clientKey);
        if (account.waiting.size === 0) this.#accounts.delete(accountKey);
        this.#admit();
      };
      const lease = setTimeout(release, LEASE_MS);
      count(1);
      account.requests--;
      account.bytes -= bytes;
      resolve(release);
    });
    this.#admit();
    return promise;
  }

  /** Unauthenticated requests may belong to this same account, so they do not reduce its share. */
  #shareOf(accountKey: string): number {
    const unknown = accountKey !== '' && this.#accounts.has('') ? 1 : 0;
    return this.#accounts.size - unknown > 1 ? CONCURRENCY.accountAmongOthers : CONCURRENCY.account;
  }

  #admit(): void {
    for (const [accountKey, account] of this.#accounts) {
      if (this.#running >= CONCURRENCY.all) return;
      if (account.running >= this.#shareOf(accountKey) || account.requests === 0) continue;
      const next = account.waiting
        .entries()
        .find(([, { running, waiting, slots }]) => running < slots && waiting.length > 0);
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
