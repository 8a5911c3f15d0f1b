import { useEffect } from 'react';

/** Keeps the display on while the component is mounted. */
export function useWakeLock(): void {
  useEffect(() => {
    let lock: Promise<WakeLockSentinel | undefined> | undefined;
    const release = (): void => void lock?.then((held) => held?.release());
    // The browser releases the lock whenever the tab is hidden.
    const take = (): void => {
      if (document.hidden) return;
      release();
      // It is refused on a low battery, and the call goes on without it.
      lock = navigator.wakeLock?.request('screen').catch(() => undefined);
    };
    take();
    document.addEventListener('visibilitychange', take);
    return () => {
      document.removeEventListener('visibilitychange', take);
      release();
    };
  }, []);
}
