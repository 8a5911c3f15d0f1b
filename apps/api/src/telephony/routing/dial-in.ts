import { randomInt } from 'node:crypto';
import { CarillonError, type RpcResult } from '@carillon/protocol';
import type { Queries } from '../../platform/database/database.js';
import { PIN_DIGITS } from '../twiml/built-in-verbs.js';

/** A channel's PIN and the addresses that ask for one. The PIN is made on first use. */
export async function dialInOf(
  db: Queries,
  accountSid: string,
  id: string,
  { renew, host }: { renew: boolean; host: string },
): Promise<RpcResult<'calls.dial_in'>> {
  const channel = await db.channel.findUnique({ where: { id, accountSid } });
  if (!channel) throw new CarillonError('not_found', 'There is no such channel.');
  if (channel.kind !== 'group' || channel.homeDomain)
    throw new CarillonError('conflict', 'A phone can dial in only to a group channel of this deployment.');
  if (renew || !channel.pin) {
    const pin = String(randomInt(10 ** (PIN_DIGITS - 1), 10 ** PIN_DIGITS));
    const taken = await db.channel.count({ where: { accountSid, pin } });
    if (taken === 0) await db.channel.updateMany({ where: { id, pin: channel.pin }, data: { pin } });
    return dialInOf(db, accountSid, id, { renew: renew && taken > 0, host });
  }
  const addresses = await db.sipAddress.findMany({
    where: { accountSid, meetings: true },
    orderBy: { createdAt: 'asc' },
    take: 20,
  });
  return {
    pin: channel.pin,
    addresses: addresses.map(({ name }) => (name.startsWith('+') ? name : `sip:${name}@${host}`)),
  };
}
