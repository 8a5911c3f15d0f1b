import { CarillonError, hasCode } from '@carillon/protocol';
import { SFU } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { targetOf } from '../../calls/access.js';
import { CallEngine } from '../../calls/engine.js';
import { CallHooks } from '../../calls/hooks.js';
import type { CallStart, Command, LegDevice } from '../../calls/lifecycle/commands.js';
import { type CallRecord, memberOf, type MemberRecord } from '../../calls/lifecycle/state.js';
import { Rings } from '../../calls/rings.js';
import { Channels } from '../../directory/channels/channels.js';
import { liveConnections } from '../../directory/users/connections.js';
import { Users } from '../../directory/users/users.js';
import type { TwimlCall } from '../../generated/client.js';
import type { UserRef } from '../../platform/auth/login.js';
import { Database, type Queries } from '../../platform/database/database.js';
import { newId, newSid } from '../../platform/ids.js';
import { ANNOUNCER } from '../conferences/announcer.js';
import { wasEndedForAll } from '../conferences/conferences.js';
import type { DeferredEffect } from '../interpreter/effects.js';
import type { CallInput } from '../interpreter/inputs.js';
import { type ConferenceLeg, type Origin, TWIML_DEVICE_PREFIX } from '../interpreter/state.js';
import { CODES, TwimlError } from '../twiml/verbs.js';
import { DocumentFetcher } from '../webhooks/document-fetcher.js';

/** The call has taken another step, whose effects replace these. */
class Superseded extends Error {}

async function checkCurrent(tx: Queries, { sid, revision }: TwimlCall, newLegId?: string): Promise<void> {
  if ((await tx.twimlCall.count({ where: { sid, revision } })) === 0) throw new Superseded();
  if (newLegId && (await tx.leg.count({ where: { id: newLegId } })) > 0) throw new Superseded();
}

function legDevice({ sid }: TwimlCall, newLegId: string): LegDevice {
  return { id: TWIML_DEVICE_PREFIX + sid, newLegId, aliases: [] };
}

/** The input that an effect's error becomes. Undefined if the error is a fault, and the effect is to be tried again. */
function inputForError(effect: DeferredEffect, error: unknown): CallInput | undefined {
  if (effect.is === 'fetch' && error instanceof TwimlError)
    return { is: 'fetched', id: effect.id, failure: { code: error.code, message: error.message } };
  if (
    effect.is === 'accept-ring' &&
    error instanceof CarillonError &&
    !hasCode(error, 'unavailable', 'internal')
  )
    return { is: 'hangup' };
  if (effect.is !== 'join-group-call') return undefined;
  if (effect.announcesIn && hasCode(error, 'call_finished')) return { is: 'hangup' };
  if (!hasCode(error, 'locked', 'removed', 'limit_exceeded', 'forbidden', 'not_open')) return undefined;
  const message = `The conference's call refused it: ${error.message}`;
  return {
    is: 'join-refused',
    legId: effect.conference.legId,
    code: error.code,
    alert: { code: CODES.badConference, message },
  };
}

/** Runs the effects that follow a step's commit. It changes Carillon calls only through the life-cycle's commands. */
@Injectable()
export class DeferredEffects {
  constructor(
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly engine: CallEngine,
    private readonly rings: Rings,
    private readonly users: Users,
    private readonly channels: Channels,
    private readonly documents: DocumentFetcher,
    private readonly callHooks: CallHooks,
  ) {}

  /** May return an input for the call. */
  async run(twimlCall: TwimlCall, effect: DeferredEffect): Promise<CallInput | void> {
    try {
      return await this.#run(twimlCall, effect);
    } catch (error) {
      if (error instanceof Superseded) return;
      const input = inputForError(effect, error);
      if (!input) throw error;
      return input;
    }
  }

  async #run(twimlCall: TwimlCall, effect: DeferredEffect): Promise<CallInput | void> {
    const { accountSid, sid } = twimlCall;
    switch (effect.is) {
      case 'fetch': {
        const { id, webhook, params } = effect;
        const document = await this.documents.fetch({ accountSid, callSid: sid, webhook, params, token: id });
        return { is: 'fetched', id, document };
      }
      case 'ring':
        return this.#ring(twimlCall, effect.callee);
      case 'join-group-call':
        return effect.announcesIn
          ? this.#joinAsAnnouncer(twimlCall, effect.conference, effect.announcesIn)
          : this.#joinAsParticipant(twimlCall, effect.conference);
      case 'accept-ring':
      case 'end-ring':
        await this.engine.run(targetOf(accountSid, twimlCall.callId!), (call, tx) => {
          const member = memberOf(call, effect.ring.userId);
          if (member?.ringUntil !== effect.ring.until) return null;
          if (effect.is === 'end-ring')
            return this.#commandForUnanswered(tx, twimlCall, call, member, effect.declined);
          return {
            type: 'join',
            user: member.user,
            device: legDevice(twimlCall, effect.ring.legId),
            move: false,
          };
        });
        return;
      case 'answer':
      case 'unmute':
        await this.engine.run(targetOf(accountSid, effect.leg.callId), () => ({
          type: effect.is,
          userId: effect.leg.userId,
        }));
        return;
      case 'hangup': {
        const { leg, reason } = effect;
        await this.engine.run(targetOf(accountSid, leg.callId), async (_, tx) =>
          (await wasEndedForAll(tx, leg.callId))
            ? { type: 'end', by: null }
            : { type: 'hangup', userId: leg.userId, legIds: [leg.id], reason },
        );
        return;
      }
      case 'close-gateway':
        await this.bus.request(SFU.closeGateway, effect.gateway.workerId, { gateway_id: effect.gateway.id });
    }
  }

  async #ring(
    twimlCall: TwimlCall,
    { identity, params, timeoutMs }: Origin & { is: 'callee' },
  ): Promise<void> {
    const { accountSid, sid, callId, from } = twimlCall;
    // A step asks again once the callee has been erased, and resolving their identity would bring them back.
    if ((await this.db.call.count({ where: { id: callId! } })) > 0) return;
    const [callee, phone, channelId] = await Promise.all([
      this.users.resolveOne({ accountSid }, { identity }),
      this.users.phone(accountSid, from),
      this.channels.ensureForTwimlCall(accountSid, sid),
    ]);
    await this.engine.runInChannel(
      targetOf(accountSid, channelId, 'ring', sid),
      async (channel, tx): Promise<CallStart> => {
        await checkCurrent(tx, twimlCall);
        const caller = { user: phone, device: legDevice(twimlCall, newSid('CA')) };
        const ring = { ...(await this.rings.ring(tx, callee, params)), timeoutMs, legId: sid };
        return { id: callId!, accountSid, channel, type: 'voice', caller, rings: [ring] };
      },
      () => null,
    );
  }

  /** Only a 603 Decline stops the member's other devices from ringing. Otherwise the ring ends with the last device. */
  async #commandForUnanswered(
    tx: Queries,
    { to, status }: TwimlCall,
    call: CallRecord,
    { user: { id: userId } }: MemberRecord,
    declined: boolean,
  ): Promise<Command | null> {
    if (declined) return { type: 'reject', userId, reason: 'rejected' };
    const phones = await tx.twimlCall.count({
      where: { callId: call.id, to, direction: 'outbound-dial', parentSid: null, endedAt: null },
    });
    const { sent, pending } = await this.callHooks.get('pushProgress')(tx, call, [userId]);
    const sockets = (await liveConnections(tx, [userId])).filter(({ rings }) => rings);
    if (phones + sent.length + pending.length + sockets.length > 0) return null;
    return {
      type: 'miss',
      userId,
      reason: status === 'busy' ? 'busy' : status === 'no-answer' ? 'timeout' : 'unreachable',
    };
  }

  async #joinAsParticipant(
    twimlCall: TwimlCall,
    { name, legId, conferenceSid }: ConferenceLeg,
  ): Promise<void> {
    const { accountSid } = twimlCall;
    const [user, channelId] = await Promise.all([
      this.#phoneOf(twimlCall),
      this.channels.idOfRoom(accountSid, name),
    ]);
    const grant = twimlCall.direction === null ? ({ kind: 'recorder' } as const) : undefined;
    const device = { ...legDevice(twimlCall, legId), grant };
    const linkConference = async (tx: Queries, callId: string, homeDomain: string | null): Promise<void> => {
      if (homeDomain) throw new CarillonError('forbidden', "It is another deployment's meeting.");
      await checkCurrent(tx, twimlCall, legId);
      await tx.conference.updateMany({ where: { sid: conferenceSid }, data: { callId } });
    };
    await this.engine.runInChannel(
      targetOf(accountSid, channelId),
      async (channel, tx): Promise<CallStart> => {
        const id = newId();
        await linkConference(tx, id, channel.homeDomain);
        return { id, accountSid, channel, type: 'voice', caller: { user, device }, rings: [] };
      },
      async (call, tx): Promise<Command> => {
        await linkConference(tx, call.id, call.homeDomain);
        return { type: 'join', user, device, move: false };
      },
    );
  }

  async #joinAsAnnouncer(twimlCall: TwimlCall, { legId }: ConferenceLeg, callId: string): Promise<void> {
    const user = await this.users.phone(twimlCall.accountSid, ANNOUNCER, 'Announcements');
    await this.engine.run(targetOf(twimlCall.accountSid, callId), async (_, tx): Promise<Command> => {
      await checkCurrent(tx, twimlCall, legId);
      const device = {
        ...legDevice(twimlCall, legId),
        grant: { kind: 'agent', role: 'participant' } as const,
      };
      return { type: 'join', user, device, move: false, admitted: true };
    });
  }

  /** The member that stands for a call's party in a conference. */
  #phoneOf({ sid, accountSid, direction, from, to, sipNode }: TwimlCall): Promise<UserRef> {
    // A caller ID can be shared or forged. Each call gets its own member, so that admitting one admits no other.
    if (direction === 'inbound' && (sipNode || from === ANNOUNCER))
      return this.users.phone(accountSid, `${from.slice(0, 200)};call=${sid.slice(-12)}`, from);
    if (direction === null) return this.users.phone(accountSid, 'recorder:', 'Recording');
    return this.users.phone(accountSid, direction === 'inbound' ? from : to);
  }
}
