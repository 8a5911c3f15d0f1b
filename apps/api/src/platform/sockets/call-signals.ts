import type { Signal } from '@carillon/protocol';
import { type BodyOf, LIVE } from '@carillon/protocol/internal';
import { Bus } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { AudienceSignals } from './audience-signals.js';
import { Sessions } from './sessions.js';

type Addressed = BodyOf<typeof LIVE.signal>;

/** Passes each call's signals on to this replica's sockets in that call. */
@Injectable()
export class CallSignals {
  /** By call id. */
  readonly #audiences = new Map<string, AudienceSignals>();

  constructor(
    private readonly sessions: Sessions,
    private readonly bus: Bus,
  ) {
    sessions.follow('call', (callId) => {
      const unsubscribe = bus.subscribe(LIVE.signal, callId, (body) => this.deliver(callId, body));
      return () => {
        unsubscribe();
        this.#audiences.delete(callId);
      };
    });
  }

  /** It needs no NATS if the leg's socket is here. */
  toLeg(callId: string, legId: string, signal: Signal): void {
    const body = { leg_ids: [legId], signal };
    if (this.sessions.byLeg.get(legId).size > 0) this.deliver(callId, body);
    else this.bus.publish(LIVE.signal, callId, body);
  }

  /** To this replica's sockets alone. */
  deliver(callId: string, { leg_ids, viewers, signal }: Addressed): void {
    const { sessions } = this;
    const frame = JSON.stringify(signal);
    const named = leg_ids?.flatMap((id) =>
      [...sessions.byLeg.get(id)].filter(({ legs }) => legs.get(callId) === id),
    );
    for (const session of named ?? sessions.members.get(callId)) {
      session.send(frame);
      if (signal.event !== 'viewer.updated' || !sessions.isViewer(session, callId)) continue;
      if (signal.member.legs[0]?.id !== session.legs.get(callId)) sessions.detach(session, callId);
    }
    if (!viewers || sessions.viewers.get(callId).size === 0) return;
    const audience = this.#audiences.get(callId) ?? new AudienceSignals(() => sessions.viewers.get(callId));
    this.#audiences.set(callId, audience);
    if (!audience.add(signal)) for (const session of sessions.viewers.get(callId)) session.send(frame);
  }
}
