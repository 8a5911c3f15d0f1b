import type { CarillonClient, HistoryEntry } from '@carillon/client';
import { PhoneMissed } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { text } from '../text.ts';
import { Heading } from '../ui/heading.tsx';
import { ListStatus, ShowMore } from '../ui/list-status.tsx';
import { CallList } from './call-list.tsx';
import { useHistory } from './use-history.ts';

const PAGE_SIZE = 30;

function byDay(calls: readonly HistoryEntry[]): [string, HistoryEntry[]][] {
  const [today, yesterday] = [new Date(), new Date()];
  yesterday.setDate(today.getDate() - 1);
  const format = new Intl.DateTimeFormat(text.locale, { dateStyle: 'full' });
  const named = {
    [format.format(today)]: text.historyToday,
    [format.format(yesterday)]: text.historyYesterday,
  };
  const days = new Map<string, HistoryEntry[]>();
  for (const call of calls) {
    const date = format.format(new Date(call.startedAt));
    const day = named[date] ?? date;
    days.set(day, [...(days.get(day) ?? []), call]);
  }
  return [...days];
}

export function HistoryPage({ client }: { client: CarillonClient }): ReactNode {
  const [missed, setMissed] = useState(false);
  const list = useHistory(client, PAGE_SIZE, missed);
  return (
    <div className="narrow">
      <div className="title-row">
        <Heading title={text.history} />
        <button
          className="crl-button"
          data-tone={missed ? 'on' : undefined}
          aria-pressed={missed}
          onClick={() => setMissed(!missed)}
        >
          <PhoneMissed size={20} aria-hidden /> {text.missedOnly}
        </button>
      </div>
      {byDay(list.items ?? []).map(([day, calls]) => (
        <section className="card" key={day}>
          <div className="crl-heading">
            <h2>{day}</h2>
          </div>
          <CallList client={client} calls={calls} />
        </section>
      ))}
      <ListStatus list={list} empty={missed ? text.noMissedCalls : text.noCalls} />
      <ShowMore list={list} />
    </div>
  );
}
