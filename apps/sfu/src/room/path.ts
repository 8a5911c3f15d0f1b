import {
  CarillonError,
  type Direction,
  kindOf,
  type Publication,
  type Quality,
  trackKey,
  type TrackRef,
} from '@carillon/protocol';
import type { BodyOf, ReplyOf, RoutedWant, SFU } from '@carillon/protocol/internal';
import { Serial } from '@carillon/service';
import type { types } from 'mediasoup';
import { metrics } from '../core/metrics.js';
import { firstEstimate, StandbyEstimate } from '../rtc/bandwidth-estimate.js';
import { OPUS } from '../rtc/codecs.js';
import { codecOf, VoiceTransport } from '../rtc/voice-transport.js';
import { createWebRtcTransport, describeTransport, describeWithNextIce } from '../rtc/web-rtc-transport.js';
import type { RouterTrack } from '../tracks/router-track.js';
import { qualityOf } from './quality.js';
import type { Room } from './room.js';
import { Subscriptions } from './subscriptions.js';

const REACH_DEADLINE_MS = 5000;
/** Chrome ignores a keyframe request within 300 ms of the last, and mediasoup would repeat it only after a second. */
const KEYFRAME_SPACING_MS = 320;

/** A browser's path has its capabilities, and a voice node's its SRTP key. */
export type PathOptions = {
  path_id: string;
  leg_id: string;
  standby_for?: string | undefined;
  viewer?: boolean | undefined;
} & ({ rtp_capabilities: types.RtpCapabilities; receive_bitrate?: number | undefined } | { key: string });

/**
 * A leg's transports on this worker, and the tracks that it publishes. A browser has two transports, and a voice node
 * one.
 */
export class Path {
  readonly id: string;
  readonly legId: string;
  readonly subscriptions: Subscriptions;
  closed = false;
  /** While it is a standby, the node that its leg is on. */
  standbyFor: string | undefined;
  /** Whether its leg is in the audience. */
  viewer: boolean;
  readonly #room: Room;
  readonly #transports: Record<Direction, Promise<types.Transport>>;
  readonly #voiceTransport: Promise<VoiceTransport> | undefined;
  readonly #standbyEstimate: StandbyEstimate | undefined;
  readonly #connecting = new Map<Direction, Promise<void>>();
  /** By track id. */
  readonly #published = new Map<string, RouterTrack>();
  readonly #publishing = new Serial();
  readonly #onClose: () => void;
  quality: Quality = 'good';

  constructor(room: Room, options: PathOptions, onClose: () => void) {
    this.id = options.path_id;
    this.legId = options.leg_id;
    this.standbyFor = options.standby_for;
    this.viewer = options.viewer ?? false;
    this.#room = room;
    this.#onClose = onClose;
    if ('key' in options) {
      this.#voiceTransport = room.router.then((router) =>
        VoiceTransport.open(room.context, router, options.key, [OPUS]),
      );
      const both = this.#voiceTransport.then(({ transport }) => transport);
      // `syncRtpEndpoint` reports this failure, but may never await this promise.
      both.catch(() => this.close());
      const codecs = [{ ...codecOf(OPUS), kind: 'audio' as const, preferredPayloadType: OPUS.payload_type }];
      this.#transports = { send: both, receive: both };
      this.subscriptions = new Subscriptions(room, this.legId, both, { codecs });
    } else {
      const estimate = firstEstimate(options.receive_bitrate);
      const create = async (): Promise<types.Transport> =>
        createWebRtcTransport(await room.router, room.server, estimate);
      this.#transports = { send: create(), receive: create() };
      if (this.standbyFor) {
        this.#standbyEstimate = new StandbyEstimate(this.#transports.receive, estimate);
        room.background(this.#standbyEstimate.limit());
      }
      this.subscriptions = new Subscriptions(
        room,
        this.legId,
        this.#transports.receive,
        options.rtp_capabilities,
      );
    }
  }

  /** Call it when a standby is put to use. `knownBps` is what the client was receiving on its previous path. */
  promote(knownBps: number | undefined): void {
    this.standbyFor = undefined;
    if (this.#standbyEstimate) this.#room.background(this.#standbyEstimate.resume(knownBps));
  }

  async open(want: RoutedWant[]): Promise<ReplyOf<typeof SFU.open>> {
    const [send, receive, subscribed] = await Promise.all([
      this.#webRtc('send').then(async (transport) =>
        this.viewer ? describeTransport(transport) : describeWithNextIce(transport),
      ),
      this.#webRtc('receive').then(describeWithNextIce),
      this.subscribe(want, []),
    ]);
    return { send, receive, ...subscribed, voice_slots: true };
  }

  async syncRtpEndpoint({
    muted,
    want,
  }: BodyOf<typeof SFU.syncRtpEndpoint>): Promise<ReplyOf<typeof SFU.syncRtpEndpoint>> {
    const end = await this.#voiceTransport;
    if (!end) throw new CarillonError('path_gone', "The path is a browser's.");
    const rtp_parameters = end.parameters as Publication['rtp_parameters'];
    const microphone = { id: this.id, source: 'microphone' as const, muted, height: 0, rtp_parameters };
    await this.publish([microphone]);
    const { subscriptions } = await this.subscribe(want, []);
    return { end: end.info, complete: subscriptions.length === want.length };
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

  publish(tracks: Publication[]): Promise<Record<string, never>> {
    return this.#publishing.run(async () => {
      for (const [id, track] of this.#published) {
        if (tracks.some((wanted) => wanted.id === id && wanted.source === track.source)) continue;
        track.producer.close();
        this.#published.delete(id);
      }
      for (const publication of tracks) {
        const track = this.#published.get(publication.id) ?? (await this.#produce(publication));
        this.#room.resizeTrack(track, publication.height);
        track.muted = publication.muted;
        await this.#room.enforcer.syncProducer(track);
      }
      return {};
    });
  }

  async subscribe(want: RoutedWant[], drop: TrackRef[]): Promise<ReplyOf<typeof SFU.subscribe>> {
    const subscriptions = await this.subscriptions.change(want, drop);
    this.#room.tellListeners();
    return { subscriptions };
  }

  reportDemand(): void {
    if (this.#published.size === 0) return;
    const tracks = [...this.#published.values()]
      .filter(({ source }) => kindOf(source) === 'video')
      .map(({ key, ref }) => ({ track_id: ref.track_id, height: this.#room.subscribers.heightOf(key) }));
    if (tracks.length > 0)
      this.#room.signal({ event: 'media.demand', call_id: this.#room.callId, tracks }, [this.legId]);
  }

  /** Undefined while the quality stays good. */
  qualityUpdate(): { leg_id: string; quality: Quality } | undefined {
    if (this.standbyFor) return undefined;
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
    if (this.#voiceTransport) throw new CarillonError('path_gone', "The path is a voice node's.");
    return (await this.#transports[direction]) as types.WebRtcTransport;
  }

  async #produce({ id, source, muted, height, rtp_parameters }: Publication): Promise<RouterTrack> {
    const rtpParameters = rtp_parameters as types.RtpParameters | undefined;
    if (!rtpParameters)
      throw new CarillonError('invalid_argument', `Track ${id} is new, so it needs rtp_parameters.`);
    const producer = await (
      await this.#transports.send
    ).produce({
      kind: kindOf(source),
      rtpParameters,
      paused: muted || !this.#room.policy.forwards(this.legId, source),
      keyFrameRequestDelay: KEYFRAME_SPACING_MS,
    });
    const ref = { leg_id: this.legId, track_id: id };
    const track = {
      key: trackKey(ref),
      ref,
      source,
      height,
      producer,
      muted,
      local: true,
      since: performance.now(),
    };
    this.#published.set(id, track);
    this.#room.addTrack(track);
    return track;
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
