import { CarillonError, LIMITS, type RpcArgs } from '@carillon/protocol';
import { LIVE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { personView } from '../directory/users/user-ref.js';
import { KeyedMutex } from '../platform/keyed-mutex.js';
import { Runtime } from '../platform/runtime.js';
import type { Session } from '../platform/sockets/session.js';
import { memberNamed, requireJoined, sessionTarget, targetOf } from './access.js';
import { CallEngine } from './engine.js';
import { type CallRecord, joinedIn, type MemberRecord } from './lifecycle/state.js';

type DataRequest = RpcArgs<'calls.send_data'>;

/** Relays an application's messages to members. They are signals, so they are sent once and never stored. */
@Injectable()
export class DataMessages {
  readonly #rate = new RateLimiterMemory({ points: LIMITS.dataMessagesPer10Sec, duration: 10 });
  readonly #inOrder = new KeyedMutex();

  constructor(
    private readonly runtime: Runtime,
    private readonly bus: Bus,
    private readonly engine: CallEngine,
  ) {}

  fromMember(session: Session, request: DataRequest): Promise<void> {
    return this.#asSender(`${request.call_id} ${session.login.user.id}`, async () => {
      const call = await this.engine.read(sessionTarget(session, request.call_id));
      this.#publish(call, requireJoined(session, call, 'send_data'), request);
    });
  }

  fromBackend(accountSid: string, request: DataRequest): Promise<void> {
    return this.#asSender(`${request.call_id} ${accountSid}`, async () => {
      const call = await this.engine.read(targetOf(accountSid, request.call_id));
      if (call.status === 'finished')
        throw new CarillonError('call_finished', `The call has finished (${call.endReason}).`);
      this.#publish(call, undefined, request);
    });
  }

  /** Each waits for the sender's last, since their reads of the call could finish in another order. */
  #asSender(sender: string, send: () => Promise<void>): Promise<void> {
    return this.#inOrder.run(sender, async () => {
      await this.#rate.consume(sender).catch(() => {
        const limit = `At most ${LIMITS.dataMessagesPer10Sec} data messages in 10 seconds.`;
        throw new CarillonError('rate_limited', limit);
      });
      await send();
    });
  }

  #publish(call: CallRecord, sender: MemberRecord | undefined, { topic, payload, to }: DataRequest): void {
    if (!this.bus.connected) throw new CarillonError('unavailable', 'NATS is not answering.');
    const everyone = sender
      ? joinedIn(call, sender.breakoutId).filter((member) => member !== sender)
      : call.members;
    const recipients = to?.flatMap((name) => memberNamed(call, name, this.runtime.domain) ?? []) ?? everyone;
    const from = sender ? personView(sender.user) : null;
    this.bus.publish(LIVE.signal, call.id, {
      leg_ids: recipients.flatMap(({ state, legs }) => (state === 'joined' ? legs.map(({ id }) => id) : [])),
      signal: { event: 'data.received', call_id: call.id, topic, payload, from },
    });
  }
}
