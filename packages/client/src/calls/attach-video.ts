import type { Feed } from '../media/feeds.js';
import { resumeWhenPaused } from '../media/resume-playback.js';
import type { CallSession } from './call-session.js';

/** Sizes are rounded up to this, so that dragging a window's edge does not send a request for each pixel. */
const STEP_PX = 45;

function shownHeight(element: HTMLVideoElement): number {
  const { clientWidth, clientHeight, videoWidth, videoHeight } = element;
  const heightAtFullWidth = clientWidth * (videoWidth > 0 ? videoHeight / videoWidth : 9 / 16);
  const fit = getComputedStyle(element).objectFit === 'cover' ? Math.max : Math.min;
  return Math.ceil((fit(clientHeight, heightAtFullWidth) * devicePixelRatio) / STEP_PX) * STEP_PX;
}

/**
 * Plays a feed in a video element, and receives it at the element's size. No video is received while the element is out
 * of view or the tab is hidden. Returns a function that detaches it.
 */
export function attachVideo(call: CallSession, feed: Feed, element: HTMLVideoElement): () => void {
  element.autoplay = true;
  element.playsInline = true;
  if (feed.local) element.muted = true;
  element.srcObject = feed.stream;

  // The element may be in a picture-in-picture window, which is seen and drawn while this tab is not.
  const { ownerDocument: document } = element;
  const { ResizeObserver, IntersectionObserver } = document.defaultView ?? window;
  let inView = true;
  const height = (): number => {
    const seen =
      document.pictureInPictureElement === element || (inView && document.visibilityState === 'visible');
    return seen ? shownHeight(element) : 0;
  };
  const view = call.show(feed, height());
  const measure = (): void => view.resize(height());

  const sizes = new ResizeObserver(measure);
  const intersections = new IntersectionObserver((entries) => {
    inView = entries.at(-1)?.isIntersecting ?? inView;
    measure();
  });
  sizes.observe(element);
  intersections.observe(element);
  const listening = new AbortController();
  document.addEventListener('visibilitychange', measure, listening);
  for (const name of ['resize', 'enterpictureinpicture', 'leavepictureinpicture'])
    element.addEventListener(name, measure, listening);
  // With native controls, the user may have paused on purpose.
  if (!element.controls) resumeWhenPaused(element, listening.signal);

  return () => {
    listening.abort();
    sizes.disconnect();
    intersections.disconnect();
    view.close();
    element.srcObject = null;
  };
}
