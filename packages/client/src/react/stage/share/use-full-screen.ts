import { type RefObject, useEffect, useState } from 'react';

/**
 * Whether the tile around `inner` fills the screen. The style sheet stretches it over the page, which is all that an
 * iPhone or a frame without the permission allows.
 */
export function useFullScreen(
  inner: RefObject<HTMLElement | null>,
  enabled: boolean,
): [boolean, (full: boolean) => void] {
  const [full, setFull] = useState(false);
  if (full && !enabled) setFull(false);
  useEffect(() => {
    const tile = inner.current?.closest('figure');
    if (!full || !tile) return undefined;
    const follow = (): void => setFull(document.fullscreenElement === tile);
    tile.addEventListener('fullscreenchange', follow);
    return () => {
      tile.removeEventListener('fullscreenchange', follow);
      if (document.fullscreenElement === tile) void document.exitFullscreen();
    };
  }, [inner, full]);

  function change(wanted: boolean): void {
    setFull(wanted);
    // If the browser refuses, the tile still fills the page.
    if (wanted && document.fullscreenEnabled)
      inner.current
        ?.closest('figure')
        ?.requestFullscreen()
        .catch(() => {});
  }
  return [full, change];
}
