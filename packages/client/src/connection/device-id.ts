import { randomId } from '../core/random-id.js';
import { storages } from '../core/storage.js';

const KEY = 'carillon.device';
/** On a reload, the old page releases its lock well within this time. */
const LOCK_WAIT_MS = 500;
const MAX_SAVED_IDS = 8;

export interface DeviceLease {
  id: string;
  release: () => void;
}

/** Takes the id's Web Lock until `release`. Holding one also stops browsers from freezing the tab in the background. */
function lock(id: string, options: LockOptions): Promise<DeviceLease | undefined> {
  return new Promise((resolve) => {
    const hold = (granted: Lock | null): Promise<void> | void =>
      granted ? new Promise((release) => resolve({ id, release })) : resolve(undefined);
    navigator.locks.request(`${KEY}.${id}`, options, hold).catch(() => resolve(undefined));
  });
}

/**
 * Returns a device id that no other open tab has. A tab keeps its id through a reload. A new tab reuses the id of a
 * closed one, and so resumes its calls. A duplicated tab copies `sessionStorage` but cannot get the lock, so it gets
 * another id.
 */
export async function leaseDeviceId(): Promise<DeviceLease> {
  const stores = storages();
  const own = stores?.tab.getItem(KEY);
  let lease: DeviceLease | undefined;
  if (stores && 'locks' in navigator) {
    const known = stores.browser.getItem(KEY)?.split(' ') ?? [];
    if (own) lease = await lock(own, { signal: AbortSignal.timeout(LOCK_WAIT_MS) });
    for (const id of [...known, randomId()]) lease ??= await lock(id, { ifAvailable: true });
    if (lease)
      stores.browser.setItem(KEY, [...new Set([lease.id, ...known])].slice(0, MAX_SAVED_IDS).join(' '));
  }
  lease ??= { id: own ?? randomId(), release: () => {} };
  stores?.tab.setItem(KEY, lease.id);
  return lease;
}
