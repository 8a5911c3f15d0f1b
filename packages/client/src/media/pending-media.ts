import type { CallType } from '@carillon/protocol';
import type { ClientError } from '../core/errors.js';
import type { JoinOptions } from '../core/join-options.js';
import { LocalMedia } from './local-media.js';
import type { WebRtc } from './web-rtc.js';

/** The ids are not `exact`, so that another device is used if the preferred one has been unplugged. */
export function preferDevices(
  { constraints }: LocalMedia,
  { microphone, camera }: { microphone?: string | undefined; camera?: string | undefined } = {},
): void {
  if (microphone) constraints.microphone = { ...constraints.microphone, deviceId: microphone };
  if (camera) constraints.camera = { ...constraints.camera, deviceId: camera };
}

/** Opens a call's devices before its session exists, and buffers their errors until it does. */
export class PendingMedia {
  readonly local: LocalMedia;
  readonly errors: ClientError[] = [];
  readonly #webRtc: WebRtc;

  constructor(webRtc: WebRtc) {
    this.#webRtc = webRtc;
    this.local = new LocalMedia(webRtc.options.delegate ?? {});
    this.local.on('error', (error) => this.errors.push(error));
  }

  /** Does not wait for the devices: a permission prompt must not delay a call or an answer. */
  open(type: CallType, options: JoinOptions, awaitPermissions = false): this {
    preferDevices(this.local, this.#webRtc.options.preferredDevices?.());
    if (this.#webRtc.enabled)
      void this.local.start({ video: type === 'video', ...options }, awaitPermissions);
    return this;
  }
}
