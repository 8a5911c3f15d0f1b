import type { CarillonClient, Person, User } from '@carillon/client';
import { PeopleSearch } from '@carillon/client/react';
import { X } from 'lucide-react';
import { type Dispatch, type ReactNode, type SetStateAction, useEffect, useRef } from 'react';
import { text } from '../text.ts';

interface Props {
  client: CarillonClient;
  chosen: readonly User[];
  setChosen: Dispatch<SetStateAction<readonly User[]>>;
  /** Those who are members already. */
  members?: readonly Person[];
  suggestions?: number;
  autoFocus?: boolean;
}

const has = (people: readonly Person[], { identity }: Person): boolean =>
  people.some((person) => person.identity === identity);

/** A search whose results are picked with a button or with Enter. */
export function PeoplePicker({
  client,
  chosen,
  setChosen,
  members = [],
  suggestions = 4,
  autoFocus,
}: Props): ReactNode {
  const picker = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (autoFocus) picker.current?.querySelector('input')?.focus();
  }, [autoFocus]);
  const add = (user: User): void =>
    setChosen((now) => (has(now, user) || has(members, user) ? now : [...now, user]));
  const drop = (user: User): void =>
    setChosen((now) => now.filter(({ identity }) => identity !== user.identity));

  function action(user: User): ReactNode {
    if (has(members, user)) return <small className="crl-faint">{text.added}</small>;
    const added = has(chosen, user);
    return (
      <button
        type="button"
        className="crl-button"
        data-tone={added ? 'on' : undefined}
        aria-label={added ? text.addedPerson(user.name) : text.addPerson(user.name)}
        onClick={() => (added ? drop : add)(user)}
      >
        {added ? text.added : text.add}
      </button>
    );
  }

  function dropChip(user: User): void {
    drop(user);
    picker.current?.querySelector('input')?.focus();
  }

  return (
    <div className="people-picker" ref={picker}>
      <PeopleSearch
        client={client}
        suggestions={suggestions}
        federated={false}
        actions={action}
        onPick={add}
      />
      <div className="chips" role="group" aria-label={text.chosenPeople} aria-live="polite">
        {chosen.map((user) => (
          <button
            key={user.identity}
            type="button"
            className="crl-button"
            aria-label={text.unchoose(user.name)}
            onClick={() => dropChip(user)}
          >
            <bdi>{user.name}</bdi> <X size={16} aria-hidden />
          </button>
        ))}
      </div>
    </div>
  );
}
