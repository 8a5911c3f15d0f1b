import type { CarillonClient } from '@carillon/client';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { text } from '../text.ts';
import { Heading } from '../ui/heading.tsx';
import { ListStatus, ShowMore } from '../ui/list-status.tsx';
import { nameOf } from './call-target.ts';
import { ChannelList } from './channel-list.tsx';
import { NewChannelDialog } from './dialogs.tsx';
import { useChannels } from './use-channels.ts';

const STEP = 50;

/** Without case or accents. */
const fold = (words: string): string => words.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

export function ChannelsPage({ client }: { client: CarillonClient }): ReactNode {
  const [creating, setCreating] = useState(false);
  const [query, setQuery] = useState('');
  const [shown, setShown] = useState(STEP);
  const list = useChannels(client, false);
  const words = fold(query).split(/\s+/);
  const all = list.items ?? [];
  const found = all.filter((channel) => words.every((word) => fold(nameOf(channel)).includes(word)));
  return (
    <div className="narrow">
      <div className="title-row">
        <Heading title={text.channels} />
        <button className="crl-button" data-tone="on" onClick={() => setCreating(true)}>
          <Plus size={20} aria-hidden /> {text.newChannel}
        </button>
      </div>
      {all.length > 0 && (
        <input
          type="search"
          aria-label={text.findChannel}
          placeholder={text.findChannel}
          dir="auto"
          value={query}
          onChange={({ target }) => setQuery(target.value)}
        />
      )}
      <div className="card" data-untitled>
        <ListStatus list={list} empty={text.noChannels} />
        {all.length > 0 && found.length === 0 && <p className="crl-faint">{text.noChannelFound}</p>}
        <ChannelList client={client} channels={found.slice(0, shown)} />
        <ShowMore list={{ hasMore: found.length > shown, more: () => setShown(shown + STEP) }} />
      </div>
      {creating && <NewChannelDialog client={client} onClose={() => setCreating(false)} />}
    </div>
  );
}
