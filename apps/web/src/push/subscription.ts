import type { CarillonClient } from '@carillon/client';
import { ownRegistration, registerWorker } from './registration.ts';

export type PushStatus = 'on' | 'off' | 'blocked' | 'unsupported';

/** An insecure origin lacks these, as does Safari on iOS until the app is on the Home Screen. */
const SUPPORTED = 'serviceWorker' in navigator && 'PushManager' in window && 'Notification' in window;

async function installed(): Promise<ServiceWorkerRegistration | undefined> {
  return SUPPORTED ? ownRegistration() : undefined;
}

async function subscribe(client: CarillonClient): Promise<PushStatus> {
  await client.devices.registerBrowser(await registerWorker());
  return 'on';
}

/**
 * An installed worker means that the user turned push on, so this subscribes again in case the browser dropped the
 * subscription.
 */
export async function renewPush(client: CarillonClient): Promise<PushStatus> {
  if (!SUPPORTED) return 'unsupported';
  if (Notification.permission === 'denied') return 'blocked';
  return Notification.permission === 'granted' && (await installed()) ? subscribe(client) : 'off';
}

export async function turnPushOn(client: CarillonClient): Promise<PushStatus> {
  const permission = await Notification.requestPermission();
  if (permission === 'granted') return subscribe(client);
  return permission === 'denied' ? 'blocked' : 'off';
}

/** Stops this browser from ringing, with no help from the server, and takes down the notifications that it shows. */
export async function dropPush(): Promise<void> {
  const registration = await installed();
  if (!registration) return;
  // Offline, unsubscribing can fail or hang. A push for a worker that is gone shows nothing either.
  await Promise.allSettled([
    registration.pushManager.getSubscription().then((subscription) => subscription?.unsubscribe()),
    registration
      .getNotifications()
      .then((shown) => shown.forEach((notification) => notification.close()))
      .finally(() => registration.unregister()),
  ]);
}

export async function turnPushOff(client: CarillonClient): Promise<PushStatus> {
  const registration = await installed();
  if (registration)
    await client.devices.unregisterBrowser(registration).finally(() => registration.unregister());
  return 'off';
}
