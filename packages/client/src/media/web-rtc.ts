import type { MediaRequest } from '@carillon/protocol';
import type { types } from 'mediasoup-client';
import type { Connection } from '../connection/connection.js';
import { clientError } from '../core/errors.js';
import type { LoadedDevice } from './device.js';
import type { MediaOptions } from './options.js';

/** The platform's WebRTC stack, loaded once and ahead of the first call. */
export class WebRtc {
  readonly enabled: boolean;
  readonly options: MediaOptions;
  readonly #connection: Connection;
  #loaded: Promise<LoadedDevice> | undefined;

  constructor(connection: Connection, options: MediaOptions) {
    this.#connection = connection;
    this.options = options;
    this.enabled =
      options.media ?? (options.delegate?.webRtc !== undefined || 'RTCPeerConnection' in globalThis);
  }

  async device(): Promise<types.Device> {
    return (await this.#loadOnce()).device;
  }

  async mediaRequest(): Promise<MediaRequest> {
    return {
      rtp_capabilities: (await this.#loadOnce()).recvCapabilities,
      region: this.options.region,
      voice_slots: true,
    };
  }

  /** For a join, which must not fail for lack of media. `PathManager` tries again afterwards, and reports the error. */
  optionalMediaRequest(): Promise<MediaRequest | undefined> {
    return this.enabled ? this.mediaRequest().catch(() => undefined) : Promise.resolve(undefined);
  }

  #loadOnce(): Promise<LoadedDevice> {
    this.#loaded ??= this.#load().catch((error: unknown) => {
      this.#loaded = undefined;
      throw error;
    });
    return this.#loaded;
  }

  async #load(): Promise<LoadedDevice> {
    const routerRtpCapabilities =
      this.#connection.hello.rtp_capabilities ??
      (await this.#connection.attempt('media.capabilities', {})).rtp_capabilities;
    try {
      const { loadDevice } = await import('./device.js');
      return await loadDevice(routerRtpCapabilities, this.options.delegate?.webRtc);
    } catch (cause) {
      throw clientError('media_unsupported', 'WebRTC could not be set up on this device.', cause);
    }
  }
}
