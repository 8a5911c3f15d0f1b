import { Mic, MicOff, Video, VideoOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Preview } from '../../calls/preview.js';
import { IconButton } from '../components/icon-button.js';
import { useText } from '../context.js';
import type { Run } from '../hooks/action.js';

type Devices = Pick<Preview, 'microphoneMuted' | 'cameraEnabled' | 'setMicrophoneMuted' | 'setCameraEnabled'>;

export function DeviceButtons({ devices, run }: { devices: Devices; run: Run }): ReactNode {
  const text = useText();
  const { microphoneMuted: muted, cameraEnabled: cameraOn } = devices;
  return (
    <>
      <IconButton
        icon={muted ? MicOff : Mic}
        label={muted ? text.unmute : text.mute}
        tone={muted ? 'off' : undefined}
        onClick={() => run(() => devices.setMicrophoneMuted(!muted))}
      />
      <IconButton
        icon={cameraOn ? Video : VideoOff}
        label={cameraOn ? text.cameraOff : text.cameraOn}
        tone={cameraOn ? undefined : 'off'}
        onClick={() => run(() => devices.setCameraEnabled(!cameraOn))}
      />
    </>
  );
}
