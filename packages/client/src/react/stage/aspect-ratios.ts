import { type RefObject, useLayoutEffect, useRef, useState } from 'react';

/** Width over height. It is rounded, since a video's layers differ in it by a pixel. */
export function aspectRatioOf({ videoWidth, videoHeight }: HTMLVideoElement): number | undefined {
  return videoHeight > 0 ? Math.round((videoWidth / videoHeight) * 50) / 50 : undefined;
}

/**
 * The aspect ratio of the video under each `data-feed` element. Put the returned ref on their common ancestor.
 * Listening there also finds the videos that `renderTile` draws.
 */
export function useAspectRatios(): [ReadonlyMap<string, number>, RefObject<HTMLDivElement | null>] {
  const [ratios, setRatios] = useState<ReadonlyMap<string, number>>(new Map());
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = ref.current;
    const note = ({ target }: Event): void => {
      if (!(target instanceof HTMLVideoElement)) return;
      const id = target.closest<HTMLElement>('[data-feed]')?.dataset['feed'];
      const ratio = aspectRatioOf(target);
      if (id && ratio)
        setRatios((known) => (known.get(id) === ratio ? known : new Map(known).set(id, ratio)));
    };
    // A video's resize event does not bubble.
    element?.addEventListener('resize', note, true);
    return () => element?.removeEventListener('resize', note, true);
  }, []);
  return [ratios, ref];
}
