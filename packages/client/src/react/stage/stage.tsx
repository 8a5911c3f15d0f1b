import { ChevronLeft, ChevronRight, Pin, PinOff } from 'lucide-react';
import { type ReactNode, type RefObject, useLayoutEffect, useRef, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Feed } from '../../media/feeds.js';
import { useCallUi } from '../context.js';
import { IconButton } from '../parts/icon-button.js';
import { arrangeConference, arrangePair, type Box, type Layout } from './arrange.js';
import { useAspectRatios } from './aspect-ratios.js';
import { Seating } from './seating.js';
import { labelOf, Tile } from './tile.js';

function useBox(): [Box, RefObject<HTMLDivElement | null>] {
  const [box, setBox] = useState({ width: 0, height: 0 });
  const ref = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const element = ref.current;
    if (!element) return undefined;
    const observer = new ResizeObserver(() =>
      setBox({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [box, ref];
}

/** The tiles. Only those of the present page exist, so a large call costs no more than a small one. */
export function Stage({ call, layout }: { call: CallSession; layout: Layout }): ReactNode {
  const { text, renderTile } = useCallUi();
  const [box, boxRef] = useBox();
  const [seenRatios, stageRef] = useAspectRatios();
  const [seating] = useState(() => new Seating());
  const [wantedPage, setPage] = useState(0);
  const [pinned, setPinned] = useState<string>();
  const [enlarged, setEnlarged] = useState<string>();
  const [lastSpeaker, setLastSpeaker] = useState<string>();

  const feeds = new Map(call.feeds.map((feed) => [feed.id, feed]));
  const present = (id: string | undefined): string | undefined => feeds.get(id ?? '')?.id;
  const remote = call.feeds.filter(({ local }) => !local);
  const speaker = call.activeSpeaker?.local === false ? call.activeSpeaker.id : undefined;
  const ids = seating.seat([...call.feeds.filter(({ local }) => local), ...remote].map(({ id }) => id));

  const pair = feeds.size === 2 && call.feeds.every(({ purpose }) => purpose === 'usermedia');
  const large = present(enlarged) ?? (call.type === 'voice' ? remote[0]?.id : undefined);
  const featured =
    present(pinned) ??
    remote.findLast(({ purpose }) => purpose === 'screen')?.id ??
    (layout === 'speaker' ? (present(lastSpeaker) ?? remote[0]?.id) : undefined);
  const ratios = new Map([...seenRatios].filter(([id]) => feeds.get(id)?.purpose === 'usermedia'));
  const { places, pageSize, pages } = pair
    ? arrangePair(ids.toReversed(), large, box, ratios)
    : arrangeConference(ids, featured, wantedPage, box, ratios);
  const page = Math.min(wantedPage, pages - 1);

  if (speaker && speaker !== lastSpeaker) {
    // Seats do not change under someone who is paging.
    if (page === 0) seating.bringForward(speaker, pageSize);
    setLastSpeaker(speaker);
  }

  function handle(feed: Feed): ReactNode {
    const name = labelOf(feed, text);
    if (pair) {
      const isLarge = feed.id === large;
      const tap = (): void => setEnlarged(isLarge ? undefined : feed.id);
      return (
        call.type === 'video' && (
          <button
            type="button"
            className="crl-tap"
            aria-label={isLarge ? text.split : text.enlarge(name)}
            onClick={tap}
          />
        )
      );
    }
    const isPinned = feed.id === pinned;
    return (
      feeds.size > 1 && (
        <IconButton
          className="crl-pin"
          icon={isPinned ? PinOff : Pin}
          label={isPinned ? text.unpin(name) : text.pin(name)}
          data-pinned={isPinned}
          onClick={() => setPinned(isPinned ? undefined : feed.id)}
        />
      )
    );
  }

  // In the roster's order whatever the layout: moving a playing video within the document would pause it.
  const shown = box.width > 0 ? call.feeds.filter(({ id }) => places.has(id)) : [];
  return (
    <div className="crl-stage" ref={stageRef}>
      <div className="crl-seats" ref={boxRef}>
        {shown.map((feed) => {
          const standard = <Tile call={call} feed={feed} />;
          return (
            <div
              key={feed.id}
              className="crl-seat"
              data-feed={feed.id}
              style={places.get(feed.id)}
              data-corner={pair && large !== undefined && feed.id !== large}
            >
              {renderTile ? renderTile({ call, feed, standard }) : standard}
              {handle(feed)}
            </div>
          );
        })}
      </div>
      {pages > 1 && (
        <div className="crl-pager">
          <IconButton
            icon={ChevronLeft}
            label={text.previousPage}
            tone="quiet"
            onClick={() => setPage((page + pages - 1) % pages)}
          />
          <span aria-live="polite">{text.page(page + 1, pages)}</span>
          <IconButton
            icon={ChevronRight}
            label={text.nextPage}
            tone="quiet"
            onClick={() => setPage((page + 1) % pages)}
          />
        </div>
      )}
    </div>
  );
}
