import { Injectable } from '@nestjs/common';
import { BridgeTokens } from '../../../directory/auth/bridge-tokens.js';
import { lapseDate } from '../../../directory/devices/lapse.js';
import type { Device, PushCredential } from '../../../generated/client.js';
import { Database } from '../../../platform/database/database.js';
import { Vault } from '../../../platform/secrets/vault.js';
import type { ApnsSecret, FcmSecret, PushSecret } from '../credentials/secrets.js';
import type { StoredNotification } from '../notification.js';
import { Apns } from './apns.js';
import { RingWebhook } from './ring-webhook.js';
import { Fcm } from './fcm.js';
import { networkFailure, type PushResult, type PushMessage } from './push-result.js';
import { WebPush } from './web-push.js';

export interface DuePush {
  id: string;
  callId: string;
  userId: string;
  deviceId: string | null;
  body: StoredNotification;
  expiresAt: Date;
  lifeSec: number;
}

const MISSING_KEY: PushResult = {
  status: 'retry',
  firstWaitSec: 1,
  text: 'The credential is encrypted with a key that this replica lacks. Give every replica the same CARILLON_SECRET_KEYS.',
};

/** Sends a push through its device's provider, and renews or deletes the registration according to the response. */
@Injectable()
export class PushProviders {
  constructor(
    private readonly db: Database,
    private readonly vault: Vault,
    private readonly bridgeTokens: BridgeTokens,
    private readonly apns: Apns,
    private readonly fcm: Fcm,
    private readonly webPush: WebPush,
    private readonly webhook: RingWebhook,
  ) {}

  async send(push: DuePush): Promise<PushResult> {
    const { deviceId, userId, body, lifeSec } = push;
    if (lifeSec <= 0) return { status: 'expired', text: 'It was out of date before it could be sent.' };
    const message = await this.#toMessage(push);
    if (deviceId === null) {
      const account = await this.db.account.findUniqueOrThrow({ where: { sid: body.twi_account_sid } });
      return this.webhook.send(account, message).catch(networkFailure);
    }

    const device = await this.db.device.findUnique({
      where: { id: deviceId, userId },
      include: { credential: true },
    });
    if (!device) return { status: 'skipped', text: 'The device is no longer registered for this user.' };
    const result = await this.#sendTo(device, message).catch(networkFailure);
    // Errors are ignored: throwing would send the push again, and the next push renews the registration anyway.
    if (result.status === 'sent')
      await Promise.allSettled([
        this.db.device.updateMany({ where: { id: device.id }, data: { lapsesAt: lapseDate() } }),
      ]);
    return result.status === 'dead' ? this.#dropToken(device, result) : result;
  }

  async #toMessage({ id, callId, userId, body, expiresAt, lifeSec }: DuePush): Promise<PushMessage> {
    const bridge = {
      accountSid: body.twi_account_sid,
      callId,
      userId,
      pushId: id,
      ringUntil: Date.parse(body.ringUntil),
    };
    const twi_bridge_token = body.ringState === 'ringing' ? await this.bridgeTokens.mint(bridge) : undefined;
    const notification = { ...body, twi_message_id: `WB${id.replaceAll('-', '')}`, twi_bridge_token };
    const deadline = performance.now() + lifeSec * 1000;
    return {
      id,
      notification,
      expiresAt,
      secondsLeft: () => Math.floor((deadline - performance.now()) / 1000),
    };
  }

  async #sendTo(
    device: Device & { credential: PushCredential | null },
    message: PushMessage,
  ): Promise<PushResult> {
    const { credential } = device;
    if (!credential) return this.webPush.send(device, message);
    const secret = await this.vault.open<PushSecret>(credential);
    if (!secret) return MISSING_KEY;
    return credential.type === 'apns'
      ? this.apns.send(secret as ApnsSecret, device, message)
      : this.fcm.send(secret as FcmSecret, device, message);
  }

  /** Deletes a token that its provider no longer knows, unless the device has registered it again since. */
  async #dropToken(device: Device, result: PushResult & { status: 'dead' }): Promise<PushResult> {
    const latest = Math.min(result.since ?? Infinity, device.registeredAt.getTime() + 1);
    const where = { id: device.id, registeredAt: { lte: new Date(latest) } };
    const { count } = result.alertToken
      ? await this.db.device.updateMany({ where, data: { alertToken: null } })
      : await this.db.device.deleteMany({ where });
    const note =
      count === 0
        ? 'It has been registered again since, so it is kept.'
        : `The ${result.alertToken ? 'alert token' : 'device'} was dropped.`;
    return { ...result, text: `${result.text} ${note}` };
  }
}
