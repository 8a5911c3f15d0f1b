import { CarillonError } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { Database } from '../platform/database/database.js';
import { sql } from '../platform/database/sql.js';
import { LIVE_LEGS } from '../platform/sockets/live-legs.js';
import type { Session } from '../platform/sockets/session.js';
import { Sessions, type Standing } from '../platform/sockets/sessions.js';
import { checkCallAccess, readOwnPart, targetLegIds } from './access.js';
import { CallVersions } from './call-versions.js';
import { Vouches } from './vouches.js';

const liveLegsOfUser = sql({
  batched: true,
  params: { callId: 'uuid', userId: 'uuid' },
  columns: { id: 'text', deviceId: 'text', version: 'int4', channelId: 'uuid', standing: 'text' },
  text: `
    SELECT l.id, l.device_id AS "deviceId", c.version, c.channel_id AS "channelId", l.standing
    FROM ${LIVE_LEGS} l JOIN calls c ON c.id = l.call_id AND c.status <> 'finished'
    WHERE l.call_id = $callId AND l.user_id = $userId`,
});

/** Answers `calls.alive`. Only a socket's first one in a call asks the database. */
@Injectable()
export class KeepAlive {
  constructor(
    private readonly db: Database,
    private readonly sessions: Sessions,
    private readonly vouches: Vouches,
    private readonly versions: CallVersions,
  ) {}

  /** Returns the call's version, from which a client can tell that it has missed an event. */
  async receive(session: Session, callId: string, legId: string | undefined): Promise<number> {
    const attached = session.legs.get(callId);
    const version =
      attached && (legId ?? attached) === attached && this.versions.versionFor(session, callId, attached);
    if (!version) return this.#lookUp(session, callId, legId);
    this.vouches.touch([attached]);
    return version;
  }

  async #lookUp(session: Session, callId: string, legId: string | undefined): Promise<number> {
    // The database may be slow, and the socket has been heard from whatever it says.
    const attached = session.legs.get(callId);
    if (attached && (legId ?? attached) === attached) this.vouches.touch([attached]);
    const legs = await liveLegsOfUser.rows(this.db, { callId, userId: session.login.user.id });
    const targetIds = targetLegIds(legs, session, { call_id: callId, leg_id: legId });
    const alive = legs.filter(
      ({ id, channelId }) => targetIds.includes(id) && session.canAccess({ id: callId, channelId }),
    );
    const [first] = alive;
    if (!first) throw await this.#refusal(session, callId);
    this.vouches.touch(alive.map(({ id }) => id));
    this.sessions.attach(session, callId, first.id, first.standing as Standing);
    if (alive.length === 1) this.versions.confirm(session, callId, first.id, first.version);
    return first.version;
  }

  async #refusal(session: Session, callId: string): Promise<CarillonError> {
    const call = await readOwnPart(this.db, session, callId);
    await checkCallAccess(this.db, session, call);
    this.sessions.detach(session, callId);
    if (call.status === 'finished')
      return new CarillonError('call_finished', `The call has finished (${call.endReason}).`);
    return new CarillonError('not_joined', 'This device is not in the call.');
  }
}
