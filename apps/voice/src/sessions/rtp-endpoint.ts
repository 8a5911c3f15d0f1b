import { FLEET, LIVE, VOICE } from '@carillon/protocol/internal';
import { Loop, type Unsubscribe } from '@carillon/service';
import type { PortRef } from '../mixer/messages.js';
import { connectionTo } from '../rtp/rtp-port.js';
import { newSrtpKey } from '../rtp/srtp.js';
import type { SessionContext } from './context.js';
import type { PortConnector } from './port-connector.js';

const CHECK_MS = 1000;
const RETRY_MS = 100;
const QUICK_RETRIES = 10;

/** A leg in a Carillon call, over plain SRTP. It publishes one microphone and receives the other legs' audio. */
export class RtpEndpoint implements PortConnector {
  readonly #context: SessionContext;
  readonly #portRef: PortRef;
  readonly #legId: string;
  readonly #loop: Loop;
  #muted: boolean;
  /** From the last reply to `VOICE.syncRtpEndpoint`. */
  #known: { path_id?: string; version?: number | undefined; digest?: string | undefined; muted?: boolean } =
    {};
  #retries = 0;
  #subscriptions: Unsubscribe[] = [];
  /** The id of a path that the SFU has reported as lost. */
  #broken: string | undefined;
  #closed = false;

  constructor(context: SessionContext, portRef: PortRef, legId: string, muted: boolean) {
    this.#context = context;
    this.#portRef = portRef;
    this.#legId = legId;
    this.#muted = muted;
    this.#loop = new Loop('syncing an RTP endpoint', CHECK_MS, context.log.child({ leg_id: legId }), () =>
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
    const [key, muted, { path_id }] = [newSrtpKey(), this.#muted, this.#known];
    const { call_id, version, digest, opened } = await bus.request(VOICE.syncRtpEndpoint, '', {
      node: incarnation,
      sid: this.#portRef.sid,
      leg_id: this.#legId,
      version: muted === this.#known.muted ? this.#known.version : undefined,
      digest: this.#known.digest,
      path_id,
      muted,
      key,
    });
    if (this.#closed || !call_id) return;
    // A new path gets a new port, since the old path keeps sending to the old port for a while.
    for (const to of opened ? [undefined, connectionTo(opened.end, key)] : [])
      mixer.command({ is: 'connect', ...this.#portRef, to });
    this.#known = { path_id: opened?.path_id ?? path_id, version, digest, muted };
    this.#retries = version === undefined ? this.#retries + 1 : 0;
    if (this.#retries > 0 && this.#retries <= QUICK_RETRIES) setTimeout(() => this.#loop.wake(), RETRY_MS);
    if (this.#subscriptions.length > 0) return;
    this.#subscriptions = [
      bus.subscribe(LIVE.event, call_id, () => this.#loop.wake()),
      bus.subscribe(LIVE.signal, call_id, ({ signal }) => {
        const broken =
          signal.event === 'media.resubscribe' || (signal.event === 'media.move' && signal.reason === 'lost');
        if (!broken || signal.path_id !== this.#known.path_id) return;
        this.#broken = signal.path_id;
        this.#loop.wake();
      }),
      bus.subscribe(FLEET.changed, '', () => this.#loop.wake()),
    ];
    // The call may have changed before these subscriptions began.
    this.#loop.wake();
  }
}
