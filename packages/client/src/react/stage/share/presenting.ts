// Starting a share, and telling the presenter when it fails to start or is stopped for them.
import { useEffect, useRef } from 'react';
import type { CallSession } from '../../../calls/call-session.js';
import { isError } from '../../../core/errors.js';
import { screenRefusalOf } from '../../../media/capture.js';
import { useText } from '../../context.js';
import { useNotify } from '../../screens/notice-store.js';

const TOPIC = 'sharing';
/** Nobody cancels a picker this soon, so none was shown. */
const NO_PICKER_MS = 300;

/** Returns what the share button does. Cancelling the picker is no error. */
export function useShareToggle(call: CallSession): () => Promise<void> {
  const text = useText();
  const { show, hide } = useNotify();
  const wasDenied = useRef(false);
  return async () => {
    const [startedAt, deniedBefore] = [performance.now(), wasDenied.current];
    wasDenied.current = false;
    hide(TOPIC);
    try {
      await call.setScreenShared(!call.screenShared);
    } catch (error) {
      if (!isError(error, 'permission_denied', 'device_missing', 'device_busy', 'media_failed')) throw error;
      const refusal = screenRefusalOf(error);
      wasDenied.current = refusal === 'denied';
      // Firefox blocks the site after one refusal, with the error that a cancelled picker gives.
      const blocked = deniedBefore && performance.now() - startedAt < NO_PICKER_MS;
      if (refusal === 'cancelled' || (refusal === 'denied' && !blocked)) return;
      show(TOPIC, { text: text.shareRefusals[refusal], lasting: true });
    }
  };
}

export function useShareStoppedNotice(call: CallSession): void {
  const { shareStopped } = useText();
  const { show, hide } = useNotify();
  useEffect(() => {
    // It lasts, because a presenter is often looking at another window.
    const tell = (text: string): void => show(TOPIC, { text, lasting: true });
    const onEnded = (): void => show(TOPIC, { text: shareStopped.browser });
    const leg = call.me?.legs.find(({ id }) => id === call.legId);
    if (!call.screenShared && leg?.tracks.some(({ source }) => source === 'screen'))
      tell(shareStopped.reload);

    let shared = call.screenShared;
    const follow = (): void => {
      // `stop()` fires no such event, so this is the browser's own button, or a window that was closed.
      call.localScreenSharingStream?.getVideoTracks()[0]?.addEventListener('ended', onEnded);
      if (shared === call.screenShared) return;
      shared = call.screenShared;
      if (shared) hide(TOPIC);
      else if (call.me?.permissions.shareScreen === false) tell(shareStopped.host);
    };
    follow();
    return call.on('change', follow);
  }, [call, show, hide, shareStopped]);
}
