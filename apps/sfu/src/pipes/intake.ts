import { randomUUID } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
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
import { metrics } from '../node/metrics.js';
import type { Room } from '../room/room.js';
import { connectPipe, createPipe, endOf } from './pipe-transport.js';
import { askSupplier } from './supplier.js';

const BLOCKED_MS = 3000;

interface Link {
  id: string;
  pipe: types.PipeTransport;
  /** The other end's key, which is new for each pipe that it makes. */
  peerKey?: unknown;
  producers: Map<string, types.Producer>;
  /** The two ends' byte counts when the pipe was last seen to work, or to have nothing to carry. */
  flow?: { at: number; sent: number; received: number };
}

/** The receiving end of a pipe. Each round states all that is wanted from the other worker, so no change is missed. */
export class Intake {
  /** Whether the other end is sending and nothing arrives. */
  blocked = false;
  readonly #room: Room;
  readonly #origin: string;
  readonly #onClose: () => void;
  readonly #serial = new Serial();
  #nextRound: Promise<void> | undefined;
  #link: Link | undefined;
  #revision = 0;
  #closed = false;

  constructor(room: Room, origin: string, onClose: () => void) {
    this.#room = room;
    this.#origin = origin;
    this.#onClose = onClose;
  }

  /** Changes that come together, or during a round, share the next one. */
  sync(): Promise<void> {
    this.#nextRound ??= this.#serial.run(async () => {
      await nextTurn();
      this.#nextRound = undefined;
      if (!this.#closed) await this.#round();
    });
    return this.#nextRound;
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#onClose();
    this.#unlink();
  }

  async #round(): Promise<void> {
    const { demand } = this.#room;
    if (demand.from(this.#origin).length === 0) return this.close();
    const link: Link = (this.#link ??= {
      id: randomUUID(),
      pipe: await createPipe(this.#room, this.#origin),
      producers: new Map(),
    });
    if (this.#closed) return this.#unlink();

    const wants = demand.from(this.#origin);
    const keys = new Set(wants.map(trackKey));
    for (const [key, producer] of link.producers) if (!keys.has(key)) producer.close();
    const want = wants.map((track) => ({ ...track, known: link.producers.has(trackKey(track)) }));
    const { end, tracks, gone, heights = [], bytes_sent = 0 } = await this.#ask(link, want);
    if (this.#closed) return;

    for (const key of gone.map(trackKey)) {
      link.producers.get(key)?.close();
      if (demand.originOf(key) === this.#origin) demand.forget(key);
    }
    if (!end || (link.peerKey && link.peerKey !== end.srtp_parameters['keyBase64']))
      return this.#startOver(link);
    if (!link.peerKey) await this.#connect(link, end);
    const refused = (err: unknown): void => this.#room.log.debug({ err }, 'a piped track cannot be taken');
    await Promise.all(tracks.map((track) => this.#receive(link, track).catch(refused)));
    for (const { height, ...ref } of heights) {
      const feed = this.#room.feeds.get(trackKey(ref));
      if (feed && feed.producer === link.producers.get(feed.key)) this.#room.resizeFeed(feed, height);
    }
    await this.#checkFlow(link, end, bytes_sent);
  }

  /** Signalling goes through NATS, so it succeeds even where no packet can pass between the two workers. */
  async #checkFlow(link: Link, { ip, port }: PipeTransportInfo, sent: number): Promise<void> {
    const [stats] = await link.pipe.getStats();
    const now = { at: performance.now(), sent, received: stats?.bytesReceived ?? 0 };
    const idle = sent === link.flow?.sent && !this.blocked;
    if (!link.flow || now.received > link.flow.received || idle) {
      link.flow = now;
      this.blocked = false;
    } else if (!this.blocked && now.at - link.flow.at > BLOCKED_MS) {
      this.blocked = true;
      metrics.blockedPipes.inc();
      const [address, ports] = isRemoteWorker(this.#origin) ? ['ANNOUNCED', 'FEDERATION'] : ['PIPE', 'PIPE'];
      this.#room.log.warn(
        { from: this.#origin },
        `nothing arrives from the SFU at ${ip}:${port}. Check CARILLON_${address}_ADDRESS on both nodes, and that UDP is open for CARILLON_${ports}_PORTS`,
      );
    }
  }

  #ask(link: Link, want: PipeWant[]): Promise<ReplyOf<typeof SFU.pipe>> {
    const { context, callId, workerId } = this.#room;
    const body = { call_id: callId, pipe_id: link.id, revision: ++this.#revision, worker_id: workerId, want };
    return askSupplier(context.bus, this.#origin, { ...body, end: endOf(link.pipe) });
  }

  async #connect(link: Link, end: PipeTransportInfo): Promise<void> {
    await connectPipe(link.pipe, end);
    link.peerKey = end.srtp_parameters['keyBase64'];
  }

  async #receive(
    link: Link,
    { leg_id, track_id, source, height, rtp_parameters }: PipedTrack,
  ): Promise<void> {
    const ref = { leg_id, track_id };
    const key = trackKey(ref);
    const producer = await link.pipe.produce({
      kind: kindOf(source),
      rtpParameters: rtp_parameters as types.RtpParameters,
    });
    link.producers.set(key, producer);
    producer.observer.once('close', () => link.producers.delete(key));
    this.#room.addFeed({ key, ref, source, height, producer, local: false, since: performance.now() });
  }

  /** The other end has closed. Anyone who was still receiving through it needs a new path, and with it a new pipe. */
  #startOver({ producers }: Link): void {
    const keys = [...producers.keys()];
    for (const path of this.#room.paths.values())
      path.broken ||= keys.some((key) => path.subscriptions.has(key));
    for (const outlet of this.#room.outlets) if (keys.some((key) => outlet.relayed.has(key))) outlet.close();
    this.#unlink();
  }

  #unlink(): void {
    const link = this.#link;
    if (!link) return;
    this.#link = undefined;
    this.#room.background(this.#ask(link, []));
    link.pipe.close();
  }
}
