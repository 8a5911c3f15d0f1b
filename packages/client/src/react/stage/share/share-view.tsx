import { type KeyboardEvent, type ReactNode, useEffect, useRef, useState } from 'react';
import type { CallSession } from '../../../calls/call-session.js';
import type { Feed } from '../../../media/feeds.js';
import { fullName } from '../../components/names.js';
import { useText } from '../../context.js';
import { useChanges } from '../../hooks/changes.js';
import { useNotify } from '../../screens/notice-store.js';
import { marksOf } from '../marks/marks-of.js';
import { MarksView } from '../marks/marks-view.js';
import { ShareTools } from './share-tools.js';
import { useFullScreen } from './use-full-screen.js';
import { type Target, type Tool, useGestures, useWheel } from './use-gestures.js';
import { useKeys } from './use-keys.js';
import { useZoom } from './use-zoom.js';

interface Props {
  call: CallSession;
  feed: Feed;
  /** Only the stage's large tile can be zoomed and marked. Any other just shows the marks. */
  large: boolean;
}

/** Tells a viewer when they get the pointer and the pen, and when the presenter takes them back. */
function usePermissionNotice({ local, person }: Feed, canMark: boolean): void {
  const text = useText();
  const { show, hide } = useNotify();
  const told = useRef(canMark);
  const name = fullName(person);
  useEffect(() => {
    if (!local && canMark !== told.current)
      show('marks', { text: canMark ? text.marksAllowed(name) : text.marksWithdrawn(name) });
    told.current = canMark;
  }, [canMark, local, name, show, text]);
  useEffect(() => (local ? undefined : () => hide('marks')), [local, hide]);
}

/** What lies over the video in a shared screen's tile. */
export function ShareView({ call, feed, large }: Props): ReactNode {
  const text = useText();
  const { show } = useNotify();
  const surface = useRef<HTMLDivElement>(null);
  const marks = useChanges(marksOf(call, feed));
  const zoom = useZoom(surface, large);
  const [full, setFull] = useFullScreen(surface, large);
  const [tool, setTool] = useState<Tool>();
  if (tool && !(large && marks.canMark)) setTool(undefined);

  const draw: Target['draw'] = (at) => {
    const drawn = marks.drawTo(at);
    if (!drawn && marks.canMark) show('marks', { text: text.marksFull });
    return drawn;
  };
  const target = { zoom, marks, tool, draw };
  const handlers = { ...useGestures(target), ...useKeys(target) };
  useWheel(surface, large ? zoom : undefined);
  usePermissionNotice(feed, marks.canMark);

  function chooseTool(chosen: Tool | undefined): void {
    setTool(chosen);
    marks.endStroke();
    if (chosen) surface.current?.focus();
    else marks.point(undefined);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === 'Escape' && tool) chooseTool(undefined);
    else if (event.key === 'Escape') setFull(false);
    else if (
      (/^[a-z]$/.test(event.key) ? event.key === 'z' : event.code === 'KeyZ') &&
      (event.ctrlKey || event.metaKey)
    ) {
      event.preventDefault();
      marks.erase(marks.ownIds.slice(-1));
    }
  }

  const hint = tool ? { pointer: text.marksPointKeys, pen: text.marksDrawKeys }[tool] : text.shareZoomKeys;
  const interactive = { role: 'application', tabIndex: 0, 'aria-label': text.shareSurface, ...handlers };
  return (
    <div className="crl-share" data-full={full} onKeyDown={onKeyDown}>
      <div
        ref={surface}
        className="crl-share-surface"
        data-tool={tool ?? (zoom.scale > 1 ? 'pan' : undefined)}
        {...(large && { ...interactive, 'aria-description': hint })}
      >
        <MarksView board={marks.board} picture={zoom.picture} />
        {large && <p className="crl-share-hint">{hint}</p>}
      </div>
      {large && <ShareTools {...{ zoom, marks, tool, chooseTool, full, setFull }} />}
    </div>
  );
}
