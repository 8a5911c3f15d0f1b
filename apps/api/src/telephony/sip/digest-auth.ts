import { createHmac, randomBytes, timingSafeEqual } from 'node:crypto';
import { hasCode } from '@carillon/protocol';
import type { Flow, SipFinalResponse } from '@carillon/protocol/internal';
import {
  type DigestAlgorithm,
  digestResponse,
  digestSecret,
  readDigest,
  userPartOf,
} from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { SipCredential } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { newSecret } from '../../platform/ids.js';
import { RateLimits } from '../../platform/limits/rate-limits.js';
import { Runtime } from '../../platform/runtime.js';
import { DeploymentKeys } from '../../platform/secrets/deployment-keys.js';

/** The realm is hashed into each stored password, so it cannot follow the deployment's domain. */
const REALM = 'carillon';
/** Less than the time for which used nonces are kept. */
const NONCE_MS = 300_000;

export const sipResponse = (
  status: number,
  reason: string,
  headers: SipFinalResponse['headers'] = [],
): SipFinalResponse => ({
  status,
  reason,
  headers,
});

export function digestOf(algorithm: DigestAlgorithm, username: string, password: string): string {
  return digestSecret(algorithm, username, REALM, password);
}

function same(a: string, b: string): boolean {
  return Buffer.byteLength(a) === Buffer.byteLength(b) && timingSafeEqual(Buffer.from(a), Buffer.from(b));
}

export interface AuthRequest {
  flow: Flow;
  from: string;
  /** The Request-URI of an INVITE. */
  uri?: string;
  authorization: string[];
}

export function loginIn({ authorization }: AuthRequest): ReturnType<typeof readDigest> {
  return authorization.map(readDigest).find((digest) => digest?.fields.get('realm') === REALM);
}

/** SIP digest authentication. A nonce is signed so that any replica can check it, and is valid for one IP address. */
@Injectable()
export class DigestAuth {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly keys: DeploymentKeys,
    private readonly limits: RateLimits,
  ) {}

  /** Returns the credential that a request proves, or the response to send. */
  async check(
    method: 'INVITE' | 'REGISTER',
    attempt: AuthRequest,
  ): Promise<SipCredential | SipFinalResponse> {
    const { ip } = attempt.flow;
    const login = loginIn(attempt);
    if (!login) return this.#challenge(attempt, false);
    const { algorithm, fields } = login;
    const [username = '', nonce = '', response = ''] = ['username', 'nonce', 'response'].map((name) =>
      fields.get(name),
    );
    const [time = '', salt = ''] = nonce.split('.');
    if (!same(nonce, await this.#nonce(ip, time, salt)) || Date.now() - Number(time) > NONCE_MS)
      return this.#challenge(attempt, true);

    // Some peers put only the host in the digest's `uri`. If it has a user, that must be the one being called.
    const proven = userPartOf(fields.get('uri') ?? '');
    if (proven && attempt.uri && proven !== userPartOf(attempt.uri))
      return sipResponse(400, 'The Login Is For Another Address');

    const rates = [
      ['sipGuessesFromAddress', ip],
      ['sipGuessesAsUserFromAddress', `${ip} ${username.toLowerCase()}`],
    ] as const;
    for (const [rate, key] of rates)
      if (await this.limits.isExhausted(rate, key)) return sipResponse(403, 'Too Many Wrong Logins');
    const credential = await this.db.sipCredential.findUnique({
      where: { username: username.toLowerCase() },
    });
    // The first challenge took its algorithm from the From header, which did not name this login.
    if (credential && credential.algorithm !== algorithm)
      return this.#challenge({ ...attempt, from: `tel:${username}` }, true);
    const secret = credential?.digest ?? newSecret();
    if (!credential || !same(response.toLowerCase(), digestResponse(algorithm, secret, method, fields))) {
      this.runtime.log.warn({ peer: ip }, 'a SIP login was wrong');
      for (const [rate, key] of rates)
        await this.limits
          .consume(rate, key)
          .catch((error: unknown) => hasCode(error, 'rate_limited') || Promise.reject(error as Error));
      return sipResponse(403, 'Wrong Username Or Password');
    }
    const { count } = await this.db.nonce.createMany({
      data: [{ domain: 'sip:', nonce: response.toLowerCase() }],
      skipDuplicates: true,
    });
    return count > 0 ? credential : this.#challenge(attempt, true);
  }

  /** Only one algorithm is offered, since some phones give up on a response that names any which they lack. */
  async #challenge({ flow, from }: AuthRequest, stale: boolean): Promise<SipFinalResponse> {
    const named = await this.db.sipCredential.findUnique({
      where: { username: userPartOf(from).toLowerCase() },
    });
    const nonce = await this.#nonce(flow.ip, String(Date.now()), randomBytes(6).toString('hex'));
    const challenge = `Digest realm="${REALM}", nonce="${nonce}", algorithm=${named?.algorithm ?? 'MD5'}, qop="auth"`;
    return sipResponse(401, 'Unauthorized', [
      ['WWW-Authenticate', stale ? `${challenge}, stale=true` : challenge],
    ]);
  }

  async #nonce(ip: string, time: string, salt: string): Promise<string> {
    const key = await this.keys.get('sip-nonces', newSecret);
    return `${time}.${salt}.${createHmac('sha256', key).update(`${ip} ${time} ${salt}`).digest('hex').slice(0, 32)}`;
  }
}
