import type { CarillonClient, ChannelChanged } from '@carillon/client';
import { IconButton } from '@carillon/client/react';
import { X } from 'lucide-react';
import { type ReactNode, useSyncExternalStore } from 'react';
import { text } from '../text.ts';

const NOTICES_KEPT = 3;

type Notice = ChannelChanged & { change: keyof typeof text.channelNews };

/** The channels that the user has lost. It outlives the page, which a call replaces. */
class LostChannels {
  notices: readonly Notice[] = [];
  readonly #listeners = new Set<() => void>();

  constructor(client: CarillonClient) {
    client.directory.on('channel', (news) => {
      if (news.change === 'added') this.replace(news.channelId);
      else if (news.change in text.channelNews) this.replace(news.channelId, news as Notice);
    });
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  replace(id: string, ...notices: Notice[]): void {
    this.notices = [...this.notices.filter(({ channelId }) => channelId !== id), ...notices].slice(
      -NOTICES_KEPT,
    );
    for (const listener of this.#listeners) listener();
  }
}

const stores = new WeakMap<CarillonClient, LostChannels>();

/** Says why a channel or a planned meeting is no longer listed. */
export function ChannelNews({ client }: { client: CarillonClient }): ReactNode {
  const store = stores.get(client) ?? new LostChannels(client);
  stores.set(client, store);
  const notices = useSyncExternalStore(store.subscribe, () => store.notices);

  function dismiss(channelId: string): void {
    store.replace(channelId);
    document.querySelector('h1')?.focus();
  }

  return notices.map(({ channelId, name, change }) => (
    <div className="crl-row banner" data-tone="plain" key={channelId}>
      <p role="alert">{text.channelNews[change](name ?? text.meeting)}</p>
      <IconButton icon={X} label={text.dismiss} tone="quiet" onClick={() => dismiss(channelId)} />
    </div>
  ));
}
