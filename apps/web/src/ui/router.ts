// Paths here, such as /console, are relative to `BASE_PATH`.
import { useSyncExternalStore } from 'react';
import { BASE_PATH } from '../base-url.ts';

let heldPath: string | undefined;
const listeners = new Set<() => void>();

function subscribe(listener: () => void): () => void {
  addEventListener('popstate', listener);
  listeners.add(listener);
  return () => {
    removeEventListener('popstate', listener);
    listeners.delete(listener);
  };
}

export function navigate(
  path: string,
  how: 'pushState' | 'replaceState' = 'pushState',
  state: object | null = null,
): void {
  history[how](state, '', BASE_PATH + path);
  dispatchEvent(new PopStateEvent('popstate'));
}

/** The page can also be reached without the base path: at the API's own port, or by a peer's link to a meeting. */
export function currentPath(): string {
  const { pathname } = location;
  return `${pathname}/`.startsWith(`${BASE_PATH}/`) ? pathname.slice(BASE_PATH.length) || '/' : pathname;
}

/** Keeps the app on a page whatever the address, until the returned function is called. */
export function holdPath(path: string): () => void {
  heldPath = path;
  return () => {
    heldPath = undefined;
    for (const listener of listeners) listener();
  };
}

export function usePath(): string {
  return useSyncExternalStore(subscribe, () => heldPath ?? currentPath());
}

/** The meeting code in the URL, if there is one. */
export function useMeetingCode(): string | undefined {
  return /^\/m\/([^/]+)/.exec(usePath())?.[1];
}
