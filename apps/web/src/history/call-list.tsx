import type { CarillonClient, HistoryEntry } from '@carillon/client';
import { fullName, IconButton, PersonRow, Problem, useAction } from '@carillon/client/react';
import { ArrowDownLeft, ArrowUpRight, ChevronRight, Phone, Video } from 'lucide-react';
import type { ReactNode } from 'react';
import { callBack } from '../call/call-back.ts';
import { text } from '../text.ts';
import { DATE_AND_TIME, lengthOf, namesOf, TIME, timeAmong } from '../ui/format.ts';
import { Link } from '../ui/link.tsx';

interface Props {
  client: CarillonClient;
  calls: readonly HistoryEntry[];
  /** For the home page: each call has its date, and does not list its people. */
  short?: boolean;
}

function outcomeOf({ outcome, direction, missed }: HistoryEntry): string {
  if (outcome === 'declined' && direction === 'incoming') return text.youDeclinedOutcome;
  // An older server gives no outcome, and a newer one may give one that has no text.
  return (outcome && text.outcomes[outcome]) ?? (missed ? text.outcomes.missed : text[direction]);
}

function peopleOf({ others, othersCount = others.length }: HistoryEntry): string {
  const unnamed = othersCount - others.length;
  return namesOf([...others.map(fullName), ...(unnamed > 0 ? [text.historyOthers(unnamed)] : [])]);
}

function Entry({
  client,
  call,
  time,
  short,
}: Omit<Props, 'calls'> & { call: HistoryEntry; time: string }): ReactNode {
  const { error, run } = useAction();
  const { kind, type, missed, direction, others, channelName, durationSec, invitedBy } = call;
  const direct = kind === 'direct' ? others[0] : undefined;
  const inviter = !direct && typeof durationSec !== 'number' ? invitedBy : undefined;
  const person = direct ?? inviter;
  const again = person && !person.guest && callBack(client, person, type);
  const name = direct?.name ?? channelName ?? (peopleOf(call) || text.meeting);
  const facts = [outcomeOf(call), time, typeof durationSec === 'number' && lengthOf(durationSec)];
  const people = [
    inviter && text.invitedBy(fullName(inviter)),
    !short && !direct && channelName && others.length > (inviter ? 1 : 0) && text.historyWith(peopleOf(call)),
  ].filter(Boolean);
  const Arrow = direction === 'outgoing' ? ArrowUpRight : ArrowDownLeft;
  const detail = (
    <>
      <span className={missed ? 'crl-problem' : undefined}>
        <Arrow size={14} className="crl-mirrored-rtl" role="img" aria-label={text[direction]} />
        {facts.filter(Boolean).join(' · ')}
      </span>
      {people.length > 0 && <br />}
      {people.join(' · ')}
    </>
  );
  return (
    <>
      <PersonRow
        name={name}
        picture={direct?.picture}
        domain={direct ? direct.domain : call.home?.domain}
        detail={detail}
      >
        {kind === 'group' && call.inChannel && channelName && (
          <Link
            className="crl-button crl-round"
            data-tone="quiet"
            href={`/channels/${call.channelId}`}
            aria-label={text.openChannel(name)}
            title={text.openChannel(name)}
          >
            <ChevronRight size={20} className="crl-mirrored-rtl" aria-hidden />
          </Link>
        )}
        {again && (
          <IconButton
            icon={type === 'video' ? Video : Phone}
            label={(direction === 'outgoing' ? text.callPersonAgain : text.callBack)(fullName(person))}
            onClick={() => run(again)}
          />
        )}
      </PersonRow>
      {error && (
        <li>
          <Problem>{error}</Problem>
        </li>
      )}
    </>
  );
}

export function CallList({ client, calls, short = false }: Props): ReactNode {
  const times = calls.map(({ startedAt }) => startedAt);
  return (
    <ul className="crl-list call-list">
      {calls.map((call) => (
        <Entry
          key={call.id}
          client={client}
          call={call}
          short={short}
          time={timeAmong(call.startedAt, times, short ? DATE_AND_TIME : TIME)}
        />
      ))}
    </ul>
  );
}
