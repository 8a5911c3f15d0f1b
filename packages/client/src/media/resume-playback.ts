/** Prevents a busy loop if the browser pauses the element again at once. */
const RETRY_SPACING_MS = 1000;

/**
 * Keeps a media element playing until `signal` aborts. iOS pauses elements for a phone call, Siri or another app, and
 * does not always restart them. `onBlocked` is called if restarting needs a user gesture.
 */
export function resumeWhenPaused(
  element: HTMLMediaElement,
  signal: AbortSignal,
  onBlocked?: () => void,
): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const resume = (): void => {
    const isLive = (element.srcObject as MediaStream | null)?.active;
    if (signal.aborted || !element.paused || !element.isConnected || !isLive) return;
    // Any other error means that the element has been given another stream.
    element.play().catch((error: Error) => error.name === 'NotAllowedError' && onBlocked?.());
  };
  const resumeSoon = (): void => {
    clearTimeout(timer);
    timer = setTimeout(resume, RETRY_SPACING_MS);
  };
  element.addEventListener('pause', resumeSoon, { signal });
  document.addEventListener('visibilitychange', resume, { signal });
}
