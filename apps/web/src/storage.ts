import { BASE_PATH } from './base-url.ts';

type Store = Pick<Storage, 'getItem' | 'setItem' | 'removeItem'>;

/** A browser that blocks cookies throws on any use of storage. The fallback is in memory, and lasts until a reload. */
function storeOr(open: () => Storage | null): Store {
  const items = new Map<string, string>();
  const inMemory: Store = {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => void items.set(key, value),
    removeItem: (key) => void items.delete(key),
  };
  try {
    return open() ?? inMemory;
  } catch {
    return inMemory;
  }
}

/** Deployments under different paths of one origin share its storage, so each adds its base path to the keys. */
function scopedToBasePath(store: Store): Store {
  return {
    getItem: (key) => store.getItem(key + BASE_PATH),
    setItem: (key, value) => store.setItem(key + BASE_PATH, value),
    removeItem: (key) => store.removeItem(key + BASE_PATH),
  };
}

export const browserStorage: Store = scopedToBasePath(storeOr(() => localStorage));
export const tabStorage: Store = scopedToBasePath(storeOr(() => sessionStorage));
