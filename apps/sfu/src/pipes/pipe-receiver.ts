import { randomUUID } from 'node:crypto';
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { kindOf, trackKey } from '@carillon/protocol';
import {
  isRemoteWorker,
  type PipedTrack,
  type PipeTransportInfo,
  type PipeWant,
  type ReplyOf,
  type SFU,
} from '@carillon/protocol/internal';
import { Serial } from '@carillon/service';
import type { types } from 'mediasoup';
import { metrics } from '../core/metrics.js';
import { connectPipe, createPipe, describePipe } from '../rtc/pipe-transport.js';
import { FlowCheck } from './flow-check.js';
import type { PipedRoom } from './piped-room.js';
import { requestPipe } from './request-pipe.js';
import type { Route } from './routes.js';

const POLL_MS = 200;

interface OpenPipe extends Route {
  id: string;
  pipe: types.PipeTransport;
  /** The sender's SRTP key. A different one means that the sender has made a new pipe. */
  peerKey?: unknown;
  producers: Map<string, types.Producer>;
  /** The other end's address and port. */
  sender?: string;
  flow: FlowCheck;
}

async function bytesReceived({ pipe }: OpenPipe): Promise<number> {
  const [stats] = await pipe.getStats();
  return stats?.bytesReceived ?? 0;
}

/** The receiving end of a pipe. Each request lists every wanted track, so a lost request needs no repair. */
export class PipeReceiver {
  /** Whether the other end is sending and nothing arrives. */
  blocked = false;
  readonly #room: PipedRoom;
  readonly #origin: string;
  readonly #onClose: () => void;
  readonly #serial = new Serial();
  readonly #polling = setInterval(() => this.#room.background(this.#poll()), POLL_MS);
  #nextSync: Promise<void> | undefined;
  #open: OpenPipe | undefined;
  #revision = 0;
  #closed = false;

  constructor(room: PipedRoom, origin: string, onClose: () => void) {
    this.#room = room;
    this.#origin = origin;
    this.#onClose = onClose;
  }

  /** Calls in the same tick, or during a request, share the next request. */
  sync(): Promise<void> {
    this.#nextSync ??= this.#serial.run(async () => {
      await yieldToEventLoop();
      this.#nextSync = undefined;
      if (!this.#closed) await this.#syncOnce();
    });
    return this.#nextSync;
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    clearInterval(this.#polling);
    this.#onClose();
    this.#closePipe();
    this.#room.routes.release(this.#origin);
  }

  async #syncOnce(): Promise<void> {
    const { subscribers } = this.#room;
    if (subscribers.from(this.#origin).length === 0) return this.close();
    const open: OpenPipe = (this.#open ??= {
      id: randomUUID(),
      ...(await this.#room.routes.to(this.#origin)),
      pipe: await createPipe(this.#room.context, await this.#room.router, this.#origin),
      producers: new Map(),
      flow: new FlowCheck(),
    });
    if (this.#closed) return this.#closePipe();

    const wants = subscribers.from(this.#origin);
    const keys = new Set(wants.map(trackKey));
    for (const [key, producer] of open.producers) if (!keys.has(key)) producer.close();
    const want = wants.map((track) => ({ ...track, known: open.producers.has(trackKey(track)) }));
    const reply = await this.#request(open, want).catch(async (error: unknown) => {
      if (open.relay) await this.#reroute(open);
      throw error;
    });
    if (this.#closed) return;
    const { end, tracks, gone, heights = [], bytes_sent = 0 } = reply;

    for (const key of gone.map(trackKey)) {
      open.producers.get(key)?.close();
      if (subscribers.originOf(key) === this.#origin) subscribers.forget(key);
    }
    if (!end || (open.peerKey && open.peerKey !== end.srtp_parameters['keyBase64']))
      return this.#abandon(open);
    if (!open.peerKey) await this.#connect(open, end);
    const refused = (err: unknown): void => this.#room.log.debug({ err }, 'a piped track cannot be received');
    await Promise.all(tracks.map((track) => this.#receive(open, track).catch(refused)));
    for (const { height, ...ref } of heights) {
      const track = this.#room.tracks.get(trackKey(ref));
      if (track && track.producer === open.producers.get(track.key)) this.#room.resizeTrack(track, height);
    }
    open.flow.compare(bytes_sent, await bytesReceived(open), performance.now());
    this.#followFlow(open);
    if (this.blocked) await this.#reroute(open);
  }

  /** A peer is left to the regular request, since each question would cross to its API. */
  async #poll(): Promise<void> {
    const open = this.#open;
    if (!open?.peerKey || this.#nextSync || isRemoteWorker(this.#origin)) return;
    const asks = open.flow.poll(await bytesReceived(open));
    this.#followFlow(open);
    if (asks) await this.sync();
  }

  #followFlow({ flow, sender }: OpenPipe): void {
    if (flow.blocked === this.blocked) return;
    this.blocked = flow.blocked;
    if (!flow.blocked) return this.#room.routes.noteHealed(this.#origin);
    metrics.blockedPipes.inc();
    const [address, ports] = isRemoteWorker(this.#origin) ? ['ANNOUNCED', 'FEDERATION'] : ['PIPE', 'PIPE'];
    this.#room.log.warn(
      { from: this.#origin },
      `nothing arrives from the SFU at ${sender}. Check CARILLON_${address}_ADDRESS on both nodes, and that UDP is open for CARILLON_${ports}_PORTS`,
    );
  }

  async #reroute(open: OpenPipe): Promise<void> {
    if (isRemoteWorker(this.#origin) || !(await this.#room.routes.replace(this.#origin))) return;
    this.#abandon(open);
    this.#room.background(this.sync());
  }

  #request(open: OpenPipe, wants: PipeWant[]): Promise<ReplyOf<typeof SFU.pipe>> {
    const { context, callId, workerId, relays } = this.#room;
    return requestPipe(context.bus, open.relay ?? this.#origin, {
      call_id: callId,
      pipe_id: open.id,
      revision: ++this.#revision,
      worker_id: workerId,
      want: open.relay ? wants.map((want) => ({ ...want, origin: this.#origin })) : wants,
      relays,
      child: open.child,
      end: describePipe(open.pipe),
    });
  }

  async #connect(open: OpenPipe, end: PipeTransportInfo): Promise<void> {
    await connectPipe(open.pipe, end);
    open.peerKey = end.srtp_parameters['keyBase64'];
    open.sender = `${end.ip}:${end.port}`;
  }

  async #receive(
    open: OpenPipe,
    { leg_id, track_id, source, height, rtp_parameters }: PipedTrack,
  ): Promise<void> {
    const ref = { leg_id, track_id };
    const key = trackKey(ref);
    const producer = await open.pipe.produce({
      kind: kindOf(source),
      rtpParameters: rtp_parameters as types.RtpParameters,
    });
    open.producers.set(key, producer);
    producer.observer.once('close', () => open.producers.delete(key));
    this.#room.addTrack({ key, ref, source, height, producer, local: false, since: performance.now() });
  }

  #abandon({ producers }: OpenPipe): void {
    this.blocked = false;
    this.#room.onPipeLost([...producers.keys()]);
    this.#closePipe();
  }

  #closePipe(): void {
    const open = this.#open;
    if (!open) return;
    this.#open = undefined;
    this.#room.background(this.#request(open, []));
    open.pipe.close();
  }
}
