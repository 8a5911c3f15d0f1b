import { kindOf, trackKey, type TrackRef } from '@carillon/protocol';
import {
  type BodyOf,
  isRemoteWorker,
  type PipedTrack,
  type PipeWant,
  type ReplyOf,
  type SFU,
} from '@carillon/protocol/internal';
import { Serial } from '@carillon/service';
import type { types } from 'mediasoup';
import { connectPipe, createPipe, describePipe } from '../rtc/pipe-transport.js';
import { askForKeyframe } from '../tracks/ask-for-keyframe.js';
import type { PipedRoom } from './piped-room.js';

/** The receiver repeats its request every two seconds. The pipe closes after this many reconciliations without one. */
const ROUNDS_UNTIL_ABANDONED = 8;

/** A video's first keyframe on a router reaches no consumer, and a peer's SFU cannot signal to the sender for more. */
const PEER_KEYFRAMES_AT_MS = [130, 280];

type Request = BodyOf<typeof SFU.pipe>;
type Reply = ReplyOf<typeof SFU.pipe>;

/** The sending end of a pipe. It carries exactly the tracks that the other worker last asked for. */
export class PipeSender {
  readonly workerId: string;
  /** The keys of the tracks that this pipe relays, from another deployment or another worker. */
  readonly relayed = new Set<string>();
  readonly #room: PipedRoom;
  readonly #onClose: () => void;
  readonly #consumers = new Map<string, types.Consumer>();
  readonly #serial = new Serial();
  #pipe: Promise<types.PipeTransport> | undefined;
  #revision = 0;
  #idleRounds = 0;
  #feedsRelay = false;
  #closed = false;

  constructor(room: PipedRoom, workerId: string, onClose: () => void) {
    this.workerId = workerId;
    this.#room = room;
    this.#onClose = onClose;
  }

  /** Whether only the database can tell that it is still wanted: it is a peer's, or its receiver has stopped asking. */
  get inDoubt(): boolean {
    return this.#idleRounds > 0 || isRemoteWorker(this.workerId);
  }

  sync(request: Request): Promise<Reply> {
    // A stale request changes nothing, so a peer must not be able to keep its tracks by repeating one.
    if (request.revision > this.#revision) this.#idleRounds = 0;
    return this.#serial.run(async () => {
      try {
        return await this.#apply(request);
      } catch (error) {
        if (this.#closed) return { end: null, tracks: [], gone: [] };
        if (this.#consumers.size === 0) this.close();
        throw error;
      }
    });
  }

  /**
   * Call it after each successful `reconcile`. Counting those, and not time, keeps the pipe open through a NATS outage.
   */
  onReconciled(workerIsInCall: boolean, mayReceive: (legId: string) => boolean): void {
    if (!(workerIsInCall || this.#feedsRelay) || ++this.#idleRounds > ROUNDS_UNTIL_ABANDONED)
      return this.close();
    // The API filters each request of a peer, and may have known more than this round. This is for one that stops asking.
    if (this.#idleRounds < 2) return;
    const tracks = [...this.#consumers.keys()].flatMap((key) => this.#room.tracks.get(key) ?? []);
    if (!tracks.every(({ ref }) => mayReceive(ref.leg_id))) this.close();
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    this.#room.subscribers.deleteAll(this);
    if (this.#pipe) this.#room.background(this.#pipe.then((pipe) => pipe.close()));
    this.#onClose();
  }

  async #apply({ revision, end, want, relays = false, child = false }: Request): Promise<Reply> {
    for (const { origin } of want) if (origin) this.#room.routes.requireCanRelay(origin, child);
    await this.#room.copies.prepare(want);
    this.#feedsRelay = relays && !isRemoteWorker(this.workerId);
    const present = want.filter((track) => this.#has(track));
    const gone = want.filter((track) => !present.includes(track));
    if (present.length === 0 && revision > this.#revision) this.close();
    if (this.#closed) return { end: null, tracks: [], gone };

    const pipe = await (this.#pipe ??= this.#connect(end));
    if (revision <= this.#revision) return { end: describePipe(pipe), tracks: [], gone };
    this.#revision = revision;
    const keys = new Set(present.map(trackKey));
    for (const key of [...this.#consumers.keys(), ...this.relayed]) if (!keys.has(key)) this.#drop(key);
    await this.#fetchRelayedTracks(present);
    const tracks = await Promise.all(present.map((track) => this.#send(pipe, track)));
    const [stats] = await pipe.getStats();
    return {
      end: describePipe(pipe),
      tracks: tracks.filter((track) => track !== undefined),
      gone,
      heights: present.flatMap((track) => this.#heightOf(track) ?? []),
      bytes_sent: stats?.bytesSent,
    };
  }

  #heightOf(want: PipeWant): (TrackRef & { height: number }) | undefined {
    const track = this.#room.tracks.get(trackKey(want));
    return want.known && track?.height ? { ...track.ref, height: track.height } : undefined;
  }

  #has(want: PipeWant): boolean {
    const key = trackKey(want);
    if (this.#room.tracks.get(key)?.local || this.#consumers.has(key)) return true;
    // A relayed track that the receiver has (`known`) and this pipe does not carry has ended, unless the pipe is new.
    return (want.abroad ?? want.origin) !== undefined && (!want.known || this.#revision === 0);
  }

  /** Subscribes to the tracks that it is asked to relay, and waits briefly for those that have not arrived. */
  async #fetchRelayedTracks(wants: PipeWant[]): Promise<void> {
    const missing = new Set<string>();
    for (const want of this.#closed ? [] : wants) {
      const key = trackKey(want);
      const from = want.origin ?? (want.abroad ? this.#room.workerId : null);
      if (from === null && !this.relayed.has(key)) continue;
      const origin = this.#room.originOf({ ...want, origin: from });
      if (origin === undefined) continue;
      this.relayed.add(key);
      this.#room.subscribers.set(this, want, origin);
      if (!this.#room.tracks.has(key)) missing.add(origin);
    }
    await this.#room.awaitOrigins(missing);
  }

  async #connect(end: Request['end']): Promise<types.PipeTransport> {
    const pipe = await createPipe(this.#room.context, await this.#room.router, this.workerId);
    await connectPipe(pipe, end).catch((error: unknown) => {
      pipe.close();
      throw error;
    });
    return pipe;
  }

  /** Returns the track's RTP parameters if the receiver does not have them. */
  async #send(pipe: types.PipeTransport, want: PipeWant): Promise<PipedTrack | undefined> {
    const key = trackKey(want);
    const track = this.#room.tracks.get(key);
    if (!track) return undefined;
    try {
      let consumer = this.#consumers.get(key);
      const wasFlowing = consumer?.paused === false;
      if (!consumer) {
        consumer = await pipe.consume({ producerId: track.producer.id });
        this.#consumers.set(key, consumer);
        consumer.once('producerclose', () => this.#drop(key));
      }
      if (!this.#closed && track.local) this.#room.subscribers.set(this, want, this.#room.workerId);
      const paused = want.paused === true || (kindOf(track.source) === 'video' && want.height === 0);
      if (paused !== consumer.paused) await (paused ? consumer.pause() : consumer.resume());
      if (!paused && !wasFlowing && consumer.kind === 'video' && isRemoteWorker(this.workerId))
        for (const ms of PEER_KEYFRAMES_AT_MS) setTimeout(() => askForKeyframe(this.#room, track), ms);
      const { ref, source, height } = track;
      return want.known ? undefined : { ...ref, source, height, rtp_parameters: consumer.rtpParameters };
    } catch (err) {
      // One track must not fail the request for the others. If it has closed, the next reply lists it in `gone`.
      this.#room.log.debug({ err, track: key }, 'a track cannot be piped');
      return undefined;
    }
  }

  #drop(key: string): void {
    this.#consumers.get(key)?.close();
    this.#consumers.delete(key);
    this.relayed.delete(key);
    this.#room.subscribers.delete(this, key);
  }
}
