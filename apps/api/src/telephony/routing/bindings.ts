import { LIMITS } from '@carillon/protocol';
import type { Flow } from '@carillon/protocol/internal';
import type { Prisma } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import type { RegisteredPhone } from '../interpreter/state.js';

/** The phones to ring, the most recently registered first. */
export async function liveBindings(
  db: Queries,
  credential: Prisma.SipCredentialWhereInput,
): Promise<RegisteredPhone[]> {
  const rows = await db.sipBinding.findMany({
    where: { credential, expiresAt: { gt: new Date() } },
    include: { credential: { select: { srtp: true, user: { select: { guest: true } } } } },
    orderBy: { registeredAt: 'desc' },
    take: LIMITS.devicesRung,
  });
  return rows.map((row) => ({
    is: 'binding',
    uri: row.contact,
    flow: row.flow as Flow,
    nodeId: row.nodeId,
    srtp: row.credential.srtp,
    dialPad: row.credential.user?.guest === false,
  }));
}
