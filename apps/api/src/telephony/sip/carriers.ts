// Finds the accounts whose carrier may have sent an INVITE.
import type { BodyOf, SIP } from '@carillon/protocol/internal';
import { parseUri, userPartOf } from '@carillon/service';
import type { Account } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { registeredUser } from './trunk-registrations.js';

type AccountRegion = Pick<Account, 'sid' | 'phoneRegion'>;

export interface Carriers {
  /** `dialled` has the user parts that may name the called address, the likeliest first. */
  accounts: (AccountRegion & { dialled: string[] })[];
  /** True if the Request-URI has a registration's `contactToken`, which proves which trunk it came by. */
  certain: boolean;
}

const selectAccountsAt = sql({
  params: { ip: 'text' },
  columns: { sid: 'text', phoneRegion: 'text' },
  text: `
    SELECT a.sid, a.phone_region AS "phoneRegion"
    FROM trunks t JOIN accounts a ON a.sid = t.account_sid LEFT JOIN trunk_registrations r ON r.trunk_sid = t.sid
    WHERE $ip::inet <<= ANY(t.addresses::inet[]) OR (r.registrar_ip::inet = $ip::inet AND r.expires_at > now())
    GROUP BY a.sid`,
});

/** The accounts with a trunk that lists this IP address, or that is registered at it. */
export function accountsAt(db: Queries, address: string): Promise<AccountRegion[]> {
  // `inet` does not accept an IPv6 zone.
  return selectAccountsAt.rows(db, { ip: address.replace(/%.*/, '') });
}

export async function carriersOf(
  db: Queries,
  { flow, uri, to, called }: BodyOf<typeof SIP.invite>,
): Promise<Carriers> {
  const contactToken = parseUri(uri)?.params.get('line');
  const dialled = [uri, to, ...(called ? [called] : [])].map(userPartOf);
  const registrations = await db.trunkRegistration.findMany({
    where: { OR: [{ contactToken: contactToken ?? '' }, { registrarIp: flow.ip }] },
    include: { trunk: { include: { account: { select: { sid: true, phoneRegion: true } } } } },
  });
  const named = registrations.find((registration) => registration.contactToken === contactToken);
  const accounts = named ? [named.trunk.account] : await accountsAt(db, flow.ip);
  const dialledFor = ({ sid }: AccountRegion): string[] => {
    const { trunk } =
      named ??
      registrations.find((one) => one.trunk.accountSid === sid && registeredUser(one.trunk) === dialled[0]) ??
      {};
    if (!trunk) return dialled;
    // The Request-URI is the registered Contact, so its user is the login and not the number called. If no other header
    // names a number, the trunk's `caller_id` is tried.
    const login = registeredUser(trunk)!;
    const others = dialled.filter((user) => user !== login);
    return others.length > 0 || !trunk.callerId ? [...others, login] : [login, trunk.callerId];
  };
  return {
    accounts: accounts.map((account) => ({ ...account, dialled: dialledFor(account) })),
    certain: named !== undefined,
  };
}
