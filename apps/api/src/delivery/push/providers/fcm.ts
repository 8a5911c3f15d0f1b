import { Outbound, type OutboundResponse } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { importPKCS8, SignJWT } from 'jose';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import type { Device } from '../../../generated/client.js';
import { parseJsonObject, sanitizeRemoteText } from '../../../platform/remote-text.js';
import { Runtime } from '../../../platform/runtime.js';
import { digestOf, type FcmSecret } from '../credentials/secrets.js';
import { toStringMap } from '../notification.js';
import {
  DEADLINE_MS,
  MAX_RESPONSE_BYTES,
  type PushResult,
  type PushMessage,
  retryAfterOf,
  type CredentialCheck,
} from './push-result.js';

const SCOPE = 'https://www.googleapis.com/auth/firebase.messaging';
const RENEW_EARLY_SEC = 300;
const REQUEST_LIMITS = { deadlineMs: DEADLINE_MS, maxBytes: MAX_RESPONSE_BYTES };

const errorSchema = z.object({
  status: z.string().optional(),
  message: z.string().optional(),
  details: z.array(z.object({ errorCode: z.string().optional() })).default([]),
});

/** An OAuth access token, or the failure to get one. */
type Access = string | PushResult;

/** Google asks for at least 10 seconds before any retry, and a minute after a 429 without `Retry-After`. */
function resultOfStatus(response: OutboundResponse, text: string): PushResult {
  const retryAfterSec = retryAfterOf(response);
  if (response.status === 429)
    return { status: 'retry', firstWaitSec: retryAfterSec ? 10 : 60, retryAfterSec, text };
  return response.status >= 500
    ? { status: 'retry', firstWaitSec: 10, retryAfterSec, text }
    : { status: 'failed', text };
}

@Injectable()
export class Fcm {
  readonly #access = new LRUCache<string, Promise<Access>>({ max: 1000, ttl: 60_000 });

  constructor(
    private readonly runtime: Runtime,
    private readonly outbound: Outbound,
  ) {}

  send(
    secret: FcmSecret,
    { token }: Device,
    { notification, secondsLeft }: PushMessage,
  ): Promise<PushResult> {
    const data = toStringMap(notification);
    // FCM deprioritizes an app whose high-priority messages show nothing. A ringing phone is awake, so `normal` reaches
    // it.
    const priority = ['ringing', 'missed'].includes(notification.ringState) ? 'high' : 'normal';
    // With a collapse key, FCM would throttle a device to one message in three minutes.
    return this.#post(secret, () => ({
      message: { token, data, android: { priority, ttl: `${Math.max(0, secondsLeft())}s` } },
    }));
  }

  async check(secret: FcmSecret): Promise<CredentialCheck> {
    const { status, text } = await this.#post(secret, () => ({
      validate_only: true,
      message: { topic: 'carillon-check' },
    }));
    return status === 'sent'
      ? { status: 'accepted' }
      : { status: status === 'failed' ? 'refused' : 'unknown', text };
  }

  async #post(secret: FcmSecret, body: () => object): Promise<PushResult> {
    const key = digestOf(secret);
    const access = await (this.#access.get(key) ?? this.#requestToken(secret, key));
    if (typeof access !== 'string') return access;
    const response = await this.outbound.send({
      method: 'POST',
      url: new URL(`/v1/projects/${secret.app}/messages:send`, this.runtime.settings.CARILLON_FCM_URL).href,
      headers: { authorization: `Bearer ${access}`, 'content-type': 'application/json' },
      body: JSON.stringify(body()),
      ...REQUEST_LIMITS,
    });
    if (response.status === 200) return { status: 'sent', text: 'FCM answered 200.' };

    const error = errorSchema.safeParse(parseJsonObject(response.body)['error']).data;
    const code = error?.details.find(({ errorCode }) => errorCode)?.errorCode ?? error?.status;
    const text =
      `FCM answered ${`${response.status} ${sanitizeRemoteText(code)}`.trim()}. ${sanitizeRemoteText(error?.message)}`.trim();
    // Only this code drops the device. A 404 without it means that the Firebase project is gone.
    if (code === 'UNREGISTERED') return { status: 'dead', text };
    if (response.status !== 401 || code === 'THIRD_PARTY_AUTH_ERROR') return resultOfStatus(response, text);
    this.#access.delete(key);
    return { status: 'retry', firstWaitSec: 0.25, text };
  }

  /** Concurrent pushes share one token request. A failure is not cached. */
  #requestToken(secret: FcmSecret, key: string): Promise<Access> {
    const access: Promise<Access> = this.#exchange(secret).then(
      (result) => {
        if ('status' in result) this.#access.delete(key);
        else
          this.#access.set(key, Promise.resolve(result.token), {
            ttl: Math.max(1, result.lifeSec - RENEW_EARLY_SEC) * 1000,
          });
        return 'status' in result ? result : result.token;
      },
      (error: unknown) => {
        this.#access.delete(key);
        throw error;
      },
    );
    this.#access.set(key, access);
    return access;
  }

  /** The JWT bearer grant of RFC 7523. */
  async #exchange({
    privateKey,
    clientEmail,
    tokenUrl,
  }: FcmSecret): Promise<{ token: string; lifeSec: number } | PushResult> {
    const assertion = await new SignJWT({ scope: SCOPE })
      .setProtectedHeader({ alg: 'RS256', typ: 'JWT' })
      .setIssuer(clientEmail)
      .setAudience(tokenUrl)
      .setIssuedAt()
      .setExpirationTime('55m')
      .sign(await importPKCS8(privateKey, 'RS256'));
    const response = await this.outbound.send({
      method: 'POST',
      url: tokenUrl,
      headers: { 'content-type': 'application/x-www-form-urlencoded' },
      body: new URLSearchParams({
        grant_type: 'urn:ietf:params:oauth:grant-type:jwt-bearer',
        assertion,
      }).toString(),
      ...REQUEST_LIMITS,
    });
    const { access_token, expires_in, error, error_description } = parseJsonObject(response.body);
    if (response.status === 200 && typeof access_token === 'string')
      return { token: access_token, lifeSec: Math.floor(Number(expires_in)) || 3600 };
    return resultOfStatus(
      response,
      `Google's sign-in answered ${`${response.status} ${sanitizeRemoteText(error)}`.trim()}. ${sanitizeRemoteText(error_description)}`.trim(),
    );
  }
}
