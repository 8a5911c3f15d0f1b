import { ChevronLeft, ChevronRight, Pin, PinOff } from 'lucide-react';
import { type ReactNode, type RefObject, useLayoutEffect, useRef, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Feed } from '../../media/feeds.js';
import { IconButton } from '../components/icon-button.js';
import { useCallUi } from '../context.js';
import { useShownFeeds } from '../devices/self-view.js';
import { arrangeConference, arrangePair, type Box, type Layout } from './arrange.js';
import { useAspectRatios } from './aspect-ratios.js';
import { FeaturedFeed, LazyPresenterBar } from './share/lazy-parts.js';
import { labelOf, Tile } from './tile.js';
import { TileOrder } from './tile-order.js';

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

/** The video tiles. Only those on the current page are rendered, so a large call costs no more than a small one. */
export function Stage({ call, layout }: { call: CallSession; layout: Layout }): ReactNode {
  const { text, renderTile } = useCallUi();
  const [box, boxRef] = useBox();
  const [seenRatios, stageRef] = useAspectRatios();
  const [order] = useState(() => new TileOrder());
  const [wantedPage, setPage] = useState(0);
  const [pinned, setPinned] = useState<string>();
  const [enlarged, setEnlarged] = useState<string>();
  const [lastSpeaker, setLastSpeaker] = useState<string>();

  const tiles = useShownFeeds(call.feeds).filter(({ hidden }) => !hidden);
  const feeds = new Map(tiles.map((feed) => [feed.id, feed]));
  const present = (id: string | undefined): string | undefined => feeds.get(id ?? '')?.id;
  const remote = tiles.filter(({ local }) => !local);
  const speaker = call.activeSpeaker?.local === false ? present(call.activeSpeaker.id) : undefined;
  const ids = order.update([...tiles.filter(({ local }) => local), ...remote].map(({ id }) => id));

  const pair = feeds.size === 2 && tiles.every(({ purpose }) => purpose === 'usermedia');
  const large = present(enlarged) ?? (call.type === 'voice' ? remote[0]?.id : undefined);
  const featured =
    present(pinned) ??
    remote.findLast(({ purpose }) => purpose === 'screen')?.id ??
    (layout === 'speaker' ? (present(lastSpeaker) ?? remote[0]?.id) : undefined);
  const ratios = new Map([...seenRatios].filter(([id]) => feeds.get(id)?.purpose === 'usermedia'));
  const { rects, pageSize, pages } = pair
    ? arrangePair(ids.toReversed(), large, box, ratios)
    : arrangeConference(ids, featured, wantedPage, box, ratios);
  const page = Math.min(wantedPage, pages - 1);

  const ownShare = tiles.find(({ local, purpose }) => local && purpose === 'screen');

  // A pin ends with its share, or the next share would come back pinned.
  if (pinned?.endsWith('/screen') && !feeds.has(pinned)) setPinned(undefined);
  if (speaker && speaker !== lastSpeaker) {
    // Do not reorder the tiles while the user is on a later page.
    if (page === 0) order.bringForward(speaker, pageSize);
    setLastSpeaker(speaker);
  }

  function tileButton(feed: Feed): ReactNode {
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

  // The DOM keeps the roster's order in every layout, because moving a playing video in the document pauses it.
  const shown = box.width > 0 ? tiles.filter(({ id }) => rects.has(id)) : [];
  return (
    <div className="crl-stage" ref={stageRef}>
      <div className="crl-seats" ref={boxRef}>
        {tiles.length === 0 && call.feeds.length > 0 && (
          <p className="crl-nobody crl-faint">{text.nobodyOnScreen}</p>
        )}
        {shown.map((feed) => {
          const standard = (
            <FeaturedFeed.Provider value={featured}>
              <Tile call={call} feed={feed} />
            </FeaturedFeed.Provider>
          );
          return (
            <div
              key={feed.id}
              className="crl-seat"
              data-feed={feed.id}
              style={rects.get(feed.id)}
              data-corner={pair && large !== undefined && feed.id !== large}
            >
              {renderTile ? renderTile({ call, feed, standard }) : standard}
              {tileButton(feed)}
            </div>
          );
        })}
      </div>
      {pages > 1 && (
        <div className="crl-pager">
          <IconButton
            icon={ChevronLeft}
            className="crl-mirrored-rtl"
            label={text.previousPage}
            tone="quiet"
            onClick={() => setPage((page + pages - 1) % pages)}
          />
          <span aria-live="polite">{text.page(page + 1, pages)}</span>
          <IconButton
            icon={ChevronRight}
            className="crl-mirrored-rtl"
            label={text.nextPage}
            tone="quiet"
            onClick={() => setPage((page + 1) % pages)}
          />
        </div>
      )}
      {ownShare && (
        <LazyPresenterBar
          call={call}
          feed={ownShare}
          enlarge={(large) => setPinned(large ? ownShare.id : undefined)}
        />
      )}
    </div>
  );
}
