import { CarillonError } from '@carillon/protocol';
import {
  parseInput,
  PEER_METHODS,
  type PeerBody,
  type PeerMethod,
  type PeerReply,
} from '@carillon/protocol/internal';
import { Outbound } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Peer } from '../../platform/auth/login.js';
import { metrics } from '../../platform/metrics.js';
import { parseJsonObject } from '../../platform/remote-text.js';
import { Runtime } from '../../platform/runtime.js';
import { Discovery, VERSION } from './discovery.js';
import { errorFromPeer, peerUnreachable } from './errors.js';
import { Peers } from './peers.js';
import { sign } from './signatures.js';
import { SigningKeys } from './signing-keys.js';

/** Includes discovery, so that a caller learns of an unreachable peer within five seconds. */
export const PEER_DEADLINE_MS = 4000;
const MAX_REPLY_BYTES = 4 * 1024 * 1024;

@Injectable()
export class PeerClient {
  /** Peers whose last request failed, so that an outage is logged once. */
  readonly #failing = new Set<string>();

  constructor(
    private readonly runtime: Runtime,
    private readonly peers: Peers,
    private readonly discovery: Discovery,
    private readonly keys: SigningKeys,
    private readonly outbound: Outbound,
  ) {}

  async request<Name extends PeerMethod>(
    { accountSid, domain }: Peer,
    method: Name,
    body: PeerBody<Name>,
  ): Promise<PeerReply<Name>> {
    await this.peers.require(accountSid, domain);
    try {
      const reply = await this.#post(domain, method, JSON.stringify(body));
      metrics.peerRequests.inc({ peer: domain, outcome: 'ok' });
      if (this.#failing.delete(domain)) this.runtime.log.info({ peer: domain }, 'a peer answers again');
      return reply as PeerReply<Name>;
    } catch (error) {
      if (error instanceof CarillonError) this.#recordFailure(domain, error as CarillonError);
      throw error;
    }
  }

  #recordFailure(domain: string, { code, message }: CarillonError): void {
    metrics.peerRequests.inc({ peer: domain, outcome: code });
    if ((code !== 'peer_unreachable' && code !== 'peer_refused') || this.#failing.has(domain)) return;
    this.#failing.add(domain);
    this.runtime.log.warn({ peer: domain }, message);
  }

  async #post(domain: string, method: PeerMethod, body: string): Promise<unknown> {
    const deadline = performance.now() + PEER_DEADLINE_MS;
    const url = `${(await this.discovery.describe(domain)).endpoint}/v${VERSION}/${method}`;
    const headers = await sign(
      { url, body },
      { from: this.peers.localDomain, to: domain },
      await this.keys.current(),
    );
    const deadlineMs = Math.max(1, Math.round(deadline - performance.now()));
    const response = await this.outbound
      .send({ method: 'POST', url, headers, body, deadlineMs, maxBytes: MAX_REPLY_BYTES })
      .catch((cause: unknown) => {
        throw peerUnreachable(domain, cause);
      });
    const json = parseJsonObject(response.body);
    if (response.status !== 200)
      throw errorFromPeer(domain, response.status, json['error'] as object | undefined);
    try {
      return parseInput(PEER_METHODS[method].reply, json);
    } catch (cause) {
      throw peerUnreachable(domain, new Error(`Its answer is not valid: ${(cause as Error).message}`));
    }
  }
}
