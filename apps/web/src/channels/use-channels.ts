import { type CarillonClient, type ChannelSummary, isError, type Person } from '@carillon/client';
import { useMemo } from 'react';
import { text } from '../text.ts';
import { type List, type ListSource, useList } from '../ui/use-list.ts';

/** The protocol's `LIMITS.pageSize`. */
const LARGEST_PAGE = 200;
export const MEMBERS_PER_PAGE = 50;

/** All the user's channels by name, or their planned meetings by time. */
export function useChannels(client: CarillonClient, planned: boolean): List<ChannelSummary> {
  const list = useList<ChannelSummary>(
    useMemo(
      () => ({
        client,
        whole: true,
        async page(cursor) {
          const page = await client.directory.channelSummaries({ planned, cursor, limit: LARGEST_PAGE });
          return { items: page.channels, nextCursor: page.nextCursor };
        },
        watch: (reload) => client.directory.on('channel', reload),
      }),
      [client, planned],
    ),
  );
  const collator = new Intl.Collator(text.locale, { numeric: true });
  const key = ({ plan, name }: ChannelSummary): string => `${plan?.startsAt ?? ''}${name}`;
  return { ...list, items: list.items?.toSorted((a, b) => collator.compare(key(a), key(b))) };
}

type LoadPage<Item> = (
  client: CarillonClient,
  id: string,
  cursor: string | null,
) => ReturnType<ListSource<Item>['page']>;

/** A channel that is gone, or an address that is no channel's, gives an empty list. */
function useInChannel<Item>(client: CarillonClient, id: string, page: LoadPage<Item>): List<Item> {
  return useList(
    useMemo(
      () => ({
        client,
        page: (cursor) =>
          page(client, id, cursor).catch((error: unknown) => {
            if (isError(error, 'not_found', 'invalid_argument')) return { items: [], nextCursor: null };
            throw error;
          }),
        watch: (reload) => client.directory.on('channel', ({ channelId }) => channelId === id && reload()),
      }),
      [client, id, page],
    ),
  );
}

const loadChannel: LoadPage<ChannelSummary> = async ({ directory }, id) => ({
  items: [await directory.channel(id)].filter(({ kind }) => kind === 'group'),
  nextCursor: null,
});

const loadMembers: LoadPage<Person> = async ({ directory }, id, cursor) => {
  const { members, nextCursor } = await directory.channelMembers(id, { cursor, limit: MEMBERS_PER_PAGE });
  return { items: members, nextCursor };
};

/** A list of one channel, or of none. */
export function useChannel(client: CarillonClient, id: string): List<ChannelSummary> {
  return useInChannel(client, id, loadChannel);
}

export function useMembers(client: CarillonClient, id: string): List<Person> {
  return useInChannel(client, id, loadMembers);
}
