import type { Permission, Permissions, Source } from '@carillon/protocol';
import { Emitter } from '../core/emitter.js';
import { type ClientError, clientError } from '../core/errors.js';
import type { JoinOptions } from '../core/join-options.js';
import { CAMERA, capture, captureError, mediaDevicesOf, MICROPHONE, SCREEN, stopAll } from './capture.js';
import type { MediaDelegate } from './options.js';
import { ProcessedTrack } from './processed-track.js';

type Device = 'microphone' | 'camera';

const PERMISSION_OF: Record<Device | 'screen', Permission> = {
  microphone: 'publish_audio',
  camera: 'publish_video',
  screen: 'share_screen',
};

export interface DeviceState {
  audio: boolean;
  video: boolean;
  muted: boolean;
}

interface LocalMediaEvents {
  changed: () => void;
  error: (error: ClientError) => void;
}

/**
 * A call's microphone, camera and screen capture. It outlives paths and legs, so a reconnect neither reopens nor
 * unmutes them.
 */
export class LocalMedia extends Emitter<LocalMediaEvents> {
  /** What is sent: each source's track after its processor. */
  readonly tracks = new Map<Source, MediaStreamTrack>();
  readonly #captures = new Map<Source, ProcessedTrack>();
  /** Whether `start` is still opening devices. */
  starting = false;
  readonly #delegate: MediaDelegate;
  readonly constraints: Record<Device, MediaTrackConstraints> = { microphone: MICROPHONE, camera: CAMERA };
  /** Incremented by each open and release. A device whose `getUserMedia` resolves after a later request is stopped. */
  readonly #requestIds: Record<Device | 'screen', number> = { microphone: 0, camera: 0, screen: 0 };
  /** The devices that `start` is still opening, less those that the user has turned off since. */
  readonly #opening = new Set<Source>();
  /** Undefined until the server has said. */
  #permissions: Permissions | undefined;
  #onPermissions: (() => void) | undefined;
  #muted = false;
  #held = false;
  #closed = false;

  constructor(delegate: MediaDelegate) {
    super();
    this.#delegate = delegate;
  }

  get microphoneMuted(): boolean {
    return this.#muted || !this.tracks.has('microphone');
  }

  /** True too while the camera's processor starts, when `tracks` has no camera. */
  get cameraEnabled(): boolean {
    return this.#captures.has('camera');
  }

  /** A device that is still opening counts as on. */
  get state(): DeviceState {
    const on = (device: Device): boolean => this.#captures.has(device) || this.#opening.has(device);
    return { audio: on('microphone'), video: on('camera'), muted: this.#muted };
  }

  isMuted(source: Source): boolean {
    return source === 'microphone' && this.#muted;
  }

  /** Clones of the devices' own tracks, for another `LocalMedia` to process. A processed track ends with this one. */
  cloneCaptured(): MediaStreamTrack[] {
    return [...this.#captures.values()].map(({ captured }) => captured.clone());
  }

  /** Closes what the member may not publish. Nothing opens again when a permission returns. */
  setPermissions(permissions: Permissions): void {
    const before = this.#permissions;
    this.#permissions = permissions;
    const lost = (name: Permission): boolean => !permissions[name] && before?.[name] !== false;
    if (lost('publish_audio')) this.#release('microphone', 'microphone', 'screen_audio');
    if (lost('publish_video')) this.#release('camera', 'camera');
    if (lost('share_screen')) this.#release('screen', 'screen', 'screen_audio');
    this.#onPermissions?.();
  }

  /**
   * Opens the devices for a join. One that fails emits `error`, and the call continues without it. With
   * `awaitPermissions`, none is asked for before `setPermissions`.
   */
  async start(
    { audio = true, video = false, muted = false, stream }: JoinOptions,
    awaitPermissions = false,
  ): Promise<void> {
    this.#muted = muted;
    if (typeof audio === 'object') this.constraints.microphone = { ...MICROPHONE, ...audio };
    if (typeof video === 'object') this.constraints.camera = { ...CAMERA, ...video };
    if (stream) return this.#addTracks(stream, 'microphone', 'camera');

    const asked = [...(audio ? ['microphone' as const] : []), ...(video ? ['camera' as const] : [])];
    const report = (error: unknown): void => this.emit('error', error as ClientError);
    if (asked.length === 0) return;
    this.starting = true;
    for (const device of asked) this.#opening.add(device);
    if (awaitPermissions) await new Promise<void>((resolve) => (this.#onPermissions = resolve));
    const wanted = asked.filter((device) => this.#opening.has(device));
    // One request for both devices shows one permission prompt. If it fails, each may still work alone.
    await this.#open(wanted).catch(async (error: unknown) => {
      if (wanted.length === 1) report(error);
      else
        for (const device of wanted) if (this.#opening.has(device)) await this.#open([device]).catch(report);
    });
    this.starting = false;
    this.#opening.clear();
    this.emit('changed');
  }

  async setMicrophoneMuted(muted: boolean): Promise<void> {
    if (!muted) this.#requirePermission('microphone');
    this.#muted = muted;
    this.#applyMutes();
    if (!muted && !this.tracks.has('microphone')) await this.#open(['microphone']);
  }

  /** A camera that is off is closed, so that its light goes out. */
  async setCameraEnabled(enabled: boolean): Promise<void> {
    if (!enabled) this.#release('camera', 'camera');
    else if (!this.cameraEnabled) await this.#open(['camera']);
  }

  /** With no id, switches to the next camera. */
  async switchCamera(deviceId?: string): Promise<void> {
    await this.switchDevice('camera', deviceId ?? (await this.#nextCamera()));
  }

  /** A device that is off stays off. If the new one cannot be opened, the old one is opened again. */
  async switchDevice(device: Device, deviceId: string): Promise<void> {
    const before = this.constraints[device];
    this.constraints[device] = { ...before, facingMode: undefined, deviceId: { exact: deviceId } };
    if (!this.#captures.has(device)) return;
    // Phones cannot open two cameras, or two microphones, at once.
    this.#captures.get(device)?.stop();
    await this.#open([device]).catch(async (error: unknown) => {
      this.constraints[device] = before;
      await this.#open([device]).catch(() => this.#release(device, device));
      throw error;
    });
  }

  async setScreenShared(shared: boolean): Promise<void> {
    if (!shared) return this.#release('screen', 'screen', 'screen_audio');
    if (this.tracks.has('screen')) return;
    this.#requirePermission('screen');
    const requestId = ++this.#requestIds.screen;
    try {
      const devices = mediaDevicesOf(this.#delegate);
      if (!devices.getDisplayMedia)
        throw clientError('media_unsupported', 'This device cannot share its screen.');
      const stream = await devices.getDisplayMedia(SCREEN);
      if (requestId !== this.#requestIds.screen) return stopAll(stream);
      for (const track of stream.getTracks()) track.contentHint = track.kind === 'audio' ? 'music' : 'detail';
      if (this.#permissions?.publish_audio === false)
        for (const track of stream.getAudioTracks()) track.stop();
      this.#addTracks(stream, 'screen_audio', 'screen');
    } catch (error) {
      throw captureError(error, 'screen');
    }
  }

  setHeld(held: boolean): void {
    if (held === this.#held) return;
    this.#held = held;
    this.#applyMutes();
  }

  /** Closes every device, and any that is still waiting on a permission prompt. */
  close(): void {
    this.#closed = true;
    this.#release('microphone', 'microphone');
    this.#release('camera', 'camera');
    this.#release('screen', 'screen', 'screen_audio');
  }

  #requirePermission(device: Device | 'screen'): void {
    const permission = PERMISSION_OF[device];
    if (this.#permissions?.[permission] === false)
      throw clientError(
        'forbidden',
        `You do not have the permission ${permission}, which the ${device} needs.`,
      );
  }

  async #open(devices: Device[]): Promise<void> {
    if (this.#closed || devices.length === 0) return;
    for (const device of devices) this.#requirePermission(device);
    const requestIds = { ...this.#requestIds };
    for (const device of devices) requestIds[device] = ++this.#requestIds[device];
    const asked = (device: Device): MediaTrackConstraints | false =>
      devices.includes(device) && this.constraints[device];
    let stream: MediaStream;
    try {
      stream = await capture(this.#delegate, asked('microphone'), asked('camera'));
    } catch (error) {
      throw captureError(error, devices.join(' and '));
    }
    for (const track of stream.getTracks()) {
      const device = track.kind === 'audio' ? 'microphone' : 'camera';
      if (requestIds[device] !== this.#requestIds[device]) track.stop();
    }
    this.#addTracks(stream, 'microphone', 'camera');
  }

  #addTracks(stream: MediaStream, audio: Source, video: Source): void {
    if (this.#closed) return stopAll(stream);
    for (const track of stream.getTracks().filter(({ readyState }) => readyState === 'live')) {
      const source = track.kind === 'audio' ? audio : video;
      this.#captures.get(source)?.stop();
      const processed = new ProcessedTrack(source, track, {
        changed: () => this.#takeOutputs(),
        failed: (cause) => this.#handleProcessorFailure(source, cause),
      });
      this.#captures.set(source, processed);
      track.addEventListener(
        'ended',
        () => this.#captures.get(source) === processed && this.#handleTrackEnded(source),
      );
    }
    this.#takeOutputs();
  }

  #takeOutputs(): void {
    for (const [source, { output }] of this.#captures) {
      if (output) this.tracks.set(source, output);
      // A stopped track keeps its place until the next is ready, so that a switch of camera needs no new producer.
      else if (this.tracks.get(source)?.readyState === 'live') this.tracks.delete(source);
    }
    this.#applyMutes();
  }

  #handleProcessorFailure(source: Source, cause: unknown): void {
    if (source === 'camera') {
      this.#release('camera', 'camera');
      const message = "The camera's processor failed, so the camera was turned off.";
      return this.emit('error', clientError('camera_processor_failed', message, cause));
    }
    this.#takeOutputs();
    const message = "The microphone's processor failed, so its plain sound is sent.";
    this.emit('error', clientError('microphone_processor_failed', message, cause));
  }

  /** The device was unplugged, or the user stopped sharing from the browser's own bar. */
  #handleTrackEnded(source: Source): void {
    if (source === 'screen') return this.#release('screen', 'screen', 'screen_audio');
    this.#remove(source);
    this.emit('changed');
    if (source !== 'microphone') return;
    this.constraints.microphone = { ...this.constraints.microphone, deviceId: undefined };
    this.#open(['microphone']).catch((error: unknown) => this.emit('error', error as ClientError));
  }

  #release(device: Device | 'screen', ...sources: Source[]): void {
    this.#requestIds[device]++;
    this.#opening.delete(device);
    for (const source of sources) this.#remove(source);
    this.emit('changed');
  }

  #remove(source: Source): void {
    this.#captures.get(source)?.stop();
    this.#captures.delete(source);
    this.tracks.delete(source);
  }

  /** Disables the tracks themselves, so that mute and hold work even when the server cannot be reached. */
  #applyMutes(): void {
    for (const [source, track] of this.tracks) track.enabled = !this.#held && !this.isMuted(source);
    this.emit('changed');
  }

  async #nextCamera(): Promise<string> {
    const devices = (await mediaDevicesOf(this.#delegate).enumerateDevices?.()) ?? [];
    const cameras = devices.filter(({ kind }) => kind === 'videoinput').map(({ deviceId }) => deviceId);
    const current = cameras.indexOf(this.#captures.get('camera')?.captured.getSettings().deviceId ?? '');
    const next = cameras[(current + 1) % cameras.length];
    if (!next) throw clientError('device_missing', 'No camera was found.');
    return next;
  }
}
