// A call has an entry of its own in the browser's history, so that Back stays within the page.
import { useEffect, useLayoutEffect, useState } from 'react';
import { currentPath, holdPath, navigate } from '../ui/router.ts';

/** `call` marks a call's entry, and `beforeCall` the one below it, which has the same address. */
type Entry = { call?: string; beforeCall?: true } | null;

const entry = (): Entry => history.state as Entry;

let liveCalls = 0;
let onCallEntry = entry()?.call !== undefined;

// An entry cannot be removed. Once its call is over, Back from it would seem to do nothing, so it goes one further.
addEventListener('popstate', () => {
  if (liveCalls === 0 && onCallEntry && entry()?.beforeCall) history.back();
  onCallEntry = entry()?.call !== undefined;
});

function enter(call: string, path: string): void {
  if (entry()?.call !== undefined) return navigate(path, 'replaceState', { call });
  if (currentPath() === path) history.replaceState({ beforeCall: true }, '');
  navigate(path, 'pushState', { call });
}

const confirmUnload = (event: Event): void => event.preventDefault();

export interface CallHistory {
  /** Whether the user has gone from the call's entry to another. */
  away: boolean;
  comeBack: () => void;
}

/**
 * Follows the history for as long as there is a `callId`. With `onlyPage`, as for a guest, the app goes on showing this
 * page wherever the history goes.
 */
export function useCallHistory(callId: string | undefined, onlyPage: boolean): CallHistory {
  const [left, setLeft] = useState<{ callId: string; path: string }>();

  useLayoutEffect(() => {
    if (!callId) return undefined;
    const path = currentPath();
    let wasAway = false;
    const follow = (): void => {
      const away = entry()?.call !== callId;
      // The meeting's own page would offer to join it again.
      if (away && !onlyPage && path.startsWith('/m/') && currentPath() === path)
        return wasAway ? enter(callId, path) : navigate('/', 'replaceState');
      wasAway = away;
      setLeft(away ? { callId: callId, path } : undefined);
    };
    liveCalls++;
    enter(callId, path);
    addEventListener('popstate', follow);
    const release = onlyPage ? holdPath(path) : undefined;
    return () => {
      liveCalls--;
      removeEventListener('popstate', follow);
      release?.();
      setLeft(undefined);
    };
  }, [callId, onlyPage]);

  const away = left !== undefined && left.callId === callId;
  // From any other entry, Back may leave the site. Only the browser can ask then, and it would ask before a reload too.
  useEffect(() => {
    if (!away) return undefined;
    addEventListener('beforeunload', confirmUnload);
    return () => removeEventListener('beforeunload', confirmUnload);
  }, [away]);

  return { away, comeBack: () => left && enter(left.callId, left.path) };
}
