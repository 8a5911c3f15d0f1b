import { Injectable } from '@nestjs/common';
import { BridgeTokens } from '../../directory/auth/bridge-tokens.js';
import { lapseDate } from '../../directory/devices/lapse.js';
import type { Device, PushCredential } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { Vault } from '../../platform/secrets/vault.js';
import type { ApnsSecret, FcmSecret, Secret } from './credentials/secrets.js';
import type { Notice } from './notification.js';
import { Apns } from './providers/apns.js';
import { CallWebhook } from './providers/call-webhook.js';
import { Fcm } from './providers/fcm.js';
import { networkFault, type Outcome, type Parcel } from './providers/outcome.js';
import { WebPush } from './providers/web-push.js';

/** A push that this replica is to attempt. */
export interface Claim {
  id: string;
  callId: string;
  userId: string;
  deviceId: string | null;
  body: Notice;
  expiresAt: Date;
  lifeSec: number;
}

const NO_KEY: Outcome = {
  is: 'retry',
  firstWaitSec: 1,
  text: 'The credential is encrypted with a key that this replica lacks. Give every replica the same CARILLON_SECRET_KEYS.',
};

/** Hands a push to its device's provider, and keeps the registration in line with the answer. */
@Injectable()
export class Dispatch {
  constructor(
    private readonly db: Database,
    private readonly vault: Vault,
    private readonly bridgeTokens: BridgeTokens,
    private readonly apns: Apns,
    private readonly fcm: Fcm,
    private readonly webPush: WebPush,
    private readonly webhook: CallWebhook,
  ) {}

  async send(claim: Claim): Promise<Outcome> {
    const { deviceId, userId, body, lifeSec } = claim;
    if (lifeSec <= 0) return { is: 'expired', text: 'It was out of date before it could be sent.' };
    const parcel = await this.#pack(claim);
    if (deviceId === null) {
      const account = await this.db.account.findUniqueOrThrow({ where: { sid: body.twi_account_sid } });
      return this.webhook.send(account, parcel).catch(networkFault);
    }

    const device = await this.db.device.findUnique({
      where: { id: deviceId, userId },
      include: { credential: true },
    });
    if (!device) return { is: 'skipped', text: 'The device is no longer registered for this user.' };
    const outcome = await this.#sendTo(device, parcel).catch(networkFault);
    // A failure here must not have the push sent again, and the next push renews the registration.
    if (outcome.is === 'sent')
      await Promise.allSettled([
        this.db.device.updateMany({ where: { id: device.id }, data: { lapsesAt: lapseDate() } }),
      ]);
    return outcome.is === 'dead' ? this.#bury(device, outcome) : outcome;
  }

  async #pack({ id, callId, userId, body, expiresAt, lifeSec }: Claim): Promise<Parcel> {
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

  async #sendTo(device: Device & { credential: PushCredential | null }, parcel: Parcel): Promise<Outcome> {
    const { credential } = device;
    if (!credential) return this.webPush.send(device, parcel);
    const secret = await this.vault.open<Secret>(credential);
    if (!secret) return NO_KEY;
    return credential.type === 'apns'
      ? this.apns.send(secret as ApnsSecret, device, parcel)
      : this.fcm.send(secret as FcmSecret, device, parcel);
  }

  /** A token that was registered again after it died is alive again. */
  async #bury(device: Device, outcome: Outcome & { is: 'dead' }): Promise<Outcome> {
    const latest = Math.min(outcome.since ?? Infinity, device.registeredAt.getTime() + 1);
    const where = { id: device.id, registeredAt: { lte: new Date(latest) } };
    const { count } = outcome.alertToken
      ? await this.db.device.updateMany({ where, data: { alertToken: null } })
      : await this.db.device.deleteMany({ where });
    const fate =
      count === 0
        ? 'It has been registered again since, so it is kept.'
        : `The ${outcome.alertToken ? 'alert token' : 'device'} was dropped.`;
    return { ...outcome, text: `${outcome.text} ${fate}` };
  }
}
