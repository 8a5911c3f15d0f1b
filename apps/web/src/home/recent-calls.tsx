import type { CarillonClient } from '@carillon/client';
import { IconButton } from '@carillon/client/react';
import { PhoneMissed } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { CallList } from '../history/call-list.tsx';
import { useHistory } from '../history/use-history.ts';
import { text } from '../text.ts';
import { Link } from '../ui/link.tsx';
import { ListStatus } from '../ui/list-status.tsx';

const SHOWN = 6;

export function RecentCalls({ client }: { client: CarillonClient }): ReactNode {
  const [missed, setMissed] = useState(false);
  const list = useHistory(client, SHOWN, missed);
  return (
    <section className="card">
      <div className="crl-heading">
        <h2>{text.recent}</h2>
        <IconButton
          icon={PhoneMissed}
          label={text.missedOnly}
          tone={missed ? 'on' : 'quiet'}
          aria-pressed={missed}
          onClick={() => setMissed(!missed)}
        />
      </div>
      <ListStatus list={list} empty={missed ? text.noMissedCalls : text.noCalls} />
      <CallList client={client} calls={list.items ?? []} short />
      {list.hasMore && (
        <Link className="crl-button" href="/history">
          {text.allHistory}
        </Link>
      )}
    </section>
  );
}
