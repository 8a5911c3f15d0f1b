import { hash } from 'node:crypto';
import { CarillonError } from '@carillon/protocol';
import { Inject, Injectable } from '@nestjs/common';
import pg from 'pg';
import { RateLimiterPostgres, RateLimiterRes } from 'rate-limiter-flexible';
import { Database } from '../database/database.js';
import { Jobs } from '../jobs/jobs.js';

/** A whole office can share one address, so the limits for an address allow for many people. */
const RATES = {
  signInsFromAddress: { points: 300, duration: 600, what: 'sign-in attempts from this address' },
  signInsAsUser: { points: 100, duration: 3600, what: 'sign-in attempts for this user' },
  signInsAsUserFromAddress: { points: 10, duration: 600, what: 'sign-in attempts for this user' },
  passwordChecks: { points: 10, duration: 600, what: 'attempts with your password' },
  pictures: { points: 30, duration: 600, what: 'new pictures' },
  signUps: { points: 100, duration: 3600, what: 'sign-ups from this address' },
  meetings: { points: 300, duration: 600, what: 'new meetings from this address' },
  guests: { points: 20_000, duration: 600, what: 'guests from this address' },
  sipGuessesFromAddress: { points: 200, duration: 600, what: 'wrong SIP logins from this address' },
  sipGuessesAsUserFromAddress: { points: 20, duration: 600, what: 'wrong SIP logins for this username' },
};

export type RateName = keyof typeof RATES;

/** Counted in the database, so that more replicas do not mean more guesses. */
@Injectable()
export class RateLimits {
  readonly #limiters = new Map<RateName, RateLimiterPostgres>();

  constructor(
    @Inject(pg.Pool) private readonly pool: pg.Pool,
    db: Database,
    jobs: Jobs,
  ) {
    jobs.every(60_000, 'deleting old rate counts', () =>
      db.rateLimit.deleteMany({ where: { expire: { lt: Date.now() } } }),
    );
  }

  async consume(rate: RateName, key: string): Promise<void> {
    try {
      await this.#limiter(rate).consume(hash('sha256', key));
    } catch (refusal) {
      if (!(refusal instanceof RateLimiterRes)) throw refusal;
      const minutes = Math.ceil(refusal.msBeforeNext / 60_000);
      throw new CarillonError('rate_limited', `Too many ${RATES[rate].what}. Try again in ${minutes} min.`);
    }
  }

  /** Checks without counting, for a limit that counts only failures. */
  async isExhausted(rate: RateName, key: string): Promise<boolean> {
    return (await this.#limiter(rate).get(hash('sha256', key)))?.remainingPoints === 0;
  }

  async reset(rate: RateName, key: string): Promise<void> {
    await this.#limiter(rate).delete(hash('sha256', key));
  }

  #limiter(rate: RateName): RateLimiterPostgres {
    const { points, duration } = RATES[rate];
    const limiter =
      this.#limiters.get(rate) ??
      new RateLimiterPostgres({
        storeClient: this.pool,
        storeType: 'pool',
        tableName: 'rate_limits',
        tableCreated: true,
        clearExpiredByTimeout: false,
        keyPrefix: rate,
        points,
        duration,
      });
    this.#limiters.set(rate, limiter);
    return limiter;
  }
}
