import { CarillonError } from '@carillon/protocol';
import { digitsSchema, paramsSchema, parseInput } from '@carillon/protocol/internal';
import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { sessionTarget } from '../../calls/access.js';
import { CallLists } from '../../calls/call-lists.js';
import { CallEngine } from '../../calls/engine.js';
import type { LegDevice } from '../../calls/lifecycle/commands.js';
import { memberOf } from '../../calls/lifecycle/state.js';
import { ringSid } from '../../calls/ring-sid.js';
import { Vouches } from '../../calls/vouches.js';
import { callerId, callerOf } from '../../delivery/push/notification.js';
import { Database } from '../../platform/database/database.js';
import { Overload } from '../../platform/limits/overload.js';
import { newSid } from '../../platform/ids.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { TwimlEngine } from '../engine/engine.js';
import { type GatewayRef, newScript, TWIML_DEVICE_PREFIX } from '../interpreter/state.js';
import { stateOf } from '../interpreter/stored-json.js';
import { UserCalls } from '../members/user-calls.js';
import { createCall } from '../store/create-call.js';
import { TwimlTransactions } from '../store/transactions.js';
import { DeviceNotifier } from './device-notifier.js';
import type { PayloadOf } from './frames.js';
import { MediaGateways } from './media-gateways.js';
import { type Description, readSdp } from './sdp.js';
import type { DeviceCall, VoiceSdkSession } from './session.js';

const callFinished = (): CarillonError => new CarillonError('call_finished', 'The call is over.');
const deviceOf = ({ login }: VoiceSdkSession, sid: string): LegDevice => ({
  id: TWIML_DEVICE_PREFIX + sid,
  newLegId: sid,
  aliases: [],
  grant: login.member,
});

/** Handles a Voice SDK device's requests about its calls, by running the life-cycle's commands. */
@Injectable()
export class DeviceCalls {
  constructor(
    private readonly db: Database,
    private readonly engine: CallEngine,
    private readonly lists: CallLists,
    private readonly vouches: Vouches,
    private readonly sessions: Sessions,
    private readonly userCalls: UserCalls,
    private readonly transactions: TwimlTransactions,
    private readonly twiml: TwimlEngine,
    private readonly gateways: MediaGateways,
    private readonly notifier: DeviceNotifier,
    private readonly overload: Overload,
  ) {}

  async call(session: VoiceSdkSession, { callsid: alias, sdp, twilio }: PayloadOf<'invite'>): Promise<void> {
    if (session.expired) throw new CarillonError('token_expired', 'The token has expired.');
    this.overload.refuseNewWork();
    const { params } = parseInput(z.object({ params: paramsSchema }), {
      params: Object.fromEntries(new URLSearchParams(twilio?.params)),
    });
    const { gateway, sdp: answer } = await this.gateways.answer(readSdp(sdp));
    const sid = newSid('CA');
    const call = await this.#closingOnFault(
      gateway,
      this.userCalls.connect(session.login, deviceOf(session, sid), { params, gateway }),
    );
    this.#attach(session, { callId: call.id, sid, alias, stage: 'calling', gateway });
    session.sendFrame('ringing', { callsid: sid, sdp: answer });
  }

  async answer(session: VoiceSdkSession, { callsid, sdp }: PayloadOf<'answer'>): Promise<void> {
    const offered = session.find(callsid);
    if (offered?.stage !== 'offered') throw callFinished();
    await this.#join(session, {
      ...offered,
      gateway: await this.gateways.connect(offered.gateway, readSdp(sdp)),
    });
  }

  /**
   * Reattaches a call after a new socket, token or page. A new page has a new peer connection, and needs an SDP answer.
   */
  async resume(session: VoiceSdkSession, { callsid: sid, sdp }: PayloadOf<'invite'>): Promise<void> {
    if (session.find(sid)?.stage === 'offered' && !/^a=setup:actpass/m.test(sdp)) return;
    const offer = readSdp(sdp);
    const userId = session.login.user.id;
    const leg = await this.db.leg.findUnique({
      where: { id: sid, userId, deviceId: TWIML_DEVICE_PREFIX + sid, endedAt: null },
    });
    const twimlCall = leg && (await this.db.twimlCall.findUnique({ where: { sid } }));
    if (!leg || !twimlCall) return this.#answerWithOffer(session, sid, offer);
    const { gateway } = stateOf(twimlCall);
    const same = gateway?.fingerprint === offer.fingerprint.hash;
    if (!same && session.expired) throw new CarillonError('token_expired', 'The token has expired.');
    // If the socket was down during an ICE restart, its offer arrives here.
    const fresh = !same
      ? await this.gateways.answer(offer)
      : gateway.iceUfrag !== offer.iceUfrag
        ? await this.gateways.restart(gateway, offer)
        : undefined;
    if (fresh) await this.#replaceGateway(sid, fresh.gateway);
    this.#attach(session, { callId: leg.callId, sid, stage: 'up', gateway: fresh?.gateway ?? gateway! });
    session.sendFrame('answer', { callsid: sid, sdp: fresh?.sdp, reconnect: leg.callId });
  }

  /**
   * Whether a user has a call to resume. Resuming needs the call's DTLS fingerprint, so an expired token is accepted.
   */
  async hasAny(accountSid: string, identity: string): Promise<boolean> {
    const member = { state: 'joined' as const, user: { accountSid, domain: '', identity } };
    return (
      (await this.db.leg.count({
        where: { member, endedAt: null, deviceId: { startsWith: TWIML_DEVICE_PREFIX } },
      })) > 0
    );
  }

  async restartIce(session: VoiceSdkSession, { callsid, sdp }: PayloadOf<'reinvite'>): Promise<void> {
    const deviceCall = session.find(callsid);
    if (!deviceCall) throw callFinished();
    if (await this.notifier.endIfTakenOver(session, deviceCall)) return;
    const { gateway, sdp: answer } = await this.gateways.restart(deviceCall.gateway, readSdp(sdp));
    await this.#replaceGateway(deviceCall.sid, gateway);
    deviceCall.gateway = gateway;
    session.sendFrame('answer', { callsid: deviceCall.sid, sdp: answer });
  }

  async leave(session: VoiceSdkSession, callsid: string, declining: boolean): Promise<void> {
    const deviceCall = session.find(callsid);
    if (!deviceCall || (await this.notifier.endIfTakenOver(session, deviceCall))) return;
    const { callId, sid, stage } = deviceCall;
    const userId = session.login.user.id;
    this.notifier.forget(session, deviceCall);
    if (stage === 'offered' && !declining) return;
    await this.engine.run(sessionTarget(session, callId), () =>
      stage === 'offered'
        ? { type: 'reject', userId, reason: 'rejected' }
        : { type: 'hangup', userId, legIds: [sid], reason: 'hangup' },
    );
  }

  async sendDigits(session: VoiceSdkSession, { callsid, dtmf }: PayloadOf<'dtmf'>): Promise<void> {
    const deviceCall = session.find(callsid);
    const { digits } = parseInput(z.object({ digits: digitsSchema }), { digits: dtmf });
    if (deviceCall && deviceCall.stage !== 'offered')
      await this.transactions.send(deviceCall.sid, { is: 'digits', digits });
  }

  async #answerWithOffer(session: VoiceSdkSession, sid: string, offer: Description): Promise<void> {
    const call = (await this.lists.live(session)).find((live) => {
      const member = memberOf(live, session.login.user.id);
      return member?.state === 'ringing' && ringSid(live.id, member) === sid;
    });
    if (!call || !session.login.rings) throw callFinished();
    const offered = session.find(sid);
    if (offered) this.notifier.forget(session, offered);
    const { gateway, sdp } = await this.gateways.answer(offer);
    await this.#closingOnFault(gateway, this.#join(session, { callId: call.id, sid, stage: 'up', gateway }));
    session.sendFrame('answer', { callsid: sid, sdp, reconnect: call.id });
  }

  async #join(session: VoiceSdkSession, deviceCall: DeviceCall): Promise<void> {
    const { callId, sid, gateway } = deviceCall;
    const { user, accountSid } = session.login;
    const call = await this.engine.run(sessionTarget(session, callId), (before) => {
      const member = memberOf(before, user.id);
      if (member?.state !== 'ringing' || ringSid(callId, member) !== sid) throw callFinished();
      return { type: 'join', user, device: deviceOf(session, sid), move: false };
    });
    this.#attach(session, { ...deviceCall, stage: 'up' });
    await this.transactions.run(async (transaction) => {
      if ((await transaction.tx.twimlCall.count({ where: { sid } })) > 0)
        return transaction.send(sid, { is: 'gateway', gateway });
      // The ring came from a Carillon call. The device needs a TwiML call of its own, for a voice node to mix its
      // audio.
      const from = callerId(callerOf(call, memberOf(call, user.id)!));
      await createCall(
        transaction,
        { sid, accountSid, callId, direction: 'outbound-dial', from, to: `client:${user.identity}` },
        { origin: { is: 'device' }, main: newScript('main', [], { is: 'listen', plan: null }), gateway },
      );
    });
  }

  async #replaceGateway(sid: string, gateway: GatewayRef): Promise<void> {
    await this.transactions.send(sid, { is: 'gateway', gateway });
    await this.twiml.step(sid);
  }

  #attach(session: VoiceSdkSession, deviceCall: DeviceCall): void {
    const { callId, sid } = deviceCall;
    session.deviceCalls.set(callId, deviceCall);
    session.participation.set(callId, 'joined');
    this.sessions.attach(session, callId, sid);
    this.vouches.touch([sid]);
  }

  #closingOnFault<T>(gateway: GatewayRef, operation: Promise<T>): Promise<T> {
    return operation.catch((error: unknown) => {
      this.gateways.close(gateway);
      throw error;
    });
  }
}
