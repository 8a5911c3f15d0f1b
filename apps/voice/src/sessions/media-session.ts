import { type MediaSpec, type Playback, VOICE } from '@carillon/protocol/internal';
import type { Unsubscribe } from '@carillon/service';
import type { Layer, PortName, PortRef } from '../mixer/messages.js';
import type { UserAgent } from '../sip/user-agent.js';
import type { SessionContext } from './context.js';
import { GatewayConnector } from './gateway-connector.js';
import { runPlayback } from './playback.js';
import type { PortConnector } from './port-connector.js';
import { RtpEndpoint } from './rtp-endpoint.js';
import { serveTap, TapConnector } from './taps.js';
import { bridgeTransfer } from './transfer-bridge.js';

type Target = Extract<MediaSpec['party'], { is: 'seat' | 'gateway' | 'splice' }> | { is: 'tap'; sid: string };

const DIRECTIONS = { voice: 'inbound', ear: 'outbound' } as const;

/** The media of one TwiML call on this node. `apply` reconciles it with a `MediaSpec`, changing only what differs. */
export class MediaSession {
  revision = -1;
  readonly #context: SessionContext;
  readonly #userAgent: UserAgent;
  readonly #sid: string;
  readonly #connectors = new Map<PortName, { target: string; connector: PortConnector }>();
  readonly #playing = new Map<Layer, { id: string; control: AbortController }>();
  readonly #stopServing: Unsubscribe;

  constructor(context: SessionContext, userAgent: UserAgent, sid: string) {
    this.#context = context;
    this.#userAgent = userAgent;
    this.#sid = sid;
    this.#stopServing = context.bus.serve(VOICE.tap, sid, ({ key }) => serveTap(context, sid, key));
  }

  apply({ revision, party, silenced, room, hears, takes, speech, playback, overlays }: MediaSpec): void {
    if (revision <= this.revision) return;
    this.revision = revision;
    const parentSid = party?.is === 'line' ? party.sid : undefined;
    const detectEarlyMedia = party?.is === 'sip' && party.attempt > 0 && !party.answered;
    const sources = hears.map(({ sid, side }) => ({ sid, direction: DIRECTIONS[side] }));
    const config = { parentSid, detectEarlyMedia, silenced, room, sources, recordings: takes, speech };
    this.#context.mixer.command({ is: 'configure', sid: this.#sid, config });
    // The SIP peer has transferred the call, so its own dialog ends.
    if (party?.is === 'splice') this.#userAgent.drop(this.#sid, 'completed');

    const wanted = new Map<PortName, Target>(
      sources
        .filter(({ direction }) => direction === 'inbound')
        .map(({ sid }) => [`from ${sid}`, { is: 'tap', sid }]),
    );
    if (party?.is === 'seat' || party?.is === 'gateway' || party?.is === 'splice') wanted.set('party', party);
    if (room) wanted.set('room', { is: 'seat', leg_id: room.leg_id });
    for (const portName of new Set([...this.#connectors.keys(), ...wanted.keys()]))
      this.#connectPort(portName, wanted.get(portName), portName === 'room' && room?.muted === true);
    if (party?.is === 'sip') this.#userAgent.apply(this.#sid, party);
    this.#play('playback', playback ?? undefined);
    this.#play('overlay', overlays[0]);
  }

  onRtpTimeout(portName: PortName): void {
    if (portName === 'party') this.#userAgent.onRtpTimeout(this.#sid);
    this.#connectors.get(portName)?.connector.onRtpTimeout?.();
  }

  /** `status` is the call's final status, or null if it has moved to another node. */
  close(status: string | null): void {
    this.#stopServing();
    this.#userAgent.drop(this.#sid, status);
    for (const { control } of this.#playing.values()) control.abort();
    for (const { connector } of this.#connectors.values()) connector.close();
    this.#context.mixer.command({ is: 'close', sid: this.#sid });
  }

  #connectPort(portName: PortName, to: Target | undefined, muted: boolean): void {
    const known = this.#connectors.get(portName);
    const target = JSON.stringify(to);
    const portRef = { sid: this.#sid, portName };
    if (known?.target === target) return known?.connector.setMuted?.(muted);
    if (known) {
      known.connector.close();
      this.#connectors.delete(portName);
      this.#context.mixer.command({ is: 'connect', ...portRef, to: undefined });
    }
    if (to) this.#connectors.set(portName, { target, connector: this.#connectorFor(portRef, to, muted) });
  }

  #connectorFor(portRef: PortRef, to: Target, muted: boolean): PortConnector {
    switch (to.is) {
      case 'seat':
        return new RtpEndpoint(this.#context, portRef, to.leg_id, muted);
      case 'gateway':
        return new GatewayConnector(this.#context, portRef, to.worker_id, to.gateway_id);
      case 'splice':
        return bridgeTransfer(this.#context, portRef, to.sid);
      case 'tap':
        return new TapConnector(this.#context, portRef, to.sid);
    }
  }

  #play(layer: Layer, playback: Playback | undefined): void {
    const known = this.#playing.get(layer);
    if (known?.id === playback?.id) return;
    known?.control.abort();
    this.#playing.delete(layer);
    if (!playback) return;
    const control = new AbortController();
    this.#playing.set(layer, { id: playback.id, control });
    void runPlayback(this.#context, { sid: this.#sid, layer, signal: control.signal }, playback);
  }
}
