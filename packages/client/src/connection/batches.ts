import type { BatchedEvent, CallEvent, Member, Person } from '@carillon/protocol';

/** `skipped` counts the departures that a `call.finished` stands for. */
export type ReceivedEvent = CallEvent & Pick<BatchedEvent, 'skipped'>;

function personOf({ identity, domain, name, guest, picture, address }: Member): Person {
  return {
    identity,
    domain,
    name,
    guest,
    ...(picture && { picture }),
    ...(address !== undefined && { address }),
  };
}

/** Restores what the events of a `session.events` leave out. */
export function unbatched(batch: BatchedEvent[]): ReceivedEvent[] {
  const events: ReceivedEvent[] = [];
  for (const event of batch) {
    const previous = events.at(-1)?.call;
    const { affected_user = event.member && personOf(event.member), author = affected_user } = event;
    const call = event.call ?? (previous && { ...previous, version: previous.version + 1 });
    if (call) events.push({ ...event, call, author, affected_user });
  }
  return events;
}
