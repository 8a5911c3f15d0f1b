import type { Preview } from '../../calls/preview.js';
import { readPreference, setPreference, usePreference } from '../hooks/preference.js';
import { closeMicrophoneTaps } from './microphone-tap.js';

export type DeviceRole = 'microphone' | 'camera' | 'speaker';

const read = (role: DeviceRole): string | undefined => readPreference(`devices.${role}`);

/** The devices that the user last chose in this browser. Give it to the client as `preferredDevices`. */
export function preferredDevices(): Record<DeviceRole, string | undefined> {
  return { microphone: read('microphone'), camera: read('camera'), speaker: read('speaker') };
}

export function prefer(role: DeviceRole, deviceId: string): void {
  setPreference(`devices.${role}`, deviceId);
}

export async function chooseMicrophone(
  target: Pick<Preview, 'switchMicrophone'>,
  deviceId: string,
): Promise<void> {
  closeMicrophoneTaps();
  await target.switchMicrophone(deviceId);
  prefer('microphone', deviceId);
}

export function usePreferred(role: DeviceRole): string | undefined {
  return usePreference(`devices.${role}`);
}

/** Plays an element on the chosen speaker, or on the default one if that fails. */
export async function setSpeaker(element: HTMLMediaElement, speaker: string | undefined): Promise<void> {
  if (!('setSinkId' in element) || element.sinkId === (speaker ?? '')) return;
  await element.setSinkId(speaker ?? '').catch(() => element.setSinkId(''));
}
