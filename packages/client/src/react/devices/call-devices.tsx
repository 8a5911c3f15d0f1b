import { Eye, EyeOff, Gauge } from 'lucide-react';
import { type ReactNode, useEffect } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { MenuItem } from '../components/menu.js';
import { useText } from '../context.js';
import type { Run } from '../hooks/action.js';
import { useNotify } from '../screens/notice-store.js';
import { setLowData, setSwitch, useSwitch } from './choices.js';
import { useDeviceNotices } from './device-notices.js';
import { useMutedReminder } from './muted-reminder.js';
import { useSpaceToTalk } from './push-to-talk.js';

/** Follows the user's devices during a call. It shows a button for each mode that hides pictures, which ends that mode. */
export function CallDevices({ call, run }: { call: CallSession; run: Run }): ReactNode {
  const text = useText();
  const { show, hide } = useNotify();
  const { lowData } = call;
  const selfHidden = !useSwitch('selfView') && call.feeds.some(({ local, hidden }) => local && !hidden);
  useSpaceToTalk(call, run);
  useMutedReminder(call, run);
  useDeviceNotices(call, run);
  useEffect(() => {
    if (!lowData) return undefined;
    show('low-data', { text: text.lowDataNotice });
    return () => hide('low-data');
  }, [lowData, text.lowDataNotice, show, hide]);

  return (
    (lowData || selfHidden) && (
      <div className="crl-modes">
        {lowData && (
          <button type="button" className="crl-button" onClick={() => setLowData(call, false)}>
            <Gauge size={16} aria-hidden /> {text.lowDataOff}
          </button>
        )}
        {selfHidden && (
          <button type="button" className="crl-button" onClick={() => setSwitch('selfView', true)}>
            <Eye size={16} aria-hidden /> {text.showSelf}
          </button>
        )}
      </div>
    )
  );
}

/** For the More menu. */
export function PictureMenuItems({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const { show } = useNotify();
  const selfView = useSwitch('selfView');
  const toggleSelfView = (): void => {
    setSwitch('selfView', !selfView);
    if (selfView && call.cameraEnabled) show('self-view', { text: text.selfHidden });
  };
  return (
    <>
      <MenuItem
        icon={selfView ? EyeOff : Eye}
        label={selfView ? text.hideSelf : text.showSelf}
        onSelect={toggleSelfView}
      />
      <MenuItem
        icon={Gauge}
        label={call.lowData ? text.lowDataOff : text.lowData}
        onSelect={() => setLowData(call, !call.lowData)}
      />
    </>
  );
}
