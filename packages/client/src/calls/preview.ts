import { Emitter } from '../core/emitter.js';
import type { ClientError } from '../core/errors.js';
import type { JoinOptions } from '../core/join-options.js';
import { setTracks } from '../media/feeds.js';
import { LocalMedia } from '../media/local-media.js';
import type { MediaOptions } from '../media/options.js';
import { preferDevices } from '../media/pending-media.js';
import type { Delegate } from './delegate.js';

interface PreviewEvents {
  change: () => void;
  error: (error: ClientError) => void;
}

/** Camera and microphone before a call, for people to see themselves and choose how they join. */
export class Preview extends Emitter<PreviewEvents> {
  readonly stream: MediaStream;
  /** Why a device could not be opened. It is cleared when the user next turns one on or off. */
  failure: ClientError | undefined;
  readonly #local: LocalMedia;
  readonly #createStream: () => MediaStream;
  readonly #options: Pick<JoinOptions, 'audio' | 'video' | 'muted'>;
  #opening = true;

  /** `preferredDevices` is as in `ClientOptions`. It also holds for a device that is turned on later. */
  constructor(
    {
      preferredDevices,
      ...options
    }: Pick<JoinOptions, 'audio' | 'video' | 'muted'> & Pick<MediaOptions, 'preferredDevices'> = {},
    delegate: Delegate = {},
  ) {
    super();
    this.#createStream = () => delegate.createMediaStream?.() ?? new MediaStream();
    this.stream = this.#createStream();
    this.#local = new LocalMedia(delegate);
    preferDevices(this.#local, preferredDevices?.());
    this.#local.on('error', (error) => {
      this.failure = error;
      this.emit('error', error);
      this.emit('change');
    });
    this.#local.on('changed', () => {
      setTracks(this.stream, [...this.#local.tracks.values()]);
      this.emit('change');
    });
    this.#options = { video: true, ...options };
    void this.#local.start(this.#options).then(() => {
      this.#opening = false;
      this.emit('change');
    });
  }

  get microphoneMuted(): boolean {
    return this.#opening
      ? this.#options.muted === true || this.#options.audio === false
      : this.#local.microphoneMuted;
  }

  get cameraEnabled(): boolean {
    return this.#opening ? this.#options.video !== false : this.#local.cameraEnabled;
  }

  setMicrophoneMuted(muted: boolean): Promise<void> {
    this.failure = undefined;
    this.#options.muted = muted;
    if (!muted) this.#options.audio ||= true;
    return this.#local.setMicrophoneMuted(muted);
  }

  setCameraEnabled(enabled: boolean): Promise<void> {
    this.failure = undefined;
    this.#options.video = enabled && (this.#options.video || true);
    return this.#local.setCameraEnabled(enabled);
  }

  switchMicrophone(deviceId: string): Promise<void> {
    return this.#local.switchDevice('microphone', deviceId);
  }

  switchCamera(deviceId?: string): Promise<void> {
    return this.#local.switchCamera(deviceId);
  }

  /**
   * Returns options that join a call with the preview's devices, without reopening them. Close the preview afterwards.
   */
  joinOptions(): JoinOptions {
    // There are no tracks to hand over yet, so the call opens the devices itself.
    if (this.#opening) return { ...this.#options };
    const { microphone: audio, camera: video } = this.#local.constraints;
    const stream = this.#createStream();
    setTracks(stream, this.#local.cloneCaptured());
    return { stream, muted: this.microphoneMuted, audio, video };
  }

  close(): void {
    this.#local.close();
  }
}
