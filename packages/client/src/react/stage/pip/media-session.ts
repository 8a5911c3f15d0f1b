type CallAction = 'enterpictureinpicture' | 'togglemicrophone' | 'togglecamera' | 'hangup';

/** Handles an action of the Media Session API, if the browser knows it. Returns a function that undoes that. */
export function setMediaAction(action: CallAction, handler: () => void): () => void {
  const set = (to: (() => void) | null): void => {
    try {
      navigator.mediaSession.setActionHandler(action as MediaSessionAction, to);
    } catch {
      // A browser throws for an action that it lacks.
    }
  };
  set(handler);
  return () => set(null);
}
