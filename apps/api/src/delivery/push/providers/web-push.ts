import { Outbound } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { SignJWT } from 'jose';
import { LRUCache } from 'lru-cache';
import { encrypt } from 'web-push';
import { VapidKey } from '../../../directory/devices/vapid-key.js';
import type { Device } from '../../../generated/client.js';
import { parseJsonObject, sanitizeRemoteText } from '../../../platform/remote-text.js';
import { Runtime } from '../../../platform/runtime.js';
import { fitPayload } from '../notification.js';
import {
  DEADLINE_MS,
  MAX_RESPONSE_BYTES,
  type PushResult,
  type PushMessage,
  retryAfterOf,
} from './push-result.js';

/** Every service takes 4,096 bytes, of which encryption uses 103 (RFC 8291, section 4). */
const MAX_PAYLOAD_BYTES = 3993;

/** RFC 8030, with the encryption of RFC 8291 and the VAPID of RFC 8292. */
@Injectable()
export class WebPush {
  /** Authorization headers by the push service's origin. Apple asks that a JWT be reused for at least an hour. */
  readonly #authorizations = new LRUCache<string, string>({ max: 1000, ttl: 6 * 3_600_000 });

  constructor(
    private readonly runtime: Runtime,
    private readonly vapidKey: VapidKey,
    private readonly outbound: Outbound,
  ) {}

  async send(
    { token: url, p256dh, auth }: Device,
    { notification, secondsLeft }: PushMessage,
  ): Promise<PushResult> {
    const { origin, host } = new URL(url);
    const response = await this.outbound.send({
      method: 'POST',
      url,
      headers: {
        authorization: await this.#authorization(origin),
        'content-encoding': 'aes128gcm',
        'content-type': 'application/octet-stream',
        // Apple refuses a TTL of 0.
        ttl: String(Math.max(1, secondsLeft())),
        urgency: 'high',
        // No Topic header: Chrome's push service is FCM, which throttles collapsible messages.
      },
      body: encrypt(
        p256dh ?? '',
        auth ?? '',
        JSON.stringify(fitPayload(notification, MAX_PAYLOAD_BYTES)),
        'aes128gcm',
      ).cipherText,
      deadlineMs: DEADLINE_MS,
      maxBytes: MAX_RESPONSE_BYTES,
    });
    const { status } = response;
    const text = `${host} answered ${`${status} ${sanitizeRemoteText(parseJsonObject(response.body)['reason'])}`.trim()}.`;
    if (status >= 200 && status < 300) return { status: 'sent', text };
    if (status === 404 || status === 410) return { status: 'dead', text };
    if (status === 429 || status >= 500)
      return { status: 'retry', firstWaitSec: 1, retryAfterSec: retryAfterOf(response), text };
    return { status: 'failed', text };
  }

  async #authorization(audience: string): Promise<string> {
    const known = this.#authorizations.get(audience);
    if (known) return known;
    const jwt = await new SignJWT()
      .setProtectedHeader({ alg: 'ES256', typ: 'JWT' })
      .setAudience(audience)
      .setSubject(this.runtime.settings.CARILLON_PUSH_CONTACT ?? `https://${this.runtime.domain}`)
      .setExpirationTime('12h')
      .sign(await this.vapidKey.privateKey());
    const authorization = `vapid t=${jwt}, k=${await this.vapidKey.publicKey()}`;
    this.#authorizations.set(audience, authorization);
    return authorization;
  }
}
