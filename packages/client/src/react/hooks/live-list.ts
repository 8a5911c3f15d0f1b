import { useEffect, useState } from 'react';
import { useText } from '../context.js';
import { describeError } from '../text.js';

/** The least time between two fetches that the user did not ask for. */
const REFRESH_MS = 2000;
const PAGE_SIZE = 20;
/** The most that the server lists in one reply. */
const MAX_LIMIT = 200;

export interface Listed<Item> {
  items: Item[];
  hasMore: boolean;
}

/** Follows a list's cursors until it has `count` items. */
export async function collect<Item>(
  count: number,
  fetchPage: (page: { limit: number; cursor: string | null }) => Promise<[readonly Item[], string | null]>,
): Promise<Listed<Item>> {
  const items: Item[] = [];
  let cursor: string | null = null;
  do {
    const [page, next] = await fetchPage({ limit: Math.min(count - items.length, MAX_LIMIT), cursor });
    items.push(...page);
    cursor = next;
  } while (cursor !== null && items.length < count);
  return { items, hasMore: cursor !== null };
}

export interface LiveListOptions<Item> {
  source: { on: (name: 'change', listener: () => void) => () => void };
  /** Fetches the first `count` items. Wrap it in `useCallback`: a new one starts again from one page. */
  load: (count: number) => Promise<Listed<Item>>;
  keyOf: (item: Item) => string;
  /** For a list that can change with no event. */
  pollMs?: number;
}

export interface LiveList<Item> {
  /** Undefined until the first reply. Those of an earlier `load` stay until the next. */
  items: Item[] | undefined;
  error: string | undefined;
  /** Undefined at the end of the list. */
  showMore: (() => void) | undefined;
  refresh: () => void;
}

/** A paged list that is fetched again when its source changes, at a bounded rate. */
export function useLiveList<Item>({ source, load, keyOf, pollMs }: LiveListOptions<Item>): LiveList<Item> {
  const text = useText();
  const [wanted, setWanted] = useState({ load, count: PAGE_SIZE });
  const [listed, setListed] = useState<Listed<Item>>();
  const [failure, setFailure] = useState<{ error: unknown }>();
  if (wanted.load !== load) setWanted({ load, count: PAGE_SIZE });

  useEffect(() => {
    let [current, resting, stale] = [true, false, false];
    let timer: ReturnType<typeof setTimeout> | undefined;
    async function fetchList(): Promise<void> {
      [resting, stale] = [true, false];
      try {
        const result = await wanted.load(wanted.count);
        if (!current) return;
        setListed(result);
        setFailure(undefined);
      } catch (error) {
        if (!current) return;
        setFailure({ error });
        stale = true;
      }
      timer = setTimeout(() => (stale ? void fetchList() : (resting = false)), REFRESH_MS);
    }
    const onChange = (): void => {
      if (resting) stale = true;
      else void fetchList();
    };
    void fetchList();
    const stop = source.on('change', onChange);
    const poll = pollMs === undefined ? undefined : setInterval(onChange, pollMs);
    return () => {
      current = false;
      stop();
      clearTimeout(timer);
      clearInterval(poll);
    };
  }, [source, wanted, pollMs]);

  return {
    // An item that moves between two replies can be in both.
    items: listed && [...new Map(listed.items.map((item) => [keyOf(item), item])).values()],
    error: failure && describeError(failure.error, text),
    showMore: listed?.hasMore ? () => setWanted({ load, count: listed.items.length + PAGE_SIZE }) : undefined,
    refresh: () => setWanted((before) => ({ ...before })),
  };
}
