import { CarillonError, hasCode, type Reason } from '@carillon/protocol';
import { SFU } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { targetOf } from '../../calls/access.js';
import { CallEngine } from '../../calls/engine.js';
import type { CallStart, Command } from '../../calls/lifecycle/commands.js';
import { memberOf } from '../../calls/lifecycle/state.js';
import { Rings } from '../../calls/rings.js';
import { Channels } from '../../directory/channels/channels.js';
import { Users } from '../../directory/users/users.js';
import type { TwimlCall } from '../../generated/client.js';
import type { UserRef } from '../../platform/auth/login.js';
import type { Queries } from '../../platform/database/database.js';
import { newId, newSid } from '../../platform/ids.js';
import { ANNOUNCER } from '../conferences/announcer.js';
import { wasCutShort } from '../conferences/conferences.js';
import { DocumentFetcher } from '../webhooks/document-fetcher.js';
import { refusalBy } from '../interpreter/sip-device.js';
import { CODES, type VoiceWebhook, type Params, TwimlError } from '../twiml/verbs.js';
import type { HeldLeg } from '../interpreter/party.js';
import {
  type GatewayRef,
  type CallInput,
  LINE_DEVICE,
  type Origin,
  type ConferenceLeg,
  type SipCallee,
} from '../interpreter/state.js';

/** What a turn leaves to be done outside its transaction. */
export type DeferredEffect =
  | { is: 'fetch'; id: string; hook: VoiceWebhook; params: Params }
  | { is: 'ring'; callee: Origin & { is: 'callee' } }
  /** An announcer joins one call, and never starts another. */
  | { is: 'sit'; room: ConferenceLeg; announcesIn: string | undefined }
  | { is: 'answer' | 'unmute'; leg: HeldLeg }
  | { is: 'hangup'; leg: HeldLeg; reason: Reason }
  | { is: 'close_gateway'; gateway: GatewayRef }
  /** A SIP phone has answered a member's ring, or has not. */
  | { is: 'pick_up' | 'give_up'; ring: NonNullable<SipCallee['ring']> };

/** The line has taken another turn, which has errands of its own. */
class Outdated extends Error {}

async function checkCurrent(tx: Queries, { sid, revision }: TwimlCall): Promise<void> {
  if ((await tx.twimlCall.count({ where: { sid, revision } })) === 0) throw new Outdated();
}

/** Carries out errands. Calls are changed by the same commands as ever, and each errand is safe to repeat. */
@Injectable()
export class DeferredEffects {
  constructor(
    private readonly bus: Bus,
    private readonly engine: CallEngine,
    private readonly rings: Rings,
    private readonly users: Users,
    private readonly channels: Channels,
    private readonly documents: DocumentFetcher,
  ) {}

  /** Gives what the line is to be told of it. */
  async run(line: TwimlCall, errand: DeferredEffect): Promise<CallInput | void> {
    try {
      return await this.#run(line, errand);
    } catch (error) {
      if (error instanceof Outdated) return;
      if (errand.is === 'fetch' && error instanceof TwimlError)
        return { is: 'fetched', id: errand.id, failure: { code: error.code, message: error.message } };
      if (
        errand.is === 'pick_up' &&
        error instanceof CarillonError &&
        !hasCode(error, 'unavailable', 'internal')
      )
        return { is: 'hangup' };
      if (errand.is === 'sit' && errand.announcesIn && hasCode(error, 'call_finished'))
        return { is: 'hangup' };
      if (errand.is !== 'sit' || !hasCode(error, 'locked', 'removed', 'limit_exceeded', 'forbidden'))
        throw error;
      const message = `The conference's call refused it: ${error.message}`;
      return { is: 'unseated', legId: errand.room.legId, alert: { code: CODES.badConference, message } };
    }
  }

  async #run(line: TwimlCall, errand: DeferredEffect): Promise<CallInput | void> {
    const { accountSid, sid } = line;
    switch (errand.is) {
      case 'fetch': {
        const { id, hook, params } = errand;
        return {
          is: 'fetched',
          id,
          document: await this.documents.fetch({ accountSid, lineSid: sid, hook, params, token: id }),
        };
      }
      case 'ring':
        return this.#ring(line, errand.callee);
      case 'sit':
        return errand.announcesIn
          ? this.#joinAsAnnouncer(line, errand.room, errand.announcesIn)
          : this.#sit(line, errand.room);
      case 'pick_up':
      case 'give_up':
        await this.engine.run(targetOf(accountSid, line.callId!), (call, tx) => {
          const member = memberOf(call, errand.ring.userId);
          if (member?.ringUntil !== errand.ring.until) return null;
          if (errand.is === 'give_up') return refusalBy(tx, line, call, member);
          return {
            type: 'join',
            user: member.user,
            device: { id: LINE_DEVICE + sid, newLegId: errand.ring.legId, aliases: [] },
            move: false,
          };
        });
        return;
      case 'answer':
      case 'unmute':
        await this.engine.run(targetOf(accountSid, errand.leg.callId), () => ({
          type: errand.is,
          userId: errand.leg.userId,
        }));
        return;
      case 'hangup': {
        const { leg, reason } = errand;
        await this.engine.run(targetOf(accountSid, leg.callId), async (_, tx) =>
          (await wasCutShort(tx, leg.callId))
            ? { type: 'end', by: null }
            : { type: 'hangup', userId: leg.userId, legIds: [leg.id], reason },
        );
        return;
      }
      case 'close_gateway':
        await this.bus.request(SFU.closeGateway, errand.gateway.workerId, { gateway_id: errand.gateway.id });
    }
  }

  async #ring(line: TwimlCall, { identity, params, timeoutMs }: Origin & { is: 'callee' }): Promise<void> {
    const { accountSid, sid, callId, from } = line;
    const [callee, phone, channelId] = await Promise.all([
      this.users.resolveOne({ accountSid }, { identity }),
      this.users.phone(accountSid, from),
      this.channels.ensureForTwimlCall(accountSid, sid),
    ]);
    await this.engine.runInChannel(
      targetOf(accountSid, channelId, 'ring', sid),
      async (channel, tx): Promise<CallStart> => {
        await checkCurrent(tx, line);
        const caller = {
          user: phone,
          device: { id: LINE_DEVICE + sid, newLegId: newSid('CA'), aliases: [] },
        };
        const ring = { ...(await this.rings.ring(tx, callee, params)), timeoutMs, legId: sid };
        return { id: callId!, accountSid, channel, type: 'voice', caller, rings: [ring] };
      },
      () => null,
    );
  }

  async #sit(line: TwimlCall, { name, legId, conferenceSid }: ConferenceLeg): Promise<void> {
    const { accountSid, sid } = line;
    const [user, channelId] = await Promise.all([
      this.#phoneOf(line),
      this.channels.idOfRoom(accountSid, name),
    ]);
    const device = { id: LINE_DEVICE + sid, newLegId: legId, aliases: [] };
    const note = async (tx: Queries, callId: string): Promise<void> => {
      await checkCurrent(tx, line);
      if ((await tx.leg.count({ where: { id: legId } })) > 0) throw new Outdated();
      await tx.conference.updateMany({ where: { sid: conferenceSid }, data: { callId } });
    };
    await this.engine.runInChannel(
      targetOf(accountSid, channelId),
      async (channel, tx): Promise<CallStart> => {
        if (channel.homeDomain) throw new CarillonError('forbidden', "It is another deployment's meeting.");
        const id = newId();
        await note(tx, id);
        return { id, accountSid, channel, type: 'voice', caller: { user, device }, rings: [] };
      },
      async (call, tx): Promise<Command> => {
        if (call.homeDomain) throw new CarillonError('forbidden', "It is another deployment's meeting.");
        await note(tx, call.id);
        return { type: 'join', user, device, move: false };
      },
    );
  }

  async #joinAsAnnouncer(line: TwimlCall, { legId }: ConferenceLeg, callId: string): Promise<void> {
    const user = await this.users.phone(line.accountSid, ANNOUNCER, 'Announcements');
    const device = { id: LINE_DEVICE + line.sid, newLegId: legId, aliases: [] };
    await this.engine.run(targetOf(line.accountSid, callId), async (_, tx): Promise<Command> => {
      await checkCurrent(tx, line);
      if ((await tx.leg.count({ where: { id: legId } })) > 0) throw new Outdated();
      return { type: 'join', user, device, move: false, admitted: true };
    });
  }

  /** The member that a line's party is in a conference. */
  #phoneOf({ sid, accountSid, direction, from, to, sipNode }: TwimlCall): Promise<UserRef> {
    // A caller ID can be shared or forged, so it must not pass a lobby on the strength of another call.
    if (direction === 'inbound' && (sipNode || from === ANNOUNCER))
      return this.users.phone(accountSid, `${from.slice(0, 200)};call=${sid.slice(-12)}`, from);
    if (direction === null) return this.users.phone(accountSid, 'recorder:', 'Recording');
    return this.users.phone(accountSid, direction === 'inbound' ? from : to);
  }
}
