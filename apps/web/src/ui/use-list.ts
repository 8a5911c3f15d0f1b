import type { CarillonClient } from '@carillon/client';
import { useEffect, useRef, useState } from 'react';

export interface ListSource<Item> {
  client: CarillonClient;
  page: (cursor: string | null) => Promise<{ items: readonly Item[]; nextCursor: string | null }>;
  /** Calls `reload` when the list may have changed. Returns a function that stops it. */
  watch: (reload: () => void) => () => void;
  /** Loads every page, for a list that is sorted or filtered here. */
  whole?: boolean;
}

export interface List<Item> {
  /** Undefined until it has loaded. After a failure it keeps what it had. */
  items: readonly Item[] | undefined;
  failed: boolean;
  hasMore: boolean;
  more: () => void;
  reload: () => void;
}

type Loaded<Item> = Pick<List<Item>, 'items' | 'failed' | 'hasMore'>;

/** One request is under way at a time, so replies cannot cross, and a burst of changes costs two reloads. */
function loader<Item>(
  source: ListSource<Item>,
  show: (loaded: Loaded<Item>) => void,
): Pick<List<Item>, 'more' | 'reload'> {
  let items: readonly Item[] | undefined;
  let cursor: string | null = null;
  let [pagesRead, pagesWanted] = [0, source.whole ? Infinity : 1];
  let [stale, running] = [false, false];

  async function read(): Promise<void> {
    let [found, next, pages] = stale ? [[], null, 0] : [items ?? [], cursor, pagesRead];
    stale = false;
    for (; pages < pagesWanted && (pages === 0 || next !== null); pages++) {
      const page = await source.page(next);
      [found, next] = [[...found, ...page.items], page.nextCursor];
    }
    [items, cursor, pagesRead] = [found, next, pages];
  }

  async function run(): Promise<void> {
    if (running) return;
    running = true;
    const failed = await read().then(
      () => false,
      () => true,
    );
    running = false;
    show({ items, failed, hasMore: cursor !== null });
    if (stale) await run();
  }

  return {
    more() {
      pagesWanted = pagesRead + 1;
      void run();
    },
    reload() {
      stale = true;
      void run();
    },
  };
}

/** A list that is paged by cursor and kept current. Wrap `source` in `useMemo`: a new one starts a new list. */
export function useList<Item>(source: ListSource<Item>): List<Item> {
  const [state, setState] = useState<Loaded<Item> & { source: ListSource<Item> }>();
  const current = useRef<ReturnType<typeof loader>>(undefined);
  useEffect(() => {
    const own = loader(source, (loaded) => current.current === own && setState({ ...loaded, source }));
    current.current = own;
    // A signal can be lost, as while the socket is down or the device sleeps.
    const reloadIfShown = (): void => {
      if (!document.hidden) own.reload();
    };
    document.addEventListener('visibilitychange', reloadIfShown);
    const stops = [
      source.watch(own.reload),
      source.client.on('state', (now) => now === 'connected' && own.reload()),
    ];
    own.reload();
    return () => {
      current.current = undefined;
      document.removeEventListener('visibilitychange', reloadIfShown);
      for (const stop of stops) stop();
    };
  }, [source]);
  const { items, failed = false, hasMore = false } = state?.source === source ? state : {};
  return {
    items,
    failed,
    hasMore,
    more: () => current.current?.more(),
    reload: () => current.current?.reload(),
  };
}
