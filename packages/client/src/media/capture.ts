import { type ClientError, clientError } from '../core/errors.js';
import type { MediaDelegate } from './options.js';

export const MICROPHONE: MediaTrackConstraints = {
  echoCancellation: true,
  noiseSuppression: true,
  autoGainControl: true,
};
export const CAMERA: MediaTrackConstraints = {
  width: { ideal: 1280 },
  height: { ideal: 720 },
  frameRate: { ideal: 30, max: 30 },
};

/** A browser ignores the options that it lacks. */
export const SCREEN = {
  video: { frameRate: { max: 15 }, height: { max: 1440 } },
  audio: {
    // Processing that is meant for a voice would spoil music, and make it mono.
    echoCancellation: false,
    noiseSuppression: false,
    autoGainControl: false,
    channelCount: { ideal: 2 },
    // Leaves the call itself out of a whole screen's sound, or the others would hear themselves.
    restrictOwnAudio: true,
  },
  surfaceSwitching: 'include',
} as DisplayMediaStreamOptions;

export function mediaDevicesOf(delegate: MediaDelegate): NonNullable<MediaDelegate['mediaDevices']> {
  const devices = delegate.mediaDevices ?? globalThis.navigator?.mediaDevices;
  if (devices) return devices;
  throw clientError(
    'media_unsupported',
    'Camera and microphone are not available here. A page needs HTTPS or localhost.',
  );
}

/** Maps a `getUserMedia` or `getDisplayMedia` error to a `ClientError`. `what` names the device in the message. */
export function captureError(cause: unknown, what: string): ClientError {
  const { name, code } = (cause ?? {}) as { name?: string; code?: unknown };
  if (name === 'CarillonError' && typeof code === 'string') return cause as ClientError;
  if (name === 'NotAllowedError' || name === 'SecurityError') {
    return clientError('permission_denied', `Permission to use the ${what} was denied.`, cause);
  }
  if (name === 'NotFoundError' || name === 'OverconstrainedError')
    return clientError('device_missing', `No ${what} was found.`, cause);
  if (name === 'NotReadableError' || name === 'AbortError') {
    return clientError(
      'device_busy',
      `The ${what} could not be opened. Another program may be using it.`,
      cause,
    );
  }
  return clientError('media_failed', `The ${what} could not be opened.`, cause);
}

/**
 * Why `getDisplayMedia` failed. The standard gives a cancelled picker and every block one name, so only the browser's
 * message tells them apart. `denied` may be either.
 */
export function screenRefusalOf({
  code,
  cause,
}: ClientError): 'cancelled' | 'denied' | 'system' | 'policy' | 'failed' {
  const { name, message = '' } = (cause ?? {}) as Partial<Error>;
  // Firefox finds no screen when macOS withholds it.
  if (name === 'NotFoundError') return 'system';
  if (code !== 'permission_denied') return 'failed';
  if (/by system/i.test(message)) return 'system';
  if (name === 'SecurityError' || /policy/i.test(message)) return 'policy';
  return /denied by user/i.test(message) ? 'cancelled' : 'denied';
}

export function stopAll(stream: MediaStream): void {
  for (const track of stream.getTracks()) track.stop();
}

function withExactDevice(wanted: MediaTrackConstraints | false): MediaTrackConstraints | false {
  if (!wanted || typeof wanted.deviceId !== 'string') return wanted;
  return { ...wanted, deviceId: { exact: wanted.deviceId } };
}

/**
 * Chromium ignores a `deviceId` that is not `exact`. So ask for the exact device first, and for any if it is missing.
 */
export async function capture(
  delegate: MediaDelegate,
  audio: MediaTrackConstraints | false,
  video: MediaTrackConstraints | false,
): Promise<MediaStream> {
  const devices = mediaDevicesOf(delegate);
  const strict = { audio: withExactDevice(audio), video: withExactDevice(video) };
  try {
    return await devices.getUserMedia(strict);
  } catch (error) {
    const canRelax = strict.audio !== audio || strict.video !== video;
    if (!canRelax || captureError(error, 'device').code !== 'device_missing') throw error;
    return devices.getUserMedia({ audio, video });
  }
}
