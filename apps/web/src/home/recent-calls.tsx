import type { CarillonClient, HistoryEntry } from '@carillon/client';
import { type Action, fullName, IconButton, PersonRow, Problem, useLoaded } from '@carillon/client/react';
import { Phone, PhoneMissed, Video } from 'lucide-react';
import { type ReactNode, useCallback, useState } from 'react';
import { callBack } from '../call/call-back.ts';
import { text } from '../text.ts';

const STEP = 7;
const MAX_ENTRIES = 196;
const when = new Intl.DateTimeFormat(undefined, {
  month: 'short',
  day: 'numeric',
  hour: 'numeric',
  minute: '2-digit',
});

interface Props {
  client: CarillonClient;
  /** A new value reloads the list. */
  revision: string;
  run: Action['run'];
}

function Entry({ call, client, run }: Omit<Props, 'revision'> & { call: HistoryEntry }): ReactNode {
  const { kind, type, missed, direction, others, channelName, startedAt } = call;
  const direct = kind === 'direct' ? others[0] : undefined;
  const again = direct && callBack(client, direct, type);
  const detail = (
    <span className={missed ? 'crl-problem' : undefined}>
      {missed ? text.missed : text[direction]} · {when.format(new Date(startedAt))}
    </span>
  );
  return (
    <PersonRow
      name={direct?.name ?? channelName ?? (others.map(fullName).join(', ') || text.meeting)}
      picture={direct?.picture}
      domain={direct ? direct.domain : call.home?.domain}
      detail={detail}
    >
      {direct && again && (
        <IconButton
          icon={type === 'video' ? Video : Phone}
          label={text.callBack(fullName(direct))}
          onClick={() => run(again)}
        />
      )}
    </PersonRow>
  );
}

export function RecentCalls({ client, revision, run }: Props): ReactNode {
  const [missed, setMissed] = useState(false);
  const [limit, setLimit] = useState(STEP);
  const { value, error } = useLoaded(
    useCallback(() => client.directory.history({ limit, missed }), [client, revision, limit, missed]),
  );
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
      <Problem>{error}</Problem>
      {value?.calls.length === 0 && <p className="crl-faint">{text.noCalls}</p>}
      <ul className="crl-list">
        {value?.calls.map((call) => (
          <Entry key={call.id} call={call} client={client} run={run} />
        ))}
      </ul>
      {value?.nextCursor && limit < MAX_ENTRIES && (
        <button className="crl-button" onClick={() => setLimit(limit + STEP)}>
          {text.showMore}
        </button>
      )}
    </section>
  );
}
