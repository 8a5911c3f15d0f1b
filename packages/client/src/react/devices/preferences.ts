import { useSyncExternalStore } from 'react';
import { storages } from '../../core/storage.js';

const KEY = 'carillon.devices';

export type DeviceRole = 'microphone' | 'camera' | 'speaker';

/** Where the browser blocks storage, a choice lasts as long as the page. */
const unstored = new Map<DeviceRole, string>();
const listeners = new Set<() => void>();

function read(role: DeviceRole): string | undefined {
  return storages()?.browser.getItem(`${KEY}.${role}`) || unstored.get(role);
}

/** The devices that the user last chose in this browser. Give it to the client as `preferredDevices`. */
export function preferredDevices(): Record<DeviceRole, string | undefined> {
  return { microphone: read('microphone'), camera: read('camera'), speaker: read('speaker') };
}

export function prefer(role: DeviceRole, deviceId: string): void {
  const stores = storages();
  if (stores) stores.browser.setItem(`${KEY}.${role}`, deviceId);
  else unstored.set(role, deviceId);
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function usePreferred(role: DeviceRole): string | undefined {
  return useSyncExternalStore(subscribe, () => read(role));
}

/** Plays an element on the chosen speaker, or on the default one if that fails. */
export async function setSpeaker(element: HTMLMediaElement, speaker: string | undefined): Promise<void> {
  if (!('setSinkId' in element) || element.sinkId === (speaker ?? '')) return;
  await element.setSinkId(speaker ?? '').catch(() => element.setSinkId(''));
}
