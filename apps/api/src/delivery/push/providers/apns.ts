import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { Device } from '../../../generated/client.js';
import { Runtime } from '../../../platform/runtime.js';
import { type ApnsSecret, digestOf } from '../credentials/secrets.js';
import { fitPayload, shortName } from '../notification.js';
import { ApnsConnection, type ApnsReply } from './apns-connection.js';
import type { PushResult, PushMessage, CredentialCheck } from './push-result.js';

/** Apple's limits of 5,120 and 4,096 bytes, less the room for `aps`. */
const MAX_PAYLOAD_BYTES = { voip: 5100, alert: 3500 };
const INVALID_DEVICE_TOKEN = '0'.repeat(64);

const ADVICE: Record<string, string> = {
  BadDeviceToken:
    "The token is wrong, or is for the other environment. Check the credential's sandbox setting.",
  DeviceTokenNotForTopic:
    "The token is another app's, or is not the PushKit token. Check the credential's bundle id.",
  InvalidProviderToken: 'Check the key, its key id and its team id.',
  BadCertificateEnvironment: "Check the credential's sandbox setting.",
  BadEnvironmentKeyIdInToken: "Check the credential's sandbox setting.",
};

function describe({ status, reason }: ApnsReply): string {
  return `APNs answered ${`${status} ${reason}`.trim()}. ${ADVICE[reason] ?? ''}`.trim();
}

/**
 * Follows Apple's "Handling notification responses from APNs". `BadDeviceToken` does not drop the device, because the
 * cause can be the credential's sandbox setting.
 */
function resultOf(reply: ApnsReply, alertToken: boolean): PushResult {
  const { status, reason, timestamp } = reply;
  const text = describe(reply);
  if (status === 200) return { status: 'sent', text };
  if (status === 410) return { status: 'dead', since: timestamp, alertToken, text };
  if (['ExpiredProviderToken', 'IdleTimeout', 'Shutdown'].includes(reason))
    return { status: 'retry', firstWaitSec: 0.1, text };
  if (reason === 'TooManyProviderTokenUpdates') return { status: 'retry', firstWaitSec: 20 * 60, text };
  if (status === 429) return { status: 'retry', firstWaitSec: 2, text };
  return status >= 500 ? { status: 'retry', firstWaitSec: 15 * 60, text } : { status: 'failed', text };
}

@Injectable()
export class Apns {
  readonly #connections = new LRUCache<string, ApnsConnection>({
    max: 1000,
    dispose: (connection) => connection.close(),
  });

  constructor(private readonly runtime: Runtime) {}

  /** iOS terminates an app that reports no call for a VoIP push, so only a ring is sent as one. */
  async send(
    secret: ApnsSecret,
    { token, alertToken }: Device,
    { id, notification, expiresAt }: PushMessage,
  ): Promise<PushResult> {
    const headers = {
      'apns-id': id,
      'apns-priority': '10',
      'apns-expiration': String(Math.floor(expiresAt.getTime() / 1000)),
    };
    if (notification.ringState === 'ringing') {
      const voip = { ...headers, 'apns-push-type': 'voip', 'apns-topic': `${secret.app}.voip` };
      const body = JSON.stringify({ aps: {}, ...fitPayload(notification, MAX_PAYLOAD_BYTES.voip) });
      return resultOf(await this.#connection(secret).post(token, voip, body), false);
    }
    if (notification.ringState !== 'missed')
      return {
        status: 'skipped',
        text: 'iOS permits no push for this. The woken app is told over its socket.',
      };
    if (!alertToken)
      return { status: 'skipped', text: 'A missed call goes to an alert_token, and this device has none.' };
    if (secret.voipOnly)
      return { status: 'skipped', text: 'A VoIP certificate cannot send a missed call. A .p8 key can.' };

    const alert = {
      ...headers,
      'apns-push-type': 'alert',
      'apns-topic': secret.app,
      'apns-collapse-id': notification.callId,
    };
    // iOS looks the key up in the app's strings, and shows the key itself where it finds nothing.
    const aps = {
      alert: { title: shortName(notification.callerName), 'loc-key': 'Missed call' },
      sound: 'default',
      category: 'MISSED_CALL',
    };
    return resultOf(
      await this.#connection(secret).post(
        alertToken,
        alert,
        JSON.stringify({ aps, ...fitPayload(notification, MAX_PAYLOAD_BYTES.alert) }),
      ),
      true,
    );
  }

  /** APNs checks the credential before the device token, so a push to an invalid token tests the credential. */
  async check(secret: ApnsSecret): Promise<CredentialCheck> {
    const headers = { 'apns-push-type': 'voip', 'apns-topic': `${secret.app}.voip`, 'apns-expiration': '0' };
    const reply = await this.#connection(secret).post(INVALID_DEVICE_TOKEN, headers, '{"aps":{}}');
    if (reply.reason === 'BadDeviceToken' || reply.reason === 'DeviceTokenNotForTopic')
      return { status: 'accepted' };
    const refused = resultOf(reply, false).status === 'failed';
    return { status: refused ? 'refused' : 'unknown', text: describe(reply) };
  }

  #connection(secret: ApnsSecret): ApnsConnection {
    const { CARILLON_APNS_URL, CARILLON_APNS_SANDBOX_URL } = this.runtime.settings;
    const key = digestOf(secret);
    const connection =
      this.#connections.get(key) ??
      new ApnsConnection(secret.sandbox ? CARILLON_APNS_SANDBOX_URL : CARILLON_APNS_URL, secret);
    this.#connections.set(key, connection);
    return connection;
  }
}
