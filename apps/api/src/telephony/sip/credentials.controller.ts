import { CarillonError, LIMITS, type RouteOutput, type SipCredential } from '@carillon/protocol';
import type { Flow } from '@carillon/protocol/internal';
import { Controller } from '@nestjs/common';
import { Users } from '../../directory/users/users.js';
import type { Prisma } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { newSecret, newSid } from '../../platform/ids.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { digestOf } from './digest-auth.js';

@Controller()
export class SipCredentialsController {
  constructor(
    private readonly db: Database,
    private readonly users: Users,
  ) {}

  @Route('createSipCredential')
  async create({
    accountSid,
    input,
  }: Checked<'createSipCredential'>): Promise<RouteOutput<'createSipCredential'>> {
    const { username, password = newSecret(), identity, algorithm, srtp } = input;
    if (
      (await this.db.sipCredential.count({ where: { accountSid, username: { not: username } } })) >=
      LIMITS.resourcesPerAccount
    )
      throw new CarillonError(
        'limit_exceeded',
        `An account has at most ${LIMITS.resourcesPerAccount} SIP credentials.`,
      );
    // Carriers put these in From. A login with such a name would make their calls get a challenge.
    if (/^(\+.*|\d{7,}|anonymous|unknown|restricted)$/.test(username))
      throw new CarillonError('invalid_argument', 'username must not look like a caller ID.');
    const user =
      identity === undefined ? undefined : await this.users.resolveOne({ accountSid }, { identity });
    const data = {
      algorithm,
      digest: digestOf(algorithm, username, password),
      userId: user?.id ?? null,
      srtp,
    };
    await this.db.$transaction([
      this.db.sipCredential.createMany({
        data: [{ ...data, sid: newSid('CR'), accountSid, username }],
        skipDuplicates: true,
      }),
      // Phones that registered with the old password must stop being rung.
      this.db.sipBinding.deleteMany({
        where: { credential: { accountSid, username, digest: { not: data.digest } } },
      }),
      this.db.sipCredential.updateMany({ where: { accountSid, username }, data }),
    ]);
    const [credential] = await this.#list({ accountSid, username });
    if (!credential)
      throw new CarillonError('conflict', `The username ${username} belongs to another account.`);
    return { credential, password };
  }

  @Route('listSipCredentials')
  async list({ accountSid }: Checked<'listSipCredentials'>): Promise<RouteOutput<'listSipCredentials'>> {
    return { credentials: await this.#list({ accountSid }) };
  }

  @Route('deleteSipCredential')
  async delete({
    accountSid,
    input: { sid },
  }: Checked<'deleteSipCredential'>): Promise<RouteOutput<'deleteSipCredential'>> {
    await this.db.sipCredential.deleteMany({ where: { sid, accountSid } });
    return {};
  }

  async #list(where: Prisma.SipCredentialWhereInput): Promise<SipCredential[]> {
    const include = { user: true, bindings: { where: { expiresAt: { gt: new Date() } } } };
    const rows = await this.db.sipCredential.findMany({ where, include, orderBy: { username: 'asc' } });
    return rows.map(({ sid, username, user, algorithm, srtp, bindings }) => ({
      sid,
      username,
      identity: user?.identity ?? null,
      algorithm: algorithm as SipCredential['algorithm'],
      srtp,
      registrations: bindings.map(({ contact, flow, expiresAt }) => {
        const { transport, ip, port } = flow as Flow;
        return { contact, source: `${transport} ${ip} ${port}`, expires_at: expiresAt.toISOString() };
      }),
    }));
  }
}
