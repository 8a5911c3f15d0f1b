import type { CarillonClient, HistoryEntry } from '@carillon/client';
import { useMemo } from 'react';
import { type List, useList } from '../ui/use-list.ts';

/** Calls `listener` when one of the user's calls, on any device, or one of their channels has changed. */
export function watchCalls(client: CarillonClient, listener: () => void): () => void {
  const summary = (): string =>
    client.liveCalls.map(({ id, version }) => `${id} ${version}`).join() + client.calls.length;
  let known = summary();
  const stops = [
    client.on('change', () => known !== (known = summary()) && listener()),
    client.directory.on('channel', listener),
  ];
  return () => stops.forEach((stop) => stop());
}

export function useHistory(client: CarillonClient, limit: number, missed: boolean): List<HistoryEntry> {
  return useList(
    useMemo(
      () => ({
        client,
        async page(cursor) {
          const { calls, nextCursor } = await client.directory.history({ limit, missed, cursor });
          return { items: calls, nextCursor };
        },
        watch: (reload) => watchCalls(client, reload),
      }),
      [client, limit, missed],
    ),
  );
}
