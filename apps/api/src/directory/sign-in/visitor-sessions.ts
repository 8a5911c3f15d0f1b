import { hash } from 'node:crypto';
import { CarillonError, type RouteOutput } from '@carillon/protocol';
import { mintAccessToken } from '@carillon/server';
import { Injectable } from '@nestjs/common';
import type { User } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { newSecret } from '../../platform/ids.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Runtime } from '../../platform/runtime.js';
import { Accounts } from '../accounts/accounts.js';
import { personView, userRef } from '../users/user-ref.js';

const TOKEN_LIFE_SEC = 900;
const DAY_MS = 24 * 3_600_000;

/** A visitor (someone who uses the web app) holds a session secret, and exchanges it for short-lived access tokens. */
@Injectable()
export class VisitorSessions {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly accounts: Accounts,
    jobs: Jobs,
  ) {
    jobs.every(60_000, 'deleting old sessions', () =>
      db.visitorSession.deleteMany({ where: { expiresAt: { lt: new Date() } } }),
    );
  }

  checkGuestsAllowed(): void {
    if (!this.runtime.settings.CARILLON_GUEST_MEETINGS) {
      throw new CarillonError('forbidden', 'Guest meetings are closed here. Sign in to join.');
    }
  }

  /** With `endsAt`, the session ends then however much it is used. */
  async create(user: User, channelId: string | null, endsAt?: Date): Promise<RouteOutput<'signIn'>> {
    const session = newSecret();
    await this.db.visitorSession.create({
      data: {
        hash: hash('sha256', session),
        userId: user.id,
        channelId,
        expiresAt: endsAt ?? (await this.#expiryOf(user, channelId)),
        sliding: !endsAt,
      },
    });
    return { session, token: await this.#mint(user, channelId), user: personView(userRef(user)) };
  }

  async refresh(secret: string): Promise<string> {
    const where = { hash: hash('sha256', secret), expiresAt: { gt: new Date() } };
    const session = await this.db.visitorSession.findUnique({ where, include: { user: true } });
    if (!session) throw new CarillonError('unauthenticated', 'The session has ended.');
    if (session.user.guest) this.checkGuestsAllowed();
    if (session.sliding) {
      const expiresAt = await this.#expiryOf(session.user, session.channelId);
      await this.db.visitorSession.updateMany({ where, data: { expiresAt } });
    }
    return this.#mint(session.user, session.channelId);
  }

  async end(secret: string): Promise<void> {
    await this.db.visitorSession.deleteMany({ where: { hash: hash('sha256', secret) } });
  }

  /** How long a session lasts unused. A guest who created a meeting has no other way back in as its host. */
  async #expiryOf({ id: ownerId, guest }: User, channelId: string | null): Promise<Date> {
    const isOwner =
      channelId !== null && (await this.db.channel.count({ where: { id: channelId, ownerId } })) > 0;
    return new Date(Date.now() + (guest && !isOwner ? 2 : 30) * DAY_MS);
  }

  async #mint({ accountSid, identity }: User, channelId: string | null): Promise<string> {
    const key = await this.accounts.visitorKey(accountSid);
    return mintAccessToken(key, {
      identity,
      ttlSec: TOKEN_LIFE_SEC,
      ...(channelId ? { room: channelId } : {}),
    });
  }
}
