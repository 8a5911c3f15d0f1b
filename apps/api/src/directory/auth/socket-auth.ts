import { CarillonError, FEATURES, type RpcArgs, type RpcResult } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { expiryError, type Grant, verifyAccessToken } from '../../platform/auth/access-token.js';
import type { Login } from '../../platform/auth/login.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Overload } from '../../platform/limits/overload.js';
import { Runtime } from '../../platform/runtime.js';
import { LIVE_LEGS } from '../../platform/sockets/live-legs.js';
import { type Session, UNDECLARED } from '../../platform/sockets/session.js';
import { Sessions, type Standing } from '../../platform/sockets/sessions.js';
import { Accounts } from '../accounts/accounts.js';
import { Channels } from '../channels/channels.js';
import { DirectoryHooks } from '../hooks.js';
import { Connections } from '../users/connections.js';
import { Presence } from '../users/presence.js';
import { userRef } from '../users/user-ref.js';
import { Users } from '../users/users.js';
import { BridgeTokens, isBridgeToken } from './bridge-tokens.js';
import { Revocations } from './revocations.js';

type TokenClaims = Omit<Grant<never>, 'key' | 'member'> &
  Pick<Login, 'member' | 'accountSid' | 'visitor' | 'callId' | 'ringUntil'>;

const legsOfDevice = sql({
  batched: true,
  params: { accountSid: 'text', identity: 'text', deviceId: 'text', callId: 'uuid?' },
  columns: { id: 'text', callId: 'uuid', standing: 'text' },
  text: `
    SELECT l.id, l.call_id AS "callId", l.standing FROM ${LIVE_LEGS} l
    WHERE l.user_id = (SELECT id FROM users WHERE account_sid = $accountSid AND domain = '' AND identity = $identity)
      AND l.device_id = $deviceId AND ($callId IS NULL OR l.call_id = $callId)
      AND (SELECT status <> 'finished' FROM calls WHERE id = l.call_id)`,
});

const ringsOfUser = sql({
  params: { accountSid: 'text', identity: 'text' },
  columns: { callId: 'uuid' },
  text: `
    SELECT call_id AS "callId" FROM members
    WHERE user_id = (SELECT id FROM users WHERE account_sid = $accountSid AND domain = '' AND identity = $identity)
      AND state = 'ringing'`,
});

function checkSameHolder(before: Login, after: Login): void {
  if (
    before.user.id !== after.user.id ||
    before.meetingId !== after.meetingId ||
    before.callId !== after.callId
  ) {
    throw new CarillonError(
      'forbidden',
      'A fresh token must be for the same user and meeting. Open another socket.',
    );
  }
}

/** Signs a socket in with an access token or a push's bridge token, and builds its greeting. */
@Injectable()
export class SocketAuth {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly accounts: Accounts,
    private readonly bridgeTokens: BridgeTokens,
    private readonly revocations: Revocations,
    private readonly users: Users,
    private readonly channels: Channels,
    private readonly presence: Presence,
    private readonly connections: Connections,
    private readonly sessions: Sessions,
    private readonly hooks: DirectoryHooks,
    private readonly overload: Overload,
  ) {}

  /** `mayResume` accepts an expired token from a device that can prove in another way that it is in a call. */
  async signIn(
    session: Session,
    args: RpcArgs<'auth.hello'>,
    mayResume?: (accountSid: string, identity: string) => Promise<boolean>,
  ): Promise<RpcResult<'auth.hello'>> {
    const grant = await this.#read(args.token);
    const { accountSid, callId } = grant;
    const before = session.signedIn ? session.login : undefined;
    const deviceId = before?.deviceId ?? args.device_id ?? UNDECLARED + session.id;

    const legs = await legsOfDevice.rows(this.db, { accountSid, identity: grant.identity, deviceId, callId });
    // A device that is in a call, or is being rung, must get back to it.
    if (!before && legs.length === 0 && callId === null && this.overload.active) {
      const rings = await ringsOfUser.rows(this.db, { accountSid, identity: grant.identity });
      if (rings.length === 0) this.overload.refuseNewWork();
    }
    const expired = grant.expiresAt <= Date.now();
    // A call may outlast its token. The secret device id proves that this is the device that joined.
    if (expired && (before || (legs.length === 0 && !(await mayResume?.(accountSid, grant.identity)))))
      throw expiryError(grant.expiresAt);

    const user = await this.users.ensure(accountSid, grant.identity, {
      name: expired ? undefined : grant.name,
    });
    const login: Login = {
      accountSid,
      user: userRef(user),
      deviceId,
      meetingId: grant.room === undefined ? null : await this.channels.idOfRoom(accountSid, grant.room),
      rings: grant.rings && !expired,
      member: grant.member,
      directory: grant.directory,
      nameFixed: grant.name !== undefined,
      callId,
      ringUntil: grant.ringUntil,
      outgoing: grant.outgoing,
      pushCredentialSid: grant.pushCredentialSid,
      visitor: grant.visitor,
      sessionId: grant.sessionId,
      issuedAt: grant.issuedAt,
      expiresAt: grant.expiresAt,
      ticks: args.ticks,
      batches: args.batches,
    };
    if (before) checkSameHolder(before, login);

    this.sessions.checkSocketLimit(session, user.id);
    await this.connections.record(session, login);
    this.sessions.signIn(session, login);
    for (const { callId, id, standing } of legs) {
      session.participation.set(callId, 'joined');
      this.sessions.attach(session, callId, id, standing as Standing);
    }
    // While its token was expired, the socket got events only for the calls that it had joined.
    if (before && before.expiresAt <= Date.now()) session.send({ event: 'session.resync' });
    return {
      user: await this.presence.profile(user),
      keep_alive_period_sec: this.runtime.settings.CARILLON_KEEP_ALIVE_PERIOD_SEC,
      expires_in_sec: Math.max(0, (grant.expiresAt - Date.now()) / 1000),
      meeting_id: login.meetingId,
      rings: login.rings,
      federated: await this.hooks.get('remote').hasPeers(accountSid),
      dials:
        !user.guest &&
        login.directory &&
        login.meetingId === null &&
        callId === null &&
        (await this.hooks.get('hasDialPad')(accountSid)),
      directory: login.directory,
      name_fixed: login.nameFixed,
      rtp_capabilities: this.hooks.get('rtpCapabilities')(),
      features: Object.keys(FEATURES),
      time: new Date().toISOString(),
    };
  }

  async #read(token: string): Promise<TokenClaims> {
    if (!isBridgeToken(token)) {
      const { key, ...grant } = await verifyAccessToken(token, (sid) => this.accounts.key(sid), Date.now());
      await this.revocations.check(key.accountSid, grant);
      return {
        ...grant,
        accountSid: key.accountSid,
        visitor: key.purpose === 'visitors',
        callId: null,
        ringUntil: null,
      };
    }
    const { accountSid, identity, callId, ringUntil, issuedAt, expiresAt } =
      await this.bridgeTokens.read(token);
    const unset = { name: undefined, room: undefined, outgoing: undefined, pushCredentialSid: undefined };
    const limited = { member: undefined, directory: false, sessionId: undefined };
    return {
      ...unset,
      ...limited,
      accountSid,
      identity,
      callId,
      ringUntil,
      issuedAt,
      expiresAt,
      rings: true,
      visitor: true,
    };
  }
}
