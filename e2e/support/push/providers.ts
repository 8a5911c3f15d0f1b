import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { RouteInput } from '@carillon/protocol';
import { Authority } from '../certificates.ts';
import type { Env } from '../command.ts';
import { Fleet, type FleetOptions, LONG_LIFESPANS } from '../fleet.ts';
import { someone } from '../tenant.ts';
import { until } from '../until.ts';
import { Apns } from './apns.ts';
import { Fcm } from './fcm.ts';
import { WebPush } from './web-push.ts';

type NewDevice = Omit<RouteInput<'registerDevice'>, 'identity'>;

/** A deployment, and a stand-in on loopback for each push service. */
export class Providers {
  readonly apns = new Apns();
  readonly sandbox = new Apns();
  readonly fcm = new Fcm();
  readonly web = new WebPush();
  fleet!: Fleet;
  private readonly dir = mkdtempSync(join(tmpdir(), 'carillon-push-'));
  private readonly sids: Record<string, string> = {};
  private serverKey = '';

  static async start({ env, ...options }: FleetOptions = {}) {
    const providers = new Providers();
    providers.fleet = await Fleet.start({
      sfus: {},
      ...options,
      env: { ...LONG_LIFESPANS, ...(await providers.listen()), ...env },
    });
    await providers.signUp();
    return providers;
  }

  get tenant() {
    return this.fleet.tenant;
  }

  browser() {
    return this.web.subscribe(this.serverKey);
  }

  /** A new user whose app is closed on each of these devices. */
  async offlineUser(...devices: NewDevice[]) {
    const identity = someone('sleeper');
    for (const device of devices) await this.register(identity, device);
    return identity;
  }

  async register(identity: string, device: NewDevice) {
    return (
      await this.tenant.rest('registerDevice', {
        identity,
        push_credential_sid: this.sids[device.platform],
        ...device,
      })
    ).device;
  }

  /** Waits until none of a callee's pushes is pending, and returns their entry from `listPushes`. */
  settled(call_id: string, identity?: string) {
    return until('no push is pending', async () => {
      const [member] = (await this.tenant.rest('listPushes', { call_id, identity })).members;
      return member!.pushes.every(({ state }) => state !== 'pending') ? member : undefined;
    }).then((member) => member!);
  }

  /** Returns and clears the causes of the requests that the stand-ins have refused. */
  takeRefusals() {
    return [this.apns, this.sandbox, this.fcm, this.web].flatMap(({ refusals }) => refusals.splice(0));
  }

  async close() {
    await this.fleet?.close();
    for (const standIn of [this.apns, this.sandbox, this.fcm, this.web]) standIn.close();
    rmSync(this.dir, { recursive: true, force: true });
  }

  private async listen(): Promise<Env> {
    const [web, apple] = await Promise.all([
      Authority.create('Test roots'),
      Authority.create('Test developer relations'),
    ]);
    const tls = await web.issue([{ CN: ['stand-in'] }]);
    await Promise.all([
      this.apns.start(tls, apple),
      this.sandbox.start(tls, apple),
      this.fcm.start(tls),
      this.web.start(tls),
    ]);
    writeFileSync(join(this.dir, 'roots.pem'), web.pem);
    return {
      NODE_EXTRA_CA_CERTS: join(this.dir, 'roots.pem'),
      CARILLON_APNS_URL: this.apns.url,
      CARILLON_APNS_SANDBOX_URL: this.sandbox.url,
      CARILLON_FCM_URL: this.fcm.url,
    };
  }

  private async signUp() {
    for (const credential of [this.apns.key(), this.fcm.key()]) {
      this.sids[credential.type] = (
        await this.tenant.rest('createPushCredential', credential)
      ).push_credential.sid;
    }
    this.serverKey = (await (await this.tenant.wire('setup')).rpc('devices.web_push_key')).key;
    this.takeRefusals();
  }
}
