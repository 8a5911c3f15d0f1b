import { Fleet, type FleetOptions } from './fleet.ts';
import { freePort } from './ports.ts';
import { TcpRelay } from './relay.ts';
import type { Wire } from './wire.ts';

/** A fleet that its peers reach through `front`, a relay that a test can break. Its own users connect directly. */
export type FederatedFleet = Fleet & { domain: string; front: TcpRelay };

interface Options extends FleetOptions {
  /** Chooses its peers from the sorted list of all domains. Unset: all of them. */
  peers?: (domains: string[]) => string[];
}

/** Starts separate deployments, sorted by domain, so that the first is the home of its direct calls. */
export async function federate<const Each extends Options[]>(...each: Each) {
  const fronts = await Promise.all(each.map(() => TcpRelay.to()));
  fronts.sort((a, b) => (a.origin < b.origin ? -1 : 1));
  const domains = fronts.map(({ origin }) => new URL(origin).host);
  const replicas = each.reduce((sum, { apis = 1 }) => sum + apis, 0);
  const unused = await Promise.all(
    Array.from({ length: replicas }, async () => `http://127.0.0.1:${await freePort()}`),
  );

  const started = await Promise.allSettled(
    each.map(async ({ peers = (all) => all, ...options }, index) => {
      const [front, domain] = [fronts[index]!, domains[index]!];
      front.targets = unused.splice(0, options.apis ?? 1);
      const env = {
        CARILLON_DOMAIN: domain,
        CARILLON_FEDERATION_PEERS: peers(domains).join(),
        ...options.env,
      };
      return Object.assign(await Fleet.start({ ...options, origins: front.targets, env }), { domain, front });
    }),
  );
  const members = started.flatMap((outcome) => (outcome.status === 'fulfilled' ? [outcome.value] : []));
  const failed = started.find((outcome) => outcome.status === 'rejected');
  if (!failed) return members as { [Index in keyof Each]: FederatedFleet };
  await closeFederated(...members);
  throw failed.reason;
}

export async function closeFederated(...members: (FederatedFleet | undefined)[]) {
  for (const member of members) member?.front.close();
  await Promise.all(members.flatMap((member) => member?.close() ?? []));
}

/** Starts or joins the call of a meeting at `home`, by its link. */
export async function enterMeeting(wire: Wire, meeting_code: string, home: FederatedFleet) {
  const { channel } = await wire.rpc('channels.enter', { meeting_code, domain: home.domain });
  return wire.rpc('calls.call', { channel_id: channel.id });
}

/** Blocks peers' requests to these fleets. Returns the function that unblocks them. */
export function cutOff(...members: FederatedFleet[]) {
  for (const { front } of members) {
    front.open = false;
    front.drop();
  }
  return () => members.forEach(({ front }) => (front.open = true));
}
