import { isIP } from 'node:net';
import { isWithin, parseUri } from '@carillon/service';
import type { Trunk, TrunkRegistration } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';

export type RegisteredTrunk = Trunk & { registration: TrunkRegistration | null };

export function trunksOf(db: Queries, accountSid: string): Promise<RegisteredTrunk[]> {
  return db.trunk.findMany({
    where: { accountSid },
    include: { registration: true },
    orderBy: [{ priority: 'asc' }, { createdAt: 'asc' }, { sid: 'asc' }],
  });
}

export function allows({ prefixes, barredPrefixes }: Trunk, number: string): boolean {
  const covers = (list: string[]): boolean => list.some((prefix) => number.startsWith(prefix));
  return covers(prefixes) && !covers(barredPrefixes);
}

/** Whether `host` is the trunk's server, its proxy, or one of its `addresses`. */
export function isHostOf({ uri, outboundProxy, addresses }: Trunk, host: string): boolean {
  return (
    [uri, outboundProxy].some((server) => parseUri(server ?? '')?.host === host) ||
    (isIP(host) > 0 && isWithin(host, addresses))
  );
}

/** The outbound trunks of all accounts for which `isHostOf` holds. */
export async function trunksAt(db: Queries, host: string): Promise<Trunk[]> {
  const named = { OR: [{ uri: { contains: host } }, { outboundProxy: { contains: host } }] };
  const trunks = await db.trunk.findMany({ where: { uri: { not: null }, ...(!isIP(host) && named) } });
  return trunks.filter((trunk) => isHostOf(trunk, host));
}
