import { useEffect } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { useText } from '../context.js';
import type { Run } from '../hooks/action.js';
import { useNotify } from '../screens/notice-store.js';
import { toggleMicrophone, useSwitch } from './choices.js';

const TOPIC = 'muted-reminder';

/** Tells the user when they speak while muted. */
export function useMutedReminder(call: CallSession, run: Run): void {
  const { mutedWhileSpeaking, unmuteNow } = useText();
  const { show, hide } = useNotify();
  const watched = useSwitch('mutedReminder') && call.microphoneMuted && !call.onHold;
  const track = watched ? call.localUserMediaStream?.getAudioTracks()[0] : undefined;
  useEffect(() => {
    if (!track) return undefined;
    const watching = new AbortController();
    const remind = (): void => {
      const act = (): void => run(() => toggleMicrophone(call));
      show(TOPIC, { text: mutedWhileSpeaking, action: { label: unmuteNow, act } });
    };
    import('./muted-speech.js').then(
      ({ watchMutedSpeech }) => watchMutedSpeech(track, remind, watching.signal),
      // The call goes on without reminders.
      () => {},
    );
    return () => {
      watching.abort();
      hide(TOPIC);
    };
  }, [call, track, run, show, hide, mutedWhileSpeaking, unmuteNow]);
}
