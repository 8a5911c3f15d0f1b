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
import type { PipedRoom } from './piped-room.js';
import { requestPipe } from './request-pipe.js';

const BLOCKED_MS = 3000;

interface OpenPipe {
  id: string;
  pipe: types.PipeTransport;
  /** The sender's SRTP key. A different one means that the sender has made a new pipe. */
  peerKey?: unknown;
  producers: Map<string, types.Producer>;
  /** Both ends' byte counts when the pipe was last seen working or idle. */
  flow?: { at: number; sent: number; received: number };
}

/** The receiving end of a pipe. Each request lists every wanted track, so a lost request needs no repair. */
export class PipeReceiver {
  /** Whether the other end is sending and nothing arrives. */
  blocked = false;
  readonly #room: PipedRoom;
  readonly #origin: string;
  readonly #onClose: () => void;
  readonly #serial = new Serial();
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
    this.#onClose();
    this.#closePipe();
  }

  async #syncOnce(): Promise<void> {
    const { subscribers } = this.#room;
    if (subscribers.from(this.#origin).length === 0) return this.close();
    const open: OpenPipe = (this.#open ??= {
      id: randomUUID(),
      pipe: await createPipe(this.#room.context, await this.#room.router, this.#origin),
      producers: new Map(),
    });
    if (this.#closed) return this.#closePipe();

    const wants = subscribers.from(this.#origin);
    const keys = new Set(wants.map(trackKey));
    for (const [key, producer] of open.producers) if (!keys.has(key)) producer.close();
    const want = wants.map((track) => ({ ...track, known: open.producers.has(trackKey(track)) }));
    const { end, tracks, gone, heights = [], bytes_sent = 0 } = await this.#request(open, want);
    if (this.#closed) return;

    for (const key of gone.map(trackKey)) {
      open.producers.get(key)?.close();
      if (subscribers.originOf(key) === this.#origin) subscribers.forget(key);
    }
    if (!end || (open.peerKey && open.peerKey !== end.srtp_parameters['keyBase64']))
      return this.#onSenderClosed(open);
    if (!open.peerKey) await this.#connect(open, end);
    const refused = (err: unknown): void => this.#room.log.debug({ err }, 'a piped track cannot be received');
    await Promise.all(tracks.map((track) => this.#receive(open, track).catch(refused)));
    for (const { height, ...ref } of heights) {
      const track = this.#room.tracks.get(trackKey(ref));
      if (track && track.producer === open.producers.get(track.key)) this.#room.resizeTrack(track, height);
    }
    await this.#checkFlow(open, end, bytes_sent);
  }

  /** Signalling goes through NATS, so it succeeds even where no packet can pass between the two workers. */
  async #checkFlow(open: OpenPipe, { ip, port }: PipeTransportInfo, sent: number): Promise<void> {
    const [stats] = await open.pipe.getStats();
    const now = { at: performance.now(), sent, received: stats?.bytesReceived ?? 0 };
    const idle = sent === open.flow?.sent && !this.blocked;
    if (!open.flow || now.received > open.flow.received || idle) {
      open.flow = now;
      this.blocked = false;
    } else if (!this.blocked && now.at - open.flow.at > BLOCKED_MS) {
      this.blocked = true;
      metrics.blockedPipes.inc();
      const [address, ports] = isRemoteWorker(this.#origin) ? ['ANNOUNCED', 'FEDERATION'] : ['PIPE', 'PIPE'];
      this.#room.log.warn(
        { from: this.#origin },
        `nothing arrives from the SFU at ${ip}:${port}. Check CARILLON_${address}_ADDRESS on both nodes, and that UDP is open for CARILLON_${ports}_PORTS`,
      );
    }
  }

  #request(open: OpenPipe, want: PipeWant[]): Promise<ReplyOf<typeof SFU.pipe>> {
    const { context, callId, workerId } = this.#room;
    const body = { call_id: callId, pipe_id: open.id, revision: ++this.#revision, worker_id: workerId, want };
    return requestPipe(context.bus, this.#origin, { ...body, end: describePipe(open.pipe) });
  }

  async #connect(open: OpenPipe, end: PipeTransportInfo): Promise<void> {
    await connectPipe(open.pipe, end);
    open.peerKey = end.srtp_parameters['keyBase64'];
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

  #onSenderClosed({ producers }: OpenPipe): void {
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
