import { kindOf, layerFor } from '@carillon/protocol';
import { parseScalabilityMode, type types } from 'mediasoup';
import type { RouterTrack } from '../tracks/router-track.js';
import { speedUpFirstPicture } from './first-picture.js';
import { raiseFrameRate } from './layer-choice.js';
import type { Room } from './room.js';
import type { VideoLimit } from './video-limits.js';

/**
 * The order in which videos get bandwidth. Audio is always sent, so under congestion it comes first, then the screen,
 * then the speaker.
 */
const PRIORITY = { screen: 255, speaker: 16, other: 1 };

/** One track as one path receives it. It keeps the consumer's pause, layers and priority. */
export class ConsumedTrack {
  readonly track: RouterTrack;
  readonly consumer: types.Consumer;
  /** The height that its client wants. */
  height = 0;
  /** Whether its client has paused it. */
  held = false;
  /** The values last sent to the worker. The consumer's own fields lag until the worker answers. */
  paused = true;
  priority: number = PRIORITY.other;
  #layers: string | undefined;
  #urgent = false;
  readonly #room: Room;
  readonly #connected: Promise<void>;

  /** The consumer starts paused. `connected` resolves once its transport is. */
  constructor(room: Room, track: RouterTrack, consumer: types.Consumer, connected: Promise<void>) {
    this.#room = room;
    this.track = track;
    this.consumer = consumer;
    this.#connected = connected;
    let flowing = false;
    consumer.on('layerschange', (layers) => {
      if (layers && !flowing) room.background(raiseFrameRate(consumer, () => this.priority));
      flowing = layers !== undefined;
    });
  }

  get isVideo(): boolean {
    return kindOf(this.track.source) === 'video';
  }

  want(height: number, held: boolean): void {
    // A standby has been put to use, so its viewer is looking at a frozen picture.
    this.#urgent = this.held && !held;
    this.height = height;
    this.held = held;
  }

  /** `allowed` is whether the policy lets the path's leg receive it. */
  update(legId: string, allowed: boolean, limit: VideoLimit): void {
    const [room, { track, consumer }] = [this.#room, this];
    if (this.isVideo) this.#chooseLayers(limit === 'paused' ? {} : limit);
    const unwanted = this.isVideo
      ? this.height === 0 || limit === 'paused'
      : track.source === 'microphone' && !room.microphones.isForwarded(track, legId);
    const paused = this.held || unwanted || !allowed;
    const start = { priority: () => this.priority, urgent: this.#urgent };
    if (paused && !this.paused) room.background(consumer.pause());
    if (!paused && this.paused)
      room.background(
        Promise.all([consumer.resume(), this.#connected]).then(() =>
          speedUpFirstPicture(room, track, consumer, start),
        ),
      );
    this.paused = paused;
    this.#urgent = false;
  }

  #chooseLayers({ spatial = Infinity, temporal }: Exclude<VideoLimit, 'paused'>): void {
    const [room, { track, consumer }] = [this.#room, this];
    const { spatialLayers, temporalLayers } = parseScalabilityMode(
      consumer.rtpParameters.encodings?.[0]?.scalabilityMode,
    );
    const layers = {
      spatialLayer: Math.min(layerFor(this.height, track.height, spatialLayers), spatial),
      temporalLayer: temporal ?? temporalLayers - 1,
    };
    const speaking = room.microphones.isSpeaker(track.ref.leg_id);
    const priority =
      track.source === 'screen' ? PRIORITY.screen : speaking ? PRIORITY.speaker : PRIORITY.other;
    if (JSON.stringify(layers) !== this.#layers) room.background(consumer.setPreferredLayers(layers));
    if (priority !== this.priority) room.background(consumer.setPriority(priority));
    this.#layers = JSON.stringify(layers);
    this.priority = priority;
  }
}
