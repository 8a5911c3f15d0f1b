// The two ways in which a line's port reaches an SFU. Each goes on trying until it is closed.
import { LIVE, SFU, VOICE } from '@carillon/protocol/internal';
import { Loop, type Unsubscribe } from '@carillon/service';
import type { Socket } from '../mixer/messages.js';
import type { NodeContext } from '../node/context.js';
import { newKey } from '../rtp/keys.js';
import { connectionTo } from '../rtp/port.js';

const CHECK_MS = 1000;
const RETRY_MS = 100;
const QUICK_RETRIES = 10;

export interface Plug {
  setMuted?: (muted: boolean) => void;
  silenced?: () => void;
  close: () => void;
}

/** A leg in a call: it publishes a microphone, and gets the sound of all the other legs. */
export class Seat implements Plug {
  readonly #context: NodeContext;
  readonly #socket: Socket;
  readonly #legId: string;
  readonly #loop: Loop;
  #muted: boolean;
  /** What the API last made so. */
  #known: { path_id?: string; version?: number | undefined; digest?: string | undefined; muted?: boolean } =
    {};
  #retries = 0;
  #subscriptions: Unsubscribe[] = [];
  /** A path that the SFU has said is broken. */
  #broken: string | undefined;
  #closed = false;

  constructor(context: NodeContext, socket: Socket, legId: string, muted: boolean) {
    this.#context = context;
    this.#socket = socket;
    this.#legId = legId;
    this.#muted = muted;
    this.#loop = new Loop('keeping a seat', CHECK_MS, context.log.child({ leg_id: legId }), () =>
      this.#check(),
    );
    this.#loop.wake();
  }

  setMuted(muted: boolean): void {
    if (muted === this.#muted) return;
    this.#muted = muted;
    this.#loop.wake();
  }

  close(): void {
    this.#closed = true;
    for (const unsubscribe of this.#subscriptions) unsubscribe();
    void this.#loop.stop();
  }

  async #check(): Promise<void> {
    const { bus, mixer, incarnation } = this.#context;
    if (this.#known.path_id === this.#broken) this.#known = {};
    const [key, muted, { path_id }] = [newKey(), this.#muted, this.#known];
    const { call_id, version, digest, opened } = await bus.request(VOICE.syncRtpEndpoint, '', {
      node: incarnation,
      sid: this.#socket.sid,
      leg_id: this.#legId,
      version: muted === this.#known.muted ? this.#known.version : undefined,
      digest: this.#known.digest,
      path_id,
      muted,
      key,
    });
    if (this.#closed || !call_id) return;
    // A new path gets a new port, since the old one goes on being sent to for a while.
    for (const to of opened ? [undefined, connectionTo(opened.end, key)] : [])
      mixer.order({ is: 'plug', ...this.#socket, to });
    this.#known = { path_id: opened?.path_id ?? path_id, version, digest, muted };
    this.#retries = version === undefined ? this.#retries + 1 : 0;
    if (this.#retries > 0 && this.#retries <= QUICK_RETRIES) setTimeout(() => this.#loop.wake(), RETRY_MS);
    if (this.#subscriptions.length > 0) return;
    this.#subscriptions = [
      bus.subscribe(LIVE.event, call_id, () => this.#loop.wake()),
      bus.subscribe(LIVE.signal, call_id, ({ signal }) => {
        if (
          signal.event !== 'media.move' ||
          signal.reason !== 'lost' ||
          signal.path_id !== this.#known.path_id
        )
          return;
        this.#broken = signal.path_id;
        this.#loop.wake();
      }),
    ];
    // Something may have happened before that subscription.
    this.#loop.wake();
  }
}

/** A device's own WebRTC transport, which an SFU relays. It asks again and again, since a node that had the line before may take it back. */
export class Patch implements Plug {
  readonly #loop: Loop;
  #closed = false;

  constructor({ bus, mixer, log }: NodeContext, socket: Socket, workerId: string, gatewayId: string) {
    let key: string | undefined;
    this.#loop = new Loop('reaching a gateway', CHECK_MS, log.child({ leg_id: socket.sid }), async () => {
      const fresh = newKey();
      const { end } = await bus.request(SFU.attachGateway, workerId, {
        gateway_id: gatewayId,
        key: fresh,
        known: key,
      });
      if (!end || this.#closed) return;
      key = fresh;
      for (const to of [undefined, connectionTo(end, key)]) mixer.order({ is: 'plug', ...socket, to });
    });
    this.#loop.wake();
  }

  close(): void {
    this.#closed = true;
    void this.#loop.stop();
  }
}
