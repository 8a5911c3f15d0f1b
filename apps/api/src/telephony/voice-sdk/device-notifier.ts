import { LIMITS } from '@carillon/protocol';
import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { sessionTarget } from '../../calls/access.js';
import { CallLists } from '../../calls/call-lists.js';
import { CallEngine } from '../../calls/engine.js';
import { type CallRecord, memberOf, type MemberRecord } from '../../calls/lifecycle/state.js';
import { ringSid } from '../../calls/ring-sid.js';
import { callerId, callerOf } from '../../delivery/push/notification.js';
import { Database } from '../../platform/database/database.js';
import { Sessions } from '../../platform/sockets/sessions.js';
import { stateOf } from '../interpreter/stored-json.js';
import { END_ERRORS } from './frames.js';
import { MediaGateways } from './media-gateways.js';
import type { DeviceCall, VoiceSdkSession } from './session.js';

const RINGS_REMEMBERED = 16;

/** Tells a Voice SDK device which of its calls are ringing, have been answered, or have ended. */
@Injectable()
export class DeviceNotifier {
  /** How many sockets each ring has been offered to. It is limited because each offer opens a gateway on an SFU. */
  readonly #offers = new LRUCache<string, number>({ max: 100_000 });

  constructor(
    private readonly db: Database,
    private readonly lists: CallLists,
    private readonly engine: CallEngine,
    private readonly gateways: MediaGateways,
    private readonly sessions: Sessions,
  ) {}

  async update(session: VoiceSdkSession): Promise<void> {
    const { user, rings } = session.login;
    for (const deviceCall of session.deviceCalls.values()) await this.#updateCall(session, deviceCall);
    // The SDK applies an `answer` frame to any of its calls that is unanswered, so it is not rung while it is calling.
    if (
      !rings ||
      !session.acceptsCalls ||
      [...session.deviceCalls.values()].some(({ stage }) => stage === 'calling')
    )
      return;
    for (const call of await this.lists.live(session)) {
      const member = memberOf(call, user.id);
      if (member?.state === 'ringing' && !session.deviceCalls.has(call.id))
        await this.#ring(session, call, member);
    }
  }

  forget(session: VoiceSdkSession, { callId, sid, stage, gateway }: DeviceCall): void {
    session.deviceCalls.delete(callId);
    session.participation.delete(callId);
    this.sessions.detach(session, callId);
    // After the answer, the TwiML call owns the gateway and closes it.
    if (stage !== 'offered') return;
    this.gateways.close(gateway);
    session.dismissed = [sid, ...session.dismissed].slice(0, RINGS_REMEMBERED);
  }

  /** If another page has resumed the call with its own peer connection, sends this one `hangup` and returns true. */
  async endIfTakenOver(session: VoiceSdkSession, deviceCall: DeviceCall): Promise<boolean> {
    const { sid, stage, gateway } = deviceCall;
    const twimlCall =
      stage === 'offered'
        ? null
        : await this.db.twimlCall.findUnique({ where: { sid }, select: { state: true } });
    const current = twimlCall && stateOf(twimlCall).gateway;
    if (!current || current.fingerprint === gateway.fingerprint) return false;
    this.forget(session, deviceCall);
    session.sendFrame('hangup', { callsid: sid });
    return true;
  }

  async #updateCall(session: VoiceSdkSession, deviceCall: DeviceCall): Promise<void> {
    const { callId, sid: callsid, stage } = deviceCall;
    const call = await this.engine.read(sessionTarget(session, callId));
    const member = memberOf(call, session.login.user.id);
    const isLive =
      stage === 'offered'
        ? member?.state === 'ringing' && ringSid(callId, member) === callsid
        : member?.legs.some(({ id }) => id === callsid);
    if (stage === 'calling' && call.answeredAt !== null) {
      deviceCall.stage = 'up';
      session.sendFrame('answer', { callsid, reconnect: callId });
    }
    if (isLive) {
      await this.endIfTakenOver(session, deviceCall);
      return;
    }
    this.forget(session, deviceCall);
    const error = deviceCall.stage === 'calling' ? END_ERRORS[call.endReason ?? 'ended'] : undefined;
    session.sendFrame(stage === 'offered' ? 'cancel' : 'hangup', { callsid, error });
  }

  async #ring(session: VoiceSdkSession, call: CallRecord, member: MemberRecord): Promise<void> {
    const sid = ringSid(call.id, member);
    const offers = this.#offers.get(sid) ?? 0;
    if (session.dismissed.includes(sid) || offers >= LIMITS.devicesRung) return;
    this.#offers.set(sid, offers + 1);
    const { gateway, sdp } = await this.gateways.offer().catch((error: unknown) => {
      this.#offers.set(sid, (this.#offers.get(sid) ?? 1) - 1);
      throw error;
    });
    if (!session.open) return this.gateways.close(gateway);
    session.deviceCalls.set(call.id, { callId: call.id, sid, stage: 'offered', gateway });
    // The SDK decodes values with `decodeURIComponent`, and takes names as they are.
    const params = [...new URLSearchParams(member.params)].map(
      ([name, value]) => `${name.replace(/[&=]/g, encodeURIComponent)}=${encodeURIComponent(value)}`,
    );
    const parameters = {
      AccountSid: call.accountSid,
      CallSid: sid,
      From: callerId(callerOf(call, member)),
      To: `client:${member.user.identity}`,
      ...(params.length > 0 && { Params: params.join('&') }),
    };
    session.sendFrame('invite', { callsid: sid, sdp, parameters, reconnect: call.id });
  }
}
