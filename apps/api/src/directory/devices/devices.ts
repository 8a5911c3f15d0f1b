import { ECDH, hash } from 'node:crypto';
import { CarillonError, type Device as DeviceView, LIMITS, type Platform } from '@carillon/protocol';
import { type NewDevice, parseInput, PLATFORM_TOKENS } from '@carillon/protocol/internal';
import { Outbound } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Device } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { newId } from '../../platform/ids.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { lapseDate } from './lapse.js';

/** A lapsed registration is kept this much longer, so that the list of a call's pushes can show why it was skipped. */
const LAPSED_KEPT_MS = 30 * 24 * 3_600_000;

/** Whose device it is, and what their token grants. */
export interface DeviceOwner {
  accountSid: string;
  userId: string;
  rings: boolean;
  pushCredentialSid: string | undefined;
  sessionId?: string | undefined;
}

function deviceView({
  id,
  platform,
  name,
  token,
  credentialSid,
  registeredAt,
  lapsesAt,
}: Device): DeviceView {
  return {
    id,
    platform: platform as Platform,
    name,
    token_end: token.slice(-6),
    push_credential_sid: credentialSid,
    registered_at: registeredAt.toISOString(),
    lapses_at: lapsesAt.toISOString(),
  };
}

function tokensOf(device: Pick<NewDevice, 'platform' | 'token'>): {
  token: string;
  alert_token?: string | undefined;
} {
  return parseInput(PLATFORM_TOKENS[device.platform], device);
}

function checkedKeys({ keys }: NewDevice): { p256dh: string; auth: string } {
  if (!keys)
    throw new CarillonError(
      'invalid_argument',
      "keys: a web device needs its subscription's p256dh and auth.",
    );
  try {
    ECDH.convertKey(keys.p256dh, 'prime256v1', 'base64url');
  } catch (cause) {
    throw new CarillonError('invalid_argument', 'keys.p256dh: is not a P-256 public key.', { cause });
  }
  return keys;
}

@Injectable()
export class Devices {
  constructor(
    private readonly db: Database,
    private readonly outbound: Outbound,
    jobs: Jobs,
  ) {
    jobs.every(3_600_000, 'deleting lapsed devices', () =>
      db.device.deleteMany({ where: { lapsesAt: { lt: new Date(Date.now() - LAPSED_KEPT_MS) } } }),
    );
  }

  /** A token belongs to one user of an account: whoever registered it last. */
  async register(owner: DeviceOwner, input: NewDevice): Promise<DeviceView> {
    const { accountSid, userId } = owner;
    if (!owner.rings)
      throw new CarillonError('forbidden', "The token's voice grant does not allow incoming calls.");
    const { platform } = input;
    const { token, alert_token } = tokensOf(input);
    if (platform === 'web') this.outbound.checkUrl('token', token);
    const data = {
      userId,
      token,
      alertToken: alert_token ?? null,
      name: input.name ?? null,
      sessionId: owner.sessionId ?? null,
      registeredAt: new Date(),
      lapsesAt: lapseDate(),
      ...(platform === 'web'
        ? checkedKeys(input)
        : { credentialSid: await this.#credentialFor(owner, platform) }),
    };
    const key = { accountSid, platform, tokenHash: hash('sha256', token) };
    const device = await this.db.device.upsert({
      where: { accountSid_platform_tokenHash: key },
      create: { id: newId(), ...key, ...data },
      update: data,
    });
    await this.#trim(userId);
    return deviceView(device);
  }

  /** A push token that another user has registered since is left alone. */
  async unregister(userId: string, device: Pick<NewDevice, 'platform' | 'token'>): Promise<void> {
    await this.db.device.deleteMany({
      where: { userId, platform: device.platform, tokenHash: hash('sha256', tokensOf(device).token) },
    });
  }

  async remove(userId: string, id: string): Promise<void> {
    await this.db.device.deleteMany({ where: { userId, id } });
  }

  async list(userId: string): Promise<DeviceView[]> {
    const where = { userId, lapsesAt: { gt: new Date() } };
    return (await this.db.device.findMany({ where, orderBy: { registeredAt: 'desc' } })).map(deviceView);
  }

  /** Keeps a user's most recently registered devices, up to the limit. */
  async #trim(userId: string): Promise<void> {
    const surplus = await this.db.device.findMany({
      where: { userId },
      orderBy: { registeredAt: 'desc' },
      skip: LIMITS.devicesPerUser,
      select: { id: true },
    });
    if (surplus.length > 0)
      await this.db.device.deleteMany({ where: { userId, id: { in: surplus.map(({ id }) => id) } } });
  }

  /** The credential that the token names, or else the account's only one for the platform. */
  async #credentialFor(
    { accountSid, pushCredentialSid: named }: DeviceOwner,
    platform: Platform,
  ): Promise<string> {
    const all = await this.db.pushCredential.findMany({
      where: { accountSid },
      select: { sid: true, type: true },
    });
    const [chosen, another] = all.filter(({ sid, type }) => (named ? sid === named : type === platform));
    if (chosen?.type === platform && !another) return chosen.sid;
    let why = `is needed, since the account has several ${platform} credentials.`;
    if (!named && !chosen)
      why = `the account has no ${platform} credential. Add one at /v1/push-credentials.`;
    if (named)
      why = chosen
        ? `names a credential for ${chosen.type}, not ${platform}.`
        : 'names no credential of this account.';
    throw new CarillonError('invalid_argument', `push_credential_sid: ${why}`);
  }
}
