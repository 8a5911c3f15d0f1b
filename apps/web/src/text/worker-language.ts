// A service worker cannot read localStorage, so the page leaves the chosen language for it in the Cache API.

const STORE = 'carillon';
/** Relative, so the page and the worker both resolve it against the base path. */
const KEY = 'language';

export async function saveForWorker(chosen: string): Promise<void> {
  await (await caches.open(STORE)).put(KEY, new Response(chosen));
}

/** Empty if the user has chosen none. */
export async function readInWorker(): Promise<string> {
  return (await (await caches.match(KEY, { cacheName: STORE }))?.text()) ?? '';
}
