// Compares the event stream with the database, and both with the replies and events that clients received.
import { isDeepStrictEqual } from 'node:util';
import { type Fleet, NO_RESOURCES } from '../fleet.ts';
import { storedEvents, withoutDuplicates } from '../stream.ts';

/** A reply to a command: the version that it gave, and the event that it must have made. */
export interface Acknowledgement {
  callId: string;
  version: number;
  event?: string;
  identity?: string;
  text?: string;
}

export interface ReceivedEvent {
  id: string;
  callId: string;
  version: number;
}

/** Describes the calls, rows and SFU resources that remain. A fleet with no clients must reach an empty list. */
export async function leftovers(fleet: Fleet) {
  const queries = {
    'calls that never ended': `calls WHERE status <> 'finished'`,
    'ghost members': `members WHERE state IN ('joined', 'ringing', 'waiting')`,
    'ghost legs': 'legs WHERE ended_at IS NULL',
    'rows in paths': 'paths',
    'events that never left the outbox': 'outbox WHERE NOT stored',
  };
  const faults: string[] = [];
  for (const [what, rows] of Object.entries(queries)) {
    const [{ count }] = await fleet.sql(`SELECT count(*)::int FROM ${rows}`);
    if (count > 0) faults.push(`${count} ${what}`);
  }
  for (const { identity, presence } of (await fleet.tenant.rest('listUsers', { limit: 200 })).users)
    if (presence !== 'offline') faults.push(`${identity} is still ${presence}`);
  for (const id of Object.keys(fleet.sfus)) {
    const held = await fleet.resources(id);
    if (!isDeepStrictEqual(held, NO_RESOURCES)) faults.push(`SFU ${id} holds ${JSON.stringify(held)}`);
  }
  return faults;
}

export async function discrepancies(
  fleet: Fleet,
  { acknowledged, received }: { acknowledged: Acknowledgement[]; received: ReceivedEvent[] },
) {
  const stream = withoutDuplicates(await storedEvents(fleet.bus.nc));
  const byCall = Map.groupBy(stream, ({ subject }) => subject);
  const calls = await fleet.sql(`
    SELECT c.id, c.version, c.status::text, json_object_agg(u.identity, m.state) AS states
    FROM calls c JOIN members m ON m.call_id = c.id JOIN users u ON u.id = m.user_id GROUP BY c.id`);
  const faults: string[] = [];

  for (const { id, version, status, states } of calls) {
    const events = byCall.get(id) ?? [];
    const sequences = events.map(({ sequence }) => sequence);
    if (
      !isDeepStrictEqual(
        sequences,
        Array.from({ length: version }, (_, index) => index + 1),
      )
    )
      faults.push(`${id} is at version ${version}, and the stream has ${sequences.join()}`);
    const replayed = Object.fromEntries(
      events.flatMap(({ data: { member } }) => (member ? [[member.identity, member.state]] : [])),
    );
    if (!isDeepStrictEqual([replayed, events.at(-1)?.data.call.status], [states, status]))
      faults.push(
        `${id} is ${JSON.stringify([states, status])}, but its events make ${JSON.stringify(replayed)}`,
      );
  }
  const stored = new Set(calls.map(({ id }) => id));
  for (const id of byCall.keys())
    if (!stored.has(id)) faults.push(`${id} is on the stream, and not in the database`);

  for (const { callId, version, event, identity, text } of acknowledged) {
    const events = (byCall.get(callId) ?? [])
      .filter(({ sequence }) => sequence <= version)
      .map(({ data }) => data);
    const matching = events.filter(
      (one) => one.event === event && one.text === text && (!identity || one.member?.identity === identity),
    );
    const kept =
      events.at(-1)?.call.version === version &&
      (!event || (text ? matching.length === 1 : matching.length > 0));
    if (!kept)
      faults.push(
        `${callId} acknowledged ${event ?? 'a command'} at version ${version}, which the stream has ${matching.length} times`,
      );
  }
  const ids = new Map(stream.map(({ id, subject, sequence }) => [id, `${subject} ${sequence}`]));
  for (const { id, callId, version } of received)
    if (ids.get(id) !== `${callId} ${version}`)
      faults.push(`${callId} sent a client version ${version}, which is not on the stream`);
  return { faults, calls: calls.length, events: stream.length };
}
