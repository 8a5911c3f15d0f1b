import { CarillonError, LIMITS } from '@carillon/protocol';
import type { Account, SipAddress } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { newSid } from '../../platform/ids.js';
import { e164Candidates } from './numbers.js';

export type AddressChange = Partial<
  Omit<SipAddress, 'sid' | 'accountSid' | 'name' | 'createdAt' | 'updatedAt'>
>;

export async function saveAddress(
  db: Queries,
  accountSid: string,
  name: string,
  change: AddressChange,
): Promise<SipAddress> {
  const { applicationSid } = change;
  if (applicationSid && (await db.application.count({ where: { sid: applicationSid, accountSid } })) === 0)
    throw new CarillonError('invalid_argument', `There is no application ${applicationSid}.`);
  if (
    (await db.sipAddress.count({ where: { accountSid, name: { not: name } } })) >= LIMITS.resourcesPerAccount
  )
    throw new CarillonError(
      'limit_exceeded',
      `An account has at most ${LIMITS.resourcesPerAccount} numbers and SIP addresses.`,
    );
  await db.sipAddress.createMany({
    data: [{ ...change, sid: newSid('PN'), accountSid, name }],
    skipDuplicates: true,
  });
  const [saved] = await db.sipAddress.updateManyAndReturn({ where: { accountSid, name }, data: change });
  if (!saved) throw new CarillonError('conflict', `${name} belongs to another account.`);
  return saved;
}

/** Looks up each SIP user part in `users`, as a name and as a number. The earliest that matches wins. */
export async function findAddress(
  db: Queries,
  { sid: accountSid, phoneRegion }: Pick<Account, 'sid' | 'phoneRegion'>,
  users: string[],
): Promise<SipAddress | undefined> {
  const names = users.flatMap((user) => [user.toLowerCase(), ...e164Candidates(user, phoneRegion)]);
  const found = await db.sipAddress.findMany({ where: { accountSid, name: { in: names } } });
  return found.sort((a, b) => names.indexOf(a.name) - names.indexOf(b.name))[0];
}
