import { useCallback, useEffect, useState } from 'react';
import type { CarillonClient } from '../../client/client.js';
import type { User } from '../../core/model.js';
import { useLoaded } from './action.js';

/** The other users who match a query, with their presence kept current. A client watches one list at a time. */
export function usePeople(
  client: CarillonClient,
  query: string,
): { people: User[] | undefined; error: string | undefined } {
  const [changed, setChanged] = useState<ReadonlyMap<string, User>>(new Map());
  const search = useCallback(async () => {
    const found = client.hasDirectory ? await client.directory.search(query) : [];
    return found.filter(({ identity }) => identity !== client.user.identity);
  }, [client, query]);
  const { value, error } = useLoaded(search);

  useEffect(() => {
    const note = (user: User): void => setChanged((known) => new Map(known).set(user.identity, user));
    if (!client.hasDirectory) return undefined;
    setChanged(new Map());
    // If this fails, the list keeps the presence that the search gave.
    client.directory.watch(value?.map(({ identity }) => identity) ?? []).then(
      (users) => users.forEach(note),
      () => {},
    );
    return client.on('presence', note);
  }, [client, value]);
  return { people: value?.map((user) => changed.get(user.identity) ?? user), error };
}
