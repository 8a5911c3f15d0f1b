import { hash } from 'node:crypto';
import { CarillonError, LIMITS, type RouteOutput } from '@carillon/protocol';
import { mintAccessToken } from '@carillon/server';
import { Injectable } from '@nestjs/common';
import { decodeJwt, decodeProtectedHeader, type JWTHeaderParameters, SignJWT } from 'jose';
import type { User, VisitorSession } from '../../generated/client.js';
import type { Grant, VerifyingKey } from '../../platform/auth/access-token.js';
import { Database } from '../../platform/database/database.js';
import { newSecret } from '../../platform/ids.js';
import { Jobs } from '../../platform/jobs/jobs.js';
import { Runtime } from '../../platform/runtime.js';
import { Accounts } from '../accounts/accounts.js';
import { personView, userRef } from '../users/user-ref.js';
import { endSessions } from './end-sessions.js';
import { browserOf } from './user-agent.js';

const TOKEN_LIFE_SEC = 900;
const DAY_MS = 24 * 3_600_000;
/** How long a session lasts unused, and so how long after its end a browser may ask why. */
const SESSION_DAYS = 30;

interface NewSession {
  /** The one meeting that a guest may reach. */
  channelId?: string;
  /** The session ends then, however much it is used. */
  endsAt?: Date;
  userAgent?: string | undefined;
}

/** Who made a request, and from which of their sessions. */
export interface SignedIn {
  user: User;
  sessionId: string;
}

/** A visitor (someone who uses the web app) holds a session secret, and exchanges it for short-lived access tokens. */
@Injectable()
export class VisitorSessions {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly accounts: Accounts,
    jobs: Jobs,
  ) {
    jobs.every(60_000, 'deleting old sessions', async () => {
      await db.visitorSession.deleteMany({ where: { expiresAt: { lt: new Date() } } });
      await db.endedSession.deleteMany({
        where: { endedAt: { lt: new Date(Date.now() - SESSION_DAYS * DAY_MS) } },
      });
    });
  }

  checkGuestsAllowed(): void {
    if (!this.runtime.settings.CARILLON_GUEST_MEETINGS) {
      throw new CarillonError('forbidden', 'Guest meetings are closed here. Sign in to join.');
    }
  }

  async create(user: User, { channelId, endsAt, userAgent }: NewSession): Promise<RouteOutput<'signIn'>> {
    const session = newSecret();
    const row = await this.db.visitorSession.create({
      data: {
        hash: hash('sha256', session),
        userId: user.id,
        channelId,
        expiresAt: endsAt ?? (await this.#expiryOf(user, channelId ?? null)),
        sliding: !endsAt,
        usedAt: new Date(),
        ...browserOf(userAgent),
      },
    });
    return { session, token: await this.#mint(user, row), user: personView(userRef(user)) };
  }

  async refresh(secret: string, userAgent: string | undefined): Promise<string> {
    const where = { hash: hash('sha256', secret), expiresAt: { gt: new Date() } };
    const session = await this.db.visitorSession.findUnique({ where, include: { user: true } });
    if (!session) {
      const ended = await this.db.endedSession.findUnique({ where: { hash: where.hash } });
      throw new CarillonError('unauthenticated', 'The session has ended.', {
        details: { reason: ended?.reason ?? 'expired' },
      });
    }
    if (session.user.guest) this.checkGuestsAllowed();
    const expiresAt = session.sliding ? await this.#expiryOf(session.user, session.channelId) : undefined;
    await this.db.visitorSession.updateMany({
      where,
      data: {
        expiresAt,
        usedAt: new Date(),
        ...(!session.user.guest && !session.browser && browserOf(userAgent)),
      },
    });
    return this.#mint(session.user, session);
  }

  async end(secret: string): Promise<void> {
    const session = await this.db.visitorSession.findUnique({ where: { hash: hash('sha256', secret) } });
    if (session) await endSessions(this.db, session.userId, 'signed_out', { only: session.id });
  }

  /** Only a token from signing in counts, because whoever holds an API key can mint a token for any user. */
  async holderOf({ sessionId }: Grant<VerifyingKey>): Promise<SignedIn> {
    if (!sessionId) throw new CarillonError('forbidden', 'This is for users who have signed in.');
    const session = await this.db.visitorSession.findUnique({
      where: { id: sessionId, expiresAt: { gt: new Date() } },
      include: { user: true },
    });
    if (!session) throw new CarillonError('token_invalid', "The token's session has ended.");
    return { user: session.user, sessionId };
  }

  async list({
    user: { id: userId },
    sessionId,
  }: SignedIn): Promise<RouteOutput<'getOwnAccount'>['sessions']> {
    const [sessions, devices] = await Promise.all([
      this.db.visitorSession.findMany({
        where: { userId, expiresAt: { gt: new Date() } },
        orderBy: { usedAt: { sort: 'desc', nulls: 'last' } },
        take: LIMITS.sessionsListed,
      }),
      this.db.device.findMany({ where: { userId }, select: { sessionId: true } }),
    ]);
    return sessions.map(({ id, browser, system, usedAt }) => ({
      id,
      current: id === sessionId,
      browser,
      system,
      last_used_at: usedAt?.toISOString() ?? null,
      rings: devices.some((device) => device.sessionId === id),
    }));
  }

  /** How long a session lasts unused. A guest who created a meeting has no other way back in as its host. */
  async #expiryOf({ id: ownerId, guest }: User, channelId: string | null): Promise<Date> {
    const isOwner =
      channelId !== null && (await this.db.channel.count({ where: { id: channelId, ownerId } })) > 0;
    return new Date(Date.now() + (guest && !isOwner ? 2 : SESSION_DAYS) * DAY_MS);
  }

  async #mint({ accountSid, identity }: User, { id, channelId }: VisitorSession): Promise<string> {
    const key = await this.accounts.visitorKey(accountSid);
    const token = await mintAccessToken(key, {
      identity,
      ttlSec: TOKEN_LIFE_SEC,
      ...(channelId ? { room: channelId } : {}),
    });
    // Signed again with the session's id, which is no option of the public `mintAccessToken`.
    return new SignJWT({ ...decodeJwt<object>(token), carillon_session: id })
      .setProtectedHeader(decodeProtectedHeader(token) as JWTHeaderParameters)
      .sign(Buffer.from(key.apiSecret));
  }
}
