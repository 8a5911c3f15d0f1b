// The action that the user chose on a notification. The service worker passes it to the page in the Cache API, not in
// the URL, so that a link cannot answer or place a call.
import type { RingNotification } from '@carillon/client';

const STORE = 'carillon';
/** Relative, so the page and the worker both resolve it against the base path. */
const KEY = 'intent';
/** An app that takes longer to start must not place a call that the user has forgotten about. */
const TTL_MS = 60_000;

export type Intent = { action: 'answer'; payload: string } | { action: 'call_back'; ring: RingNotification };

export async function saveIntent(intent: Intent): Promise<void> {
  await (
    await caches.open(STORE)
  ).put(KEY, new Response(JSON.stringify({ intent, until: Date.now() + TTL_MS })));
}

/** Reads and deletes the intent. If several tabs ask, only one gets it. */
export async function takeIntent(): Promise<Intent | undefined> {
  const store = await caches.open(STORE);
  const saved = (await (await store.match(KEY))?.json()) as { intent: Intent; until: number } | undefined;
  return saved && (await store.delete(KEY)) && Date.now() < saved.until ? saved.intent : undefined;
}
