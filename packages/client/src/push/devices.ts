import type { Platform, RpcInput } from '@carillon/protocol';
import type { Connection, ConnectionOptions } from '../connection/connection.js';
import { http, rootOf } from '../connection/http.js';
import { Tokens } from '../connection/tokens.js';
import { clientError } from '../core/errors.js';
import { camel, type Device } from '../core/model.js';

export interface DeviceAddress {
  platform: Platform;
  /** The PushKit token in hex, the FCM registration token, or a browser subscription's endpoint. */
  token: string;
}

export interface NewDevice extends DeviceAddress {
  /** For `apns`: the app's ordinary token, to which missed calls are sent. */
  alertToken?: string;
  /** For `web`: the subscription's keys. */
  keys?: { p256dh: string; auth: string };
  name?: string | undefined;
}

type Access = Pick<ConnectionOptions, 'url' | 'token'>;

function wireOf({ alertToken, ...device }: NewDevice): RpcInput<'devices.register'> {
  return { ...device, alert_token: alertToken };
}

async function post<Result>({ url, token }: Access, path: string, body: object): Promise<Result> {
  return http(rootOf(url) + path, { body, token: await new Tokens(token).fetch() });
}

/** Registers a device over HTTP, with no client. Use it when a push token changes in the background. */
export async function registerDevice(access: Access, device: NewDevice): Promise<Device> {
  return (await post<{ device: Device }>(access, '/v1/devices', wireOf(device))).device;
}

export async function unregisterDevice(access: Access, device: DeviceAddress): Promise<void> {
  await post(access, '/v1/devices/unregister', device);
}

function bytesOf(base64url: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(base64url.replaceAll('-', '+').replaceAll('_', '/')), (letter) =>
    letter.charCodeAt(0),
  );
}

/** The devices that this user's calls are pushed to. */
export class Devices {
  readonly #connection: Connection;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /**
   * Call it at each start of the app. It renews the registration, and removes the push token from any previous user.
   */
  async register(device: NewDevice): Promise<Device> {
    return camel((await this.#connection.request('devices.register', wireOf(device))).device);
  }

  async unregister({ platform, token }: DeviceAddress): Promise<void> {
    await this.#connection.request('devices.unregister', { platform, token });
  }

  async list(): Promise<readonly Device[]> {
    return camel((await this.#connection.request('devices.list', {})).devices);
  }

  /** Subscribes a service worker to this deployment's pushes, and registers it. Get the user's permission first. */
  async registerBrowser(
    { pushManager }: Pick<ServiceWorkerRegistration, 'pushManager'>,
    name?: string,
  ): Promise<Device> {
    const applicationServerKey = bytesOf((await this.#connection.request('devices.web_push_key', {})).key);
    let subscription: PushSubscription;
    try {
      const old = await pushManager.getSubscription();
      const oldKey = old?.options.applicationServerKey;
      if (oldKey && new Uint8Array(oldKey).join() !== applicationServerKey.join()) await old.unsubscribe();
      subscription = await pushManager.subscribe({ userVisibleOnly: true, applicationServerKey });
    } catch (cause) {
      if ((cause as Error).name === 'NotAllowedError')
        throw clientError('permission_denied', 'Permission to show notifications was denied.', cause);
      throw clientError('push_unavailable', "The browser's push service cannot be used.", cause);
    }
    const { p256dh = '', auth = '' } = subscription.toJSON().keys ?? {};
    return this.register({ platform: 'web', token: subscription.endpoint, keys: { p256dh, auth }, name });
  }

  /** Unsubscribes the browser first, so that it stops ringing even if the server cannot be reached. */
  async unregisterBrowser({ pushManager }: Pick<ServiceWorkerRegistration, 'pushManager'>): Promise<void> {
    const subscription = await pushManager.getSubscription();
    if (!subscription) return;
    await subscription.unsubscribe();
    await this.unregister({ platform: 'web', token: subscription.endpoint });
  }
}
