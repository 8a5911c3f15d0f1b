import {
  CarillonError,
  type Direction,
  kindOf,
  type Publication,
  type Quality,
  type Source,
  trackKey,
  type TrackRef,
} from '@carillon/protocol';
import type { BodyOf, ReplyOf, RoutedWant, SFU, HostMute } from '@carillon/protocol/internal';
import { Serial } from '@carillon/service';
import type { types } from 'mediasoup';
import { metrics } from '../node/metrics.js';
import { OPUS } from '../node/codecs.js';
import { codecOf, VoiceEnd } from '../voice/rtp-end.js';
import type { Feed } from './feed.js';
import { qualityOf } from './quality.js';
import type { Room } from './room.js';
import { Subscriptions } from './subscriptions.js';
import { createWebRtcTransport, describeTransport } from './web-rtc.js';

const REACH_DEADLINE_MS = 5000;
/** Chrome ignores a keyframe request within 300 ms of the last, and mediasoup would repeat it only after a second. */
const KEYFRAME_SPACING_MS = 320;

/** A browser's path has its capabilities, and a voice node's its SRTP key. */
export type Opening = { path_id: string; leg_id: string } & (
  | { rtp_capabilities: types.RtpCapabilities }
  | { key: string }
);

/** A leg's two transports on this worker, and what it sends over one of them. */
export class Path {
  readonly id: string;
  readonly legId: string;
  readonly subscriptions: Subscriptions;
  closed = false;
  /** Whether it has lost subscriptions that its client believes it has, so that only a new path mends it. */
  broken = false;
  readonly #room: Room;
  readonly #transports: Record<Direction, Promise<types.Transport>>;
  readonly #voiceEnd: Promise<VoiceEnd> | undefined;
  readonly #connecting = new Map<Direction, Promise<void>>();
  /** By track id. */
  readonly #published = new Map<string, Feed>();
  readonly #publishing = new Serial();
  readonly #onClose: () => void;
  /** What the client last said of each track. */
  readonly #muted = new WeakMap<Feed, boolean>();
  #silence: HostMute = { on: false, version: 0 };
  quality: Quality = 'good';

  constructor(room: Room, opening: Opening, onClose: () => void) {
    this.id = opening.path_id;
    this.legId = opening.leg_id;
    this.#room = room;
    this.#onClose = onClose;
    if ('key' in opening) {
      this.#voiceEnd = room.router.then((router) => VoiceEnd.open(room.context, router, opening.key, [OPUS]));
      const both = this.#voiceEnd.then(({ transport }) => transport);
      // Its failure is that of `seat`, which may never come to look at this.
      both.catch(() => this.close());
      const codecs = [{ ...codecOf(OPUS), kind: 'audio' as const, preferredPayloadType: OPUS.payload_type }];
      this.#transports = { send: both, receive: both };
      this.subscriptions = new Subscriptions(room, both, { codecs });
    } else {
      const create = async (): Promise<types.Transport> =>
        createWebRtcTransport(await room.router, room.server);
      this.#transports = { send: create(), receive: create() };
      this.subscriptions = new Subscriptions(room, this.#transports.receive, opening.rtp_capabilities);
    }
  }

  async open(want: RoutedWant[]): Promise<ReplyOf<typeof SFU.open>> {
    const [send, receive] = await Promise.all([this.#webRtc('send'), this.#webRtc('receive')]);
    return {
      send: describeTransport(send),
      receive: describeTransport(receive),
      ...(await this.subscribe(want, [])),
    };
  }

  async seat({
    muted,
    silence,
    want,
    ...address
  }: BodyOf<typeof SFU.syncRtpEndpoint>): Promise<ReplyOf<typeof SFU.syncRtpEndpoint>> {
    const end = await this.#voiceEnd;
    if (!end) throw new CarillonError('path_gone', "The path is a browser's.");
    const rtp_parameters = end.parameters as Publication['rtp_parameters'];
    const microphone = { id: this.id, source: 'microphone' as const, muted, height: 0, rtp_parameters };
    await this.publish({ ...address, tracks: [microphone], silence });
    const { subscriptions } = await this.subscribe(want, []);
    return { end: end.view, complete: subscriptions.length === want.length };
  }

  async connect({ direction, dtls_parameters }: BodyOf<typeof SFU.connect>): Promise<Record<string, never>> {
    const transport = await this.#webRtc(direction);
    const connecting =
      this.#connecting.get(direction) ??
      transport.connect({ dtlsParameters: dtls_parameters as types.DtlsParameters }).then(
        () => void setTimeout(() => this.#checkReached(transport), REACH_DEADLINE_MS).unref(),
        (error: unknown) => {
          this.#connecting.delete(direction);
          throw error;
        },
      );
    this.#connecting.set(direction, connecting);
    await connecting;
    return {};
  }

  async restartIce(direction: Direction): Promise<ReplyOf<typeof SFU.restartIce>> {
    return { ice_parameters: await (await this.#webRtc(direction)).restartIce() };
  }

  publish({ tracks, silence }: BodyOf<typeof SFU.publish>): Promise<Record<string, never>> {
    if (silence.version > this.#silence.version) this.#silence = silence;
    return this.#publishing.run(async () => {
      for (const [id, feed] of this.#published) {
        if (tracks.some((track) => track.id === id && track.source === feed.source)) continue;
        feed.producer.close();
        this.#published.delete(id);
      }
      for (const track of tracks) {
        const feed = this.#published.get(track.id) ?? (await this.#produce(track));
        this.#room.resizeFeed(feed, track.height);
        this.#muted.set(feed, track.muted);
      }
      return this.#applyMutes();
    });
  }

  silence(silence: HostMute): Promise<Record<string, never>> {
    if (silence.version > this.#silence.version) this.#silence = silence;
    return this.#publishing.run(() => this.#applyMutes());
  }

  async subscribe(want: RoutedWant[], drop: TrackRef[]): Promise<ReplyOf<typeof SFU.subscribe>> {
    return { subscriptions: await this.subscriptions.change(want, drop) };
  }

  reportDemand(): void {
    const tracks = [...this.#published.values()]
      .filter(({ source }) => kindOf(source) === 'video')
      .map(({ key, ref }) => ({ track_id: ref.track_id, height: this.#room.demand.heightOf(key) }));
    if (tracks.length > 0)
      this.#room.signal({ event: 'media.demand', call_id: this.#room.callId, tracks }, [this.legId]);
  }

  /** Nothing while the connection stays good. */
  qualityNews(): { leg_id: string; quality: Quality } | undefined {
    const before = this.quality;
    const sending = [...this.#published.values()].filter(
      ({ producer }) => !producer.paused && producer.score.length > 0,
    );
    const sendScores = sending.flatMap(({ producer }) => {
      const best = Math.max(...producer.score.map(({ score }) => score));
      // Video also scores 0 while its sender has stopped every layer, which says nothing about the network.
      return best === 0 && producer.kind === 'video' ? [] : [best];
    });
    this.quality = qualityOf(sendScores, this.subscriptions.scores);
    return before === 'good' && this.quality === 'good'
      ? undefined
      : { leg_id: this.legId, quality: this.quality };
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.subscriptions.close();
    for (const transport of Object.values(this.#transports))
      this.#room.background(transport.then((open) => open.close()));
    this.#onClose();
  }

  async #webRtc(direction: Direction): Promise<types.WebRtcTransport> {
    if (this.#voiceEnd) throw new CarillonError('path_gone', "The path is a voice node's.");
    return (await this.#transports[direction]) as types.WebRtcTransport;
  }

  #isPaused(source: Source, muted: boolean): boolean {
    return muted || (this.#silence.on && kindOf(source) === 'audio');
  }

  async #applyMutes(): Promise<Record<string, never>> {
    for (const feed of this.#published.values()) {
      const paused = this.#isPaused(feed.source, this.#muted.get(feed) ?? true);
      if (feed.producer.paused !== paused) await (paused ? feed.producer.pause() : feed.producer.resume());
    }
    return {};
  }

  async #produce({ id, source, muted, height, rtp_parameters }: Publication): Promise<Feed> {
    const rtpParameters = rtp_parameters as types.RtpParameters | undefined;
    if (!rtpParameters)
      throw new CarillonError('invalid_argument', `Track ${id} is new, so it needs rtp_parameters.`);
    const producer = await (
      await this.#transports.send
    ).produce({
      kind: kindOf(source),
      rtpParameters,
      paused: this.#isPaused(source, muted),
      keyFrameRequestDelay: KEYFRAME_SPACING_MS,
    });
    const ref = { leg_id: this.legId, track_id: id };
    const feed = { key: trackKey(ref), ref, source, height, producer, local: true, since: performance.now() };
    this.#published.set(id, feed);
    this.#room.addFeed(feed);
    return feed;
  }

  #checkReached(transport: types.WebRtcTransport): void {
    if (transport.closed || transport.iceState !== 'new') return;
    const { address, port } = transport.iceCandidates[0] ?? {};
    metrics.unreached.inc();
    this.#room.log.warn(
      { leg_id: this.legId },
      `a participant did not reach ${address}:${port}. CARILLON_ANNOUNCED_ADDRESS may be wrong, or a firewall may block that port`,
    );
  }
}
