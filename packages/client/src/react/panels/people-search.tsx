import { type ReactNode, useState } from 'react';
import type { CarillonClient } from '../../client/client.js';
import type { User } from '../../core/model.js';
import { PersonRow } from '../components/avatar.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { usePeople } from '../hooks/people.js';

export interface PeopleSearchProps {
  client: CarillonClient;
  /** The buttons beside each person. */
  actions: (user: User) => ReactNode;
  /** How many to list before anything is typed. */
  suggestions?: number;
  /** Whether typing `name@domain` offers that user of another deployment. Default: `client.federated`. */
  federated?: boolean;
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
}: PeopleSearchProps): ReactNode {
  const text = useText();
  const [query, setQuery] = useState('');
  const { people, error } = usePeople(client, query);
  if (!client.hasDirectory) return null;
  const remote = federated ? parseRemoteUser(query) : undefined;
  const shown = query.trim() ? people : people?.slice(0, suggestions);
  return (
    <>
      <input
        type="search"
        aria-label={text.findPeople}
        placeholder={text.findPeople}
        value={query}
        maxLength={256}
        dir="auto"
        onChange={({ target }) => setQuery(target.value)}
      />
      <Problem>{error}</Problem>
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
