import { CarillonError, hasCode } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Runtime } from '../../platform/runtime.js';
import { Discovery } from './discovery.js';
import { PeerRateLimits } from './peer-rate-limits.js';
import { Peers } from './peers.js';
import { MAX_CLOCK_SKEW_MS, unauthenticated, verify } from './signatures.js';

/** Accepts a request only if a listed peer signed it for this deployment, and its nonce is new. */
@Injectable()
export class PeerAuthenticator {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly peers: Peers,
    private readonly discovery: Discovery,
    private readonly rateLimits: PeerRateLimits,
    jobs: Jobs,
  ) {
    jobs.every(60_000, 'deleting old nonces', () =>
      db.nonce.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - 3 * MAX_CLOCK_SKEW_MS) } } }),
    );
  }

  async authenticate({ headers, originalUrl, body }: Request): Promise<Peer> {
    const domain = headers['carillon-origin'];
    if (typeof domain !== 'string' || !headers['signature'])
      throw unauthenticated('A request needs Carillon-Origin and a signature.');
    const peer = await this.peers.find(domain);
    if (!peer)
      throw new CarillonError('peer_refused', 'Its operator has not listed your deployment as a peer.');
    if (headers['carillon-destination'] !== this.peers.localDomain)
      throw unauthenticated(`Carillon-Destination must be ${this.peers.localDomain}.`);

    const message = {
      url: this.runtime.publicUrl + originalUrl,
      headers: headers as Record<string, string>,
      body: typeof body === 'string' ? body : '',
    };
    const nonce = await verify(message, (id) => this.discovery.key(domain, id)).catch((error: unknown) => {
      throw hasCode(error, 'peer_unreachable', 'peer_refused')
        ? unauthenticated(`The origin's keys cannot be fetched: ${error.message}`)
        : error;
    });
    const { count } = await this.db.nonce.createMany({ data: [{ domain, nonce }], skipDuplicates: true });
    if (count === 0) throw unauthenticated('The request is a replay.');
    // Counted after authentication, so that nobody else can use up a peer's limit.
    await this.rateLimits.consume('requests', domain);
    return peer;
  }
}
