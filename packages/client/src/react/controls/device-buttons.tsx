import { Mic, MicOff, Video, VideoOff } from 'lucide-react';
import type { ReactNode } from 'react';
import type { Preview } from '../../calls/preview.js';
import { IconButton } from '../components/icon-button.js';
import { useText } from '../context.js';
import type { Run } from '../hooks/action.js';
import { runUnless } from './refusals.js';

type Devices = Pick<Preview, 'microphoneMuted' | 'cameraEnabled' | 'setMicrophoneMuted' | 'setCameraEnabled'>;

interface Props {
  devices: Devices;
  run: Run;
  /** Why a device cannot be turned on. */
  refusals?: { microphone?: string | undefined; camera?: string | undefined };
}

export function DeviceButtons({ devices, run, refusals = {} }: Props): ReactNode {
  const text = useText();
  const { microphoneMuted: muted, cameraEnabled: cameraOn } = devices;
  return (
    <>
      <IconButton
        icon={muted ? MicOff : Mic}
        label={muted ? text.unmute : text.mute}
        tone={muted ? 'off' : undefined}
        refusal={refusals.microphone}
        onClick={() => runUnless(refusals.microphone, run, () => devices.setMicrophoneMuted(!muted))}
      />
      <IconButton
        icon={cameraOn ? Video : VideoOff}
        label={cameraOn ? text.cameraOff : text.cameraOn}
        tone={cameraOn ? undefined : 'off'}
        refusal={refusals.camera}
        onClick={() => runUnless(refusals.camera, run, () => devices.setCameraEnabled(!cameraOn))}
      />
    </>
  );
}
