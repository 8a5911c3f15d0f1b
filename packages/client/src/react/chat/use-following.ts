import { type RefObject, useCallback, useEffect, useLayoutEffect, useRef, useState } from 'react';

/** Within this distance of its end, a log counts as being there. */
const NEAR_END_PX = 40;

interface Following {
  log: RefObject<HTMLDivElement | null>;
  onScroll: () => void;
  goToEnd: () => void;
  hasNewBelow: boolean;
}

/** Keeps a log at its end, unless the user has scrolled up to read. `latest` names its last message. */
export function useFollowing(latest: string | number | undefined): Following {
  const log = useRef<HTMLDivElement>(null);
  /** Where the log stood when it was last at its end. Infinity while the user reads further up. */
  const endTop = useRef(0);
  const [hasNewBelow, setNewBelow] = useState(false);

  // A new message checks too, because a scroll event comes a frame after the user has moved.
  const check = useCallback((): boolean => {
    if (!log.current) return false;
    const { scrollTop, scrollHeight, clientHeight } = log.current;
    const end = Math.min(endTop.current, scrollHeight - clientHeight);
    const away = scrollTop < end - NEAR_END_PX;
    endTop.current = away ? Infinity : end;
    if (!away) setNewBelow(false);
    return away;
  }, []);
  const goToEnd = useCallback((): void => {
    log.current?.scrollTo(0, log.current.scrollHeight);
    endTop.current = log.current?.scrollTop ?? 0;
    setNewBelow(false);
  }, []);

  const follow = useCallback((): void => {
    if (!check()) goToEnd();
  }, [check, goToEnd]);
  useLayoutEffect(() => {
    if (check()) setNewBelow(true);
    else goToEnd();
  }, [check, goToEnd, latest]);
  useEffect(() => {
    const box = log.current;
    if (!box) return undefined;
    // The log shrinks when the field below it grows, and its content grows when a message is not sent.
    const observer = new ResizeObserver(follow);
    for (const element of [box, ...box.children]) observer.observe(element);
    return () => observer.disconnect();
  }, [follow]);

  return { log, onScroll: check, goToEnd, hasNewBelow };
}
