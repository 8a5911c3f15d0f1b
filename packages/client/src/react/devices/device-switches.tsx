import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { Setting } from '../components/setting.js';
import { useText } from '../context.js';
import { NoiseSwitch } from '../effects/noise-switch.js';
import { useChanges } from '../hooks/changes.js';
import { setLowData, setSwitch, useSwitch } from './choices.js';

/** With no `call`, as in a preview, only what matters before joining. */
export function DeviceSwitches({ call }: { call: CallSession | undefined }): ReactNode {
  const text = useText();
  const [lowData, pushToTalk, mutedReminder] = [
    useSwitch('lowData'),
    useSwitch('pushToTalk'),
    useSwitch('mutedReminder'),
  ];
  useChanges(call);
  return (
    <div className="crl-device-switches">
      <NoiseSwitch />
      <Setting
        label={text.lowData}
        checked={call?.lowData ?? lowData}
        onChange={(on) => setLowData(call, on)}
      />
      <p className="crl-faint">{text.lowDataHint}</p>
      {call && (
        <>
          <Setting
            label={text.pushToTalk}
            checked={pushToTalk}
            onChange={(on) => setSwitch('pushToTalk', on)}
          />
          <p className="crl-faint">{text.pushToTalkHint}</p>
          <Setting
            label={text.mutedReminder}
            checked={mutedReminder}
            onChange={(on) => setSwitch('mutedReminder', on)}
          />
        </>
      )}
    </div>
  );
}
