import type { RouteInput } from '@carillon/protocol';
import type { FleetClient } from './fleet-client.ts';
import { someone } from './tenant.ts';
import type { Wire } from './wire.ts';

/** A live call with a listed host, in a channel whose default role is `viewer`. */
export async function webinar({ tenant }: FleetClient, settings: RouteInput<'createChannel'> = {}) {
  const host = await tenant.wire(someone('host'));
  const { channel } = await tenant.rest('createChannel', {
    hosts: [host.identity],
    default_role: 'viewer',
    ...settings,
  });
  const channel_id = channel.id;
  const { call } = await host.rpc('calls.call', { channel_id });
  const call_id = call.id;
  host.stayAlive(call_id);

  /** Someone new joins with a token for the room, as a viewer unless `carillon` says otherwise. */
  async function join(name: string, options: { carillon?: object; origin?: string } = {}) {
    const wire = await tenant.wire(someone(name), { room: channel_id, device: 'first', ...options });
    const reply = await wire.rpc('calls.call', { channel_id });
    return Object.assign(wire, { legId: reply.leg_id!, snapshot: reply.call });
  }

  return {
    host,
    channel_id,
    call_id,
    join,
    version: async () => (await tenant.rest('getCall', { call_id })).call.version,
    totals: async () => (await host.rpc('calls.audience', { call_id })).totals,
    watching: async () => identitiesOf((await tenant.rest('listViewers', { call_id })).viewers),
    setRole: ({ identity }: { identity: string }, role: 'viewer' | 'participant') =>
      host.rpc('calls.update_member', { call_id, identity, role }),
  };
}

export function identitiesOf(people: readonly { identity: string }[]) {
  return people.map(({ identity }) => identity);
}

export function signalsOf({ signals }: Wire, name: string) {
  return signals.filter(({ event }) => event === name);
}

/** The totals in the last `audience.updated` that a socket got. */
export function lastTotals(wire: Wire) {
  return signalsOf(wire, 'audience.updated').at(-1)?.totals;
}

/** The sum of the reactions in every `audience.updated` that a socket got. */
export function reactionsAt(wire: Wire) {
  const sum: Record<string, number> = {};
  for (const { reactions } of signalsOf(wire, 'audience.updated'))
    for (const [reaction, count] of Object.entries<number>(reactions))
      sum[reaction] = (sum[reaction] ?? 0) + count;
  return sum;
}
