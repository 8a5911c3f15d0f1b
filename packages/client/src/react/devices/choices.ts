// The user's own choices about sound and picture. A host's mute, push to talk and a device that fails are not choices.
import { useEffect } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Preview } from '../../calls/preview.js';
import { readPreference, setPreference, usePreference } from '../hooks/preference.js';

export type Devices = Pick<
  Preview,
  'microphoneMuted' | 'cameraEnabled' | 'setMicrophoneMuted' | 'setCameraEnabled'
>;

const SWITCH_DEFAULTS = {
  microphoneOn: true,
  cameraOn: true,
  selfView: true,
  pushToTalk: true,
  mutedReminder: true,
  speakerLayout: false,
  lowData: false,
};
type Switch = keyof typeof SWITCH_DEFAULTS;

const isOn = (name: Switch, stored: string | undefined): boolean =>
  stored ? stored === 'on' : SWITCH_DEFAULTS[name];
const readSwitch = (name: Switch): boolean => isOn(name, readPreference(name));

export function setSwitch(name: Switch, on: boolean): void {
  setPreference(name, on ? 'on' : 'off');
}

export function useSwitch(name: Switch): boolean {
  return isOn(name, usePreference(name));
}

export function toggleMicrophone(devices: Devices): Promise<void> {
  const muted = !devices.microphoneMuted;
  setSwitch('microphoneOn', !muted);
  return devices.setMicrophoneMuted(muted);
}

export function toggleCamera(devices: Devices): Promise<void> {
  const enabled = !devices.cameraEnabled;
  setSwitch('cameraOn', enabled);
  return devices.setCameraEnabled(enabled);
}

/** Leaves off what the user last turned off in this browser. Give it to the client as `joinDefaults`. */
export function joinDefaults(): { muted?: boolean; video?: boolean } {
  return {
    ...(!readSwitch('microphoneOn') && { muted: true }),
    ...(!readSwitch('cameraOn') && { video: false }),
  };
}

export function setLowData(call: CallSession | undefined, on: boolean): void {
  setSwitch('lowData', on);
  call?.setLowData(on);
}

/** Until the user has chosen, the client's `lowData` option stands. */
export function useRememberedLowData(call: CallSession): void {
  useEffect(() => {
    if (readPreference('lowData')) call.setLowData(readSwitch('lowData'));
  }, [call]);
}
