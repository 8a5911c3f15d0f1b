import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { Runtime } from '../../platform/runtime.js';

/** The peers that `CARILLON_FEDERATION_PEERS` lists, and the account that each may reach. */
@Injectable()
export class Peers {
  readonly localDomain: string;
  /** Where peers send their requests. */
  readonly endpoint: string;
  /** Account sids by domain. Undefined means the deployment's first account. */
  readonly #listed: Map<string, string | undefined>;
  readonly #accounts = new Map<string | undefined, string>();

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
  ) {
    this.localDomain = runtime.domain;
    this.endpoint = `${runtime.publicUrl}/federation`;
    this.#listed = new Map(
      runtime.settings.CARILLON_FEDERATION_PEERS.map(({ domain, accountSid }) => [domain, accountSid]),
    );
    // Our own domain is ignored, so that several deployments can share one list.
    this.#listed.delete(this.localDomain);
  }

  get enabled(): boolean {
    return this.#listed.size > 0;
  }

  /**
   * Whether `domain` is the home of direct calls with us. Both sides apply this rule, so two users who ring each other
   * at once meet in one call.
   */
  hostsDirectCalls(domain: string): boolean {
    return domain < this.localDomain;
  }

  async find(domain: string): Promise<Peer | undefined> {
    const accountSid = this.#listed.has(domain) ? await this.#account(this.#listed.get(domain)) : undefined;
    return accountSid === undefined ? undefined : { domain, accountSid };
  }

  async has(accountSid: string, domain: string): Promise<boolean> {
    return (await this.find(domain))?.accountSid === accountSid;
  }

  async anyFor(accountSid: string): Promise<boolean> {
    const named = new Set(this.#listed.values());
    return named.has(accountSid) || (named.has(undefined) && (await this.#account(undefined)) === accountSid);
  }

  async require(accountSid: string, domain: string): Promise<void> {
    if (await this.has(accountSid, domain)) return;
    throw new CarillonError(
      'unknown_peer',
      `This deployment does not federate with ${JSON.stringify(domain)}.`,
    );
  }

  async #account(named: string | undefined): Promise<string | undefined> {
    if (!this.#accounts.has(named)) {
      const account = await this.db.account.findFirst({ where: named ? { sid: named } : { first: true } });
      if (account) this.#accounts.set(named, account.sid);
      else
        this.runtime.log.warn(
          { account_sid: named },
          'CARILLON_FEDERATION_PEERS names an account that does not exist',
        );
    }
    return this.#accounts.get(named);
  }
}
