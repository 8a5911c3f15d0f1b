import { LIMITS } from '@carillon/protocol';
import { type KeyboardEvent, type ReactNode, useState } from 'react';
import type { CarillonClient } from '../../client/client.js';
import type { User } from '../../core/model.js';
import { PersonRow } from '../components/avatar.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useAction } from '../hooks/action.js';
import { usePeople } from '../hooks/people.js';

export interface PeopleSearchProps {
  client: CarillonClient;
  /** The buttons beside each person. */
  actions: (user: User) => ReactNode;
  /** How many to list before anything is typed. */
  suggestions?: number;
  /** Whether typing `name@domain` offers that user of another deployment. Default: `client.federated`. */
  federated?: boolean;
  /** Gets the first match when Enter is pressed, and the search is then cleared. Enter never submits a form. */
  onPick?: (user: User) => void;
}

/** `URL.canParse` is newer than the oldest Safari that is supported. */
function parseHost(host: string): string | undefined {
  try {
    return new URL(`https://${host}`).host;
  } catch {
    return undefined;
  }
}

/**
 * Reads `name@domain` as a remote user, without checking that they exist. An identity may contain @, so the last one
 * counts.
 */
function parseRemoteUser(query: string): User | undefined {
  const [, identity, host] = /^(.*\S)\s*@\s*([^\s@/]+[.:][^\s@/]+)$/s.exec(query.trim()) ?? [];
  const domain = host && parseHost(host);
  return identity && domain
    ? { identity, domain, name: identity, guest: false, presence: 'offline' }
    : undefined;
}

export function PeopleSearch({
  client,
  actions,
  suggestions = 0,
  federated = client.federated,
  onPick,
}: PeopleSearchProps): ReactNode {
  const text = useText();
  const [query, setQuery] = useState('');
  const sought = Array.from(query.trim()).slice(0, LIMITS.textLength).join('');
  const { people, error } = usePeople(client, sought);
  const picking = useAction();
  if (!client.hasDirectory) return null;
  const remote = federated ? parseRemoteUser(query) : undefined;
  const shown = query.trim() ? people : people?.slice(0, suggestions);

  function pickOnEnter(event: KeyboardEvent): void {
    if (event.key !== 'Enter' || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (!onPick || !sought) return;
    picking.run(async () => {
      // The list on the screen may still be that of an earlier query.
      const found = await client.directory.search(sought);
      const first = found.find(({ identity }) => identity !== client.user.identity) ?? remote;
      if (!first) return;
      onPick(first);
      setQuery((now) => (now === query ? '' : now));
    });
  }

  return (
    <>
      <input
        type="search"
        aria-label={text.findPeople}
        placeholder={text.findPeople}
        value={query}
        dir="auto"
        onChange={({ target }) => setQuery(target.value)}
        onKeyDown={pickOnEnter}
      />
      <Problem>{error ?? picking.error}</Problem>
      {query.trim() && !remote && shown?.length === 0 && <p className="crl-faint">{text.nobodyFound}</p>}
      <ul className="crl-list">
        {shown?.map((user) => {
          const detail = (
            <>
              <span className="crl-presence" data-presence={user.presence} />{' '}
              {text.presence[user.presence] ?? user.presence} · <bdi>{user.identity}</bdi>
            </>
          );
          return (
            <PersonRow key={user.identity} name={user.name} picture={user.picture} detail={detail}>
              {actions(user)}
            </PersonRow>
          );
        })}
        {remote && (
          <PersonRow name={remote.name} domain={remote.domain} detail={text.elsewhere}>
            {actions(remote)}
          </PersonRow>
        )}
      </ul>
    </>
  );
}
