import { useEffect, useRef } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { useText } from '../context.js';
import type { Run } from '../hooks/action.js';
import { useNotify } from '../screens/notice-store.js';
import { deviceChanges } from './device-changes.js';
import { useDeviceList } from './device-list.js';
import { chooseMicrophone, prefer, preferredDevices } from './preferences.js';

/** Tells the user when a device is unplugged, takes over from another, or is plugged in. */
export function useDeviceNotices(call: CallSession, run: Run): void {
  const text = useText();
  const { show, hide } = useNotify();
  const stream = call.localUserMediaStream;
  const [microphone, camera] = [stream?.getAudioTracks()[0], stream?.getVideoTracks()[0]];
  const list = useDeviceList(microphone);
  const last = useRef({ list, microphoneLost: false });

  useEffect(() => {
    if (microphone && last.current.microphoneLost) {
      last.current.microphoneLost = false;
      show('microphone', { text: text.microphoneReplaced(microphone.label || text.defaultDevice) });
    }
    const listening = new AbortController();
    const lose = (): void => {
      last.current.microphoneLost = true;
      show('microphone', { text: text.microphoneLost });
    };
    // A track that the page stops itself has no `ended` event.
    microphone?.addEventListener('ended', lose, listening);
    camera?.addEventListener('ended', () => show('camera', { text: text.cameraLost }), listening);
    const silenced = (): void => show('system-mute', { text: text.microphoneSilenced, lasting: true });
    microphone?.addEventListener('mute', silenced, listening);
    microphone?.addEventListener('unmute', () => hide('system-mute'), listening);
    return () => listening.abort();
  }, [microphone, camera, text, show, hide]);
  useEffect(() => () => hide('system-mute'), [microphone, hide]);

  useEffect(() => {
    const before = last.current.list;
    last.current.list = list;
    const chosen = { microphone: microphone?.getSettings().deviceId, speaker: preferredDevices().speaker };
    for (const { role, is, device } of deviceChanges(before, list, chosen)) {
      if (role === 'microphone' ? !microphone : !('setSinkId' in HTMLMediaElement.prototype)) continue;
      const act = (): void =>
        role === 'speaker'
          ? prefer(role, device.deviceId)
          : run(() => chooseMicrophone(call, device.deviceId));
      const action = is === 'added' ? { label: text.useDevice, act } : undefined;
      show(role, { text: text.deviceChanges[role][is](device.label), action });
    }
  }, [list, microphone, call, run, text, show]);
}
