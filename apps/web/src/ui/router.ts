// Paths here, such as /console, are relative to `BASE_PATH`.
import { useSyncExternalStore } from 'react';
import { BASE_PATH } from '../base-url.ts';

function subscribe(listener: () => void): () => void {
  addEventListener('popstate', listener);
  return () => removeEventListener('popstate', listener);
}

export function navigate(path: string, how: 'pushState' | 'replaceState' = 'pushState'): void {
  history[how](null, '', BASE_PATH + path);
  dispatchEvent(new PopStateEvent('popstate'));
}

/** The page can also be reached without the base path: at the API's own port, or by a peer's link to a meeting. */
export function currentPath(): string {
  const { pathname } = location;
  return `${pathname}/`.startsWith(`${BASE_PATH}/`) ? pathname.slice(BASE_PATH.length) || '/' : pathname;
}

export function usePath(): string {
  return useSyncExternalStore(subscribe, currentPath);
}

/** The meeting code in the URL, if there is one. */
export function useMeetingCode(): string | undefined {
  return /^\/m\/([^/]+)/.exec(usePath())?.[1];
}
