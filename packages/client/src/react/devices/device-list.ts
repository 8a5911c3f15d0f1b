import { useEffect, useState } from 'react';
import { usePreferred } from './preferences.js';

/** Browsers give device labels only after a device has been opened, so the list is read again when `opened` changes. */
export function useDeviceList(opened: unknown): MediaDeviceInfo[] {
  const [list, setList] = useState<MediaDeviceInfo[]>([]);
  useEffect(() => {
    const devices = navigator.mediaDevices as MediaDevices | undefined;
    const read = (): void => void devices?.enumerateDevices().then(setList);
    read();
    devices?.addEventListener('devicechange', read);
    return () => devices?.removeEventListener('devicechange', read);
  }, [opened]);
  return list;
}

/** The chosen speaker, or undefined for the default while that one is unplugged. */
export function useSpeaker(opened: unknown): string | undefined {
  const chosen = usePreferred('speaker');
  const speakers = useDeviceList(opened).filter(({ kind, deviceId }) => kind === 'audiooutput' && deviceId);
  return speakers.length === 0 || speakers.some(({ deviceId }) => deviceId === chosen) ? chosen : undefined;
}
