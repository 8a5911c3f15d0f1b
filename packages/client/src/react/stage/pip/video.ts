import type { CallSession } from '../../../calls/call-session.js';
import { feedsByInterest } from './shown-feed.js';

/** Of the page's videos that have a picture, the one most worth floating. */
export function bestVideo(call: CallSession): HTMLVideoElement | undefined {
  const videos = Array.from(document.querySelectorAll('video')).filter(
    (video) => video.videoWidth > 0 && (video.clientWidth > 0 || video === document.pictureInPictureElement),
  );
  return feedsByInterest(call).flatMap(({ stream }) =>
    videos.filter(({ srcObject }) => srcObject === stream),
  )[0];
}
