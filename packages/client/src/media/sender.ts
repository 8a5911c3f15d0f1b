import { layerFor, type Publication, type Source } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import { clientError, isError, isTransient } from '../core/errors.js';
import { Reconciler } from '../core/reconciler.js';
import { encodingOf, type EncodingOptions, LOW_DATA_BITRATE, startingAt } from './encodings.js';
import type { LocalMedia } from './local-media.js';
import type { PathContext } from './path-context.js';
import type { Traffic } from './silence-monitor.js';
import { SizeMonitor } from './size-monitor.js';

/** A layer is stopped only when two `media.demand` signals this far apart agree that nobody wants it. */
const LOWER_DEMAND_AFTER_MS = 1000;
/** Many receivers may ask at once, and one keyframe serves them all. */
const KEYFRAME_SPACING_MS = 50;

interface Sent {
  producer: types.Producer;
  /** The producer's `EncodingOptions` as JSON. Different options need a new producer. */
  encoding: string;
  /** The height of the top layer, in pixels. */
  height: number;
  /** The lowest layer's bit rate, outside low-data mode. */
  baseBitrate: number | undefined;
  accepted: boolean;
  /** The height of the tallest tile in which any receiver shows this track. */
  demand: number;
  lowerSince?: number | undefined;
  keyframeWanted?: boolean;
  keyframeAt?: number;
}

/** Returns false if `replaceTrack` fails, as when the new track needs renegotiation. */
async function tryReplaceTrack(producer: types.Producer, track: MediaStreamTrack): Promise<boolean> {
  if (producer.track === track) return true;
  return producer.replaceTrack({ track }).then(
    () => true,
    () => false,
  );
}

/** Publishes the call's local tracks on one path, and follows their changes. */
export class Sender {
  /** When this path's first `media.publish` succeeded. */
  publishedAt: number | undefined;
  readonly #context: PathContext;
  readonly #transport: () => types.Transport;
  readonly #local: LocalMedia;
  readonly #onPublished: () => void;
  readonly #sent = new Map<Source, Sent>();
  readonly #sizes: SizeMonitor;
  readonly #publishing: Reconciler;
  readonly #layering: Reconciler;
  readonly #stopFollowing: () => void;
  #published: string | undefined;
  /** Goes with the `media.publish` that puts a standby to use. */
  #receiveBitrate: number | undefined;
  #isEarly = false;
  #retired = false;
  #lowData = false;

  constructor(
    context: PathContext,
    transport: () => types.Transport,
    local: LocalMedia,
    onPublished: () => void,
  ) {
    this.#onPublished = onPublished;
    this.#context = context;
    this.#transport = transport;
    this.#local = local;
    this.#publishing = new Reconciler(context.connection.retry, () => this.#publish());
    this.#layering = new Reconciler(context.connection.retry, () => this.#applyDemand());
    this.#sizes = new SizeMonitor(
      () => local.tracks.values(),
      () => this.sync(),
    );
    this.#stopFollowing = local.on('changed', () => this.sync());
    if (context.headStartMs > 0) {
      this.#isEarly = true;
      setTimeout(() => {
        this.#isEarly = false;
        this.sync();
      }, context.headStartMs);
    }
    this.sync();
  }

  sync(): void {
    this.#publishing.wake();
  }

  /** Call it when a standby is put to use. Those who have not subscribed ahead want what they had on the previous path. */
  takeOver(receiveBitrate: number | undefined): void {
    this.#receiveBitrate = receiveBitrate;
    for (const [source, sent] of this.#sent) {
      sent.demand = Math.max(sent.demand, this.#context.demandBefore(source) ?? 0);
      this.#attach(source, sent.producer);
    }
    this.sync();
  }

  /** Stops following the local tracks. Existing producers keep sending, for receivers that are still on this path. */
  retire(): void {
    this.#retired = true;
    this.#stopFollowing();
    this.#sizes.close();
    this.#publishing.stop();
  }

  setDemand(tracks: { track_id: string; height: number }[]): void {
    for (const sent of this.#sent.values()) {
      const height = tracks.find(({ track_id }) => track_id === sent.producer.id)?.height;
      if (height === undefined) continue;
      if (height < sent.demand && Date.now() - (sent.lowerSince ??= Date.now()) < LOWER_DEMAND_AFTER_MS)
        continue;
      sent.demand = height;
      sent.lowerSince = undefined;
    }
    this.#layering.wake();
  }

  /** Sends only the camera's lowest layer. A screen is left alone, because it must stay readable. */
  setLowData(lowData: boolean): void {
    if (lowData === this.#lowData) return;
    this.#lowData = lowData;
    this.#layering.wake();
  }

  /** What it is sending that the SFU acknowledges. */
  get traffic(): Traffic {
    const isLive = (source: Source): boolean =>
      this.#sent.get(source)?.accepted === true && !this.#local.isMuted(source);
    if (isLive('camera') && this.demandFor('camera') !== 0) return 'video';
    return isLive('microphone') ? 'audio' : 'none';
  }

  demandFor(source: Source): number | undefined {
    return this.#sent.get(source)?.demand;
  }

  sendKeyframe(trackId: string): void {
    const sent = [...this.#sent.values()].find(({ producer }) => producer.id === trackId);
    if (!sent || sent.keyframeWanted) return;
    sent.keyframeWanted = true;
    const waitMs = (sent.keyframeAt ?? 0) + KEYFRAME_SPACING_MS - Date.now();
    if (waitMs < 0) this.#layering.wake();
    else setTimeout(() => this.#layering.wake(), waitMs + 2);
  }

  /** On a standby the producer has its track, and its sender has none. `#send` replaces a track that has changed since. */
  #attach(source: Source, { rtpSender, track }: types.Producer): void {
    if (track === this.#local.tracks.get(source))
      rtpSender?.replaceTrack(track).catch(() => this.#context.replace());
  }

  async #publish(): Promise<boolean> {
    const standby = this.#context.isStandby();
    for (const [source, { producer }] of this.#sent) {
      if (this.#local.tracks.has(source)) continue;
      producer.close();
      this.#sent.delete(source);
    }
    for (const [source, track] of this.#local.tracks) await this.#send(source, track);
    // Negotiation turns every layer on again.
    this.#layering.wake();

    if (this.#retired) return true;
    if (!standby && !this.publishedAt && !this.#context.mayTakeOver()) return true;
    // A reload may reopen the devices that the server has on record, so do not publish an empty list while they open.
    if ((this.#local.starting || this.#isEarly) && this.#sent.size === 0) return true;
    const sent = [...this.#sent];
    const tracks = sent.map(([source, { producer, height }]) => ({
      id: producer.id,
      source,
      height,
      muted: this.#local.isMuted(source),
    }));
    const summary = JSON.stringify([standby, tracks]);
    if (summary === this.#published) return true;
    this.#published = undefined;
    try {
      await this.#context.connection.attempt(standby ? 'media.stand_by' : 'media.publish', {
        path_id: this.#context.pathId,
        ...(!this.publishedAt && { receive_bitrate: this.#receiveBitrate }),
        tracks: tracks.map((track) => {
          const { accepted, producer } = this.#sent.get(track.source) ?? {};
          return accepted
            ? track
            : { ...track, rtp_parameters: producer?.rtpParameters as Publication['rtp_parameters'] };
        }),
      });
    } catch (error) {
      // After `forbidden`, the event that withdraws the permission is on its way, and will close the track.
      if (isTransient(error) || isError(error, 'forbidden')) return false;
      this.#context.fail(error);
      return true;
    }
    for (const [, entry] of sent) entry.accepted = true;
    this.#published = summary;
    if (standby) return true;
    this.publishedAt ??= Date.now();
    this.#onPublished();
    return true;
  }

  async #send(source: Source, track: MediaStreamTrack): Promise<void> {
    const { device, options, sendFailures } = this.#context;
    if (this.#retired || track.readyState === 'ended' || sendFailures.tracks.has(track)) return;
    const size = this.#sizes.sizeOf(track);
    const encoding = encodingOf(source, size, device, options)[
      sendFailures.layers.has(source) ? 'fallback' : 'options'
    ];
    const sent = this.#sent.get(source);
    const fits = sent?.encoding === JSON.stringify(encoding);
    if (fits && (this.#context.isStandby() || (await tryReplaceTrack(sent.producer, track)))) {
      sent.height = size.height;
      return;
    }
    sent?.producer.close();
    this.#sent.delete(source);
    await this.#produce(source, track, encoding, size.height);
  }

  async #produce(
    source: Source,
    track: MediaStreamTrack,
    options: EncodingOptions,
    height: number,
  ): Promise<void> {
    const encoding = JSON.stringify(options);
    let addedTransceiver = false;
    const standby = this.#context.isStandby();
    try {
      const producer = await this.#transport().produce({
        ...startingAt(options, this.#context.startBitrate),
        track,
        stopTracks: false,
        disableTrackOnPause: false,
        onRtpSender: (sender) => {
          addedTransceiver = true;
          // `producer.pause()` would need another negotiation to undo.
          if (standby) sender.replaceTrack(null).catch(this.#context.fail);
        },
      });
      if (standby && !this.#context.isStandby()) this.#attach(source, producer);
      const demand = this.#context.demandBefore(source) ?? Infinity;
      const baseBitrate = options.encodings?.[0]?.maxBitrate;
      this.#sent.set(source, { producer, encoding, height, baseBitrate, accepted: false, demand });
    } catch (error) {
      if (this.#transport().closed) return;
      if (track.readyState !== 'ended') this.#recordFailure(source, track, error);
      if (!addedTransceiver) return this.#send(source, track);
      // mediasoup-client leaves that transceiver in the peer connection, where it would break every later offer.
      this.retire();
      this.#context.replace();
    }
  }

  #recordFailure(source: Source, track: MediaStreamTrack, cause: unknown): void {
    const { sendFailures, fail } = this.#context;
    if (!sendFailures.layers.has(source)) return void sendFailures.layers.add(source);
    sendFailures.tracks.add(track);
    const reason = cause instanceof Error ? cause.message : String(cause);
    fail(
      clientError(
        'media_failed',
        `The browser cannot send the ${source.replace('_', ' ')}: ${reason}`,
        cause,
      ),
    );
  }

  async #applyDemand(): Promise<boolean> {
    for (const [source, sent] of this.#sent) {
      const { producer, height, demand, keyframeWanted, keyframeAt = 0 } = sent;
      const sender = producer.kind === 'video' && !producer.closed ? producer.rtpSender : undefined;
      if (!sender) continue;
      const parameters = sender.getParameters();
      const saving = this.#lowData && source === 'camera';
      const top = demand === 0 ? -1 : layerFor(saving ? 1 : demand, height, parameters.encodings.length);
      // VP9 and the fallback have one encoding, which only its bit rate can limit.
      const [base] = parameters.encodings;
      const maxBitrate = saving ? LOW_DATA_BITRATE : sent.baseBitrate;
      const keyFrame = keyframeWanted === true && Date.now() - keyframeAt > KEYFRAME_SPACING_MS;
      const layersMatch = parameters.encodings.every(({ active }, layer) => active === layer <= top);
      if (!keyFrame && layersMatch && base?.maxBitrate === maxBitrate) continue;
      if (base) base.maxBitrate = maxBitrate;
      if (keyFrame) [sent.keyframeAt, sent.keyframeWanted] = [Date.now(), false];
      for (const [layer, encoding] of parameters.encodings.entries()) encoding.active = layer <= top;
      // `setParameters` fails if a negotiation is in progress. Returning false retries it.
      const applied = await sender
        .setParameters(parameters, { encodingOptions: parameters.encodings.map(() => ({ keyFrame })) })
        .then(
          () => true,
          () => false,
        );
      if (!applied) return false;
    }
    return true;
  }
}
