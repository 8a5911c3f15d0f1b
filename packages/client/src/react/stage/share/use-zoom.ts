import { type RefObject, useLayoutEffect, useState } from 'react';
import type { Rect } from '../arrange.js';
import { FITTED, type Frame, middleOf, type Offset, pictureOf, transform } from './zoom.js';

export interface Zooming {
  frame: Frame;
  scale: number;
  picture: Rect;
  /** As `transform`. With no `from`, it holds the middle of the tile. */
  change: (factor: number, from?: Offset, to?: Offset) => void;
  reset: () => void;
}

const videoBeside = (surface: HTMLElement | null): HTMLVideoElement | null | undefined =>
  surface?.closest('figure')?.querySelector('video');

function useFrame(surface: RefObject<HTMLElement | null>): Frame {
  const [frame, setFrame] = useState<Frame>({ width: 1, height: 1, ratio: 16 / 9 });
  useLayoutEffect(() => {
    const element = surface.current;
    const video = videoBeside(element);
    if (!element || !video) return undefined;
    const measure = (): void =>
      setFrame(({ ratio }) => ({
        width: element.clientWidth || 1,
        height: element.clientHeight || 1,
        ratio: video.videoWidth / video.videoHeight || ratio,
      }));
    // The tile may be in the picture-in-picture window, which draws while this tab does not.
    const sizes = new (element.ownerDocument.defaultView ?? window).ResizeObserver(measure);
    sizes.observe(element);
    video.addEventListener('resize', measure);
    measure();
    return () => {
      sizes.disconnect();
      video.removeEventListener('resize', measure);
    };
  }, [surface]);
  return frame;
}

/**
 * Places the tile's video within `surface`. It sets the video's size and not a CSS transform, so that `attachVideo` asks
 * for the layer that the zoom needs.
 */
export function useZoom(surface: RefObject<HTMLElement | null>, enabled: boolean): Zooming {
  const frame = useFrame(surface);
  const [chosen, setZoom] = useState(FITTED);
  const zoom = enabled ? chosen : FITTED;
  const picture = pictureOf(frame, zoom);
  useLayoutEffect(() => {
    const style = videoBeside(surface.current)?.style;
    for (const [name, pixels] of Object.entries(picture)) style?.setProperty(name, `${pixels}px`);
  });
  return {
    frame,
    scale: zoom.scale,
    picture,
    change: (factor, from = middleOf(frame), to = from) =>
      setZoom((before) => transform(frame, before, factor, from, to)),
    reset: () => setZoom(FITTED),
  };
}
