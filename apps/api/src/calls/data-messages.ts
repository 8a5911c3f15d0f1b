import { CarillonError, LIMITS, type RpcArgs } from '@carillon/protocol';
import type { MemberName } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { RateLimiterMemory } from 'rate-limiter-flexible';
import { Database } from '../platform/database/database.js';
import { KeyedMutex } from '../platform/keyed-mutex.js';
import { Runtime } from '../platform/runtime.js';
import type { Session } from '../platform/sockets/session.js';
import { memberNamed, requireJoined, sessionTarget, targetOf } from './access.js';
import { ViewerLimits } from './audience/viewer-limits.js';
import { type DataMessage, publishData } from './data-delivery.js';
import { CallEngine } from './engine.js';
import { CallHooks } from './hooks.js';
import type { CallRecord, MemberRecord } from './lifecycle/state.js';
import { loadCallWithOnly } from './rows/read-call.js';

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
    private readonly hooks: CallHooks,
    private readonly viewerLimits: ViewerLimits,
    private readonly db: Database,
  ) {}

  fromMember(session: Session, request: DataRequest): Promise<void> {
    return this.#asSender(`${request.call_id} ${session.login.user.id}`, async () => {
      const call = await this.engine.read(sessionTarget(session, request.call_id));
      await this.viewerLimits.message(call, session.login.user.id, 'send_data');
      const message = await this.#messageOf(call, requireJoined(session, call, 'send_data'), request);
      publishData(this.bus, call, message);
      void this.hooks.get('federation').forwardData(call, message);
    });
  }

  /** It waits for the call's peers, because the backend's next request may go to another replica. */
  async fromBackend(accountSid: string, request: DataRequest): Promise<void> {
    let forwarded: Promise<void> | undefined;
    await this.#asSender(`${request.call_id} ${accountSid}`, async () => {
      const call = await this.engine.read(targetOf(accountSid, request.call_id));
      if (call.status === 'finished')
        throw new CarillonError('call_finished', `The call has finished (${call.endReason}).`);
      const message = await this.#messageOf(call, undefined, request);
      if (call.homeDomain !== null && message.to?.some(({ user }) => user.domain !== null))
        throw new CarillonError(
          'forbidden',
          `This call is ${call.homeDomain}'s. From here you can send data only to your own users.`,
        );
      publishData(this.bus, call, message);
      if (call.homeDomain === null) forwarded = this.hooks.get('federation').forwardData(call, message);
    });
    await forwarded;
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

  async #messageOf(
    call: CallRecord,
    sender: MemberRecord | undefined,
    { topic, payload, to }: DataRequest,
  ): Promise<DataMessage> {
    const named = to?.flatMap((name) => memberNamed(call, name, this.runtime.domain) ?? []);
    if (to && call.viewerCount > 0) named?.push(...(await this.#viewersNamed(call, to)));
    return { sender, breakoutId: sender?.breakoutId ?? null, to: named, topic, payload };
  }

  async #viewersNamed(call: CallRecord, names: MemberName[]): Promise<MemberRecord[]> {
    const local = names
      .map((name) => (typeof name === 'string' ? { identity: name, domain: null } : name))
      .filter(({ domain }) => !domain || domain === this.runtime.domain);
    const part = await loadCallWithOnly(
      this.db,
      call.id,
      local.map(({ identity }) => ({ identity, domain: '' })),
    );
    return part?.audience ?? [];
  }
}
