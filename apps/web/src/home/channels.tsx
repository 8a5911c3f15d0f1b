import type { CarillonClient } from '@carillon/client';
import { IconButton } from '@carillon/client/react';
import { Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { ChannelList } from '../channels/channel-list.tsx';
import { NewChannelDialog } from '../channels/dialogs.tsx';
import { useChannels } from '../channels/use-channels.ts';
import { text } from '../text.ts';
import { Link } from '../ui/link.tsx';
import { ListStatus, ShowMore } from '../ui/list-status.tsx';

const SHOWN = 5;

export function Channels({ client }: { client: CarillonClient }): ReactNode {
  const [creating, setCreating] = useState(false);
  const list = useChannels(client, false);
  const channels = list.items ?? [];
  return (
    <section className="card">
      <div className="crl-heading">
        <h2>{text.channels}</h2>
        <IconButton icon={Plus} label={text.newChannel} tone="quiet" onClick={() => setCreating(true)} />
      </div>
      <ListStatus list={list} empty={text.noChannels} />
      <ChannelList client={client} channels={channels.slice(0, SHOWN)} />
      {channels.length > SHOWN && (
        <Link className="crl-button" href="/channels">
          {text.allChannels(channels.length)}
        </Link>
      )}
      {creating && <NewChannelDialog client={client} onClose={() => setCreating(false)} />}
    </section>
  );
}

export function PlannedMeetings({ client }: { client: CarillonClient }): ReactNode {
  const [shown, setShown] = useState(SHOWN);
  const list = useChannels(client, true);
  const meetings = list.items ?? [];
  return (
    <section className="card">
      <div className="crl-heading">
        <h2>{text.plannedMeetings}</h2>
      </div>
      <ListStatus list={list} empty={text.noPlannedMeetings} />
      <ChannelList client={client} channels={meetings.slice(0, shown)} />
      <ShowMore list={{ hasMore: meetings.length > shown, more: () => setShown(shown * 4) }} />
    </section>
  );
}
