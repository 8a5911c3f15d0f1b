// Rings while the app is closed. It caches nothing: a call needs the network anyway.
import {
  checkRing,
  declineRing,
  readNotification,
  type RingNotification,
  type RingState,
} from '@carillon/client';
import type { Text } from '../../text/english.ts';
import { loadText, selectLanguage } from '../../text/languages.ts';
import { readInWorker } from '../../text/worker-language.ts';
import { saveIntent } from '../intent.ts';

declare const self: ServiceWorkerGlobalScope;

const PAGE_DEADLINE_MS = 1000;
/** The deployment's address, with a slash at its end. */
const { scope } = self.registration;

/**
 * Safari ignores a notification's tag, and in many versions `close()` too, so a notification stays after the ring ends.
 * It is detected by its lack of notification actions.
 */
const mayOutliveRing = (): boolean => !('maxActions' in Notification);

interface NotificationContent extends NotificationOptions {
  actions?: { action: string; title: string }[];
  renotify?: boolean;
  vibrate?: number[];
}

function contentOf(ring: RingNotification, state: RingState, text: Text): NotificationContent {
  const { isGroup, hasVideo, caller, channelName } = ring;
  if (state === 'ringing' && mayOutliveRing()) {
    // This text is still true after the ring ends. A tap opens the app, which rings or lists the call.
    const time = new Date().toLocaleTimeString(text.locale, { timeStyle: 'short' });
    if (channelName) return { body: text.calledInChannelAt(channelName, time) };
    return { body: text.calledAt(isGroup ? 'group' : hasVideo ? 'video' : 'voice', time) };
  }
  if (state === 'ringing') {
    const invitation = channelName ? text.incomingInChannel(channelName) : text.incomingGroup;
    return {
      body: isGroup ? invitation : hasVideo ? text.incomingVideo : text.incomingVoice,
      actions: [
        { action: 'answer', title: text.answer },
        { action: 'decline', title: text.decline },
      ],
      requireInteraction: true,
      renotify: true,
      vibrate: [600, 400, 600, 400, 600, 400, 600],
    };
  }
  if (state === 'missed') {
    // With seconds, so that two attempts in one minute differ. The push may come hours after the ring.
    const format = { weekday: 'short', hour: 'numeric', minute: '2-digit', second: '2-digit' } as const;
    const time = new Date(ring.rungAt ?? ring.ringUntil).toLocaleString(text.locale, format);
    return {
      body: channelName ? text.missedCallIn(channelName, time) : text.missedCallAt(time),
      actions: caller ? [{ action: 'call_back', title: text.callThemBack }] : [],
    };
  }
  const endings: Partial<Record<RingState, string>> = {
    answered: text.endings.answered_elsewhere,
    declined: text.youDeclined,
  };
  // A newer server may report another way for a ring to end.
  return { body: endings[state] ?? text.endings.hangup, silent: true };
}

/** `callerAvatar` can be any URL that the caller chose, so only a picture's id is taken from it. */
function iconOf({ callerAvatar = '' }: RingNotification): string {
  return scope + (/v1\/pictures\/[\da-f]+$/.exec(callerAvatar)?.[0] ?? 'icon-192.png');
}

/** The app's windows. Under a base path, the origin has other pages too. */
async function windows(): Promise<WindowClient[]> {
  const all = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  return all.filter(({ url }) => `${url.replace(/[?#].*/, '')}/`.startsWith(scope));
}

/** Whether a focused page will show the call itself. One that is signed out or offline will not. */
async function isAppInFocus(): Promise<boolean> {
  const front = (await windows()).find(({ focused }) => focused);
  if (!front) return false;
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data === true);
    setTimeout(() => resolve(false), PAGE_DEADLINE_MS);
    front.postMessage('attending', [port2]);
  });
}

async function closeNotification(tag: string): Promise<void> {
  for (const notification of await self.registration.getNotifications())
    if (readNotification(notification.data)?.callSid === tag) notification.close();
}

/**
 * Browsers revoke a subscription whose pushes show nothing. So each is shown, and closed again if the app has the
 * focus.
 */
async function show(payload: string): Promise<void> {
  const ring = readNotification(payload);
  if (!ring) return;
  const tag = ring.callSid;
  // Storage that fails must not stop a ring.
  const language = selectLanguage(await readInWorker().catch(() => ''), navigator.languages);
  const text = await loadText(language);
  const content = contentOf(ring, await checkRing(ring, scope), text);
  // Safari ignores the tag.
  await closeNotification(tag);
  await self.registration.showNotification(ring.callerName, {
    ...content,
    lang: language.code,
    dir: text.direction,
    tag,
    data: payload,
    icon: iconOf(ring),
  });
  if (await isAppInFocus()) await closeNotification(tag);
}

/** The push that ends a ring can be lost, or come late to a device that was offline. */
async function closeEndedRings(): Promise<void> {
  for (const notification of await self.registration.getNotifications()) {
    const ring = readNotification(notification.data);
    const offersAnswer = notification.actions?.some(({ action }) => action === 'answer');
    if (ring && offersAnswer && (await checkRing(ring, scope)) !== 'ringing') notification.close();
  }
}

async function handleClick(action: string, payload: string): Promise<void> {
  const ring = readNotification(payload);
  if (ring && action === 'decline') {
    await declineRing(ring, scope);
    return;
  }
  if (action === 'answer') await saveIntent({ action, payload });
  if (ring && action === 'call_back') await saveIntent({ action, ring });
  const [open] = await windows();
  open?.postMessage('intent');
  await (open ? open.focus() : self.clients.openWindow(scope));
}

/** Pushes are handled one at a time. A ring waits for `checkRing`, and the push that ends it must not overtake it. */
let queue: Promise<unknown> = Promise.resolve();

function enqueue(event: ExtendableEvent, work: () => Promise<void>): void {
  const done = queue.then(work);
  queue = Promise.allSettled([done]);
  event.waitUntil(done);
}

self.addEventListener('push', (event) => enqueue(event, () => show(event.data?.text() ?? '')));

self.addEventListener('message', (event) => {
  if (event.data === 'opened') enqueue(event, closeEndedRings);
});

self.addEventListener('notificationclick', (event) => {
  // MDN lists neither property for Safari. A tap opens the app all the same.
  event.notification?.close();
  event.waitUntil(handleClick(event.action, event.notification?.data as string));
});

self.addEventListener('install', (event) => event.waitUntil(self.skipWaiting()));
