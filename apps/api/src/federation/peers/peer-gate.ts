import { CarillonError, hasCode } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import type { Peer } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Runtime } from '../../platform/runtime.js';
import { Discovery } from './discovery.js';
import { PeerRates } from './peer-rates.js';
import { Peers } from './peers.js';
import { TOLERANCE_MS, unsigned, verify } from './signatures.js';

/** Lets in the requests that a listed peer has signed for this deployment, once each. */
@Injectable()
export class PeerGate {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly peers: Peers,
    private readonly discovery: Discovery,
    private readonly rates: PeerRates,
    jobs: Jobs,
  ) {
    jobs.every(60_000, 'forgetting old nonces', () =>
      db.nonce.deleteMany({ where: { createdAt: { lt: new Date(Date.now() - 3 * TOLERANCE_MS) } } }),
    );
  }

  async admit({ headers, originalUrl, body }: Request): Promise<Peer> {
    const domain = headers['carillon-origin'];
    if (typeof domain !== 'string' || !headers['signature'])
      throw unsigned('A request needs Carillon-Origin and a signature.');
    const peer = await this.peers.find(domain);
    if (!peer)
      throw new CarillonError('peer_refused', 'Its operator has not listed your deployment as a peer.');
    if (headers['carillon-destination'] !== this.peers.self)
      throw unsigned(`Carillon-Destination must be ${this.peers.self}.`);

    const message = {
      url: this.runtime.publicUrl + originalUrl,
      headers: headers as Record<string, string>,
      body: typeof body === 'string' ? body : '',
    };
    const nonce = await verify(message, (id) => this.discovery.key(domain, id)).catch((error: unknown) => {
      throw hasCode(error, 'peer_unreachable', 'peer_refused')
        ? unsigned(`The origin's keys cannot be fetched: ${error.message}`)
        : error;
    });
    const { count } = await this.db.nonce.createMany({ data: [{ domain, nonce }], skipDuplicates: true });
    if (count === 0) throw unsigned('The request is a replay.');
    // Counted only now, so that nobody else can use up a peer's share.
    await this.rates.spend('requests', domain);
    return peer;
  }
}
