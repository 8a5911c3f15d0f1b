import { type Playback, type MediaSpec, VOICE } from '@carillon/protocol/internal';
import type { Unsubscribe } from '@carillon/service';
import type { Layer, Side } from '../mixer/messages.js';
import type { NodeContext } from '../node/context.js';
import type { Edge } from '../sip/edge.js';
import { perform } from './performance.js';
import { Patch, type Plug, Seat } from './plugs.js';
import { splice } from './splice.js';
import { offerTap, Tap } from './taps.js';

type Target = Extract<MediaSpec['party'], { is: 'seat' | 'gateway' | 'splice' }> | { is: 'tap'; sid: string };

/** Makes one line sound as the API says that it should, and changes only what differs. */
export class Line {
  revision = -1;
  readonly #context: NodeContext;
  readonly #edge: Edge;
  readonly #sid: string;
  readonly #plugs = new Map<Side, { target: string; plug: Plug }>();
  readonly #playing = new Map<Layer, { id: string; control: AbortController }>();
  readonly #stopServing: Unsubscribe;

  constructor(context: NodeContext, edge: Edge, sid: string) {
    this.#context = context;
    this.#edge = edge;
    this.#sid = sid;
    this.#stopServing = context.bus.serve(VOICE.tap, sid, ({ key }) => offerTap(context, sid, key));
  }

  follow({ revision, party, room, hears, takes, speech, playback, overlays }: MediaSpec): void {
    if (revision <= this.revision) return;
    this.revision = revision;
    const above = party?.is === 'line' ? party.sid : undefined;
    const awaitsSound = party?.is === 'sip' && party.attempt > 0 && !party.answered;
    const wiring = { above, awaitsSound, room, hears, takes, speech };
    this.#context.mixer.order({ is: 'wire', sid: this.#sid, wiring });
    // The SIP peer has transferred the call, and has no more part in it.
    if (party?.is === 'splice') this.#edge.drop(this.#sid, 'completed');

    const wanted = new Map<Side, Target>(
      hears.filter(({ side }) => side === 'voice').map(({ sid }) => [`from ${sid}`, { is: 'tap', sid }]),
    );
    if (party?.is === 'seat' || party?.is === 'gateway' || party?.is === 'splice') wanted.set('party', party);
    if (room) wanted.set('room', { is: 'seat', leg_id: room.leg_id });
    for (const side of new Set([...this.#plugs.keys(), ...wanted.keys()]))
      this.#plug(side, wanted.get(side), side === 'room' && room?.muted === true);
    if (party?.is === 'sip') this.#edge.follow(this.#sid, party);
    this.#play('playback', playback ?? undefined);
    this.#play('overlay', overlays[0]);
  }

  /** For a port that has had no packet for too long. */
  silenced(side: Side): void {
    if (side === 'party') this.#edge.silenced(this.#sid);
    this.#plugs.get(side)?.plug.silenced?.();
  }

  /** `status` is how the line has ended. It is null for one that has moved. */
  close(status: string | null): void {
    this.#stopServing();
    this.#edge.drop(this.#sid, status);
    for (const { control } of this.#playing.values()) control.abort();
    for (const { plug } of this.#plugs.values()) plug.close();
    this.#context.mixer.order({ is: 'close', sid: this.#sid });
  }

  #plug(side: Side, to: Target | undefined, muted: boolean): void {
    const context = this.#context;
    const [known, target, socket] = [this.#plugs.get(side), JSON.stringify(to), { sid: this.#sid, side }];
    if (known?.target === target) return known?.plug.setMuted?.(muted);
    if (known) {
      known.plug.close();
      this.#plugs.delete(side);
      context.mixer.order({ is: 'plug', ...socket, to: undefined });
    }
    if (to?.is === 'seat')
      this.#plugs.set(side, { target, plug: new Seat(context, socket, to.leg_id, muted) });
    if (to?.is === 'gateway')
      this.#plugs.set(side, { target, plug: new Patch(context, socket, to.worker_id, to.gateway_id) });
    if (to?.is === 'splice') this.#plugs.set(side, { target, plug: splice(context, socket, to.sid) });
    if (to?.is === 'tap') this.#plugs.set(side, { target, plug: new Tap(context, socket, to.sid) });
  }

  #play(layer: Layer, playback: Playback | undefined): void {
    const known = this.#playing.get(layer);
    if (known?.id === playback?.id) return;
    known?.control.abort();
    this.#playing.delete(layer);
    if (!playback) return;
    const control = new AbortController();
    this.#playing.set(layer, { id: playback.id, control });
    void perform(this.#context, { sid: this.#sid, layer, signal: control.signal }, playback);
  }
}
